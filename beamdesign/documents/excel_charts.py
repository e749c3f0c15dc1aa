"""Native Excel charts. Their points are kept on one hidden sheet."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import NumData, NumVal
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from beamdesign.documents.document import INK, MUTED, SERIES_COLOURS, Chart, Series, printable
from beamdesign.documents.thinning import outermost

HEIGHT = 140  # points
_HATCHES = 16
_STRIPS = 300  # across a chart: each is under two points wide
_CM = 2.54 / 72


def _font(size: int, colour: str, bold: bool = False) -> ParagraphProperties:
    return ParagraphProperties(defRPr=CharacterProperties(sz=size, b=bold, solidFill=colour))


def _text(size: int, colour: str) -> RichText:
    return RichText(p=[Paragraph(pPr=_font(size, colour), endParaRPr=CharacterProperties(sz=size))])


def _titled(owner: Any, text: str, size: int, bold: bool = False) -> None:
    owner.title = printable(text)
    owner.title.overlay = False
    owner.title.tx.rich.p[0].pPr = _font(size, INK, bold)


def _stored(values: Sequence[float]) -> NumData:
    points = [NumVal(idx=index, v=f"{value:.8g}") for index, value in enumerate(values) if math.isfinite(value)]
    return NumData(formatCode="General", ptCount=len(values), pt=points)


def _thinned(series: Series) -> Series:
    """A line of very many points keeps the highest and lowest in each narrow strip, which looks the same."""
    xs, ys = np.asarray(series.xs), np.asarray(series.ys)
    if len(xs) <= 4 * _STRIPS or series.style == "points" or not (np.isfinite(ys).all() and (np.diff(xs) >= 0).all()):
        return series
    starts = np.unique(np.searchsorted(xs, np.linspace(xs[0], xs[-1], _STRIPS, endpoint=False)))
    kept = outermost(np.split(np.arange(len(xs)), starts[1:]), ys)
    return series._replace(xs=xs[kept].tolist(), ys=ys[kept].tolist())


def _with_shading(block: Chart) -> list[Series]:
    """A chart of lines has no shading, so what is ruled out is marked by a hatched band."""
    values = [y for series in block.series for y in series.ys if math.isfinite(y)]
    xs: list[float] = []
    ys: list[float] = []
    for start, end in block.shaded if values else ():
        xs += [*(start + (end - start) * step / _HATCHES for step in range(_HATCHES + 1)), end]
        ys += [*(max(values) if step % 2 else min(values) for step in range(_HATCHES + 1)), math.nan]
    return [*block.series, Series("Ruled out", xs, ys, "hatching", 7)] if xs else list(block.series)


class Charts:
    """Makes the charts of one workbook."""

    def __init__(self, data_sheet: Any) -> None:
        self.data, self.row = data_sheet, 1

    def _series(self, series: Series) -> Any:
        first = self.row
        for x, y in zip(series.xs, series.ys):
            self.data.cell(self.row, 1, x)
            self.data.cell(self.row, 2, y if math.isfinite(y) else None)
            self.row += 1
        xs, ys = (Reference(self.data, column, first, column, self.row - 1) for column in (1, 2))
        line: Any = SeriesFactory(ys, xs)
        # The values are stored with the chart too, for viewers that do not work a workbook out.
        line.xVal.numRef.numCache, line.yVal.numRef.numCache = _stored(series.xs), _stored(series.ys)
        line.tx = SeriesLabel(v=printable(series.name))
        line.smooth = False  # a smoothed line would overshoot every jump
        colour = SERIES_COLOURS[series.colour % len(SERIES_COLOURS)]
        if series.style == "points":
            line.marker.symbol, line.marker.size = "circle", 6
            line.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
            line.graphicalProperties = GraphicalProperties(solidFill=colour, ln=LineProperties(noFill=True))
        else:
            line.marker.symbol = "none"
            dash: Any = "dash" if series.style == "dashed" else "solid"
            line.graphicalProperties = GraphicalProperties(
                ln=LineProperties(w=3175 if series.style == "hatching" else 19050, solidFill=colour, prstDash=dash)
            )
        return line

    def chart(self, block: Chart, width: float) -> ScatterChart:
        """`width` is in points."""
        chart: Any = ScatterChart(scatterStyle="lineMarker")
        chart.width, chart.height, chart.roundedCorners = width * _CM, HEIGHT * _CM, False
        chart.visible_cells_only, chart.display_blanks = False, "gap"
        peaks = "; ".join(text for _, _, text in block.marks)
        _titled(chart, f"{block.title}: {peaks}" if peaks else block.title, 900, bold=True)
        for series in _with_shading(block):
            chart.series.append(self._series(_thinned(series)))
        if len(chart.series) > 1:
            chart.legend.position, chart.legend.txPr = "r", _text(800, INK)
        else:
            chart.legend = None
        for axis, label in ((chart.x_axis, block.x_label), (chart.y_axis, block.y_label)):
            _titled(axis, label, 800)
            axis.delete, axis.tickLblPos, axis.number_format = False, "low", "General"
            axis.txPr = _text(800, MUTED)
            axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(w=6350, solidFill="E5E7EB")))
            axis.graphicalProperties = GraphicalProperties(ln=LineProperties(w=9525, solidFill=MUTED))
        xs = [x for series in block.series for x in series.xs]
        if max(xs) > min(xs):
            chart.x_axis.scaling.min, chart.x_axis.scaling.max = round(min(xs), 9), round(max(xs), 9)
        return chart  # type: ignore[no-any-return]
