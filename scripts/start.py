"""Run beamdesign, or its tests, from a clone. It needs only Python 3.11+, and sets up .venv the first time.

python scripts/start.py run FILE     any beamdesign command
python scripts/start.py test         the tests; further arguments go to pytest
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = ENVIRONMENT / "unfinished.txt"  # stands while a set-up is under way, and so after a broken one
FAILED = 2
INTERRUPTED = 130


def fail(message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(FAILED)


def python(*arguments: str) -> list[str]:
    """-P keeps the current folder out of the search for libraries."""
    return [str(PYTHON), "-P", *arguments]


def succeeds(*arguments: str) -> bool:
    try:
        return subprocess.run(python(*arguments), capture_output=True).returncode == 0
    except OSError:
        return False


def has_pip() -> bool:
    return succeeds("-m", "pip", "--version") or (succeeds("-m", "ensurepip") and succeeds("-m", "pip", "--version"))


def make_environment() -> None:
    """Start afresh after a broken set-up, since pip takes a half-copied library for a whole one."""
    if not UNFINISHED.exists() and has_pip():
        UNFINISHED.touch()
        return
    shutil.rmtree(ENVIRONMENT, ignore_errors=True)
    ENVIRONMENT.mkdir(exist_ok=True)
    UNFINISHED.touch()
    # A copied interpreter cannot find its library in uv's and some macOS builds, so it is linked where it can be.
    venv.create(ENVIRONMENT, symlinks=os.name != "nt", with_pip=True)


def install(extras: str) -> None:
    """Install again only when the project's requirements, or its folder, have changed."""
    stamp = ENVIRONMENT / f"installed{extras}.txt"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and not UNFINISHED.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up .venv; this takes a minute, once.", file=sys.stderr)
    make_environment()
    # An editable install records the folder in a file that Windows reads in another encoding. PYTHONPATH does its job.
    editable = ["-e"] if str(ROOT).isascii() else []
    command = python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", *editable, f".{extras}")
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr).returncode:
        fail("The set-up failed; see pip's message above.")
    subprocess.run(python("-m", "compileall", "-q", str(ROOT / "beamdesign")), stdout=sys.stderr)
    stamp.write_text(wanted)
    UNFINISHED.unlink()


def hand_over(command: list[str], folder: Path | None = None) -> int:
    """Ctrl+C reaches the program too, and it is for the program to answer."""
    paths = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    with subprocess.Popen(command, cwd=folder, env={**os.environ, "PYTHONPATH": paths}) as program:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        status = program.wait()
    if status == -signal.SIGINT:
        return INTERRUPTED
    return status if status >= 0 else FAILED


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        fail("beamdesign needs Python 3.11 or later.")
    is_test = arguments[:1] == ["test"]
    try:
        install("[test]" if is_test else "")
    except KeyboardInterrupt:
        print("The set-up was interrupted. It starts again at the next run.", file=sys.stderr)
        return INTERRUPTED
    except (OSError, subprocess.CalledProcessError) as error:
        fail(f"The set-up failed: {error}")
    if is_test:
        return hand_over(python("-m", "pytest", *arguments[1:]), ROOT)
    return hand_over(python("-m", "beamdesign", *arguments))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
