"""A diagram of more points than can be seen is thinned, and keeps its peaks."""

import numpy as np
import openpyxl

from beamdesign.documents import parts
from beamdesign.documents.document import Chart, Series
from beamdesign.documents.excel_charts import Charts


def test_thinning_keeps_the_ends_and_every_spike():
    xs = np.linspace(0, 1, 50_001)
    upper, lower = np.ones_like(xs), -np.ones_like(xs)
    upper[[777, 31_001]], lower[40_003] = (5.0, 3.0), -9.0
    places, highs, lows = parts._thinned(xs, upper, lower)
    assert len(places) < 10_000 and (places[0], places[-1]) == (0, 1) and (np.diff(places) > 0).all()
    assert (set(highs), set(lows)) == ({1, 3, 5}, {-1, -9})


def test_a_chart_of_very_many_points_keeps_its_ends_and_its_peaks():
    xs = [index / 1000 for index in range(5001)]
    ys = [9.0 if index == 1234 else -7.0 if index == 1235 else x % 1 for index, x in enumerate(xs)]
    sheet = openpyxl.Workbook().active
    Charts(sheet).chart(Chart("Shear", "x", "V", [Series("V", xs, ys)]), 500)
    kept = list(sheet.values)
    assert len(kept) < 700 and {(0, 0), (1.234, 9), (1.235, -7), (5, 0)} <= set(kept)
