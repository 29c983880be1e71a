#!/usr/bin/env python3
"""Writes the npy files that `cargo xtask compare --against` and `layout` read.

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

    def save_pair(size: int) -> None:
        for name in "qp":
            matrix = gaussian(size, size)
            np.save(folder / f"{name}{size}.npy", (matrix + matrix.conj().T) / 2)

    for size in (24, 48):
        save_pair(size)
    for size in (48, 101):
        ket = gaussian(size)
        np.save(folder / f"ket{size}.npy", ket / np.linalg.norm(ket))
    for size in (24, 12):
        root = gaussian(size, size)
        rho = root @ root.conj().T
        np.save(folder / f"rho{size}.npy", rho / np.trace(rho))
    save_pair(12)
    for axis in "xy":
        np.save(folder / f"j{axis}.npy", qutip.jmat(50, axis).full())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
