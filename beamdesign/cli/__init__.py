"""The command line. Each command imports what it needs when it runs, so that --help is instant."""

import atexit
import contextlib
import gc
import os
import sys
from pathlib import Path
from typing import Any, NoReturn

import click

_FAILED = 2
_INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def _stop(message: str, status: int) -> NoReturn:
    with contextlib.suppress(OSError):
        print(message, file=sys.stderr, flush=True)
    # What could not be written would be tried again at exit, and fail with another status.
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    raise SystemExit(status)


class _Commands(click.Group):
    """Exit status 1 means that a member is inadequate, so no mishap may end with it."""

    def main(self, *args: Any, **settings: Any) -> Any:
        # Click would take B[1].toml for a pattern on Windows.
        return super().main(*args, **{**settings, "windows_expand_args": False})

    def invoke(self, context: click.Context) -> Any:
        try:
            try:
                return super().invoke(context)
            finally:
                sys.stdout.flush()
        except (click.ClickException, click.exceptions.Exit):
            raise
        except KeyboardInterrupt:
            _stop("Interrupted.", _INTERRUPTED)
        except MemoryError:
            _stop("error: the computer ran out of memory.", _FAILED)
        except OSError as error:
            _stop(f"error: the output cannot be written: {error.strerror or error}", _FAILED)
        except Exception as error:
            _stop(f"error: the program failed unexpectedly ({type(error).__name__}: {error})", _FAILED)


def _meanings(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(f'write it as HEADER=MEANING, such as "Wall=dead", not "{pair}"')
    return dict(pair.rsplit("=", 1) for pair in pairs)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="beamdesign", prog_name="beamdesign")
def main() -> None:
    """The lightest beam that carries the load, the best place for its supports, and a calculation to check.

    \b
    Start with the web page:
      beamdesign serve

    \b
    Or with a file:
      beamdesign example floor_beam > b1.toml
      beamdesign run b1.toml
    """


@main.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option("--report", type=click.Path(path_type=Path), help="Write one report here: .xlsx, .html or .pdf.")
@click.option("--no-report", is_flag=True, help="Write no report.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each problem, and nothing else.")
@click.option("--sheets", type=click.IntRange(0), help="How many members of a schedule or project get a sheet.")
@click.option("--jobs", type=click.IntRange(1, 61), default=1, help="Spread rows and sweep points over N processes.")
@click.option("--strict", is_flag=True, help="Exit with 1 on a concern too.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADER=MEANING",
    callback=_meanings,
    help='Say what a column of a schedule is, or "ignore" to carry it along. May be repeated.',
)
@click.option("--encoding", metavar="NAME", help="The encoding of a text file that is not UTF-8, such as cp1251.")
@click.option(
    "--detail",
    type=click.Choice(["summary", "full"], case_sensitive=False),
    default="full",
    help="A summary report is page one alone [full].",
)
def run(
    files: tuple[Path, ...],
    report: Path | None,
    no_report: bool,
    as_json: bool,
    sheets: int | None,
    jobs: int,
    strict: bool,
    columns: dict[str, str],
    encoding: str | None,
    detail: str,
) -> None:
    """Solve problem files (.toml, .json) and schedules (.csv, .xlsx, .xls, .ods).

    Prints a summary and writes reports/<file name>.xlsx. The exit status is 0 if every check passes, 1 if one fails,
    and 2 if some input is invalid or impossible.
    """
    if report and no_report:
        raise click.UsageError("give --report or --no-report, not both")
    # Imports and long jobs make many small objects and few cycles. Collecting them often, or at exit, is slow.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    from beamdesign.cli.run import Options, run_files
    from beamdesign.problems.runner import Hints

    options = Options(report, no_report, as_json, sheets, jobs, strict, Hints(columns, encoding), detail)
    raise SystemExit(run_files(files, options))


@main.command()
@click.argument("name", required=False)
@click.option("--output", type=click.Path(path_type=Path), help="Write it to a new file; the schedule may be .xlsx.")
def example(name: str | None, output: Path | None) -> None:
    """List the examples, or print one to start from."""
    from beamdesign.cli.browse import show_example

    raise SystemExit(show_example(name, output))


@main.command()
@click.argument("name", nargs=-1)
@click.option("--units", type=click.Choice(["SI", "US"], case_sensitive=False), help="The units to show.")
def sections(name: tuple[str, ...], units: str | None) -> None:
    """List the families, list one (W), or show a section (W16X40)."""
    from beamdesign.cli.browse import show_sections

    raise SystemExit(show_sections(" ".join(name), units))


@main.command()
@click.option("--port", type=click.IntRange(0, 65535), help="The port to listen on [8642, or else any free one].")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(port: int | None, no_browser: bool) -> None:
    """Open the web page, on this computer only."""
    from beamdesign.errors import BeamDesignError
    from beamdesign.web import server

    try:
        server.serve(port, not no_browser)
    except BeamDesignError as error:
        raise click.UsageError(str(error)) from None
