#!/usr/bin/env python3
"""Fails unless two archives of continuous distributions agree within their error bounds.

usage: agreement.py THEIRS.npz OURS.npz
"""

import sys

import numpy as np


def main(paths: list[str]) -> None:
    theirs, ours = map(np.load, paths)
    for axis in "pq":
        step = np.diff(ours[axis]).min()
        np.testing.assert_allclose(ours[axis], theirs[axis], rtol=0, atol=1e-9 * step)
    bound = theirs["error_bound"].max() + ours["error_bound"].max()
    np.testing.assert_allclose(ours["w"], theirs["w"], rtol=0, atol=bound)


if __name__ == "__main__":
    main(sys.argv[1:])
