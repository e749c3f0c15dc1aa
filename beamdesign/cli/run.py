"""beamdesign run."""

import gc
import glob
import json
import os
from collections.abc import Iterator, Sequence
from concurrent import futures
from contextlib import nullcontext
from itertools import count
from pathlib import Path

from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems.run import Run
from beamdesign.problems.runner import run_file
from beamdesign.problems.solved import EXIT_STATUS
from beamdesign.reports import describe, saving, schedule_report, terminal
from beamdesign.reports.document import printable
from beamdesign.reports.progress import progress_bar
from beamdesign.studies.work import Work

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def _expanded(files: Sequence[Path]) -> list[Path]:
    """A Windows shell leaves *.toml to the program."""
    return [
        Path(match)
        for file in files
        for match in ([] if os.path.exists(file) else sorted(glob.glob(str(file)))) or [str(file)]
    ]


def _default_paths(inputs: list[Path]) -> Iterator[Path]:
    """No two inputs share a report, and no report takes an input's place."""
    taken = {os.path.realpath(file).lower() for file in inputs}
    for file in inputs:
        paths = (Path("reports", f"{file.stem}{f'-{number}' * (number > 1)}.xlsx") for number in count(1))
        path = next(each for each in paths if os.path.realpath(each).lower() not in taken)
        taken.add(os.path.realpath(path).lower())
        yield path


def _write(runs: list[Run], path: Path, inputs: list[Path], sheets: int | None) -> Path | None:
    if not any(run.several or run.status != "error" for run in runs):
        return None
    saving.require_format(path)
    saving.require_not_input(path, inputs)
    with refusing():
        saving.save(describe.document(runs, sheets), path)
    return path


def _print_json(run: Run, failure: BeamDesignError | None, work: Work) -> int:
    status = 0
    for record in run.records(work):
        if failure and not record["error"]:
            record |= {"status": "error", "error": str(failure)}
        print(json.dumps(record, allow_nan=False))
        status = max(status, EXIT_STATUS[record["status"]])
    return status


def _print_summary(run: Run) -> int:
    if run.status == "error" and not run.several:
        terminal.complain(run.results[0].message)
        return EXIT_STATUS["error"]
    try:
        with refusing():
            blocks = schedule_report.summary(run) if run.several else describe.summary(run.results[0])
    except BeamDesignError as error:
        terminal.complain(f"{run.source}: {error}")
        return EXIT_STATUS["error"]
    terminal.show(run.name, blocks, terminal.console())
    return EXIT_STATUS[run.status]


def run_files(
    files: Sequence[Path],
    report: Path | None,
    no_report: bool,
    as_json: bool,
    sheets: int | None,
    jobs: int,
    strict: bool,
) -> int:
    # A long job makes many small objects and few cycles, so collecting them often would cost a tenth of its time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    inputs, status = _expanded(files), 0
    batches = [(inputs, report)] if report else [([file], path) for file, path in zip(inputs, _default_paths(inputs))]
    with futures.ProcessPoolExecutor(jobs) if jobs > 1 else nullcontext() as executor:
        for batch, path in batches:
            with progress_bar() as progress:
                runs = [run_file(file, Work(executor, progress)) for file in batch]
            written, failure = None, None
            try:
                written = None if no_report else _write(runs, path, inputs, sheets)
            except BeamDesignError as error:
                failure = error
            for run in runs:
                status = max(status, _print_json(run, failure, Work(executor)) if as_json else _print_summary(run))
                if strict and run.has_concern:
                    status = max(status, EXIT_STATUS["inadequate"])
            if failure:
                status = EXIT_STATUS["error"]
                terminal.complain(failure)
            elif written and not as_json:
                terminal.console().print(printable(f"Report: {written}"), soft_wrap=True)
    return status
