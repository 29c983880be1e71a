#!/usr/bin/env python3
"""Times one of QuTiP's Wigner functions on a cat state, and saves that state ground state first.

usage: qutip_neighbours.py wigner|spin_wigner DIMENSION POINTS KET.npy

Prints the seconds that the call took.
"""

import sys
import time

import numpy as np
import qutip


def main(function: str, dimension: int, points: int, path: str) -> None:
    if function == "wigner":
        ket = (qutip.coherent(dimension, 3) + qutip.coherent(dimension, -3)).unit()
        grids = [np.linspace(-8, 8, points)] * 2
        np.save(path, ket.full())
    else:
        left, right = (
            qutip.spin_coherent((dimension - 1) / 2, 2.2, phi) for phi in (0, np.pi)
        )
        ket = (left + right).unit()
        grids = [np.linspace(0, np.pi, points), np.linspace(0, 2 * np.pi, points)]
        np.save(path, ket.full()[::-1])
    start = time.perf_counter()
    getattr(qutip, function)(ket, *grids)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
