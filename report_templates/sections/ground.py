"""The logs, the values that the methods used, the classes and the swell potential."""

from collections.abc import Iterator
from functools import partial

from heavecheck.assessment import LayerResult, SoilClass
from heavecheck.site import Layer
from report_templates.charts.ground import borehole_log, plasticity_chart
from report_templates.layout import style
from report_templates.layout.flow import COLUMN_GAP, Strip, beside, stacked, subheading
from report_templates.layout.style import TEXT_WIDTH
from report_templates.layout.table import Cell, Column, numeric
from report_templates.sections.figures import figure_rows
from report_templates.sections.layers import OUTSIDE, LayerCells, flagged, footnote, layer_table
from report_templates.view import Hole, View
from report_templates.wording import figures, four_figures, given, number, sentence_case

_MOST_CLASSES_BESIDE, _MOST_LAYERS_BESIDE, _WIDTH_BESIDE = 4, 16, 280.0
_LONGEST_IN_A_COLUMN = 48
# Their inputs stand in no other table.
_SHOWN_WITH_INPUT = ("free_swell_index", "free_swell_ratio", "nhbc")
_SYMBOLS = {
    "LL": "liquid limit",
    "PI": "plasticity index",
    "SI": "shrinkage index",
    "C": "clay content",
    "FSI (GK)": "Golait's free swell index",
    "P0": "limiting unit swell",
    "Gs": "specific gravity",
    "ρd": "dry density",
    "e": "void ratio",
    "γ": "bulk unit weight",
    "w": "water content as sampled",
    "Δw": "seasonal change of water content",
    "Sr": "saturation at w, else at the mean of the seasons",
    "cu": "undrained strength",
    "φ′": "friction angle",
    "c′": "cohesion",
    "Cs": "swell index",
    "Cc": "compression index",
    "Iss": "shrink-swell index",
}


def ground(view: View) -> Iterator[Strip]:
    for hole in view.detailed:
        yield Strip(view.figure(borehole_log(view, hole), _log_caption(view, hole)), gap=8)
    for title, part in (
        ("Index properties", _index_table),
        ("State and strength", _state_table),
        ("Classes", _classes),
        ("Swell potential", _potentials),
    ):
        if strips := list(part(view)):
            yield from (subheading(title), *strips)


def _log_caption(view: View, hole: Hole) -> str:
    length, water_m = view.units.length, hole.given.water_table_m
    water = "no water table is given" if water_m is None else f"the water table is at {length(water_m)}"
    return (
        f"Log and water contents at {hole.name}, which ends at {length(hole.bottom_m)}. The active depth is "
        f"{length(hole.result.active_depth_m)}, and {water}."
    )


def _key(view: View, columns: list[Column], cells: LayerCells) -> str:
    """The meanings of the symbols whose columns are printed."""
    rows = [cells(*pair) for hole in view.detailed for pair in hole.layers]
    used = [column.title for at, column in enumerate(columns) if any(row[at] is not None for row in rows)]
    meanings = "; ".join(f"{title} {_SYMBOLS[title]}" for title in used if title in _SYMBOLS)
    return meanings and f"{meanings}."


def _described(layer: Layer) -> str:
    text = layer.description or sentence_case(layer.material or "")
    return f"{text} [{layer.stratum}]".strip() if layer.stratum else text


def _index_table(view: View) -> list[Strip]:
    layers = [layer for hole in view.detailed for layer in hole.given.layers]
    wordy = any(len(_described(layer)) > _LONGEST_IN_A_COLUMN for layer in layers)

    def cells(layer: Layer, result: LayerResult) -> list[Cell]:
        soil, on_fines = result.properties, layer.index_basis == "fines"

        def corrected(whole_pct: float | None, tested_pct: float | None) -> Cell:
            return (
                f"{figures(whole_pct, 1)} ({given(tested_pct, 2)})"
                if on_fines and tested_pct
                else given(whole_pct, 2)
            )

        swells = {True: "Yes", False: "No", None: "Not known"}[result.expansive]
        return [
            None if wordy else _described(layer) or None,
            corrected(soil.liquid_limit_pct, layer.liquid_limit_pct),
            "NP" if layer.non_plastic else given(soil.plasticity_index_pct, 2),
            corrected(soil.shrinkage_index_pct, layer.shrinkage_index_pct),
            given(soil.clay_pct, 2),
            corrected(soil.free_swell_index_gk_pct, layer.free_swell_index_gk_pct),
            given(layer.fines_pct, 2),
            given(layer.coarse_pct, 2),
            figures(soil.limiting_unit_swell, 3),
            f"{swells}: {result.expansive_reason}",
        ]

    percentages = [numeric(title, "%") for title in ("LL", "PI", "SI", "C", "FSI (GK)", "Fines", "Coarse")]
    columns = [Column("Description"), *percentages, numeric("P0"), Column("Expansive")]
    note = _key(view, columns, cells)
    if any(layer.index_basis == "fines" for layer in layers):
        note += " A test on the fines alone is corrected to the whole soil; the tested value is in brackets."
    return footnote(layer_table(view, columns, cells, remark=_described if wordy else None), note)


def _state_table(view: View) -> list[Strip]:
    units = view.units

    def cells(layer: Layer, result: LayerResult) -> list[Cell]:
        soil = result.properties
        return [
            _used(figures(soil.specific_gravity, 2), layer.specific_gravity),
            _used(four_figures(units.density, soil.dry_density_mg_m3), layer.dry_density_mg_m3),
            _used(figures(soil.void_ratio, 3), layer.void_ratio),
            _used(four_figures(units.unit_weight, soil.unit_weight_kn_m3), layer.unit_weight_kn_m3),
            given(layer.water_content_pct, 2),
            given(soil.water_content_dry_pct, 2),
            given(soil.water_content_wet_pct, 2),
            given(soil.water_content_change_pct, 2),
            figures(soil.saturation_pct),
            number(units.stress, layer.undrained_strength_kpa),
            given(layer.friction_angle_deg, 1),
            number(units.stress, layer.cohesion_kpa),
            given(layer.swell_index, 4),
            given(layer.compression_index, 4),
            given(layer.shrink_swell_index_pct, 2),
        ]

    stress = units.stress.symbol
    titles = [
        *(("Gs", ""), ("ρd", units.density.symbol), ("e", ""), ("γ", units.unit_weight.symbol)),
        *((title, "%") for title in ("w", "w dry", "w wet", "Δw", "Sr")),
        *(("cu", stress), ("φ′", "degrees"), ("c′", stress), ("Cs", ""), ("Cc", ""), ("Iss", "%/pF")),
    ]
    columns = [numeric(*each) for each in titles]
    note = f"{_key(view, columns, cells)} A value in brackets is derived or assumed."
    return footnote(layer_table(view, columns, cells), note)


def _used(value: str | None, as_given: float | None) -> Cell:
    return f"({value})" if value and as_given is None else value


def _classes(view: View) -> Iterator[Strip]:
    names = view.method_names(lambda result: result.classes)
    if not names:
        return

    def cells(_: Layer, result: LayerResult) -> list[Cell]:
        return [_class(name, result.classes.get(name)) for name in names]

    columns = [Column(view.method("class", name)) for name in names]
    disagree = any(result.classes_disagree for result in view.detailed_layers)
    note = (
        "The scales disagree here. " * disagree
        + "A figure in brackets is the one that was classed."
        * any(name in _SHOWN_WITH_INPUT for name in names)
    )
    caption = "Plasticity chart, with the limits as tested."
    small = len(names) <= _MOST_CLASSES_BESIDE and len(view.detailed_layers) <= _MOST_LAYERS_BESIDE
    if small and (chart := plasticity_chart(view, TEXT_WIDTH - _WIDTH_BESIDE - COLUMN_GAP)):
        classes = stacked(layer_table(view, columns, cells, _WIDTH_BESIDE))
        classes.write(note, style.SMALL, gap=3)
        yield Strip(beside(classes, view.figure(chart, caption)), gap=5)
    else:
        yield from footnote(layer_table(view, columns, cells), note)
        yield from figure_rows(view, [(caption, partial(plasticity_chart, view))])


def _class(name: str, found: SoilClass | None) -> Cell:
    if found is None:
        return None
    if found.symbol:
        return found.symbol
    measure = given(max(found.inputs.values()), 2) if name in _SHOWN_WITH_INPUT else None
    label = sentence_case(found.label) + (f" ({measure})" if measure else "")
    return f"{label}, {found.mineral}" if found.mineral else label


def _potentials(view: View) -> list[Strip]:
    names = view.method_names(lambda result: result.swell_potential)

    def cells(_: Layer, result: LayerResult) -> list[Cell]:
        estimates = (result.swell_potential.get(name) for name in names)
        return [flagged(figures(each.pct, 1), each.in_range) if each else None for each in estimates]

    outside = any(
        each.in_range is False for one in view.detailed_layers for each in one.swell_potential.values()
    )
    return footnote(
        layer_table(view, [numeric(view.method("swell_potential", name), "%") for name in names], cells),
        f"The swell of a compacted specimen under 1 psi (6.9 kPa). It decides no check. {OUTSIDE * outside}",
    )
