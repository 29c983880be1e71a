"""The examples, the manual's code and the docstrings, run as a reader would run them."""

import ast
import doctest
import math
import re
import runpy
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import finite_wigner as fw
import pytest
from PIL import Image

PACKAGE = Path(__file__).parents[1]
ROOT = PACKAGE.parents[1]


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_study_of_squeezing():
    study = runpy.run_path(PACKAGE / "examples" / "squeezing.py", run_name="__main__")
    with Image.open("twisting.gif") as gif:
        assert gif.n_frames == 25
    pdf = Path("twisting.pdf").read_bytes()
    assert pdf.startswith(b"%PDF") and len(pdf) < 1e6
    # Kitagawa and Ueda's least variance and mean spin, at j = 10.
    t = 0.1
    a, b = 1 - math.cos(2 * t) ** 18, 4 * math.sin(t) * math.cos(t) ** 18
    variance = 5 * (1 + 9.5 / 2 * (a - math.hypot(a, b)))
    expected = 20 * variance / (10 * math.cos(t) ** 19) ** 2
    assert study["squeezing"](fw.Oscillator(j=10), t) == pytest.approx(expected)


def test_the_comparison_at_large_spins():
    study = runpy.run_path(PACKAGE / "examples" / "large_spins.py")
    study["main"]((4, 6))
    assert Path("large-spins.png").read_bytes().startswith(b"\x89PNG")
    exact = fw.Oscillator(j=12).wigner(2, exact=True)
    expected = float(12 * exact[12, 12]), float(exact.negativity())
    assert study["figures"](12)[2] == pytest.approx(expected)


def test_the_sweep_on_a_local_cluster():
    script = PACKAGE / "examples" / "dask_sweep.py"
    output = subprocess.check_output([sys.executable, script], text=True, timeout=300)
    values = dict(line.split() for line in output.splitlines())
    assert len(values) == 8
    whole = fw.Oscillator("su2", j=20).wigner(1, digits=20)
    assert Decimal(values["20"]) == whole[20, 20]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_code_in_the_manual(page):
    text, names = (ROOT / page).read_text(encoding="utf-8"), {}
    for block in re.findall(r"^```python\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        exec(block, names)  # noqa: S102


def test_the_docstrings():
    runner, parser = doctest.DocTestRunner(), doctest.DocTestParser()
    for path in Path(fw.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                text, names = ast.get_docstring(node) or "", vars(fw).copy()
                runner.run(parser.get_doctest(text, names, path.name, None, 0))
    assert runner.tries > 8 and not runner.failures
