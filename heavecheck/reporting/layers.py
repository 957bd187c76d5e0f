"""Each layer of the request, with every estimate and class that its tests allow."""

from collections.abc import Iterator

from heavecheck.assessment import LayerResult, PotentialEstimate, SoilProperties
from heavecheck.design.ground import Ground
from heavecheck.ground.column import Bed
from heavecheck.ground.soil import Soil
from heavecheck.methods.classes import CLASS_METHODS, disagree
from heavecheck.methods.correlation import inputs_of
from heavecheck.methods.heave import limiting_unit_swell
from heavecheck.methods.suction import suction_of
from heavecheck.methods.swell_potential import POTENTIAL_METHODS
from heavecheck.methods.swell_time import fit_swell_time
from heavecheck.site import Layer


def layer_results(ground: Ground) -> Iterator[LayerResult]:
    for layer in ground.column.borehole.layers:
        bed = _worst_bed(ground, layer)
        soil = bed.soil
        classes = {info.name: found for info, classify in CLASS_METHODS if (found := classify(soil))}
        if layer.material == "peat" and not soil.expansive:
            # Peat's huge liquid limit comes from its fibres, and would read as "very high".
            classes = {}
        yield LayerResult(
            top_m=layer.top_m,
            bottom_m=layer.bottom_m,
            expansive=soil.expansive,
            expansive_reason=soil.expansive_reason,
            properties=_properties(soil),
            swelling_pressure=ground.pressures[bed.position],
            swell_potential=_potentials(soil) if soil.expansive else {},
            classes=classes,
            classes_disagree=disagree(classes),
            suction=suction_of(layer),
            swell_time=fit_swell_time(layer.swell_time) if layer.swell_time else None,
        )


def _worst_bed(ground: Ground, layer: Layer) -> Bed:
    """A moisture profile cuts a layer into beds. The one that pushes most, or the driest, speaks for it."""
    # Layers may miss each other by a rounding error, so their very ends are left out.
    beds = [bed for bed, _, _ in ground.column.pieces(layer.top_m + 2e-4, layer.bottom_m - 2e-4)]
    return max(beds, key=lambda bed: (ground.swelling_kpa(bed) or 0.0, -(bed.soil.driest_pct or 1e9)))


def _potentials(soil: Soil) -> dict[str, PotentialEstimate]:
    available = inputs_of(soil)
    return {
        method.info.name: PotentialEstimate(found.value, found.in_range, found.inputs, found.outside)
        for method in POTENTIAL_METHODS
        if (found := method.evaluate(available))
    }


def _properties(soil: Soil) -> SoilProperties:
    return SoilProperties(
        liquid_limit_pct=soil.liquid_limit_pct,
        plasticity_index_pct=soil.plasticity_index_pct,
        shrinkage_index_pct=soil.shrinkage_index_pct,
        free_swell_index_gk_pct=soil.free_swell_index_gk_pct,
        clay_pct=soil.clay_pct,
        specific_gravity=soil.specific_gravity,
        dry_density_mg_m3=soil.dry_density_mg_m3,
        void_ratio=soil.void_ratio,
        unit_weight_kn_m3=soil.unit_weight_kn_m3,
        water_content_pct=soil.water_content_pct,
        water_content_dry_pct=soil.seasons.dry_pct,
        water_content_wet_pct=soil.seasons.wet_pct,
        water_content_change_pct=soil.seasons.mean_change_pct,
        saturation_pct=soil.saturation_pct(soil.water_content_pct),
        limiting_unit_swell=limiting_unit_swell(soil) if soil.expansive else None,
    )
