"""A layer or a sample of a borehole: its fields, and the values that cannot stand together."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, get_args

from marshmallow import validates_schema

from heavecheck.site import Calibration, Consistency, Material, Mineralogy, State, SwellPressureMethod
from schemas.fields import Choice, Flag, Items, Number, Part, StrictSchema, Text, raise_faults
from schemas.limits import MAX_DEPTH_M, MAX_READINGS, MAX_TEXT_CHARACTERS

ROUNDING_PCT = 1.0
"""Laboratories round each limit on its own, so a difference may be out by this much."""

_A_FRACTION = "a fraction, where percent is wanted"
_PASCALS = ((20_000, 2e7, "Pa or psf, where kPa is wanted"),)

Faults = Iterator[tuple[str, str]]


def depth(about: str, *, required: bool = False) -> Number:
    return Number(0, MAX_DEPTH_M, about, required=required, slips=[(500, 2e5, "mm, where m is wanted")])


def water_content(about: str, *, required: bool = False) -> Number:
    # Peat holds many times its own dry weight of water.
    return Number(0, 5000, about, required=required)


def _suction(about: str) -> Number:
    return Number(0.1, 1e6, about)


class FreeSwellVolumesSchema(StrictSchema):
    water_ml = Number(0.1, 1000, "The settled volume in distilled water, Vd", required=True)
    kerosene_ml = Number(0.1, 1000, "The settled volume in kerosene, Vk", required=True)


class ZeroSwellTestSchema(StrictSchema):
    mass_kg = Number(0, 1000, "The total mass on the hanger at no swell", required=True)
    lever_ratio = Number(1, 100, "The ratio of the loading arm", required=True)
    ring_diameter_mm = Number(
        10, 500, "The diameter of the specimen", required=True, slips=[(0.01, 0.5, "m, not mm")]
    )


class SwellRecordSchema(StrictSchema):
    time_min = Items(
        Number(0, 1e7, required=True), MAX_READINGS, "The times since wetting, in rising order", required=True
    )
    swell_pct = Items(Number(-50, 2000, required=True), MAX_READINGS, "The swell at each time", required=True)

    @validates_schema
    def check_series(self, data: dict[str, Any], **_: Any) -> None:
        times, swells = data["time_min"], data["swell_pct"]
        faults = [
            ("time_min", f"Got {later:g} after {earlier:g}; expected times that rise.")
            for earlier, later in pairwise(times)
            if later <= earlier
        ][:1]
        if len(times) != len(swells):
            faults.append(
                ("swell_pct", f"Got {len(swells)} values; expected {len(times)}, one for each time.")
            )
        raise_faults(faults)


class FilterPaperSchema(StrictSchema):
    matric_water_content_pct = Number(0, 300, "The water content of the paper that touched the soil")
    total_water_content_pct = Number(0, 300, "The water content of the paper that was held clear of the soil")
    calibration = Choice(get_args(Calibration), "The curve for Whatman 42 paper; `astm_d5298` by default")


class SwellTestSchema(StrictSchema):
    swell_pct = Number(-50, 200, "The swell on flooding; negative for a collapse", required=True)
    surcharge_kpa = Number(0.1, 5000, "The load under which it was flooded", required=True)


class SoilTestsSchema(StrictSchema):
    """What a layer and a sample may both hold."""

    source = Text("Its line or cell in the file that it was read from")

    liquid_limit_pct = Number(5, 5000, "The liquid limit, LL", slips=[(0.05, 5, _A_FRACTION)])
    plastic_limit_pct = Number(1, 5000, "The plastic limit, PL", slips=[(0.01, 1, _A_FRACTION)])
    plasticity_index_pct = Number(0, 5000, "The plasticity index, PI = LL − PL")
    non_plastic = Flag("The plastic limit test gave NP")
    shrinkage_limit_pct = Number(1, 1000, "The shrinkage limit, SL", slips=[(0.01, 1, _A_FRACTION)])
    shrinkage_index_pct = Number(0, 5000, "The shrinkage index, SI = LL − SL")
    clay_pct = Number(0, 100, "The share that is finer than 2 µm")
    fines_pct = Number(0, 100, "The share that is finer than 75 µm (or 63 µm)")
    passing_425_pct = Number(0, 100, "The share that is finer than 425 µm")
    coarse_pct = Number(0, 100, "The share that is coarser than 75 µm")
    index_basis = Choice(("whole", "fines"), "`fines` if the index tests were on the fine fraction alone")

    mineralogy = Choice(get_args(Mineralogy), "Selects a variant of Nayak and Christensen's equations")
    artificial = Flag("The soil is a laboratory mixture, for Seed's equation")
    test_surcharge_kpa = Number(0, 5000, "The seating load in the swell test, for Rani and Rao's form")

    free_swell_index_pct = Number(
        -100, 5000, "100 (Vd − Vk)/Vk, from the settled volumes in water and in kerosene"
    )
    free_swell_ratio = Number(
        0.1,
        50,
        "Vd/Vk, the settled volume in water over that in kerosene",
        slips=[(50, 5000, "percent, where a ratio is wanted")],
    )
    free_swell_volumes = Part(
        FreeSwellVolumesSchema, "The two volumes, which give both the index and the ratio"
    )
    free_swell_index_gk_pct = Number(0, 5000, "Golait and Kishore's test, which is not the free swell index")

    specific_gravity = Number(
        1, 5, "The specific gravity of the grains, Gs", slips=[(1000, 5000, "kg/m³, where a ratio is wanted")]
    )
    dry_density_mg_m3 = Number(
        0.02,
        3.5,
        "The dry density, ρd",
        slips=[(200, 3500, "kg/m³, not Mg/m³"), (5, 200, "kN/m³ or pcf, not Mg/m³")],
    )
    void_ratio = Number(
        0.01,
        40,
        "The volume of the pores over that of the grains, e",
        slips=[(40, 400, "percent, where a ratio is wanted")],
    )
    unit_weight_kn_m3 = Number(
        4,
        35,
        "The bulk unit weight",
        slips=[(0.5, 3.5, "Mg/m³, not kN/m³"), (50, 3500, "pcf or kg/m³, not kN/m³")],
    )
    water_content_pct = water_content("The water content as sampled")

    water_content_dry_pct = water_content("The water content at the end of the dry season")
    water_content_wet_pct = water_content("The water content at the end of the wet season")
    water_content_change_pct = water_content("The wet season's water content less the dry season's")

    swell_pressure_kpa = Number(
        0, 20_000, "The measured swelling pressure; 0 means not measured", slips=_PASCALS
    )
    swell_pressure_method = Choice(get_args(SwellPressureMethod), "How the swelling pressure was measured")
    swell_pressure_at_least = Flag("The specimen still swelled under that pressure, so it is a lower bound")
    swell_test = Part(SwellTestSchema, "The percent swell of a specimen that was flooded under a load")
    expansion_index = Number(0, 500, "The expansion index, EI, by ASTM D4829")
    linear_shrinkage_pct = Number(0, 60, "The linear shrinkage, LS")
    zero_swell_test = Part(
        ZeroSwellTestSchema, "The readings from which a measured swelling pressure is worked out"
    )
    swell_index = Number(
        0,
        1.5,
        "The slope of the oedometer's unloading line, Cs; 0 means not measured",
        slips=[(1.5, 100, "percent, not a ratio")],
    )
    compression_index = Number(
        0, 20, "The slope of the oedometer's first-loading line, Cc; 0 means not measured"
    )
    shrink_swell_index_pct = Number(0, 30, "The strain for each pF of suction, Iss; 0 means not measured")
    swell_time = Part(SwellRecordSchema, "A specimen's swell against time")

    matric_suction_kpa = _suction("The matric suction as sampled")
    total_suction_kpa = _suction("The total suction as sampled")
    suction_dry_kpa = _suction("The suction in the dry season")
    suction_wet_kpa = _suction("The suction in the wet season")
    filter_paper = Part(
        FilterPaperSchema, "A filter paper test, which gives the suctions where they are not stated"
    )

    undrained_strength_kpa = Number(0, 20_000, "The undrained shear strength, cu", slips=_PASCALS)
    friction_angle_deg = Number(0, 50, "The effective friction angle, φ′")
    cohesion_kpa = Number(0, 20_000, "The effective cohesion, c′", slips=_PASCALS)
    unconfined_strength_kpa = Number(0, 500_000, "The unconfined compressive strength of soil or rock, qu")
    pocket_penetrometer_kpa = Number(
        0, 5000, "The dial's reading, which is qu and so twice cu", slips=[(5000, 2e7, "Pa or psf")]
    )
    vane_strength_kpa = Number(
        0, 2000, "The vane's peak strength, not corrected", slips=[(2000, 2e7, "Pa or psf")]
    )
    spt_n = Number(0, 1000, "SPT blows for 300 mm. For a refusal, blows × 300 over the millimetres driven")
    spt_n60 = Number(0, 1000, "SPT blows for 300 mm, corrected to 60 % of the hammer's energy")
    spt_energy_ratio_pct = Number(
        20, 100, "The energy ratio of the SPT hammer; 60 by default", slips=[(0.2, 1, _A_FRACTION)]
    )
    spt_refusal = Flag("The test was stopped short of 300 mm")

    mv_m2_mn = Number(0, 100, "The coefficient of volume compressibility; 0 means not measured")
    preconsolidation_kpa = Number(
        0, 20_000, "The preconsolidation pressure, σp; 0 means not measured", slips=_PASCALS
    )
    collapse_pct = Number(0, 50, "The compression on wetting under load")

    @validates_schema(skip_on_field_errors=False)
    def check_together(self, data: dict[str, Any], **_: Any) -> None:
        given = {name: value for name, value in data.items() if value is not None}
        raise_faults([*_out_of_order(given), *_contradictions(given), *_fractions(given)])


class LayerSchema(SoilTestsSchema):
    top_m = depth("The depth of the top", required=True)
    bottom_m = depth("The depth of the base", required=True)
    description = Text("The log's own words", limit=MAX_TEXT_CHARACTERS)
    stratum = Text("The stratum's name. Layers with one name and one material share their tests")
    material = Choice(get_args(Material), "What the layer mainly is")
    state = Choice(get_args(State), "Whether it was compacted. Fill must be compacted to be founded on")
    consistency = Choice(
        get_args(Consistency), "The log's term for its strength or density. For a range of terms, the weaker"
    )
    argillaceous = Flag("Rock that is mudstone, claystone, shale or marl, and so may swell")
    plastic_fines = Flag("Sand, gravel or fill whose fines are described as plastic, and so may swell")
    granular = Flag("Fill of sand, gravel, rubble or concrete, with no clay. Other fill is taken as clay")
    void = Flag("A cavity or old mine workings. It keeps the bearing of a foundation above it in doubt")
    skin_friction_kpa = Number(0, 5000, "Your own allowable friction on a pier or pile")
    end_bearing_kpa = Number(0, 50_000, "Your own allowable end bearing of a pier or pile")


class SampleSchema(SoilTestsSchema):
    depth_m = depth("The depth of the sample or the test", required=True)
    id = Text("The laboratory's reference")
    excluded = Text("Your reason for leaving this sample out", limit=MAX_TEXT_CHARACTERS)
    kept = Text("Your reason for keeping it, even if it is an outlier", limit=MAX_TEXT_CHARACTERS)


# (field, the field that it cannot exceed, by how much it may)
_CEILINGS = (
    ("plastic_limit_pct", "liquid_limit_pct", 0.0),
    ("plasticity_index_pct", "liquid_limit_pct", 0.0),
    ("shrinkage_limit_pct", "liquid_limit_pct", 0.0),
    ("shrinkage_index_pct", "liquid_limit_pct", 0.0),
    ("clay_pct", "fines_pct", ROUNDING_PCT),
    ("suction_wet_kpa", "suction_dry_kpa", 0.0),
)
# (difference, from, less)
_DIFFERENCES = (
    ("plasticity_index_pct", "liquid_limit_pct", "plastic_limit_pct"),
    ("shrinkage_index_pct", "liquid_limit_pct", "shrinkage_limit_pct"),
    ("water_content_change_pct", "water_content_wet_pct", "water_content_dry_pct"),
)
_NEVER_FRACTIONS = (
    "water_content_pct",
    "water_content_dry_pct",
    "water_content_wet_pct",
    "shrinkage_index_pct",
    "clay_pct",
    "fines_pct",
    "passing_425_pct",
)


def _out_of_order(layer: dict[str, Any]) -> Faults:
    top_m, bottom_m = layer.get("top_m"), layer.get("bottom_m")
    if top_m is not None and bottom_m is not None and bottom_m - top_m < 0.000999:
        yield "bottom_m", f"Got {bottom_m:g}; expected at least 1 mm more than top_m, {top_m:g}."
    for name, ceiling, slack in _CEILINGS:
        if name in layer and ceiling in layer and layer[name] > layer[ceiling] + slack:
            yield name, f"Got {layer[name]:g}; expected no more than {ceiling}, {layer[ceiling]:g}."
    dry, wet = layer.get("water_content_dry_pct"), layer.get("water_content_wet_pct")
    if dry is not None and wet is not None and wet < dry:
        yield "water_content_wet_pct", f"Got {wet:g}; expected no less than the dry season's {dry:g}."
    density, gravity = layer.get("dry_density_mg_m3"), layer.get("specific_gravity")
    if density and gravity and density >= gravity:
        yield "dry_density_mg_m3", f"Got {density:g}; expected less than specific_gravity, {gravity:g}."


def _contradictions(layer: dict[str, Any]) -> Faults:
    for name, whole, part in _DIFFERENCES:
        if name in layer and whole in layer and part in layer:
            expected = layer[whole] - layer[part]
            if expected >= 0 and abs(layer[name] - expected) > ROUNDING_PCT + 1e-9:
                yield name, f"Got {layer[name]:g}; expected {expected:g}, which is {whole} less {part}."
    if layer.get("non_plastic") and (plasticity := _plasticity_pct(layer)):
        yield "non_plastic", f"Got true; expected false, since the plasticity index is {plasticity:g}."


def _plasticity_pct(layer: dict[str, Any]) -> float | None:
    if "liquid_limit_pct" in layer and "plastic_limit_pct" in layer:
        return float(max(0, layer["liquid_limit_pct"] - layer["plastic_limit_pct"]))
    return layer.get("plasticity_index_pct")


def is_clay(layer: dict[str, Any]) -> bool:
    """Whether a water content under 1 % in this layer can only be a slip."""
    if layer.get("material") in ("sand", "gravel", "rock"):
        return False
    return bool(
        layer.get("material") == "clay"
        or layer.get("swell_pressure_kpa")
        or (_plasticity_pct(layer) or 0) >= 10
        or layer.get("liquid_limit_pct", 0) >= 30
    )


def fraction_message(value: float) -> str:
    return f"Got {value:g} % in clay. This looks like a slip of units: {_A_FRACTION} ({value * 100:g})."


def _fractions(layer: dict[str, Any]) -> Faults:
    suspects: tuple[str, ...] = _NEVER_FRACTIONS if is_clay(layer) else ()
    if "plastic_limit_pct" not in layer:
        suspects += ("plasticity_index_pct",)
    for name in suspects:
        if 0 < layer.get(name, 0) < 1:
            yield name, fraction_message(layer[name])
