"""The speed of one job, of large sites, and of the command as a whole process."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from datetime import datetime
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from pypdf import PdfReader

from benchmarks.memo import draw_baseline
from benchmarks.row import Row
from heavecheck.engine import assess
from schemas.loading import load_site
from service.example_sites import example_files
from tests.servers.heavecheck import PROGRAM, Installation, example

_ROUNDS = 30
_LARGE_SITE = """
import json, re, sys, time
import heavecheck_api
def job(request):
    report = heavecheck_api.check(request)
    return report.result_json, report.memo_pdf()
job(heavecheck_api.read_request(sys.argv[1]))
request, start = json.load(sys.stdin), time.perf_counter()
job(request)
seconds, peak_kb = time.perf_counter() - start, re.search("VmHWM:(.*) kB", open("/proc/self/status").read())
print(seconds, int(peak_kb[1]) / 1024)
"""


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def one_job() -> list[Row]:
    """The three are timed in turn, round after round, so that a busy moment slows them alike."""
    request = example("deep-clay")
    site = load_site(request)
    with TemporaryDirectory() as folder, Installation(Path(folder)).serve() as server:
        client = server.client()

        def job_s() -> float:
            start = time.time()
            job = client.submit(request)
            time.sleep(0.3)  # Polling would take the server's time; the job records when it ended.
            return datetime.fromisoformat(client.finished(job)["finished_at"]).timestamp() - start

        memo = client.get(client.finished(client.submit(request))["links"]["memo"]).content
        pages = len(PdfReader(BytesIO(memo)).pages)
        rounds = [
            (job_s(), _seconds(lambda: draw_baseline(pages)), _seconds(lambda: assess(site)))
            for _ in range(_ROUNDS)
        ]
    job_ms, baseline_ms, engine_ms = (1000 * median(each) for each in zip(*rounds, strict=True))
    return [
        Row(
            "`deep-clay`, submit to memo ready, against bare ReportLab",
            job_ms / baseline_ms,
            3,
            "times",
            detail=f"{job_ms:.0f} ms against {baseline_ms:.0f} ms, {pages} pages",
        ),
        Row(
            "The engineering alone, as a share of that job",
            100 * engine_ms / job_ms,
            20,
            "%",
            detail=f"{engine_ms:.1f} ms",
        ),
    ]


def _large_site(boreholes: int) -> dict[str, Any]:
    """`deep-clay`'s two boreholes again and again, each a little different from all the others."""
    request = example("deep-clay")
    patterns, request["boreholes"] = request["boreholes"], []
    for number in range(boreholes):
        shift = number / boreholes
        layers = [
            layer
            | {
                name: layer[name] + shift
                for name in ("liquid_limit_pct", "plasticity_index_pct", "undrained_strength_kpa")
            }
            for layer in patterns[number % 2]["layers"]
        ]
        request["boreholes"].append({"id": f"BH{number + 1}", "layers": layers})
    return request


def _cost(boreholes: int) -> tuple[float, float]:
    """Seconds from request to memo, and the process's peak memory in MB."""
    command = [sys.executable, "-c", _LARGE_SITE, str(example_files()["sand"])]
    text = json.dumps(_large_site(boreholes))
    runs = [subprocess.run(command, input=text, capture_output=True, text=True, check=True) for _ in range(3)]
    seconds, megabytes = (
        median(map(float, each)) for each in zip(*(run.stdout.split() for run in runs), strict=True)
    )
    return seconds, megabytes


def large_sites() -> list[Row]:
    times_s, memories_mb = zip(*map(_cost, (10, 100, 1000)), strict=True)
    rows = []
    for name, (small, medium, large), form, unit, most in (
        ("time", times_s, ".2f", "s", 60),
        ("memory", memories_mb, ".0f", "MB", 1024),
    ):
        detail = f"{small:{form}}, {medium:{form}} and {large:{form}} {unit}"
        growth = max(medium / small, large / medium)
        rows.append(
            Row(f"10, 100 and 1,000 boreholes: {name}, the worse tenfold", growth, 12, "times", detail=detail)
        )
        rows.append(Row(f"1,000 boreholes: {name}", large, most, unit))
    return rows


def whole_commands() -> list[Row]:
    def median_s(*command: object) -> float:
        words = [str(each) for each in command]
        return median(
            _seconds(lambda: subprocess.run(words, capture_output=True, check=True)) for _ in range(9)
        )

    with TemporaryDirectory() as folder:
        check_s = median_s(PROGRAM, "check", example_files()["deep-clay"], "--pdf", Path(folder) / "memo.pdf")
    bare_s, help_s = median_s(sys.executable, "-c", "pass"), median_s(PROGRAM, "--help")
    return [
        Row(name, seconds, most_s, "s", detail=f"{seconds / bare_s:.0f} times a bare Python start")
        for name, seconds, most_s in (
            ("`heavecheck --help`", help_s, 0.3),
            ("`heavecheck check` with a PDF", check_s, 1.5),
        )
    ]


MEASURES = (one_job, large_sites, whole_commands)
