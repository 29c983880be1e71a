#!/usr/bin/env python3
"""Times the Python package beside QuTiP and ducc0, and checks that they agree.

usage: peers.py [--long]

Each time is that of one call, and the best of a few that are made in turn.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import ducc0
import finite_wigner as fw
import numpy as np
import qutip
from finite_wigner import qutip as stand_ins

THREADS = 2
TOLERANCE = 1e-8


def race(
    case: str, theirs: Callable[[], Any], ours: Callable[[], Any], rounds: int
) -> None:
    best, results = [np.inf, np.inf], [None, None]
    for side, call in [*enumerate([theirs, ours])] * rounds:
        results[side], start = None, time.perf_counter()
        results[side] = call()
        best[side] = min(best[side], time.perf_counter() - start)
    expected, found = map(np.asarray, results)
    if not np.abs(found - expected).max() <= TOLERANCE * np.abs(expected).max():
        sys.exit(f"{case}: the results differ")
    print(f"{case:56} {best[0]:8.3f} s {best[1]:8.3f} s {best[0] / best[1]:8.2f}x")


def beside_qutip(name: str, state: qutip.Qobj, *grid: np.ndarray) -> None:
    """The stand-in takes the same arguments as QuTiP's function of that name."""
    kind = "ket" if state.isket else "matrix"
    case = f"qutip.{name}, {kind} of {state.shape[0]}, {len(grid[0])} x {len(grid[1])}"
    theirs, ours = getattr(qutip, name), getattr(stand_ins, name)
    race(case, lambda: theirs(state, *grid), lambda: ours(state, *grid), rounds=2)


def beside_ducc0(j: int) -> None:
    """ducc0 only sums the harmonics. It is given the multipoles, and we form them too."""
    ket, su2 = qutip.rand_ket(2 * j + 1, seed=1).full(), fw.Oscillator("su2", j=j)
    layout = {"spin": 0, "lmax": 2 * j, "geometry": "CC", "nthreads": THREADS}
    multipoles = ducc0.sht.analysis_2d(
        map=su2.sphere(ket).values[None].copy(), **layout
    )
    grid = {"ntheta": 4 * j + 1, "nphi": 8 * j}
    race(
        f"ducc0's synthesis alone, ket at j = {j}",
        lambda: ducc0.sht.synthesis_2d(alm=multipoles, **layout, **grid)[0],
        lambda: su2.sphere(ket, threads=THREADS),
        rounds=5,
    )


def main(is_long: bool) -> None:
    print(f"{'':56} {'peer':>10} {'wigner':>10} {'ratio':>9}")
    angles = np.linspace(0, np.pi, 128), np.linspace(0, 2 * np.pi, 128)
    for dimension in [21, 61] if is_long else [21]:
        ket = qutip.rand_ket(dimension, seed=1)
        beside_qutip("spin_wigner", ket, *angles)
        beside_qutip("spin_q_function", ket, *angles)
    line = np.linspace(-22, 22, 256)
    beside_qutip("wigner", qutip.rand_dm(240, seed=1), line, line)
    for j in 450, 1000:
        beside_ducc0(j)


if __name__ == "__main__":
    main("--long" in sys.argv[1:])
