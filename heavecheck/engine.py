"""From a site to its assessment."""

from collections.abc import Sequence

from heavecheck import __version__
from heavecheck.assessment import Assessment, BoreholeResult, Checks, FoundationOption
from heavecheck.design.checks.verdict import VERDICTS, severity, verdict_of
from heavecheck.design.ground import Ground, grounds_of
from heavecheck.design.recommendation import recommend
from heavecheck.design.sensitivity import range_of
from heavecheck.design.study import Study
from heavecheck.reporting.basis import methods_used, rules_used
from heavecheck.reporting.boreholes import borehole_result
from heavecheck.reporting.construction import construction_notes
from heavecheck.reporting.notes import Notes, notes_of
from heavecheck.reporting.working.steps import working_of
from heavecheck.site import FOUNDATION_ORDER, Site
from heavecheck.words import counted, listed

SCHEMA_VERSION = 1


def assess(site: Site) -> Assessment:
    grounds, pressure_rule = grounds_of(site)
    study = Study(grounds, site.foundation)
    boreholes = tuple(borehole_result(each, site.foundation, study.checks[each.id]) for each in grounds)
    positions = sorted(range(len(grounds)), key=lambda position: _rank(study, grounds[position]))
    worst_first = [grounds[position] for position in positions]
    checks = _worst_checks([boreholes[position] for position in positions])
    ends = range_of(study, worst_first)
    warnings, assumptions = notes_of(site, grounds)
    return Assessment(
        site=site,
        schema_version=SCHEMA_VERSION,
        engine_version=__version__,
        input_sha256=site.input_sha256,
        verdict=study.verdict,
        verdict_reason=_verdict_reason(study, checks, len(site.not_assessed)),
        governing_borehole=worst_first[0].id,
        checks=checks,
        recommendation=recommend(study, ends, worst_first),
        options=_options(study),
        sensitivity=ends.summary(),
        boreholes=boreholes,
        not_assessed=site.not_assessed,
        site_fits=tuple(pressure_rule.fits()),
        construction_notes=tuple(construction_notes(study)),
        working=tuple(working_of(study, worst_first)),
        methods=methods_used(study, boreholes),
        rules=tuple(rules_used(study)),
        warnings=warnings,
        assumptions=assumptions,
        worst_first=tuple(positions),
    )


def site_notes(site: Site) -> tuple[Notes, Notes]:
    """The warnings and assumptions that `assess` would give, without the design."""
    return notes_of(site, grounds_of(site)[0])


def _rank(study: Study, ground: Ground) -> tuple[int, float, float, float, str]:
    """The worst verdict first, then the most heave, then the check that is nearest its limit."""
    checks = study.checks[ground.id].by_name().values()
    return (
        -VERDICTS.index(verdict_of(checks)),
        -round(ground.heave_under(study.foundation).design_mm or 0.0, 6),
        -round(ground.heave.free_field.design_mm or 0.0, 6),
        -max(severity(check)[2] for check in checks if check.binding),
        ground.id,
    )


def _worst_checks(boreholes: Sequence[BoreholeResult]) -> Checks:
    named = [borehole.checks.by_name() for borehole in boreholes]
    return Checks(**{name: max((each[name] for each in named), key=severity) for name in named[0]})


def _verdict_reason(study: Study, worst: Checks, skipped: int) -> str:
    def names(status: str) -> str:
        found = [name for name, check in worst.by_name().items() if check.binding and check.status == status]
        return f"the {listed(found)} check{'s' if len(found) > 1 else ''}" if found else ""

    failed, unknown = names("fail"), names("unknown")
    if failed:
        reason = f"The proposed foundation fails {failed}."
        reason += f" The data do not settle {unknown}." if unknown else ""
    elif unknown:
        reason = f"The proposed foundation fails no check, but the data do not settle {unknown}."
    else:
        excused = not worst.swelling.binding and worst.swelling.status != "pass"
        reason = f"The proposed foundation passes every check{' that binds it' if excused else ''}."
    if study.softness:
        reason += " Peat or soft ground makes this a settlement problem, outside these methods."
    if skipped:
        reason += f" {counted(skipped, 'more hole')} of the file could not be assessed."
    return reason


def _options(study: Study) -> tuple[FoundationOption, ...]:
    order = study.options.foundation_order
    return tuple(
        FoundationOption(
            each.type, each.status, each.reason, each.details, name == "proposed", name in order, each.size
        )
        for name in dict.fromkeys((*order, *FOUNDATION_ORDER))
        if (each := study.candidate(name))
    )
