"""What every kind of result can do."""

from __future__ import annotations

import logging
import numbers
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias

from beamdesign.api.values import MayLackResults, quantity_of
from beamdesign.core.arguments import checked_call
from beamdesign.core.concerns import Concern
from beamdesign.core.keys import Quantity
from beamdesign.documents.progress import progress_bar
from beamdesign.errors import ArgumentError, BeamDesignError, quoted
from beamdesign.problems.result import ProblemResult
from beamdesign.problems.run import Run
from beamdesign.studies.optimise import Optimum
from beamdesign.studies.subject import Finding, Outcome
from beamdesign.studies.sweep import Swept
from beamdesign.tables.files import path_from
from beamdesign.units.kinds import Kind, kind_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from beamdesign.documents.document import Table

PathLike: TypeAlias = str | os.PathLike[str]
Json: TypeAlias = "dict[str, Json] | list[Json] | str | float | bool | None"

_TYPED = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6", "°": "deg"})


def frame_from(columns: Mapping[str, object]) -> pd.DataFrame:
    """A DataFrame from its columns, by heading."""
    import pandas as pd

    # Column names get typed, so their units keep to the keyboard.
    return pd.DataFrame({header.translate(_TYPED): values for header, values in columns.items()})


def frame_of(table: Table) -> pd.DataFrame:
    """A DataFrame from a report's table."""
    return frame_from(dict(zip(table.headers, map(list, zip(*table.rows)))))


def objective_of(finding: Finding | None) -> Quantity:
    """What an optimisation reached."""
    if not isinstance(finding, Optimum):
        raise BeamDesignError("only an optimisation has an objective")
    objective: Quantity = finding.outcome.display.quantity(finding.objective, finding.kind)
    return objective


def front_of(finding: Finding | None) -> pd.DataFrame:
    """The trade-off that an optimisation found."""
    from beamdesign.studies.optimum_report import front_table

    if not isinstance(finding, Optimum) or not finding.front:
        raise BeamDesignError("only an optimisation with two objectives, in which some point passes, has a front")
    return frame_of(front_table(finding, finding.outcome.display))


Detail = Literal["summary", "full"]


class Saveable(MayLackResults):
    """What can be written as a calculation."""

    def _run(self) -> Run:
        raise NotImplementedError

    @checked_call
    def save(self, path: PathLike, *, sheets: int | None = None, detail: Detail = "full") -> Path:
        """Write the calculation.

        Args:
            path: Its ending picks the format: .xlsx, .html or .pdf.
            sheets: How many members get a calculation of their own: by default 10, or all of a project of up to 25.
            detail: "summary" is page one alone.

        Returns:
            The path that was written.
        """
        from beamdesign.documents import saving
        from beamdesign.problems import describe

        target = path_from(path)
        if sheets is not None:
            if not isinstance(sheets, numbers.Integral):
                raise ArgumentError(f"{quoted(sheets)} must be a whole number", "sheets")
            sheets = int(sheets)
        suffix = saving.require_format(target)
        with progress_bar("Writing the report"):
            data = saving.rendered(describe.document([self._run()], sheets, detail), suffix)
        self._write(data, target)
        return target

    def _write(self, data: bytes, target: Path) -> None:
        from beamdesign.documents import saving

        if kept := saving.save(data, [self._run()], target):
            logging.getLogger("beamdesign").warning(kept)

    @checked_call
    def to_excel(self, path: PathLike, *, sheets: int | None = None, detail: Detail = "full") -> Path:
        """Write the calculation as a workbook.

        Args:
            path: It must end in .xlsx.
            sheets: How many members get a calculation of their own: by default 10, or all of a project of up to 25.
            detail: "summary" is page one alone.

        Returns:
            The path that was written.
        """
        if not isinstance(path, str | os.PathLike):
            raise ArgumentError(f"expected the path of a file, not {quoted(path)}")
        if Path(path).suffix.lower() != ".xlsx":
            raise BeamDesignError(f"the name of a workbook must end in .xlsx, not {path}")
        return self.save(path, sheets=sheets, detail=detail)


class Result(Saveable):
    """A solved problem of any kind.

    Reading a result that the problem does not have raises `BeamDesignError`, and `hasattr` is False for it.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> result = bd.analyse(beam)
        >>> result.status, result.warnings
        ('ok', [])
        >>> result.save("beam.html").name
        'beam.html'
    """

    def __init__(self, solved: ProblemResult) -> None:
        self._solved = solved

    def _run(self) -> Run:
        problem = self._solved.problem
        title_block = problem.title_block if problem else {}
        return Run(self.name, [self._solved], False, title_block, self._solved.source, files=self._solved.files)

    @property
    def _outcome(self) -> Outcome:
        if self._solved.outcome is None:
            raise BeamDesignError(self._solved.message or "there is no single result here; see to_frame()")
        return self._solved.outcome

    def _quantity(self, value: float, kind: Kind) -> Quantity:
        return quantity_of(value, kind, self._outcome)

    @property
    def name(self) -> str:
        """What reports call it."""
        return self._solved.name

    @property
    def status(self) -> str:
        """One of "ok", "inadequate" and "error"."""
        return self._solved.status

    @property
    def warnings(self) -> list[str]:
        """Everything that the reader should know, concerns first."""
        return self._solved.warnings

    @property
    def concerns(self) -> list[Concern]:
        """Why it may be unsafe though its status is "ok". Each has a `check` and a `text`."""
        return self._solved.concerns

    @property
    def parameters(self) -> dict[str, Quantity]:
        """Their final values, after any study."""
        values = self._solved.parameters.items()
        return {name: self._quantity(value.magnitude, kind_of(value.dimension)) for name, value in values}

    @property
    def objective(self) -> Quantity:
        """The value that an optimisation reached; with two objectives, that of the first."""
        return objective_of(self._solved.finding)

    @property
    def front(self) -> pd.DataFrame:
        """The trade-off between two objectives: a row for each point, with its parameters."""
        return front_of(self._solved.finding)

    @checked_call
    def to_frame(self) -> pd.DataFrame:
        """A row for each point of a sweep, or one row for a single result. Each column of figures names its unit."""
        from beamdesign.documents import parts
        from beamdesign.studies import sweep_report

        if isinstance(self._solved.finding, Swept):
            return frame_from(sweep_report.sweep_columns(self._solved.finding))
        row = {"name": (self.name, None), "status": (self.status, None)} | self._outcome.row()
        columns = [(name, kind) for name, (_, kind) in row.items()]
        return frame_of(parts.table_of(columns, [[value for value, _ in row.values()]], self._outcome.display))

    @checked_call
    def to_dict(self) -> dict[str, Json]:
        """The JSON result: plain floats in SI units."""
        if not self._solved.finding:
            return self._solved.record()
        with progress_bar("Writing the results"):  # a study may solve again
            return self._solved.record()

    @checked_call
    def plot(self, path: PathLike | None = None) -> Figure:
        """The diagrams as one Matplotlib figure.

        Args:
            path: Where to save it as well, ending in .png, .svg or .pdf.
        """
        from beamdesign.documents import canvas, saving
        from beamdesign.problems import describe

        figure = canvas.figure_of(describe.diagrams(self._solved))
        if path is not None:
            target = path_from(path)
            form = target.suffix.lower()[1:]
            if form not in ("png", "svg", "pdf"):
                raise BeamDesignError(f"the name of a figure must end in .png, .svg or .pdf, not {path}")
            if form == "pdf":  # the file that is there may be a signed report
                self._write(canvas.image_of(figure, form), target)
            else:
                saving.write_safely(target, canvas.image_of(figure, form))
        return figure

    def __repr__(self) -> str:
        from beamdesign.documents import terminal
        from beamdesign.problems import describe

        return terminal.as_text(self.name, describe.summary(self._solved))
