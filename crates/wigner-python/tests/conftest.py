import json
import os
import shutil
import subprocess
from pathlib import Path

import matplotlib
import pytest

matplotlib.use("agg")

CRATES = Path(__file__).parents[2]


@pytest.fixture
def reference():
    """Reads one of the library's files of values that owe nothing to this code."""

    def read(name):
        return json.loads(next(CRATES.glob(f"*/tests/**/{name}.json")).read_text())

    return read


@pytest.fixture
def command_line(tmp_path):
    """Runs the program that $WIGNER names, or else the one on the path."""
    program = os.environ.get("WIGNER") or shutil.which("wigner")
    if not program:
        pytest.skip("the command line is not installed")

    def run(arguments):
        subprocess.run([program, *arguments.split()], cwd=tmp_path, check=True)

    return run


@pytest.fixture(autouse=True)
def close_figures():
    from matplotlib import pyplot

    yield
    pyplot.close("all")
