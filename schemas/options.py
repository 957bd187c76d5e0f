"""The engineer's choices, and the numbers in this product's own rules."""

from typing import Any, get_args

from marshmallow import validates_schema

from heavecheck.methods.heave import HEAVE_METHODS
from heavecheck.site import FOUNDATION_ORDER, BasisName
from schemas.fields import Choice, Flag, Items, Number, StrictSchema, raise_faults

PROPOSED_ALIASES = ("strip_footing", "pad_footing")


class OptionsSchema(StrictSchema):
    basis = Choice(get_args(BasisName), "The region's rules to design to")
    compare_bases = Flag("Also work the site out on every basis that has its inputs")
    tolerable_movement_mm = Number(
        1, 300, "The heave that the building can take", slips=[(0.001, 1, "m or inches, where mm is wanted")]
    )
    tolerable_settlement_mm = Number(1, 300, "The settlement that the building can take")
    heave_method = Choice(
        tuple(HEAVE_METHODS), "Design by this method, instead of the one that gives the most heave"
    )
    foundation_order = Items(
        Choice((*FOUNDATION_ORDER, *PROPOSED_ALIASES), required=True),
        len(FOUNDATION_ORDER),
        "The foundations that may be recommended, best first. `proposed` comes first unless you place it",
    )
    report_units = Choice(
        ("si", "us"), "The units of the memo and of the result's sentences. The result's numbers stay SI"
    )
    paper = Choice(("a4", "letter"), "The page size of the memo")

    default_specific_gravity = Number(2, 3.5, "The specific gravity of soil that has no test for it")
    default_unit_weight_kn_m3 = Number(10, 25, "The unit weight of soil for which none can be worked out")
    dry_clay_depth_m = Number(0.5, 20, "Only clay that starts above this depth can count as staying dry")
    dry_clay_saturation_pct = Number(0, 100, "Clay stays dry if its wet-season saturation is under this")
    dry_clay_change_pct = Number(
        0, 20, "With no saturation, the top clay stays dry if its water content changes by no more"
    )
    dry_clay_plastic_limit_share = Number(
        0, 1, "With no saturation, clay stays dry if it keeps under this share of its plastic limit"
    )
    dry_clay_suction_kpa = Number(10, 1e6, "Clay stays dry if its wet-season suction is over this")
    wet_clay_saturation_pct = Number(0, 100, "Clay over this saturation can shrink more than it can swell")

    min_active_depth_m = Number(0.5, 20, "The least active depth, and the low case of an assumed one")
    default_active_depth_m = Number(0.5, 20, "The active depth where no readings settle it")
    high_active_depth_m = Number(0.5, 20, "The least adverse end of an assumed active depth")
    reading_reach_m = Number(0.5, 20, "The depth to which a layer's seasonal reading can reach")
    reading_reach_below_top_m = Number(
        0.1, 20, "How far below its layer's top that reading can reach, if that is deeper"
    )
    steady_change_pct = Number(
        0, 20, "A deepest seasonal change of no more than this shows that the active zone has ended"
    )
    active_change_pct = Number(0, 20, "The active zone ends with the last seasonal change of this or more")
    surface_suction_change_pf = Number(0.1, 4, "The design change of suction at the surface")

    site_fit_min_r_squared = Number(
        0, 1, "The least R² at which a fit to the site's swell tests is used for design"
    )
    komornik_david_max_liquid_limit_pct = Number(
        20, 200, "Above this liquid limit, Komornik and David's equation is not used for design"
    )
    pressure_range_factor = Number(
        1, 10, "An estimated swelling pressure is divided and multiplied by this for its range"
    )
    unit_swell_range_pct = Number(
        0, 50, "How far the limiting unit swell is lowered and raised in the low and high cases"
    )

    max_footing_depth_m = Number(
        0.3,
        4,
        "The deepest modified footing. If absent, one may go on to 2.5 m to reach ground that does not swell",
    )
    max_replacement_m = Number(0.1, 4, "The thickest soil replacement")
    raft_pressure_kpa = Number(1, 100, "The pressure under the raft option, unless a raft is proposed")
    raft_width_m = Number(2, 100, "The side of the raft option, unless a raft is proposed")
    pier_spacing_m = Number(0.5, 12, "The spacing of piers or piles along a wall")
    max_pier_depth_m = Number(
        3, 50, "The deepest pier or pile. Without it, one may go on to 30 m if nothing shorter will do"
    )

    @validates_schema(skip_on_field_errors=False)
    def check_order(self, data: dict[str, Any], **_: Any) -> None:
        order = data.get("foundation_order") or []
        repeated = sorted({name for name in order if order.count(name) > 1})
        raise_faults([("foundation_order", f"Got {name} twice; expected it once.") for name in repeated])
