"""The design heave at one borehole: which methods can be trusted, and the largest of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import itemgetter

from heavecheck.design.integration import Cell, cells_of, movements_mm
from heavecheck.design.needs import INDEX_TESTS, SEASONAL_READINGS, SWELL_TEST, Gaps, Needs
from heavecheck.ground.column import SAME_DEPTH_M, Piece
from heavecheck.ground.stress import Load
from heavecheck.methods.heave import CRACKED_SHARE, FALLBACK_METHOD, HEAVE_METHODS, Climate
from heavecheck.site import Options

MEASURING_METHODS = tuple(name for name in HEAVE_METHODS if name != FALLBACK_METHOD)


class HeaveSums:
    """The heave of the ground below one depth. A method is added up when it is first asked for."""

    def __init__(self, model: "HeaveModel", cells: Sequence[Cell], top_m: float) -> None:
        self.cells = cells
        self._strains = model.strains
        self._cell_mm: dict[str, list[float]] = {}
        self.needs = model.needs_below(top_m)
        self.preliminary = bool(
            self.needs or (cells and (model.shortfall or FALLBACK_METHOD in model.rivals))
        )
        self.method, highest_mm = self.highest(model.rivals)
        blind = self.needs and (cells or model.untested_below(top_m))
        self.design_mm = None if blind and highest_mm == 0 else highest_mm
        """A lower bound where there are `needs`."""

    def cell_mm(self, method: str) -> list[float]:
        """Empty if no ground here has the method's inputs."""
        if method not in self._cell_mm:
            strains = self._strains[method]
            applies = strains and any(cell.bed.position in strains for cell in self.cells)
            self._cell_mm[method] = movements_mm(self.cells, strains) if applies else []
        return self._cell_mm[method]

    def total_mm(self, method: str) -> float | None:
        return sum(each) if (each := self.cell_mm(method)) else None

    def highest(self, methods: Iterable[str]) -> tuple[str | None, float]:
        totals_mm = [(name, total) for name in methods if (total := self.total_mm(name)) is not None]
        return max(totals_mm, key=itemgetter(1)) if totals_mm else (None, 0.0)

    def bed_mm(self, method: str) -> dict[int, float]:
        """By bed position."""
        sums: dict[int, float] = defaultdict(float)
        for cell, movement_mm in zip(self.cells, self.cell_mm(method), strict=False):
            sums[cell.bed.position] += movement_mm
        return sums


class HeaveModel:
    def __init__(self, gaps: Gaps, climate: Climate, stays_dry: bool, options: Options) -> None:
        self.climate = climate
        self._gaps, self._column, self._stays_dry, self._options = gaps, gaps.column, stays_dry, options
        pieces = list(self._column.pieces(0.0, climate.active_depth_m))
        self._clay = [piece for piece in pieces if piece[0].soil.expansive]
        self._has_untested = any(bed.soil.expansive is None for bed, _, _ in pieces)
        clays = [bed for bed, _, _ in self._clay]
        self.strains = {
            name: {bed.position: strain for bed in clays if (strain := method.strain(bed, climate))}
            for name, method in HEAVE_METHODS.items()
        }
        self.shortfall = self._shortfall(0.0)
        """Why the measurements miss part of the range of movement, if they do."""
        fallback = (FALLBACK_METHOD,) if self.shortfall else ()
        # A partial sum is a lower bound, so it may raise the design heave even beside a complete method.
        self.usual_rivals = (*MEASURING_METHODS, *fallback)
        self.rivals = (options.heave_method,) if options.heave_method else self.usual_rivals

    @cached_property
    def free_field(self) -> HeaveSums:
        return self.below(0.0)

    def below(self, top_m: float, load: Load | None = None) -> HeaveSums:
        active_m = self.climate.active_depth_m
        kinks_m = (self._column.water_table_m, CRACKED_SHARE * active_m)
        return HeaveSums(self, list(cells_of(self._column, top_m, active_m, load, kinks_m)), top_m)

    def untested_below(self, top_m: float) -> Needs:
        return self._gaps.untested(top_m, self.climate.active_depth_m) if self._has_untested else ()

    def clay_below(self, top_m: float) -> Sequence[Piece]:
        if top_m == 0:
            return self._clay
        return [
            (bed, max(top_m, upper_m), lower_m)
            for bed, upper_m, lower_m in self._clay
            if lower_m > top_m + SAME_DEPTH_M
        ]

    def uncovered(self, method: str, top_m: float = 0.0) -> list[Piece]:
        """The expansive ground that lacks a method's inputs."""
        return [piece for piece in self.clay_below(top_m) if piece[0].position not in self.strains[method]]

    def needs_below(self, top_m: float) -> Needs:
        """What keeps the heave below this depth from being more than a lower bound."""
        active_m, named = self.climate.active_depth_m, self._options.heave_method
        if top_m >= active_m:
            return ()
        needs = self.untested_below(top_m) + self._gaps.unreached(active_m)
        if named:
            reason = "Clay within {span} lacks the inputs of the chosen heave method."
            return needs + self._gaps.over(self.uncovered(named, top_m), HEAVE_METHODS[named].test, reason)
        if self.shortfall and (unbounded := self.uncovered(FALLBACK_METHOD, top_m)):
            reason = "Van der Merwe's method cannot stand in for clay within {span}."
            if shortfall := self._shortfall(top_m):
                return needs + shortfall + self._gaps.over(unbounded, INDEX_TESTS, reason)
        return needs

    def needs_to_pass(self, sums: HeaveSums, limit_mm: float) -> Needs:
        return sums.needs or self.needs_of_parts(sums, limit_mm)

    def needs_of_parts(self, sums: HeaveSums, limit_mm: float) -> Needs:
        """Partial sums of different methods may add up to more than any one of them."""
        if not self.shortfall or self._options.heave_method:
            return ()
        measured = filter(None, map(sums.cell_mm, MEASURING_METHODS))
        if sum(map(max, zip(*measured, strict=True))) <= limit_mm:
            return ()
        pieces = [(cell.bed, cell.top_m, cell.bottom_m) for cell in sums.cells]
        reason = "No one method covers the clay within {span}, and their parts together exceed the limit."
        return self._gaps.over(pieces, self.shortfall[0].test, reason)

    def _shortfall(self, top_m: float) -> Needs:
        clay = self.clay_below(top_m)
        missing = {name: self.uncovered(name, top_m) for name in MEASURING_METHODS}
        complete = [name for name in missing if not missing[name]]
        if self._stays_dry and "oedometer" not in complete:
            reason = "The clay stays dry, so the seasons do not show how far it would swell if wetted."
            return self._gaps.over(missing["oedometer"], SWELL_TEST, reason)
        if not complete:
            nearest = min(missing, key=lambda name: sum(lower - upper for _, upper, lower in missing[name]))
            reason = "Clay within {span} lacks the inputs of a heave method that rests on measurement."
            return self._gaps.over(missing[nearest], HEAVE_METHODS[nearest].test, reason)
        if complete == ["oedometer"]:
            wet = [piece for piece in clay if self._may_be_wet(piece)]
            reason = "Clay within {span} may be nearly saturated, and a swell test shows no shrinkage."
            return self._gaps.over(wet, SEASONAL_READINGS, reason)
        return ()

    def _may_be_wet(self, piece: Piece) -> bool:
        soil = piece[0].soil
        saturation_pct = soil.saturation_pct(soil.water_content_pct)
        return saturation_pct is None or saturation_pct > self._options.wet_clay_saturation_pct
