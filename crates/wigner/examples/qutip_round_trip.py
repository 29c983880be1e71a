#!/usr/bin/env python3
"""A spin-squeezed state from QuTiP to wigner and back, through npy and npz.

Needs `pip install qutip`, and `wigner` on the path.
"""
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import qutip

J = 10


def wigner_of(ket: qutip.Qobj) -> dict[str, np.ndarray]:
    """The arrays p, q and w, where w[k, l] is at (p[k], q[l])."""
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "ket.npy"), Path(folder, "w.npz")
        np.save(source, ket.full())
        # QuTiP's spin vectors start at m = +j. Its Fock vectors need no such flag.
        order = ["--basis-order", "descending"]
        subprocess.run(["wigner", "compute", "--ket", source, *order, "-o", result], check=True)
        with np.load(result) as arrays:
            return dict(arrays)


def main() -> None:
    jx, jy, jz = qutip.jmat(J)
    ket = (-0.05j * jz**2).expm() * qutip.spin_coherent(J, 2.6, 0.4)
    result = wigner_of(ket)
    p, q, w = result["p"][:, None], result["q"][None, :], result["w"]

    # In wigner, q = Jx and p = -Jy.
    for name, values, operator in [("q", q, jx), ("p", p, -jy), ("pq", p * q, -(jx * jy + jy * jx) / 2)]:
        ours, theirs = (w * values).sum(), qutip.expect(operator, ket).real
        print(f"<{name}>: {ours:.9f} from W, {theirs:.9f} from QuTiP")
        assert abs(ours - theirs) < 1e-9


if __name__ == "__main__":
    main()
