import pytest
from pytest import approx

from heavecheck_readers.tables.names import ROWS
from schemas.layer import LayerSchema
from tests.readers.files import layers, notes, read, refused

CLEAN = """Borehole,Top (m),Bottom (m),Description,Material,LL (%),PI,Swell pressure (kPa)
BH1,0,1.5,Stiff CLAY 20°,clay,65.5,40,1200
BH1,1.5,3,Grey CLAY,clay,70,42,
BH2,0,2,Loose SAND,sand,,,
"""
HEADER, BODY = CLEAN.split("\n", 1)


def one_layer(headings, values):
    return layers(read(f"Top (m);Bottom (m);{headings}\n0;1;{values}\n"))[0]


def test_a_clean_table_is_the_request_and_no_more():
    first = {"top_m": 0, "bottom_m": 1.5, "description": "Stiff CLAY 20°", "material": "clay"}
    first |= {"liquid_limit_pct": 65.5, "plasticity_index_pct": 40, "swell_pressure_kpa": 1200}
    first |= {"consistency": "stiff"}
    second = {"top_m": 1.5, "bottom_m": 3, "description": "Grey CLAY", "material": "clay"}
    second |= {"liquid_limit_pct": 70, "plasticity_index_pct": 42}
    sand = {
        "top_m": 0,
        "bottom_m": 2,
        "description": "Loose SAND",
        "material": "sand",
        "consistency": "loose",
    }
    assert read(CLEAN) == {
        "project": {"name": "Unnamed site"},
        "boreholes": [{"id": "BH1", "layers": [first, second]}, {"id": "BH2", "layers": [sand]}],
    }


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "cp1252": CLEAN.encode("cp1252"),
    "pasted": CLEAN.replace(",", "\t").rstrip("\n"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "thousands points": CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
    "thousands commas": CLEAN.replace("1200", '"1,200"'),
    "thousands spaces": CLEAN.replace("1200", "1\xa0200"),
    "quoted decimal commas": CLEAN.replace("1.5", '"1,5"').replace("65.5", '"65,5"'),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "titles": "Mill Lane, laboratory results\nJob:,4471\n\n" + CLEAN,
    "title just above": "Compaction and index tests\n" + CLEAN,
    "group name for water": "Groundwater,Index tests\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "spaces": CLEAN.replace(",", " , "),
    "upper case": HEADER.upper() + "\n" + BODY.replace("clay", "Clay"),
    "reversed": "\n".join(",".join(reversed(line.split(","))) for line in CLEAN.splitlines()),
    "rows out of order": "\n".join(CLEAN.splitlines()[at] for at in (0, 2, 3, 1)),
    "units row": "Boring,From,To,Description,Material,LL,PI,Swelling pressure\n,m,m,,-,%,(%),kN/m²\n" + BODY,
    "group names": ",Depth (m),,,,Atterberg limits,,\nHole,From,To,Description,Material,LL,PI,Ps kPa\n"
    + BODY,
    "two rows": "BH,Top m,Base m,Description,Material,Limits,,Ps (kPa)\n,,,,,L.L.,P.I.,\n" + BODY,
    "request names": "id,top_m,bottom_m,description,material,liquid_limit_pct,plasticity_index_pct,"
    "swell_pressure_kpa\n" + BODY,
    "id once": CLEAN.replace("BH1,1.5", ",1.5"),
    "id on its own row": CLEAN.replace("BH1,", ",").replace("\n,0", "\nBH1\n,0"),
    "header repeated": CLEAN.replace("BH2", HEADER + "\nBH2"),
    "units in cells": CLEAN.replace("65.5", "65.5%").replace("1200", "1.2 MPa"),
    "dashes": CLEAN.replace("sand,,,", "sand,-,n/a,–"),
    "depth ranges": CLEAN.replace("Top (m),Bottom (m)", "Depth (m)")
    .replace("0,1.5", "0-1.5")
    .replace("1.5,3", "1.5 – 3")
    .replace("0,2", "0 to 2"),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(way):
    assert read(SAVED[way]) == read(CLEAN)


@pytest.mark.parametrize(
    ("heading", "written", "field", "expected"),
    [
        ("Swell pressure (psf)", 1000, "swell_pressure_kpa", 47.880),
        ("swell_pressure_psf", "1,000", "swell_pressure_kpa", 47.880),
        ("Swell pressure (tsf)", "1.000", "swell_pressure_kpa", 95.761),
        ("Swelling pressure [psi]", 10, "swell_pressure_kpa", 68.948),
        ("Swell pressure, kg/cm²", 2, "swell_pressure_kpa", 196.133),
        ("Cu in kN/m2", 80, "undrained_strength_kpa", 80),
        ("Dry density (kg/m³)", "1,600", "dry_density_mg_m3", 1.6),
        ("Dry density (Mg/m3)", "1,600", "dry_density_mg_m3", 1.6),
        ("Dry unit weight (pcf)", 100, "dry_density_mg_m3", 1.6018),
        ("Dry unit weight (kN/m³)", 15.696, "dry_density_mg_m3", 1.6),
        ("Bulk density (g/cm3)", 2, "unit_weight_kn_m3", 19.62),
        ("Unit weight (pcf)", 120, "unit_weight_kn_m3", 18.857),
        ("Matric suction (pF)", 3, "matric_suction_kpa", 98.1),
        ("Liquid limit (LL)", 55, "liquid_limit_pct", 55),
        ("Plasticity index, PI (%)", 30, "plasticity_index_pct", 30),
        ("Undrained shear strength cu, kPa", 80, "undrained_strength_kpa", 80),
        ("% passing #200", 80, "fines_pct", 80),
        ("Clay (<2 µm) (%)", 45, "clay_pct", 45),
        ("Clay%", "<5", "clay_pct", 5),
        ("Water content (dry) (%)", 14, "water_content_dry_pct", 14),
        ("φ' (°)", 24, "friction_angle_deg", 24),
        ("PL", "N.P.", "non_plastic", True),
    ],
)
def test_headings_and_units_as_engineers_write_them(heading, written, field, expected):
    assert one_layer(heading, written)[field] == approx(expected, rel=1e-4)


def test_feet_join_up_exactly():
    request = read("Boring,Top (ft),Bottom (ft),Water table (ft)\nB-1,0,3.3,10\n,3.3,10,\n")
    assert [(each["top_m"], each["bottom_m"]) for each in layers(request)] == [(0, 1.00584), (1.00584, 3.048)]
    assert request["boreholes"][0]["water_table_m"] == 3.048


def test_every_field_of_a_layer_can_be_a_column_but_the_swell_record():
    assert all(ROWS.meaning(name).name == name for name in ROWS.fields)
    assert set(LayerSchema().fields) - {name.partition(".")[0] for name in ROWS.fields} == {
        "swell_time",
        "source",
    }
    layer = one_layer("free_swell_volumes.water_ml;Free swell volumes kerosene (ml)", "22;10")
    assert layer["free_swell_volumes"] == {"water_ml": 22, "kerosene_ml": 10}


def test_an_ignored_column_is_named():
    request = read("Top (m),Bottom (m),Logged by,Swel pressure (kPa),Moisture (optimum)\n0,1,AB,90,18\n")
    assert layers(request) == [{"top_m": 0, "bottom_m": 1}]
    first, second, third = (each["message"] for each in notes(request, "column_ignored"))
    assert "Logged by" in first and "If it is swell_pressure_kpa" in second and "optimum" in third
    assert notes(request, "one_borehole")


def test_a_compaction_tests_values_are_not_the_grounds():
    request = read(",,Proctor test,\nTop (m),Bottom (m),Moisture content,Dry density (Mg/m3)\n0,1,18,1.7\n")
    assert layers(request) == [{"top_m": 0, "bottom_m": 1}] and len(notes(request, "column_ignored")) == 2


def test_totals_and_footnotes_are_left_out_with_their_row():
    request = read(CLEAN + "Average,,,,,67.75,41,\nTested to BS 1377\n")
    assert request["boreholes"] == read(CLEAN)["boreholes"]
    assert [each["path"] for each in notes(request, "row_left_out")] == ["row 5", "row 6"]


def test_materials_are_read_from_words_and_mudstone_may_swell():
    request = read(
        "Top (m),Bottom (m),Soil type,Description\n0,1,,Loose SAND\n1,2,Mudstone,\n2,3,CH,\n3,4,Head,\n"
    )
    assert [each.get("material") for each in layers(request)] == ["sand", "rock", "clay", None]
    assert layers(request)[1]["argillaceous"]
    assert notes(request, "material_read") and "row 5" in notes(request, "material_unknown")[0]["path"]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("Top,Bottom,LL\n0,5,60", 'row 1, column A ("Top")', "m or ft"),
        (CLEAN.replace(" (kPa)", ""), "row 1, column H", "unit is not given"),
        (CLEAN.replace("kPa", "tons"), "row 1, column H", '"tons"; expected kPa'),
        (CLEAN.replace("Top (m)", "Top (mOD)"), "row 1, column B", '"mOD"'),
        (HEADER + "\n,ft,ft,,,,,\n" + BODY, "row 1, column B", "row under it"),
        (CLEAN.replace("PI", "Liquid limit"), "row 1, column G", "Column F also gives"),
        ("Top (m);Bottom (m);Ps (kPa)\n0;1;1,200", "row 2, column C", "Write 1200 or 1,2000"),
        ("Top (m);Bottom (m);Ps (kPa)\n0;1;1.200", "row 2, column C", "decimal"),
        (CLEAN.replace("65.5", ">60"), "row 2, column F", "may be worse"),
        (CLEAN.replace("65.5", "60-70"), "row 2, column F", "expected a number"),
        (CLEAN.replace("65.5", "#N/A"), "row 2, column F", "expected a number"),
        (CLEAN.replace("65.5", "0.655"), "row 2, column F", "a fraction"),
        (CLEAN.replace("65.5", "65,5"), "row 2, column I", "no heading"),
        (CLEAN.replace("Grey", '"Grey'), "row 3", "quote"),
        (CLEAN.replace("1.5,3", "2,3"), "row 3, column B", "gap"),
        (CLEAN.replace("BH2", ""), "row 4, column B", "overlaps"),
        (CLEAN.replace("BH1,0", ",0"), "row 2, column A", "borehole's id"),
        (CLEAN + "BH2,,,,,55,30,\n", "row 5, column B", "Missing"),
        ("Top (ft),Bottom (ft)\n1,5", "row 2, column A", "SI units"),
        ("Top (m),Bottom (m),GWL (m)\n0,1,2\n1,2,3", "row 3, column C", "one value for a borehole"),
        ("Borehole,LL,PI\nBH1,60,30", "row 1", "neither the top and the bottom"),
        (HEADER, "row 1", "No layers"),
    ],
    ids=range(22),
)
def test_what_is_wrong_or_ambiguous_is_refused_at_its_cell(text, place, cause):
    assert any(line.startswith(place) and cause in line for line in refused(text).splitlines())


def test_every_fault_comes_at_once_and_each_only_once():
    assert (
        len(refused(CLEAN.replace("65.5", "x").replace("BH2,0", "BH2,?0").replace("42", "420")).splitlines())
        == 3
    )


def test_too_many_rows_are_refused():
    assert "120,000 rows" in refused(HEADER + "\nBH1,0,1" * 120_001)


@pytest.mark.parametrize(
    "titles",
    [
        "Active depth (m),6\nWater table (m):,2\n\n",
        "Job,4471,Active zone: 6 m,Groundwater,,2 m\n",
        "Water table = 200 cm\nActive depth (m):,6\n",
    ],
)
def test_a_water_table_or_active_depth_above_the_headings_holds_for_every_hole(titles):
    holes = read(titles + CLEAN)["boreholes"]
    assert [(each["active_depth_m"], each["water_table_m"]) for each in holes] == [(6, 2), (6, 2)]


def test_a_title_that_contradicts_its_column_is_refused():
    assert "This differs from row 1" in refused("GWL (m),2\n\nTop (m),Bottom (m),GWL (m)\n0,1,3\n")


@pytest.mark.parametrize("words", ["Not encountered", "NE", "N/E", "Dry", "nil", ">10"])
def test_no_water_found_is_no_water_table(words):
    assert "water_table_m" not in read(f"Top (m),Bottom (m),Water table (m)\n0,1,{words}\n")["boreholes"][0]


def test_an_american_log():
    (layer,) = layers(read("Top (ft);Bottom (ft);-200 (%);Su (ton/ft2)\nGL;2'-6\";85;1\n"))
    assert layer == {
        "top_m": 0,
        "bottom_m": approx(0.762),
        "fines_pct": 85,
        "undrained_strength_kpa": approx(95.76, abs=0.01),
    }


def test_a_cohesion_with_no_friction_angle_is_not_guessed_at():
    assert "undrained or effective" in refused("Top (m),Bottom (m),Cohesion (psf)\n0,1,400\n")


def test_a_compaction_result_is_not_offered_as_a_field_value():
    found = notes(read("Top (m),Bottom (m),OMC (%),MDD (kg/m3)\n0,1,18,1700\n"), "column_ignored")
    assert ["give it that heading" in each["message"] for each in found] == [False, False]


@pytest.mark.parametrize(
    ("cells", "material", "consistency"),
    [
        ("clay;;Firm to stiff", "clay", "firm"),
        (";Stiff CLAY;St-VSt", "clay", "stiff"),
        (";Stiff CLAY;Soft", "clay", "soft"),
        ("Sable;;MD", "sand", "medium_dense"),
        ("Clay (CH);Stiff, sandy;", "clay", "stiff"),
        ("Alluvium;Loose SAND;", "sand", "loose"),
    ],
)
def test_columns_of_material_and_consistency_outrank_the_description(cells, material, consistency):
    layer = one_layer("Soil type;Description;Consistency", cells)
    assert (layer["material"], layer["consistency"]) == (material, consistency)


def test_an_unknown_consistency_is_named():
    request = read("Top (m),Bottom (m),Consistency\n0,1,Lumpy\n")
    assert "Lumpy" in notes(request, "value_left_out")[0]["message"]


@pytest.mark.parametrize(
    ("heading", "written"),
    [("Swell potential", "Very high"), ("Collapse", "No"), ("Water depth", 3), ("Interval", "A")],
)
def test_a_column_that_may_mean_something_else_does_not_refuse_a_log(heading, written):
    request = read(f"Top (m),Bottom (m),LL,{heading}\n0,2,60,{written}\n")
    assert layers(request) == [{"top_m": 0, "bottom_m": 2, "liquid_limit_pct": 60}]
    assert heading in request["import_notes"]["warnings"][0]["path"]


def made_ground(heading, *cells):
    rows = [f"{top},{top + 1},fill,{cell}\n" for top, cell in enumerate(cells)]
    return f"Top (m),Bottom (m),Material,{heading}\n" + "".join(rows)


@pytest.mark.parametrize("heading", ["Void", "Granular"])
def test_numbers_under_a_heading_that_also_names_a_flag_are_left_out(heading):
    request = read(made_ground(heading, 0.85, 1))
    assert [heading.lower() in each for each in layers(request)] == [False, False]
    assert "only yes or no" in notes(request, "column_ignored")[0]["message"]


@pytest.mark.parametrize("heading", ["Void", "Granular"])
@pytest.mark.parametrize("cells", [("yes", "no"), (1, 0)])
def test_a_flag_is_read_from_yes_and_no(heading, cells):
    assert [each[heading.lower()] for each in layers(read(made_ground(heading, *cells)))] == [True, False]


def test_a_doubtful_void_is_refused_where_a_doubtful_granular_fill_stays_clay():
    assert "expected yes or no" in refused(made_ground("Void", "yes", "part"))
    found = layers(read(made_ground("Granular", "yes", "part")))
    assert [each.get("granular") for each in found] == [True, None]
