"""beamdesign run."""

import glob
import json
import os
from collections.abc import Sequence
from pathlib import Path

from beamdesign.errors import BeamDesignError
from beamdesign.problems.run import Run
from beamdesign.problems.runner import run_file
from beamdesign.problems.solved import EXIT_STATUS
from beamdesign.reports import describe, saving, schedule_report, terminal
from beamdesign.reports.document import printable
from beamdesign.reports.progress import progress_bar
from beamdesign.studies.work import Work


def _expanded(files: Sequence[Path]) -> list[Path]:
    """A Windows shell leaves *.toml to the program."""
    return [
        Path(match)
        for file in files
        for match in ([] if os.path.exists(file) else sorted(glob.glob(str(file)))) or [str(file)]
    ]


def _default_path(file: Path, taken: list[Path]) -> Path:
    """Two inputs of one name do not share a report."""
    names = (f"{file.stem}{f'-{count}' * (count > 1)}.xlsx" for count in range(1, len(taken) + 2))
    used = {path.name.lower() for path in taken}
    taken.append(Path("reports", next(name for name in names if name.lower() not in used)))
    return taken[-1]


def _write(runs: list[Run], path: Path, inputs: list[Path]) -> tuple[Path | None, BeamDesignError | None]:
    if all(status == "error" for run in runs for status in run.statuses):
        return None, None
    try:
        saving.require_format(path)
        saving.require_not_input(path, inputs)
        saving.save(describe.document(runs), path)
    except BeamDesignError as error:
        return None, error
    return path, None


def _print(run: Run, as_json: bool, failure: BeamDesignError | None) -> None:
    if as_json:
        for record in run.records():
            unwritten = {"status": "error", "error": str(failure)} if failure and not record["error"] else {}
            print(json.dumps(record | unwritten, allow_nan=False))
    elif run.several:
        terminal.show(run.name, schedule_report.summary(run), terminal.console())
    elif run.status == "error":
        terminal.complain(run.results[0].message)
    else:
        terminal.show(run.name, describe.summary(run.results[0]), terminal.console())


def run_files(files: Sequence[Path], report: Path | None, no_report: bool, as_json: bool) -> int:
    inputs, status, taken = _expanded(files), 0, list[Path]()
    for group in [inputs] if report else [[file] for file in inputs]:
        with progress_bar() as progress:
            runs = [run_file(file, Work(None, progress)) for file in group]
        written, failure = (None, None) if no_report else _write(runs, report or _default_path(group[0], taken), inputs)
        for run in runs:
            _print(run, as_json, failure)
            status = max(status, EXIT_STATUS["error" if failure else run.status])
        if failure:
            terminal.complain(failure)
        elif written and not as_json:
            terminal.console().print(printable(f"Report: {written}"), soft_wrap=True)
    return status
