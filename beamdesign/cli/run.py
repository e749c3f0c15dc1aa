"""beamdesign run."""

import glob
import json
import multiprocessing
import os
import re
import signal
from collections.abc import Iterator, Sequence
from concurrent import futures
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import NamedTuple

from beamdesign.core.tasks import TaskRunner
from beamdesign.documents import saving, terminal
from beamdesign.documents.document import printable
from beamdesign.documents.progress import progress_bar
from beamdesign.errors import BeamDesignError, refusing
from beamdesign.problems import describe, schedule_report
from beamdesign.problems.result import EXIT_STATUS
from beamdesign.problems.run import Run
from beamdesign.problems.runner import Hints, inputs_of, run_file
from beamdesign.tables.files import path_from

_LOCK_FILES = ("~$", ".~lock.")  # Excel and LibreOffice keep these beside an open workbook


class Options(NamedTuple):
    """The options of the command, as its help describes them."""

    report: Path | None
    no_report: bool
    as_json: bool
    sheets: int | None
    jobs: int
    strict: bool
    hints: Hints
    detail: str


def _matches(file: Path) -> list[Path]:
    """A Windows shell leaves *.toml to the program. Brackets are first taken as part of a name, as in B[1].toml."""
    if os.path.exists(file):
        return [file]
    matches = glob.glob(str(file).replace("[", "[[]")) or glob.glob(re.sub(r"\[(?=.\])", "[[]", str(file)))
    return [Path(match) for match in sorted(matches)] or [file]


def _expanded(files: Sequence[Path]) -> list[Path]:
    matches = [match for file in files for match in _matches(path_from(file))]
    return [match for match in matches if not match.name.startswith(_LOCK_FILES)] or matches


def _default_paths(files: list[Path], inputs: list[Path]) -> Iterator[Path]:
    """No two files share a report, and no report takes an input's place."""
    taken = {os.path.realpath(source).lower() for source in inputs}
    for file in files:
        for number in count(1):
            path = Path("reports", f"{file.stem}.xlsx" if number == 1 else f"{file.stem}-{number}.xlsx")
            if os.path.realpath(path).lower() not in taken:
                break
        taken.add(os.path.realpath(path).lower())
        yield path


@contextmanager
def _pool(jobs: int) -> Iterator[futures.Executor | None]:
    """Workers ignore Ctrl+C, and are ended from here, so that none prints a traceback or works on."""
    if jobs == 1:
        yield None
        return
    with futures.ProcessPoolExecutor(jobs, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)) as pool:
        try:
            yield pool
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise


def _write(runs: list[Run], path: Path, inputs: list[Path], options: Options) -> Path | None:
    if not any(run.several or run.status != "error" for run in runs):
        return None
    suffix = saving.require_format(path)
    saving.require_not_input(path, inputs)
    with refusing(), progress_bar("Writing the report"):
        kept = saving.save(saving.rendered(describe.document(runs, options.sheets, options.detail), suffix), runs, path)
    if kept:
        terminal.mention(kept)
    return path


def _print_json(run: Run, failure: BeamDesignError | None, work: TaskRunner) -> int:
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
        with refusing(), progress_bar("Checking"):
            blocks = schedule_report.summary(run) if run.several else describe.summary(run.results[0])
    except BeamDesignError as error:
        terminal.complain(f"{run.source}: {error}")
        return EXIT_STATUS["error"]
    terminal.show(run.name, blocks, terminal.console())
    return EXIT_STATUS[run.status]


def _run_batch(files: list[Path], path: Path, inputs: list[Path], options: Options, work: TaskRunner) -> int:
    """Solve the files that share one report, write it, and print their results."""
    with progress_bar() as progress:
        runs = [run_file(file, work._replace(progress=progress), options.hints) for file in files]
    written, failure, status = None, None, 0
    try:
        written = None if options.no_report else _write(runs, path, inputs, options)
    except BeamDesignError as error:
        failure = error
    for run in runs:
        status = max(status, _print_json(run, failure, work) if options.as_json else _print_summary(run))
        if options.strict and run.has_concern:
            status = max(status, EXIT_STATUS["inadequate"])
    if failure:
        terminal.complain(failure)
        return EXIT_STATUS["error"]
    if written and not options.as_json:
        terminal.console().print(printable(f"Report: {written}"), soft_wrap=True)
    return status


def run_files(named: Sequence[Path], options: Options) -> int:
    """Returns the exit status."""
    files = _expanded(named)
    inputs = [source for file in files for source in inputs_of(file, options.hints)]
    if options.report:
        batches = [(files, path_from(options.report))]
    else:
        batches = [([file], path) for file, path in zip(files, _default_paths(files, inputs))]
    with _pool(options.jobs) as pool:
        work = TaskRunner(pool, wants_records=options.as_json)
        return max([_run_batch(batch, path, inputs, options, work) for batch, path in batches])
