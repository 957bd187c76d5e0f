import pickle
import re
import subprocess
import sys
from io import BytesIO

import pytest
from pypdf import PdfReader

import heavecheck_api
from heavecheck_api import InvalidRequest, check, read_request
from tests.builders import ROOT, example

SITE = ROOT / "examples" / "deep-clay.json"


def test_the_public_names():
    assert {"Fault", "InvalidRequest", "Report", "__version__", "check", "read_request"} <= set(
        heavecheck_api.__all__
    )


def test_the_readmes_lines_run(tmp_path):
    (program,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL
    )
    program = program.replace('"examples/', f'"{ROOT.as_posix()}/examples/')
    run = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == ["inadequate", "pier_and_beam"]
    assert (tmp_path / "memo.pdf").read_bytes().startswith(b"%PDF")


def test_a_file_is_read_from_its_path_or_its_content():
    assert (
        read_request(SITE)
        == read_request(str(SITE))
        == read_request(SITE.read_bytes())
        == example("deep-clay")
    )


def test_a_foundation_and_boreholes_can_be_chosen():
    site = read_request(SITE, foundation={"depth_m": 1.2}, borehole_ids=["BH2"])
    assert (site["foundation"]["depth_m"], site["foundation"]["width_m"]) == (1.2, 0.6)
    assert check(site).result["governing_borehole"] == "BH2"


def test_a_memo_carries_the_firms_name():
    memo = check(example("sand")).memo_pdf(firm_name="Example Consulting")
    assert "Example Consulting" in PdfReader(BytesIO(memo)).pages[0].extract_text()


def test_a_refusal_survives_a_trip_between_processes():
    with pytest.raises(InvalidRequest) as refusal:
        check({})
    faults = pickle.loads(pickle.dumps(refusal.value)).faults
    assert [fault.path for fault in faults] == ["project", "foundation", "boreholes"]
