import os
import shutil
import subprocess

# The matrices here are small, and threads that fight over them are many times slower than one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from beamdesign.cli import main

settings.register_profile(
    "seeded", derandomize=True, max_examples=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)


@pytest.fixture
def recalculated(tmp_path):
    """A workbook after LibreOffice has worked out its formulas."""
    office = shutil.which("soffice")
    if not office:
        pytest.skip("LibreOffice is not installed")

    def convert(path):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "out", path]
        subprocess.run(command, check=True, capture_output=True, timeout=180)
        return tmp_path / "out" / path.name

    return convert
