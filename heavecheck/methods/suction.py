"""Suction from filter paper, and its parts."""

import math

from heavecheck.assessment import MethodInfo, Suction
from heavecheck.methods import sources
from heavecheck.site import Layer

KPA_PER_CM_OF_WATER = 0.0980665


def astm_d5298(paper_water_content_pct: float) -> float:
    """Suction in kPa from Whatman 42 paper.

    >>> round(astm_d5298(30), 1), round(astm_d5298(60), 1)
    (977.2, 40.1)
    """
    if paper_water_content_pct < 45.3:
        return math.pow(10, 5.327 - 0.0779 * paper_water_content_pct)
    return math.pow(10, 2.413 - 0.0135 * paper_water_content_pct)


def fondjo(paper_water_content_pct: float) -> float:
    """
    >>> round(fondjo(30), 1)
    871.0
    """
    return math.pow(10, 5.313 - 0.0791 * paper_water_content_pct)


def pf(suction_kpa: float) -> float:
    """The logarithm of the suction in centimetres of water.

    >>> round(pf(98.0665), 6)
    3.0
    """
    return math.log10(suction_kpa / KPA_PER_CM_OF_WATER)


CALIBRATIONS = {"astm_d5298": astm_d5298, "fondjo": fondjo}

SUCTION_METHODS = (
    MethodInfo(
        "astm_d5298",
        "suction",
        "Filter paper, ASTM D5298",
        "log ψ = 5.327 − 0.0779 Wf below 45.3 %, else 2.413 − 0.0135 Wf",
        "ASTM D5298",
        ("filter_paper",),
        note=sources.SECOND_HAND,
    ),
    MethodInfo(
        "fondjo",
        "suction",
        "Filter paper, Fondjo",
        "log ψ = 5.313 − 0.0791 Wf",
        sources.FONDJO,
        ("filter_paper",),
    ),
)


def _from_paper(layer: Layer, calibration: str | None = None) -> tuple[float | None, float | None]:
    paper = layer.filter_paper
    if paper is None:
        return None, None
    curve = CALIBRATIONS[calibration or paper.calibration]
    matric, total = paper.matric_water_content_pct, paper.total_water_content_pct
    return None if matric is None else curve(matric), None if total is None else curve(total)


def suctions_kpa(layer: Layer) -> tuple[float | None, float | None]:
    """Matric and total suction: as stated, else from the filter paper."""
    matric_kpa, total_kpa = _from_paper(layer)
    return layer.matric_suction_kpa or matric_kpa, layer.total_suction_kpa or total_kpa


def suction_of(layer: Layer) -> Suction:
    matric_kpa, total_kpa = suctions_kpa(layer)
    osmotic_kpa = total_kpa - matric_kpa if matric_kpa and total_kpa and total_kpa >= matric_kpa else None
    source: str | None = "measured" if matric_kpa or total_kpa else None
    by_calibration = {}
    if layer.filter_paper:
        names = ("matric_kpa", "total_kpa")
        by_calibration = {
            each: dict(zip(names, _from_paper(layer, each), strict=True)) for each in CALIBRATIONS
        }
        if (matric_kpa, total_kpa) != (layer.matric_suction_kpa, layer.total_suction_kpa):
            source = layer.filter_paper.calibration
    return Suction(
        matric_kpa=matric_kpa,
        total_kpa=total_kpa,
        osmotic_kpa=osmotic_kpa,
        matric_pf=pf(matric_kpa) if matric_kpa else None,
        total_pf=pf(total_kpa) if total_kpa else None,
        source=source,
        by_calibration=by_calibration,
    )
