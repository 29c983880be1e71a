"""Under a falling cap on memory, a call gives its result or a MemoryError.

The calls run in another interpreter, which is this file as a script, since an abort
would end the tests too.
"""

import io
import pickle
import subprocess
import sys
from pathlib import Path

import finite_wigner as fw
import matplotlib.pyplot as plt
import numpy as np
import pytest

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

# For each limit, the field of /proc/self/status that counts against it, and the
# megabytes that the falling cap leaves beyond that.
LIMITS = {
    "RLIMIT_DATA": ("VmData", [200, 40, 20, 14, 1]),
    "RLIMIT_AS": ("VmSize", [600, 100, 14, 1]),
}


def capped(limit, megabytes, call):
    """Whether `call` finishes with so much memory left."""
    status = Path("/proc/self/status").read_text()
    held = 1024 * int(status.split(f"{LIMITS[limit][0]}:")[1].split()[0])
    soft, hard = resource.getrlimit(getattr(resource, limit))
    resource.setrlimit(getattr(resource, limit), (held + megabytes * 10**6, hard))
    try:
        call()
    except MemoryError:
        return False
    finally:
        resource.setrlimit(getattr(resource, limit), (soft, hard))
    return True


def draw(result, **keywords):
    try:
        result.plot(**keywords)
        plt.savefig(io.BytesIO(), format="png")
    finally:
        plt.close("all")


def film(series):
    try:
        series.animate().save("out.gif", writer="pillow", dpi=40)
    finally:
        plt.close("all")


def calls():
    small, large = fw.Oscillator(j=2), fw.Oscillator(j=70)
    c, w = small.continuous(1, points=300), large.wigner(0)
    c.save("c.json")
    pickles, rho = [pickle.dumps(c), pickle.dumps(w)], np.eye(120) / 120
    for extension in ("csv", "json", "npz", "txt"):
        yield lambda x=extension: c.save(f"out.{x}")
        yield lambda x=extension: w.save(f"out.{x}")
    yield lambda: fw.load("c.json")
    yield lambda: pickle.dumps(w)
    yield lambda: [pickle.loads(x) for x in pickles]
    yield lambda: large.wigner(1).entries
    yield lambda: [(c + c).imag.values for _ in range(10)]
    yield lambda: small.continuous_series([0, 1] * 3, points=300).values
    yield lambda: fw.Oscillator(dim=120).husimi(rho, points=3)

    # The first picture loads matplotlib's libraries and fonts, so it has no cap.
    plt.switch_backend("agg")
    paper, sphere = small.wigner(1), small.sphere(1)
    draw(paper, style="bars")
    yield lambda: draw(paper)
    yield lambda: draw(paper, style="bars")
    yield lambda: draw(c, marginals=True)
    yield lambda: draw(sphere)
    yield lambda: draw(sphere, view="hammer")
    yield lambda: draw(fw.wootters([0, 1, 0]))

    cells, globes = (small.series([0, 1], name) for name in ("wigner", "sphere"))
    film(cells)
    yield lambda: film(cells)
    yield lambda: film(globes)


def squeeze(limit):
    for index, call in enumerate(calls()):
        outcomes = [capped(limit, left, call) for left in LIMITS[limit][1]]
        assert outcomes[0], f"call {index} is refused with much memory left"
    assert not capped(limit, 150, lambda: fw.Oscillator(j=2000).wigner(0))
    assert not capped(limit, 100, lambda: fw.Oscillator(j=2).wigner(0, threads=64))


@pytest.mark.parametrize("limit", LIMITS)
def test_a_falling_cap_aborts_nothing_and_leaves_no_partial_file(limit, tmp_path):
    command = [sys.executable, __file__, limit]
    run = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert run.returncode == 0, run.stderr
    assert {path.stem for path in tmp_path.iterdir()} == {"c", "out"}


if __name__ == "__main__":
    squeeze(sys.argv[1])
