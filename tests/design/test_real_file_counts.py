"""The counting behind docs/real-files.md."""

import json

from benchmarks.real_files import main
from tests.builders import MILD_CLAY, borehole, request

FILL, PEAT = {"material": "fill", "granular": True}, {"material": "peat"}
TILL = {"material": "clay", "undrained_strength_kpa": 110}


def test_a_refusal_a_referral_and_an_oversized_pier_are_no_size(tmp_path, capsys):
    wide = borehole((10, FILL), (19, TILL), water_strike_m=9)
    sites = {
        "clay": request(borehole((12, MILD_CLAY)), borehole((12, MILD_CLAY), id="BH2")),
        "bog": request(borehole((35, PEAT))),
        "wide": request(wide, foundation_order=["pier_and_beam"]),
        "empty": request(),
    }
    for name, site in sites.items():
        (tmp_path / f"{name}.json").write_text(json.dumps(site))
    main([str(tmp_path / f"{name}.json") for name in sites])
    assert {
        "Files that give a result: 3 of 4 (75%)",
        "Files that end in a size: 1 of 4 (25%)",
        "Files with limits that end in a size: 1 of 1 (100%)",
        "Holes that have a size: 2 of 4 (50%)",
        "Holes with oversized shafts, not counted: 1 of 4 (25%)",
    } <= set(capsys.readouterr().out.splitlines())
