"""A beam's calculation, as blocks of a document. These names are what problems.kinds.Reporter asks for."""

from beamdesign.beams.report.calculation import calculation, listings
from beamdesign.beams.report.diagrams import diagrams, main_chart
from beamdesign.beams.report.page_one import page_one
from beamdesign.beams.report.summary import calculations, summary, verdict

__all__ = ["calculation", "calculations", "diagrams", "listings", "main_chart", "page_one", "summary", "verdict"]
