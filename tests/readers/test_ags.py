import csv
import io

import pytest
from pytest import approx

from heavecheck.engine import assess
from schemas.loading import load_site
from tests.readers.files import FOOTING, group, layer_at, layers, line_of, notes, read, refused

SAMPLE = "LOCA_ID SAMP_TOP:m"


def strata(*rows):
    return group("GEOL", "LOCA_ID GEOL_TOP:m GEOL_BASE:m GEOL_DESC", *rows)


def limits(*rows):
    return group("LLPL", f"{SAMPLE} LLPL_LL:% LLPL_PL:% LLPL_PI", *rows)


def water(*rows):
    return group("LNMC", f"{SAMPLE} LNMC_MC:%", *rows)


CLAY = strata(("BH1", 0, 6, "Stiff brown CLAY"))
LIMITS = limits(("BH1", 1, 70, 25, ""))
SITE = CLAY + LIMITS

AGS3 = """"**PROJ"
"*PROJ_ID","*PROJ_NAME","*?PROJ_CID"
"J7","Mill Lane",""

"**GEOL"
"*HOLE_ID","*GEOL_TOP","*GEOL_BASE",
"*GEOL_DESC"
"<UNITS>","m","m",
""
"BH1","0.00","6.00","Stiff brown sandy CL"
"<CONT>","","","AY, 20° fissures"

"**CLSS"
"*HOLE_ID","*SAMP_TOP","*SPEC_REF","*CLSS_NMC","*CLSS_LL","*CLSS_PL","*CLSS_BDEN","*CLSS_SLIM"
"<UNITS>","m","","%","%","%","Mg/m3","%"
"BH1","1.00","ATT","","70","25","","12"
"BH1","1.00","NMC","25","","","2.00",""

"**GRAD"
"*HOLE_ID","*SAMP_TOP","*GRAD_SIZE","*GRAD_PERP"
"<UNITS>","m","mm","%"
"BH1","1.00","0.002","48"

"**TRIG"
"*HOLE_ID","*SAMP_TOP","*TRIG_TYPE"
"BH1","1.00","UUM"
"BH1","5.00","CD"

"**TRIX"
"*HOLE_ID","*SAMP_TOP","*TRIX_DEVF"
"<UNITS>","m","kN/m2"
"BH1","1.00","150"
"BH1","1.00","180"
"BH1","5.00","400"

"**WSTK"
"*HOLE_ID","*WSTK_DEP"
"BH1","0.80"
"""


def test_ags3_with_wrapped_headings_and_continued_lines():
    request = read(AGS3.replace("\n", "\r\n").encode("cp1252"))
    assert request["project"] == {"name": "Mill Lane", "reference": "J7"}
    layer = layer_at(request, 1)
    assert layer.pop("description").startswith("Stiff brown sandy CLAY, 20° fissures [Lines: log 10, ")
    assert layer == {
        "top_m": 0,
        "bottom_m": 3,
        "material": "clay",
        "liquid_limit_pct": 70,
        "plastic_limit_pct": 25,
        "shrinkage_limit_pct": 12,
        "clay_pct": 48,
        "water_content_pct": 25,
        "dry_density_mg_m3": 1.6,
        "unit_weight_kn_m3": approx(19.62),
        "undrained_strength_kpa": 75,
    }
    assert "undrained_strength_kpa" not in layer_at(request, 5), "a drained test gives no cu"


def resaved(text, separator):
    rows = list(csv.reader(io.StringIO(text)))
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(row + [""] * (9 - len(row)) for row in rows)
    return out.getvalue()


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n") + "\x1a",
        lambda text: text.replace("\n", " \r"),
        lambda text: text.replace('","', '", "'),
        lambda text: resaved(text, ","),
        lambda text: resaved(text, ";"),
    ],
)
def test_ags4_reads_however_it_was_saved(save):
    assert read(save(SITE)) == read(SITE)


def test_ags3_reads_after_a_spreadsheet_saved_it():
    text = AGS3.replace('"m",\n""', '"m",""')
    assert read(resaved(text, ",")) == read(text)


@pytest.mark.parametrize("site", [SITE, AGS3.replace('sandy CL"\n"<CONT>","","","AY, 20° fissures', "CLAY")])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ('CLAY, 6"" pipe', 'CLAY, 6" pipe'),
        ('CLAY, 6" pipe', 'CLAY, 6" pipe'),
        ('CLAY, pipe of 6"', 'CLAY, pipe of 6"'),
        ("CLAY.\nLand drain,\n\nat 0.6 m.", "CLAY. Land drain, at 0.6 m."),
        ("CLAY.\n", "CLAY."),
    ],
)
def test_inch_marks_and_line_breaks_in_text(site, written, meant):
    assert layers(read(site.replace("CLAY", written)))[0]["description"].startswith(f"Stiff brown {meant} [")


@pytest.mark.parametrize(
    ("name", "columns", "values", "expected"),
    [
        ("LDEN", "LDEN_DDEN:kg/m3", [1550], {"dry_density_mg_m3": 1.55}),
        ("LDEN", "LDEN_BDEN:kN/m3", [19.5], {"unit_weight_kn_m3": 19.5}),
        ("LPDN", "LPDN_PDEN:Mg/m3", ["#2.65"], {"specific_gravity": 2.65}),
        ("LSLT", "LSLT_SLIM:%", [11], {"shrinkage_limit_pct": 11}),
        ("LNMC", "LNMC_MC:%", ["21,5"], {"water_content_pct": 21.5}),
        ("GRAG", "GRAG_CLAY:% GRAG_FINE:%", ["<5", 60], {"clay_pct": 5, "fines_pct": 60}),
        (
            "CONG",
            "CONG_SPRS:MPa CONG_MCI:%",
            [0.18, 22],
            {"swell_pressure_kpa": 180, "water_content_pct": 22},
        ),
        (
            "LSWL",
            "LSWL_SWPR:kPa LSWL_DDEN",
            [95, 1620],
            {"swell_pressure_kpa": 95, "dry_density_mg_m3": 1.62},
        ),
        ("SUCT", "SUCT_VAL:kPa", [400], {"matric_suction_kpa": 400}),
        ("SUCT", "SUCT_VAL:pF SUCT_METH", [4, "Total suction"], {"total_suction_kpa": 981}),
        ("TRIT", "TRIT_DEVF:kPa TRIT_CU:kPa", [130, ""], {"undrained_strength_kpa": 65}),
        ("LVAN", "LVAN_VNPK:kPa", [">130"], {"undrained_strength_kpa": 130}),
        ("LVAN", "LVAN_VNPK:kPa", ["<20"], {"undrained_strength_kpa": 10}),
        ("LVAN", "LVAN_VNPK:kPa", ["62, 48, 55"], {"undrained_strength_kpa": 48}),
        ("LVAN", "LVAN_VNPK:kPa", ["62,48,55"], {"undrained_strength_kpa": 48}),
        ("LVAN", "LVAN_VNPK:kPa", ["62/48 kPa"], {"undrained_strength_kpa": 48}),
        ("LNMC", "LNMC_MC:% LNMC_MC:%", [24, 19], {"water_content_pct": 19}),
    ],
)
def test_each_group_is_read_in_its_own_unit(name, columns, values, expected):
    layer = layer_at(read(SITE + group(name, f"{SAMPLE} {columns}", ("BH1", 1, *values))), 1)
    assert {field: layer[field] for field in expected} == approx(expected)


def test_depths_obey_the_unit_row():
    request = read(SITE.replace('"m"', '"ft"'))
    assert layers(request)[-1]["bottom_m"] == 1.829


def test_a_vane_in_the_ground_and_a_refusal():
    text = SITE + group("IVAN", "LOCA_ID IVAN_DPTH:m IVAN_IVAN:kPa", ("BH1", 1, 55), ("BH1", 5, "Too stiff"))
    request = read(text)
    assert layer_at(request, 1)["undrained_strength_kpa"] == 55
    assert notes(request, "value_left_out")[0]["path"] == f"line {line_of(text, 'Too stiff')}"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (("", "NP", ""), {"non_plastic": True}),
        ((28, "NP", 0), {"liquid_limit_pct": 28, "non_plastic": True}),
        ((60, 0, 0), {"liquid_limit_pct": 60}),
        ((60, 0, 60), {"liquid_limit_pct": 60}),
        ((60, 20, 4), {"liquid_limit_pct": 60, "plastic_limit_pct": 20}),
        ((60, 50, 40), {"liquid_limit_pct": 60, "plasticity_index_pct": 40}),
    ],
)
def test_limits_as_laboratories_write_them(written, expected):
    layer = layer_at(read(CLAY + limits(("BH1", 1, *written))), 1)
    assert {name: value for name, value in layer.items() if "plastic" in name or "limit" in name} == expected


def test_clay_content_is_read_off_the_curve():
    def curve(*points):
        return read(
            SITE + group("GRAT", f"{SAMPLE} GRAT_SIZE:mm GRAT_PERP:%", *(("BH1", 1, *p) for p in points))
        )

    # On a logarithmic scale, 2 µm lies halfway between 1 and 4.
    layer = layer_at(curve((0.063, 90), (0.001, 30), (0.004, 50)), 1)
    assert (layer["clay_pct"], layer["fines_pct"]) == (40, 90)
    assert "clay_pct" not in layer_at(curve((0.063, 90), (2, 100)), 1)


def test_a_thick_stratum_is_split_so_that_its_dry_crust_shows():
    text = SITE + water(("BH1", 0.4, 9), ("BH1", 1, 20), ("BH1", 2, 28))
    request = read(text)
    found = [(each["bottom_m"], each.get("water_content_pct")) for each in layers(request)]
    assert found == [(0.7, 9), (1.5, 20), (4, 28), (6, None)]
    assert all(each["liquid_limit_pct"] == 70 for each in layers(request))
    assert not any("change" in name or "_wet" in name for each in layers(request) for name in each)
    line = line_of(text, '"70"')
    assert f"limits {line} (borrowed)" in layers(request)[0]["description"]
    assert f"limits (line {line})" in notes(request, "borrowed")[0]["message"]


def test_between_two_tests_the_worse_is_borrowed():
    request = read(CLAY + limits(("BH1", 1, 30, 20, ""), ("BH1", 3, 70, 25, "")) + water(("BH1", 1.5, 20)))
    assert layer_at(request, 1.5)["liquid_limit_pct"] == 70


def test_a_harmless_result_does_not_clear_distant_clay():
    request = read(CLAY + limits(("BH1", 5.5, "", "NP", "")))
    assert layer_at(request, 3)["non_plastic"] and "non_plastic" not in layer_at(request, 2)
    assert (
        assess(load_site(request | {"foundation": FOOTING | {"bearing_limit_kpa": 200}})).verdict
        != "adequate"
    )


def test_a_measured_swelling_pressure_stays_with_its_sample():
    tests = group("CONG", f"{SAMPLE} CONG_SPRS:kN/m2", ("BH1", 4, 180), ("BH1", 5.5, 0))
    request = read(SITE + tests)
    measured = [(each["top_m"], each["bottom_m"]) for each in layers(request) if "swell_pressure_kpa" in each]
    assert measured == [(3, 5)]
    assert "180 kPa" in notes(request, "pressure_not_spread")[0]["message"]
    assert notes(request, "zero_not_measured")


def test_low_limits_are_not_lent_in_a_stratum_that_swelled():
    tests = limits(("BH1", 3, 30, 20, "")) + group("CONG", f"{SAMPLE} CONG_SPRS:kPa", ("BH1", 4, 180))
    assert "liquid_limit_pct" not in layer_at(read(CLAY + tests + water(("BH1", 1.5, 12))), 1.5)


def test_a_remoulded_specimen_says_nothing_of_the_grounds_state():
    request = read(SITE + group("LDEN", f"{SAMPLE} LDEN_COND LDEN_DDEN:Mg/m3", ("BH1", 1, "REMOULDED", 1.8)))
    assert "dry_density_mg_m3" not in layer_at(request, 1) and notes(request, "remoulded_specimen")


@pytest.mark.parametrize(
    ("easting", "name", "borrows"), [(150, "LC", True), (900, "LC", False), (150, "AL", False)]
)
def test_an_untested_clay_borrows_from_the_same_stratum_nearby(easting, name, borrows):
    holes = group("LOCA", "LOCA_ID LOCA_NATE:m LOCA_NATN:m", ("BH1", 100, 100), ("BH2", easting, 100))
    logs = [("BH1", 0, 6, "Stiff CLAY", "LC"), ("BH2", 0, 2, "Stiff CLAY", name), ("BH2", 2, 4, "SAND", "")]
    geology = group("GEOL", "LOCA_ID GEOL_TOP:m GEOL_BASE:m GEOL_DESC GEOL_GEOL", *logs)
    pressure = group("CONG", f"{SAMPLE} CONG_SPRS:kPa", ("BH1", 1, 180))
    request = read(
        holes + geology + LIMITS + limits(("BH2", 3, "", "NP", "")) + pressure, borehole_ids=["BH2"]
    )
    assert layers(request)[0].get("liquid_limit_pct") == (70 if borrows else None)
    assert "swell_pressure_kpa" not in layers(request)[0]
    assert any("limits (BH1, line" in each["message"] for each in notes(request, "borrowed")) == borrows


def test_gaps_are_unknown_and_overlaps_go_to_the_clay():
    logs = strata(
        ("BH1", 4, 6, "CLAY"), ("BH1", 0.02, 2, "CLAY"), ("BH1", 1.5, 3, "SAND"), ("BH1", 4, 6, "CLAY")
    )
    request = read(logs + LIMITS)
    found = [(each["top_m"], each["bottom_m"], each.get("material")) for each in layers(request)]
    assert found == [(0, 2, "clay"), (2, 3, "sand"), (3, 4, None), (4, 6, "clay")]
    assert [each["path"] for each in notes(request, "strata_overlap")] == ["line 7"]
    assert [each["path"] for each in notes(request, "strata_gap")] == ["line 5", "line 6"]


def test_a_hole_with_no_strata_is_known_only_at_its_samples():
    found = [(each["top_m"], each["bottom_m"], "liquid_limit_pct" in each) for each in layers(read(LIMITS))]
    assert found == [(0, 0.5, False), (0.5, 1.5, True)]


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ('"DATA","BH1","9","80","20",""', "sample_below_base"),
        ('"DATA","BH1","","80","20",""', "row_left_out"),
        ('"DATA","BH1","3","80"', "row_left_out"),
        ('"DATA","BH1","3","80","20","6', "row_left_out"),
        ('"DATA","BH1","3","20","80",""', "value_left_out"),
        ('"DATA","BH1","3","0.8","",""', "value_left_out"),
        ("see the report", "row_left_out"),
    ],
)
def test_a_bad_row_is_left_out_with_its_line(row, code):
    text = SITE + row
    request = read(text)
    assert request["boreholes"] == read(SITE)["boreholes"]
    assert [each["path"] for each in notes(request, code)] == [f"line {line_of(text, row)}"]


def test_results_that_contradict_each_other_do_not_refuse_the_file():
    request = read(SITE + group("LSLT", f"{SAMPLE} LSLT_SLIM:%", ("BH1", 1, 90)))
    assert "shrinkage_limit_pct" not in layer_at(request, 1) and notes(request, "value_left_out")


def test_a_water_strike_is_not_a_water_table():
    request = read(SITE + group("WSTG", "LOCA_ID WSTG_DPTH:m", ("BH1", 0.8)), foundation=FOOTING)
    assert "water_table_m" not in request["boreholes"][0] and notes(request, "water_strike")
    assert assess(load_site(request)).boreholes[0].active_depth_m == 3


def standpipe(*readings):
    return group("MOND", "LOCA_ID MOND_TYPE MOND_RDNG MOND_UNIT", *(("BH1", *each) for each in readings))


def test_standing_water_is_read_but_does_not_shorten_the_active_zone():
    request = read(
        SITE + standpipe(("WDEP", 1.2, "m"), ("WDEP", 170, "cm"), ("TEMP", 9, "")), foundation=FOOTING
    )
    assert request["boreholes"][0]["water_table_m"] == 1.7
    assessment = assess(load_site(request))
    assert assessment.boreholes[0].active_depth_m == 3
    assert any("from 3.00 to 4.00 m" in each for each in assessment.sensitivity.varied)
    assert "active_depth_held" in {each.code for each in assessment.warnings}


def test_a_standpipe_that_was_dry_gives_no_water_table():
    assert (
        "water_table_m"
        not in read(SITE + standpipe(("WDEP", 1.2, "m"), ("WDEP", "Dry", "m")))["boreholes"][0]
    )


def test_peat_is_told_by_its_limits_whatever_the_log_says():
    assert layer_at(read(CLAY + limits(("BH1", 1, 600, 300, ""))), 1)["material"] == "peat"


def test_a_grading_clears_a_sand_only_if_it_is_clean():
    def site(fines_pct):
        return strata(("BH1", 0, 4, "Silty SAND")) + group(
            "GRAG", f"{SAMPLE} GRAG_FINE:%", ("BH1", 1, fines_pct)
        )

    assert layers(read(site(8)))[0]["material"] == "sand"
    assert "no usable tests" in refused(site(45))


def test_untested_holes_are_listed_and_reach_the_result():
    text = SITE + strata(("BH2", 0, 3, "Firm CLAY")) + group("LOCA", "LOCA_ID", ("BH3",))
    assessment = assess(load_site(read(text, foundation=FOOTING)))
    assert [each.id for each in assessment.boreholes] == ["BH1"]
    assert {each.id: "shows clay" in each.reason for each in assessment.not_assessed} == {
        "BH2": True,
        "BH3": False,
    }
    assert "untested_holes" in {each.code for each in assessment.warnings}
    assert "chosen holes have no usable tests" in refused(text, borehole_ids=["BH2"])
    assert "not_assessed" not in read(text, borehole_ids=["BH1"])["import_notes"]


def test_a_file_with_no_usable_tests_says_which_it_needs():
    message = refused(CLAY + limits(("BH1", 1, 0, 0, ""), ("BH1", 2, "see note", "", "")))
    assert "LLPL" in message and "CONG_SPRS" in message and "line 12" in message


def test_too_many_lines_are_refused():
    assert "400,000 lines" in refused(SITE + "\n" * 400_000)


def test_too_many_holes_are_refused_but_some_can_be_chosen():
    text = limits(*((f"BH{number}", 0, 70, 25, "") for number in range(1001)))
    assert "1,000" in refused(text)
    assert len(read(text, borehole_ids=["BH5"])["boreholes"]) == 1
