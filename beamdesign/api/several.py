"""The results of a file with several members, or of a schedule."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from beamdesign.api.kinds import result_of
from beamdesign.api.results import Saveable, frame_of
from beamdesign.api.values import Quantity
from beamdesign.errors import unknown
from beamdesign.problems import schedule_report
from beamdesign.problems.problem import FORMAT
from beamdesign.problems.run import Run
from beamdesign.units.kinds import MASS

if TYPE_CHECKING:
    import pandas as pd


class Results(Saveable):
    """In the file's order; index it by number or by name. One that failed has the status "error"."""

    def __init__(self, run: Run) -> None:
        self._whole = run

    def _run(self) -> Run:
        return self._whole

    def __len__(self) -> int:
        return len(self._whole.results)

    def __getitem__(self, key: int | str) -> Any:
        if isinstance(key, str):
            names = [line.name for line in self._whole.lines]
            if key not in names:
                raise unknown("member", key, names)
            key = names.index(key)
        return result_of(self._whole.results[key])

    def __iter__(self) -> Iterator[Any]:
        return map(result_of, self._whole.results)

    @property
    def status(self) -> str:
        """The worst of any."""
        return self._whole.status

    @property
    def warnings(self) -> list[str]:
        """About the file as a whole."""
        return list(self._whole.notes)

    @property
    def total_mass(self) -> Quantity:
        """Of the members that pass."""
        return schedule_report.display_of(self._whole.lines).quantity(
            schedule_report.total_mass(self._whole.lines), MASS
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "name": self._whole.name,
            "status": self.status,
            "results": list(self._whole.records()),
        }

    def to_frame(self) -> "pd.DataFrame":
        lines = self._whole.lines
        table = schedule_report.schedule_table(lines, schedule_report.display_of(lines), trim=False)
        own = len(table.headers) - len({name for line in lines for name in line.carried})
        headers = [each[0].lower() + each[1:] if index < own else each for index, each in enumerate(table.headers)]
        return frame_of(table._replace(headers=headers))

    def __repr__(self) -> str:
        from beamdesign.documents import terminal

        return terminal.as_text(self._whole.name, schedule_report.summary(self._whole))
