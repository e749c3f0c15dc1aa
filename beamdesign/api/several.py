"""The results of a file with several members, or of a schedule."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from beamdesign.api.kinds import result_of
from beamdesign.api.results import Json, Result, Saveable, frame_of, front_of, objective_of
from beamdesign.core.arguments import checked_call
from beamdesign.core.keys import Quantity
from beamdesign.documents.document import Table
from beamdesign.errors import ArgumentError, BeamDesignError, quoted, unknown
from beamdesign.problems import schedule_report
from beamdesign.problems.economy import report as economy_report
from beamdesign.problems.economy.plan import Plan
from beamdesign.problems.problem import FORMAT
from beamdesign.problems.run import Run
from beamdesign.units.display import Display
from beamdesign.units.kinds import MASS

if TYPE_CHECKING:
    import pandas as pd


class Results(Saveable):
    """The results of a schedule, or of a file with several members, in the file's order.

    Index it by number or by name. A member that failed has the status "error".

    Examples:
        >>> import pandas as pd
        >>> schedule = pd.DataFrame({"name": ["B1", "B2"], "span (m)": [4, 6], "UDL (kN/m)": [10, 10]})
        >>> results = bd.run(schedule.assign(section="IPE300", allowable="160 MPa"))
        >>> len(results), results["B2"].status
        (2, 'ok')
    """

    def __init__(self, run: Run) -> None:
        self._whole = run

    def _run(self) -> Run:
        return self._whole

    def __len__(self) -> int:
        return len(self._whole.results)

    def __getitem__(self, key: int | str) -> Result:
        if isinstance(key, str):
            names = [line.name for line in self._whole.lines]
            if key not in names:
                raise unknown("member", key, names)
            key = names.index(key)
        try:
            index = operator.index(key)
        except TypeError:
            raise ArgumentError(f"expected the name or the number of a member, not {quoted(key)}") from None
        return result_of(self._whole.results[index])

    def __iter__(self) -> Iterator[Result]:
        return map(result_of, self._whole.results)

    @property
    def status(self) -> str:
        """The worst of any."""
        return self._whole.status

    @property
    def objective(self) -> Quantity:
        """The value that an optimisation of all the members reached."""
        return objective_of(self._whole.finding)

    @property
    def front(self) -> pd.DataFrame:
        """The trade-off between its two objectives: a row for each point, with its parameters."""
        return front_of(self._whole.finding)

    @property
    def warnings(self) -> list[str]:
        """About the file as a whole."""
        return list(self._whole.notes)

    @property
    def total_mass(self) -> Quantity:
        """Of the members that pass."""
        lines = self._whole.lines
        mass: Quantity = schedule_report.display_of(lines).quantity(schedule_report.total_mass(lines), MASS)
        return mass

    def _economy_frame(self, table_of: Callable[[Plan, Display], Table]) -> pd.DataFrame:
        if self._whole.economy is None:
            raise BeamDesignError("the file has no [economy]")
        table = table_of(self._whole.economy, schedule_report.display_of(self._whole.lines))
        rows = table.rows[:-1] if table.totals else table.rows
        return frame_of(Table([header[0].lower() + header[1:] for header in table.headers], rows))

    @checked_call
    def by_count(self) -> pd.DataFrame:
        """With `max_sections`: the least total for each number of sections."""
        return self._economy_frame(economy_report.by_count)

    @checked_call
    def order_list(self) -> pd.DataFrame:
        """What an economy buys: a row for each section, material and length."""
        return self._economy_frame(economy_report.order_list)

    @checked_call
    def cutting_plan(self) -> pd.DataFrame:
        """A row for each way in which an economy cuts a stock bar or a piece in hand."""
        return self._economy_frame(economy_report.cutting_plan)

    @checked_call
    def to_dict(self) -> dict[str, Json]:
        """The name and the status, and the JSON result of each member under "results"."""
        return {
            "format": FORMAT,
            "name": self._whole.name,
            "status": self.status,
            "results": list(self._whole.records()),
        }

    @checked_call
    def to_frame(self) -> pd.DataFrame:
        """A row for each member. Each column of figures names its unit."""
        lines = self._whole.lines
        table = schedule_report.schedule_table(lines, schedule_report.display_of(lines), trim=False)
        own = len(table.headers) - len({name for line in lines for name in line.carried})
        # The user's own columns come last, and keep their capitals.
        headers = [header[0].lower() + header[1:] for header in table.headers[:own]]
        return frame_of(table._replace(headers=[*headers, *table.headers[own:]]))

    def __repr__(self) -> str:
        from beamdesign.documents import terminal

        return terminal.as_text(self._whole.name, schedule_report.summary(self._whole))
