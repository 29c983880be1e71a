#!/usr/bin/env python3
"""Kicks a top, and saves its continuous distribution, for `cargo xtask compare --against`.

It uses only what every release of the package has.

usage: kicks.py FILE.npz
"""

import sys

import finite_wigner as fw
import numpy as np


def main(path: str) -> None:
    state = fw.State.coherent("2.25", "0.63")
    for _ in range(50):
        state = state.evolved("pi/2", "Jx").evolved(1, "7*Jz^2/(2*j)")
    c = fw.Oscillator("su2", j=200).continuous(state, threads=2)
    bound = 1e-8 / (2 * np.pi * np.prod(c.widths))
    np.savez(path, w=c.values, p=c.p, q=c.q, error_bound=bound)


if __name__ == "__main__":
    main(sys.argv[1])
