"""Whole jobs in real Chromium, as an engineer would do them, and a look at every screen."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from docx import Document
from openpyxl import load_workbook
from playwright.sync_api import expect
from pypdf import PdfReader

from heavecheck_readers import read_request
from tests.builders import REAL_AGS
from tests.servers.heavecheck import example
from tests.web.sites import US_LAB, US_LOG, ags_site
from tests.web.steps import cell, enter_footing, open_tab, run, tab_to, upload, wait_for_result
from tests.web.visitor import input_of, job_id_in

REAL_FILE = REAL_AGS / "ags3-london-clay.ags"
MARKUP = "<script>alert('x')</script><img src=x>"


def result_of(api, page):
    return api.get(f"/v1/jobs/{job_id_in(page.url)}/result").json()


def open_best_tested(page, api, field):
    """Opens the stratum that has the most tests of that field, and gives its name."""
    strata = result_of(api, page)["strata"]
    name = max(strata, key=lambda each: each["properties"].get(field, {}).get("count", 0))["name"]
    open_tab(page, "Strata")
    page.get_by_role("link", name=name, exact=True).click()
    return name


def click_a_point(page, chart):
    page.wait_for_selector("#values")
    page.locator("figure", has=page.get_by_text(chart, exact=True)).locator(".overlay circle").last.click()


def issue(page):
    open_tab(page, "Revisions")
    page.get_by_label("Checked by").fill("The checker")
    run(page, "Issue")


def download(page, name, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=name, exact=True).click()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def memo_text(page, folder):
    pages = PdfReader(download(page, "Memo (PDF)", folder)).pages
    return " ".join(" ".join(each.extract_text() for each in pages).split())


def drag_over(page, ids):
    """A box on the plan, just round these holes."""
    page.locator(".plan").scroll_into_view_if_needed()
    spots = [page.locator(f'circle[data-hole="{each}"]').bounding_box() for each in ids]
    page.mouse.move(min(each["x"] for each in spots), min(each["y"] for each in spots))
    page.mouse.down()
    page.mouse.move(
        *(max(each[at] + each[size] for each in spots) for at, size in (("x", "width"), ("y", "height")))
    )
    page.mouse.up()


@pytest.mark.parametrize("source", ["invented", "real"])
def test_an_ags_file_becomes_an_issued_second_revision_with_an_adopted_value(page, api, tmp_path, source):
    if source == "real" and not REAL_FILE.exists():
        pytest.skip("The real AGS file is not here.")
    upload(page, REAL_FILE.read_bytes() if source == "real" else ags_site(), "site.ags")
    enter_footing(page, "1", "0.6", "80")
    page.get_by_label("Design basis").select_option("nhbc")
    page.get_by_label("Walls").select_option("full_masonry")
    page.get_by_role("button", name="Add a tree").click()
    cell(page, "Distance", 1, "tree").fill("18")
    cell(page, "Species", 1, "tree").fill("Oak")
    run(page)
    expect(page.locator("#basis")).to_contain_text(re.compile("oak", re.I))
    issue(page)
    expect(page.locator(".facts")).to_contain_text("Revision A Issued")

    stratum = open_best_tested(page, api, "plasticity_index_pct")
    click_a_point(page, "Plasticity index")
    page.get_by_label("Value %").fill("58")
    page.get_by_label("Reason").fill("As on the adjoining site")
    page.get_by_role("button", name="Adopt this value").click()
    expect(page.locator("#waiting")).to_contain_text("Adopt 58 % as the plasticity index")
    run(page, "Run with these changes")
    expect(page.locator(".facts")).to_contain_text("Revision B Draft")
    issue(page)

    expect(page.locator(".facts")).to_contain_text("Revision B Issued")
    expect(page.locator("#comparison")).to_contain_text("Since revision A")
    expect(page.locator("#comparison")).to_contain_text(f"Adopted plasticity index for {stratum}")
    values = {each["name"]: each for each in result_of(api, page)["strata"]}[stratum]["properties"]
    assert values["plasticity_index_pct"]["design"] == 58
    memo = memo_text(page, tmp_path)
    assert "the adjoining site" in memo and "The checker" in memo
    if source == "invented":
        word, excel = (download(page, name, tmp_path) for name in ("Word", "Excel"))
        assert (word.name, excel.name) == ("orchard-lane-rev-b-memo.docx", "orchard-lane-rev-b-tables.xlsx")
        assert "the adjoining site" in Document(word).element.xml
        assert "the adjoining site" in str([list(sheet.values) for sheet in load_workbook(excel)])


def test_a_us_job_from_two_files_stays_in_feet_to_its_second_revision(page, api, tmp_path):
    page.goto("/firm")
    page.get_by_label("Usual units").select_option("us")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("Saved")
    upload(page, US_LOG, "log.csv", lab_csv=US_LAB)
    expect(page.get_by_label("Bottom (ft), layer 2")).to_have_value("30")
    expect(page.get_by_label("Undrained strength (psf), sample 1")).to_have_value("1800")
    page.get_by_label("Project name").fill("Lot 14")
    enter_footing(page, "2", "1.5", "1500")
    run(page)
    issue(page)

    open_best_tested(page, api, "undrained_strength_kpa")
    page.get_by_label("Quantity").select_option("swell_pressure_kpa")
    page.get_by_label("Value psf").fill("4000")
    page.get_by_label("Reason").fill("Tests on the next lot")
    page.get_by_role("button", name="Adopt this value").click()
    expect(page.locator("#waiting")).to_contain_text("Adopt 4,000 psf")
    open_tab(page, "Answer")
    expect(page.get_by_label("Depth ft")).to_have_value("2")
    page.get_by_label("Depth ft").fill("3")
    run(page, "Run again")
    issue(page)

    stored = input_of(api, page.url)
    # NIST Special Publication 811: 1 lbf/ft² is 47.880 26 Pa.
    sizes = [stored["foundation"][name] for name in ("depth_m", "width_m", "pressure_kpa")]
    assert [*sizes, stored["adopted"][0]["value"]] == pytest.approx([0.9144, 0.4572, 71.82039, 191.52104])
    expect(page.locator(".facts")).to_contain_text("Revision B Issued")
    expect(page.locator("#comparison tr", has_text="Proposed depth").locator("td")).to_have_text(
        ["2 ft", "3 ft"]
    )
    assert not re.search(r"\d\s(m|mm|kPa|kN)\b", page.locator("main").inner_text())
    assert "4,000 psf" in memo_text(page, tmp_path)


def test_a_result_is_revised_and_issued_by_keyboard_alone(page, api):
    def press(role, name, key="Enter", **how):
        tab_to(page, page.get_by_role(role, name=name, **how).first)
        page.keyboard.press(key)

    def type_in(label, text):
        tab_to(page, page.get_by_label(label, exact=True))
        page.keyboard.type(text + "\n")

    site = read_request(ags_site(4).encode(), foundation=example("sand")["foundation"], samples=True)
    page.goto(f"/jobs/{api.finished(api.submit(site))['id']}")
    press("link", "Site", exact=True)
    press("checkbox", "BH1", "ArrowDown")
    for key in ("ArrowDown", "ArrowDown", "Space"):
        page.keyboard.press(key)
    press("button", "Use the ticked boreholes")
    expect(page.locator("#waiting")).to_contain_text("Use 3 of 4")
    for name in ("Strata", "MARSH", "Liquid limit", "BH2 at 2.50 m"):
        with page.expect_event("load"):
            press("link", name)
    type_in("Why leave it out", "An organic pocket")
    expect(page.locator("#waiting")).to_contain_text("An organic pocket")
    press("button", "Run with these changes")
    wait_for_result(page)
    press("link", "Revisions")
    type_in("Checked by", "The checker")
    expect(page.locator(".facts")).to_contain_text("Issued")
    stored = input_of(api, page.url)
    assert [hole["id"] for hole in stored["boreholes"]] == ["BH1", "BH2", "BH3"]
    assert [each["depth_m"] for each in stored["boreholes"][1]["samples"] if "excluded" in each] == [2.5]


def test_the_holes_under_a_building_are_picked_from_five_hundred(page, api):
    upload(page, ags_site(500), "estate.ags")
    page.locator('circle[data-hole="BH250"]').click()
    expect(page.get_by_label("Include BH250", exact=True)).not_to_be_checked()
    enter_footing(page)
    run(page)
    open_best_tested(page, api, "liquid_limit_pct")
    click_a_point(page, "Liquid limit")
    expect(page.locator("#tests")).to_contain_text(re.compile(r"of 99\d"))
    open_tab(page, "Boreholes")
    page.locator("tbody a", has_text="BH437").click()
    expect(page.get_by_role("img", name="Log and water contents at BH437")).to_be_visible()

    open_tab(page, "Site")
    expect(page.locator("#chosen")).to_have_text("499 of 500 chosen")
    under_it = ["BH249", "BH250", "BH271", "BH272"]
    drag_over(page, under_it)
    page.get_by_role("button", name="Use the ticked boreholes").click()
    expect(page.locator(".overlay circle")).to_have_count(4)
    expect(page.locator("#logs .links a")).to_have_text(["BH249", "BH271", "BH272"])
    run(page, "Run with these changes")
    assert [hole["id"] for hole in result_of(api, page)["boreholes"]] == under_it


def test_every_screen_passes_axe_fits_a_phone_and_keeps_markup_as_text(page, api, visitor, console_errors):
    odd = MARKUP + "W" * 120
    site = read_request(ags_site(4).encode(), foundation=example("sand")["foundation"], samples=True)
    site["project"] |= {"name": odd, "reference": odd, "client": MARKUP, "revision": MARKUP}
    site["boreholes"][0]["id"] = odd
    site["boreholes"][0]["samples"][0]["excluded"] = odd
    for hole in site["boreholes"]:
        hole["layers"][2] |= {"stratum": odd, "description": MARKUP}
    site["import_notes"] = {"warnings": [{"code": "x", "path": MARKUP, "message": odd}]}
    site["adopted"] = [{"field": "clay_pct", "value": 50, "reason": odd, "stratum": odd}]
    site["options"] = {"basis": "nhbc", "compare_bases": True}
    site["site"] = {"trees": [{"distance_m": 15, "species": "oak"}]}
    first = api.finished(api.submit(site))["id"]
    job_id = job_id_in(visitor.submit(f"/jobs/{first}", **{"foundation.depth_m": "1.5"}).url)
    strata = api.get(api.finished({"id": job_id})["links"]["result"]).json()["strata"]
    stratum = f"/strata/{[each['name'] for each in strata].index(odd)}"
    visitor.submit(f"/jobs/{job_id}/site", hole=[0, 1])
    visitor.submit("/firm/people", name=odd)
    parts = (
        "",
        "/site",
        "/strata",
        stratum,
        f"{stratum}/liquid_limit_pct?test=1",
        "/boreholes",
        "/boreholes/0",
    )
    of_the_job = [f"/jobs/{job_id}{part}" for part in (*parts, "/notes", "/revisions", "/edit")]
    with_text, axe = ("/", "/jobs", "/firm", *of_the_job), Axe()

    for path in ("/sign-in", "/webhooks", "/no-such-page", *with_text):
        page.set_viewport_size({"width": 1280, "height": 800})
        page.goto(path)
        if path.endswith("/edit"):
            cell(page, "Bottom", 1).fill("deep")
            page.get_by_role("button", name="Run the check").click()
            expect(page.locator("#faults")).to_be_visible()
            expect(page.locator("#saved")).to_have_text("Draft saved")
            assert not run_bar_covers_the_form(page)
        found = axe.run(page)
        assert found.violations_count == 0, f"{path}\n{found.generate_report()}"
        if path in with_text:
            expect(page.locator("main")).to_contain_text(MARKUP)
        assert page.locator("main script, img[src=x]").count() == 0
        page.set_viewport_size({"width": 360, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
    assert not run_bar_covers_the_form(page)
    console_errors[:] = [each for each in console_errors if "404" not in each]


def run_bar_covers_the_form(page):
    bar, form = (page.locator(each).bounding_box() for each in (".run-bar", "#editor > .stack"))
    return bar["x"] < form["x"] + form["width"] and bar["y"] < form["y"] + form["height"]
