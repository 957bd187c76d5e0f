"""What the editor is given, and what becomes of what it sends."""

import copy
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.errors import InvalidRequest
from schemas.loading import load_site
from service.web.draft import finish
from tests.servers.heavecheck import example
from tests.web.visitor import input_of, words_of


def typed(field, text):
    """The layer's value after `text` is typed in that cell, and the faults."""
    site = example("army-footing")
    layer = site["boreholes"][0]["layers"][0]
    layer[field] = text
    faults = finish(site)
    return layer[field], faults


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("clay_pct", "12.5", 12.5),
        ("clay_pct", " 12,5\xa0% ", 12.5),
        ("clay_pct", "  ", None),
        ("swell_index", "0,125", 0.125),
        ("dry_density_mg_m3", "1,450", 1.45),
        ("dry_density_mg_m3", "1450 kg/m³", 1.45),
        ("swell_pressure_kpa", "1.250,5", 1250.5),
        ("swell_pressure_kpa", "1,250.5", 1250.5),
        # NIST Special Publication 811: 1 lbf/ft² is 47.880 26 Pa.
        ("swell_pressure_kpa", "1500 psf", pytest.approx(71.82039, rel=1e-6)),
    ],
)
def test_numbers_are_read_as_people_type_them(field, text, value):
    assert typed(field, text) == (value, [])


@pytest.mark.parametrize(
    "text", ["1,250", "1.250", "12,5,1", "10-20", "<50", "12 m", "1O0", "nan", "1e999", "1_0"]
)
def test_a_doubtful_number_is_refused_at_its_cell(text):
    _, faults = typed("swell_pressure_kpa", text)
    assert [fault.path for fault in faults] == ["boreholes[0].layers[0].swell_pressure_kpa"]


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.integers(0, 19_999), st.from_regex("[0-9]{1,4}", fullmatch=True), st.sampled_from(".,"))
def test_a_decimal_mark_is_read_or_refused_but_never_misread(whole, fraction, mark):
    value, faults = typed("cohesion_kpa", f"{whole}{mark}{fraction}")
    assert len(fraction) == 3 if faults else value == float(f"{whole}.{fraction}")


JUNK = st.recursive(
    st.none() | st.booleans() | st.floats() | st.text(max_size=3),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["id", "layers", "unread", "warnings"]), inner)
    ),
    max_leaves=4,
)


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(st.data())
def test_a_draft_of_any_shape_gives_faults_or_a_valid_request(data):
    site = example("deep-clay") | {"import_notes": {"warnings": []}}
    hole = site["boreholes"][1]
    parent = data.draw(
        st.sampled_from([site, site["foundation"], site["import_notes"], hole, hole["layers"][0]])
    )
    parent[data.draw(st.sampled_from(sorted(parent)))] = data.draw(JUNK)
    try:
        faults = finish(site, left_out={0}, edited={1})
    except InvalidRequest as refusal:
        faults = refusal.faults
    assert faults or [each.id for each in load_site(site).boreholes] == [hole["id"]]


def test_faults_keep_their_places_when_boreholes_are_left_out():
    site = example("free-state")
    site["boreholes"][0]["layers"][0]["clay_pct"] = 500
    site["boreholes"][2]["id"] = site["boreholes"][1]["id"]
    site["boreholes"][2]["layers"][0]["clay_pct"] = "90"
    faults = {fault.path: fault.message for fault in finish(site, left_out={0})}
    assert faults.keys() == {"boreholes[2].id", "boreholes[2].layers[0].clay_pct"}
    assert "as boreholes[1]" in faults["boreholes[2].id"]
    assert "no more than fines, 82.98" in faults["boreholes[2].layers[0].clay_pct"]


def test_the_result_says_which_boreholes_were_left_out_or_changed(api, visitor):
    site = example("free-state") | {
        "import_notes": {"assumptions": [{"code": "read", "message": "As read."}]}
    }
    url = visitor.send_draft("run", site, left_out=[0], edited=[0, 2]).json()["url"]
    assert [each["id"] for each in input_of(api, url)["boreholes"]] == ["WBS-A", "WKS-C"]
    api.finished(api.every_job()[0])
    words = words_of(visitor.get(url))
    assert "not covered by this result: BLS-A." in words
    assert "after the import, at: WKS-C." in words and "As read." in words


def test_the_page_and_the_api_store_the_same_request(api, visitor):
    site = example("deep-clay")
    as_text = copy.deepcopy(site)
    for layer in as_text["boreholes"][0]["layers"]:
        layer.update({name: str(value).replace(".", ",") for name, value in layer.items()})
    as_text["boreholes"][0]["layers"].append({"top_m": "14"})
    visitor.send_draft("run", as_text)
    api.submit(site)
    by_api, by_page = api.every_job()
    assert by_page["input_sha256"] == by_api["input_sha256"]


def test_a_cell_that_could_not_be_read_blocks_the_run_until_it_is_dealt_with(api, visitor):
    site = visitor.open_in_editor(b"Top (m),Bottom (m),LL,PI,Remarks\n0,2,see note,30,x\n")
    site["foundation"] = example("sand")["foundation"]
    (fault,) = visitor.send_draft("run", site).json()["faults"]
    assert fault["path"] == "boreholes[0].layers[0].liquid_limit_pct"
    assert "row 2, column C" in fault["message"] and "see note" in fault["message"]
    assert [note["code"] for note in site["import_notes"]["warnings"]] == ["column_ignored"]
    assert api.every_job() == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"Top (m),Bottom (m),Swell pressure\n0,2,100\n", "unit is not given"),
        (b"Borehole,Top (m),Bottom (m),Water table (m)\nA,0,1,2\nA,1,2,3\n", "one value for a borehole"),
        (b"Borehole,Top (m),Bottom (m),Water table (m)\nA,0,1,deep\n", "expected a number"),
        (b'{"project": {"name": "x"}, "boreholes": [7]}', "boreholes[0]"),
        (json.dumps(example("sand")).replace("0.6", "NaN").encode(), "not finite"),
    ],
)
def test_a_fault_that_has_no_cell_refuses_the_file_with_its_cause(visitor, content, cause):
    words = words_of(visitor.submit("/import", files={"file": ("ground.dat", content)}))
    assert "Could not read ground.dat" in words and cause in words


def test_a_refused_paste_is_still_in_its_box(visitor):
    assert "\nLL\t&lt;b&gt;\n60</textarea>" in visitor.submit("/import", table="LL\t<b>\n60").text


def test_the_workbook_that_the_page_offers_runs(visitor):
    site = visitor.open_in_editor(visitor.get("/template.xlsx").content)
    assert visitor.send_draft("faults", site).json() == {"faults": []}


def test_a_malformed_draft_is_refused(visitor):
    assert visitor.send_draft("run", []).status_code == 400
    assert visitor.send_draft("run", {}, left_out=[[0]]).status_code == 400
