"""A site investigation as it was given. `None` always means "not measured"."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from hashlib import sha256
from typing import Any, Literal

from heavecheck.units import significant

Material = Literal["clay", "silt", "sand", "gravel", "rock", "peat", "topsoil", "fill"]
State = Literal["natural", "compacted", "compacted_at_optimum"]
Mineralogy = Literal["grundite_bentonite", "kaolinite_bentonite"]
Calibration = Literal["astm_d5298", "fondjo"]
ShallowType = Literal["strip_footing", "pad_footing", "stiffened_raft"]
DeepType = Literal["pier_and_beam", "pile_and_beam"]
RaftClass = Literal["light", "medium", "heavy"]
Consistency = Literal[
    "very_soft", "soft", "firm", "stiff", "very_stiff", "hard",
    "very_loose", "loose", "medium_dense", "dense", "very_dense",
    "weak", "strong",
]  # fmt: skip
SwellPressureMethod = Literal["constant_volume", "load_back"]
DescriptionStandard = Literal["astm", "bs5930"]
BasisName = Literal["general", "nhbc", "as2870", "tm5_818_7", "is2911", "nhbrc"]
Walls = Literal[
    "clad_frame", "articulated_masonry_veneer", "masonry_veneer", "articulated_full_masonry", "full_masonry"
]
Leaf = Literal["broadleaf", "conifer"]
WaterDemand = Literal["high", "moderate", "low"]
TreeStatus = Literal["standing", "removed", "proposed"]
Arrangement = Literal["single", "group", "row"]

FOUNDATION_ORDER = (
    "proposed",
    "modified_footing",
    "stiffened_raft",
    "soil_replacement",
    "pier_and_beam",
    "pile_and_beam",
)


@dataclass(frozen=True, slots=True)
class Note:
    """A warning or an assumption. `path` is its place in the request, or empty for the whole site."""

    code: str
    path: str
    message: str


@dataclass(frozen=True, slots=True)
class FreeSwellVolumes:
    water_ml: float
    kerosene_ml: float


@dataclass(frozen=True, slots=True)
class ZeroSwellTest:
    mass_kg: float
    lever_ratio: float
    ring_diameter_mm: float


@dataclass(frozen=True, slots=True)
class SwellRecord:
    time_min: tuple[float, ...]
    swell_pct: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class FilterPaper:
    matric_water_content_pct: float | None = None
    total_water_content_pct: float | None = None
    calibration: Calibration = "astm_d5298"


@dataclass(frozen=True, slots=True)
class SwellTest:
    swell_pct: float
    surcharge_kpa: float


@dataclass(frozen=True, slots=True)
class Layer:
    """Two layers are equal when they are the same ground, wherever they lie and however described."""

    top_m: float = field(compare=False)
    bottom_m: float = field(compare=False)
    description: str | None = field(default=None, compare=False)
    source: str | None = field(default=None, compare=False)
    stratum: str | None = None
    material: Material | None = None
    state: State | None = None
    consistency: Consistency | None = None
    argillaceous: bool | None = None
    plastic_fines: bool = False
    granular: bool = False
    void: bool = False

    liquid_limit_pct: float | None = None
    plastic_limit_pct: float | None = None
    plasticity_index_pct: float | None = None
    non_plastic: bool = False
    shrinkage_limit_pct: float | None = None
    shrinkage_index_pct: float | None = None
    clay_pct: float | None = None
    fines_pct: float | None = None
    passing_425_pct: float | None = None
    coarse_pct: float | None = None
    index_basis: Literal["whole", "fines"] = "whole"

    mineralogy: Mineralogy | None = None
    artificial: bool = False
    test_surcharge_kpa: float | None = None

    free_swell_index_pct: float | None = None
    free_swell_ratio: float | None = None
    free_swell_volumes: FreeSwellVolumes | None = None
    free_swell_index_gk_pct: float | None = None

    specific_gravity: float | None = None
    dry_density_mg_m3: float | None = None
    void_ratio: float | None = None
    unit_weight_kn_m3: float | None = None
    water_content_pct: float | None = None

    water_content_dry_pct: float | None = None
    water_content_wet_pct: float | None = None
    water_content_change_pct: float | None = None

    swell_pressure_kpa: float | None = None
    swell_pressure_method: SwellPressureMethod | None = None
    swell_pressure_at_least: bool = False
    zero_swell_test: ZeroSwellTest | None = None
    swell_test: SwellTest | None = None
    expansion_index: float | None = None
    linear_shrinkage_pct: float | None = None
    swell_index: float | None = None
    compression_index: float | None = None
    shrink_swell_index_pct: float | None = None
    swell_time: SwellRecord | None = None

    matric_suction_kpa: float | None = None
    total_suction_kpa: float | None = None
    suction_dry_kpa: float | None = None
    suction_wet_kpa: float | None = None
    filter_paper: FilterPaper | None = None

    undrained_strength_kpa: float | None = None
    friction_angle_deg: float | None = None
    cohesion_kpa: float | None = None
    unconfined_strength_kpa: float | None = None
    pocket_penetrometer_kpa: float | None = None
    vane_strength_kpa: float | None = None
    spt_n: float | None = None
    spt_n60: float | None = None
    spt_energy_ratio_pct: float | None = None
    spt_refusal: bool = False

    mv_m2_mn: float | None = None
    preconsolidation_kpa: float | None = None
    collapse_pct: float | None = None

    skin_friction_kpa: float | None = None
    end_bearing_kpa: float | None = None


@dataclass(frozen=True, slots=True)
class Sample:
    """The tests at one depth, by the names and with the types that a `Layer` has for them."""

    depth_m: float
    tests: Mapping[str, Any]
    id: str | None = None
    source: str | None = None
    excluded: str | None = None
    kept: str | None = None


@dataclass(frozen=True, slots=True)
class MoistureReading:
    depth_m: float
    dry_pct: float
    wet_pct: float


@dataclass(frozen=True, slots=True)
class Borehole:
    id: str
    layers: tuple[Layer, ...]
    water_table_m: float | None = None
    active_depth_m: float | None = None
    moisture_profile: tuple[MoistureReading, ...] = ()
    samples: tuple[Sample, ...] = ()
    water_table_permanent: bool = False
    water_strike_m: float | None = None
    easting_m: float | None = None
    northing_m: float | None = None
    ground_level_m: float | None = None


@dataclass(frozen=True, slots=True)
class ShallowFoundation:
    type: ShallowType
    width_m: float
    depth_m: float
    pressure_kpa: float
    length_m: float | None = None
    dead_pressure_kpa: float | None = None
    bearing_limit_kpa: float | None = None
    raft_class: RaftClass | None = None

    @property
    def sustained_kpa(self) -> float:
        """The pressure that holds the clay down: the dead pressure, else all of it."""
        return self.pressure_kpa if self.dead_pressure_kpa is None else self.dead_pressure_kpa

    @property
    def plan_m(self) -> tuple[float, float | None]:
        """The shorter side and the longer, which is `None` for an endless strip."""
        if self.length_m is None:
            return self.width_m, None if self.type == "strip_footing" else self.width_m
        return min(self.width_m, self.length_m), max(self.width_m, self.length_m)

    @property
    def base_width_m(self) -> float:
        return self.plan_m[0]

    def at_width(self, width_m: float) -> "ShallowFoundation":
        """The same load on another width. A pad keeps its shape, and a strip its length.

        Rounded as the result is, so that the footing that is checked is the one that is reported.
        """
        old_width_m, length_m = self.plan_m
        area_scale = scale = width_m / old_width_m
        if self.type != "strip_footing":
            area_scale, length_m = scale**2, significant((length_m or old_width_m) * scale)
        dead_kpa = self.dead_pressure_kpa
        return replace(
            self,
            width_m=width_m,
            length_m=length_m,
            pressure_kpa=significant(self.pressure_kpa / area_scale),
            dead_pressure_kpa=None if dead_kpa is None else significant(dead_kpa / area_scale),
        )


@dataclass(frozen=True, slots=True)
class DeepFoundation:
    type: DeepType
    diameter_m: float
    depth_m: float
    load_kn: float
    bell_diameter_m: float | None = None
    dead_load_kn: float | None = None
    bulb_count: int = 1

    @property
    def sustained_kn(self) -> float:
        """The load that holds the shaft down: the dead load, else all of it."""
        return self.load_kn if self.dead_load_kn is None else self.dead_load_kn

    @property
    def base_width_m(self) -> float:
        return self.bell_diameter_m or self.diameter_m


Foundation = ShallowFoundation | DeepFoundation


@dataclass(frozen=True, slots=True)
class Project:
    name: str
    reference: str | None = None
    client: str | None = None
    location: str | None = None
    prepared_by: str | None = None
    notes: str | None = None
    revision: str | None = None
    date: str | None = None
    status: Literal["draft", "issued"] | None = None
    checked_by: str | None = None


@dataclass(frozen=True, slots=True)
class Tree:
    distance_m: float
    species: str | None = None
    leaf: Leaf | None = None
    water_demand: WaterDemand | None = None
    mature_height_m: float | None = None
    height_m: float | None = None
    status: TreeStatus = "standing"
    arrangement: Arrangement = "single"


@dataclass(frozen=True, slots=True)
class Setting:
    """The request's `site`: what is around the boreholes."""

    trees: tuple[Tree, ...] | None = None
    """Empty where there are none, and `None` where nobody has said."""
    climate_reduction_m: float | None = None
    new_planting: Literal["none", "restricted"] | None = None
    climate_zone: int | None = None
    crack_depth_ratio: float | None = None
    tree_movement_mm: float | None = None
    cut_m: float | None = None
    fill_m: float | None = None
    description_standard: DescriptionStandard = "astm"
    country: str | None = None


@dataclass(frozen=True, slots=True)
class Building:
    walls: Walls | None = None
    length_m: float | None = None
    width_m: float | None = None


@dataclass(frozen=True, slots=True)
class Adopted:
    """The engineer's own value: for a stratum, for part of a borehole, or for the whole site."""

    field: str
    value: float
    reason: str
    stratum: str | None = None
    borehole: str | None = None
    top_m: float | None = None
    bottom_m: float | None = None


@dataclass(frozen=True, slots=True)
class Options:
    """The engineer's choices. `schemas.options` says what each one means and may be."""

    basis: BasisName = "general"
    compare_bases: bool = False
    tolerable_movement_mm: float = 13.0
    tolerable_settlement_mm: float = 25.0
    heave_method: str | None = None
    foundation_order: tuple[str, ...] = FOUNDATION_ORDER
    report_units: Literal["si", "us"] = "si"
    paper: Literal["a4", "letter"] = "a4"

    default_specific_gravity: float = 2.70
    default_unit_weight_kn_m3: float = 19.0
    dry_clay_depth_m: float = 3.0
    dry_clay_saturation_pct: float = 85.0
    dry_clay_change_pct: float = 2.0
    dry_clay_suction_kpa: float = 1000.0
    dry_clay_plastic_limit_share: float = 0.6
    wet_clay_saturation_pct: float = 90.0

    min_active_depth_m: float = 1.5
    default_active_depth_m: float = 3.0
    high_active_depth_m: float = 4.0
    reading_reach_m: float = 4.0
    reading_reach_below_top_m: float = 1.5
    steady_change_pct: float = 2.0
    active_change_pct: float = 1.0
    surface_suction_change_pf: float = 1.2

    site_fit_min_r_squared: float = 0.7
    komornik_david_max_liquid_limit_pct: float = 100.0
    pressure_range_factor: float = 3.0
    unit_swell_range_pct: float = 13.0

    max_footing_depth_m: float = 1.5
    max_replacement_m: float = 1.5
    raft_pressure_kpa: float = 20.0
    raft_width_m: float = 8.0
    pier_spacing_m: float = 3.0
    max_pier_depth_m: float = 20.0

    given: frozenset[str] = frozenset()
    """The options that the request set. A basis may have its own defaults for the others."""

    @property
    def furthest_toe_m(self) -> float:
        """Unless a limit is given, a shaft may go as deep as an ordinary auger rig does."""
        return self.max_pier_depth_m if "max_pier_depth_m" in self.given else max(self.max_pier_depth_m, 30.0)


@dataclass(frozen=True, slots=True)
class SkippedBorehole:
    """A hole of the source file that had nothing to assess."""

    id: str
    reason: str


@dataclass(frozen=True, slots=True)
class Site:
    project: Project
    foundation: Foundation
    boreholes: tuple[Borehole, ...]
    options: Options
    request_json: bytes
    """The request in canonical form: the bytes that are hashed, stored and attached to the memo."""
    warnings: tuple[Note, ...] = ()
    assumptions: tuple[Note, ...] = ()
    not_assessed: tuple[SkippedBorehole, ...] = ()
    setting: Setting = Setting()
    building: Building = Building()
    adopted: tuple[Adopted, ...] = ()

    @property
    def input_sha256(self) -> str:
        return sha256(self.request_json).hexdigest()
