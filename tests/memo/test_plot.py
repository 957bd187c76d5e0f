"""Where a chart puts a value."""

import pytest

from heavecheck.units import UNITS
from report_templates.charts.plot import MAIN, Plot, linear_axis, log_axis


def test_ticks_are_round_in_the_readers_unit():
    axis = linear_axis("Depth", 3.0, UNITS["us"].length)
    assert (axis.title, axis.ticks) == ("Depth (ft)", [0, 2, 4, 6, 8, 10])
    assert axis.share(5 * 0.3048) == pytest.approx(0.5)


def test_a_log_axis_spans_whole_decades():
    axis = log_axis("Time", 0.5, 720)
    assert axis.ticks == pytest.approx([0.1, 1, 10, 100, 1000])
    assert axis.share(10) == pytest.approx(0.5)


def test_depth_runs_down_and_a_line_is_cut_at_the_frame():
    plot = Plot(200, 100, linear_axis("Heave", 100), linear_axis("Depth", 4), against_depth=True)
    plot.curves([[(0, 0), (200, 4)]], MAIN)
    ((start, end),) = plot.items[-1].runs
    assert start == pytest.approx((plot.left, plot.top))
    assert end == pytest.approx((plot.right, (plot.top + plot.bottom) / 2))
