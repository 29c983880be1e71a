#!/usr/bin/env python3
"""Writes the npy files that `cargo xtask compare --against` reads.

usage: inputs.py FOLDER
"""

import sys
from pathlib import Path

import numpy as np
import qutip


def main(folder: Path) -> None:
    generator = np.random.default_rng(1310_3116)

    def gaussian(*shape: int) -> np.ndarray:
        return generator.normal(size=shape) + 1j * generator.normal(size=shape)

    for size in (24, 48):
        for name in "qp":
            matrix = gaussian(size, size)
            np.save(folder / f"{name}{size}.npy", (matrix + matrix.conj().T) / 2)
    for size in (48, 101):
        ket = gaussian(size)
        np.save(folder / f"ket{size}.npy", ket / np.linalg.norm(ket))
    for size in (24, 601):
        root = gaussian(size, size)
        rho = root @ root.conj().T
        np.save(folder / f"rho{size}.npy", rho / np.trace(rho))
    for axis in "xy":
        np.save(folder / f"j{axis}.npy", qutip.jmat(50, axis).full())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
