"""The JSON files and pickles of release 5c9a54c: what each holds, and how it was made.

The files are never regenerated. That release wrote them by running this script, with
its command line in $WIGNER.
"""

import os
import pickle
import subprocess
import tempfile
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import finite_wigner as fw
import numpy as np
import qutip
from finite_wigner import Hamiltonian, Oscillator, State, System

PICKLES = Path(__file__).parent / "pickles"
DOCUMENTS = Path(__file__).parents[2] / "wigner-cli" / "tests" / "cli" / "format-1"

SU2 = Oscillator("su2", j=1)
# Its nodes are irrational.
FOCK = Oscillator("truncated", dim=3)
CROSS, COHERENT = State.cross(1, 0), State.coherent("pi/3", "1/2")
MATRIX = np.array([[1, 0.5j, 0], [-0.5j, 2, 0.25], [0, 0.25, 4]])
GRID = {"window": 2, "points": 4}


def quietly(make):
    with warnings.catch_warnings(action="ignore"):
        return make()


def results():
    """Every kind of result, by name."""
    cross, blurred = SU2.wigner(CROSS), SU2.continuous(CROSS, **GRID)
    rounded = State.ket([0.6, 0.1, 0.79], input_error=0.1)
    moments = [[1, 0, "1/2"], [0, 0, 0], ["1/2", 0, "1/6"]]
    return {
        "w-exact": SU2.wigner(0, exact=True),
        "w-double": SU2.wigner(COHERENT),
        "w-digits": SU2.wigner(COHERENT, digits=30),
        "w-bits": SU2.wigner(COHERENT, bits=100),
        "w-irrational-nodes": FOCK.wigner(1),
        "w-smoothed": SU2.wigner(1, smooth=1, exact=True),
        "w-complex": cross,
        "w-real-part": cross.real,
        "w-imaginary-part": cross.imag,
        "w-rounded-input": quietly(lambda: SU2.wigner(rounded)),
        "w-dimension-one": Oscillator("su2", j=0).wigner(0, exact=True),
        "w-solved": fw.solve(moments, p=[-1, 0, 1], q=[-1, 0, 1], exact=True),
        "w-series": SU2.wigner_series([0, 1], exact=True),
        "w-series-mixed": SU2.wigner_series([COHERENT, CROSS]),
        "entry-exact": SU2.wigner(1, at=(0, 0), exact=True),
        "entry-digits": FOCK.wigner(1, at=(1, 0), smooth=1, digits=30),
        "entry-complex": SU2.wigner(CROSS, at=(1, 1)),
        "moments-exact": SU2.moments(0, exact=True),
        "moments-bits": SU2.moments(COHERENT, bits=100),
        "moments-complex": SU2.moments(CROSS),
        "operator": SU2.weyl_operator(1, 2),
        "wavefunctions-q": FOCK.wavefunctions("q", digits=20),
        "wavefunctions-p": SU2.wavefunctions("p"),
        "continuous": SU2.continuous(COHERENT, width=(0.5, 0.8), **GRID),
        "continuous-complex": blurred,
        "continuous-imaginary-part": blurred.imag,
        "continuous-series": SU2.continuous_series([0, CROSS], **GRID),
    }


def states():
    spin = qutip.spin_coherent(1, 1, 2)
    return {
        "stationary": State.stationary(1),
        "cross": CROSS,
        "mixture": State.mixture({0: Fraction(3, 4), 2: Decimal("0.25")}),
        "coherent": COHERENT,
        "cat": State.cat(np.float32(0.5), 0.25),
        "eigenstate-of-formula": State.eigenstate(1, "Jz - 2*Jx^2/j"),
        "eigenstate-of-matrix": State.eigenstate(0, MATRIX),
        "thermal": State.thermal(np.int64(2)),
        "thermal-under": State.thermal("1/2", MATRIX),
        "ket-of-formulas": State.ket([1, "sqrt(2)*i", Fraction(1, 3)], name="mine"),
        "ket-of-singles": State.ket(np.float32([0.6, 0, 0.8]), input_error=1e-5),
        "ket-of-qutip": State.ket(spin, basis_order="descending"),
        "ket-of-qutip-without-order": State.ket(spin),
        "density": State.density(MATRIX / 7),
        "operator": State.operator(np.triu(MATRIX)),
        "operator-of-formula": State.operator("q*p"),
        "evolved": COHERENT.evolved("pi/4"),
        "evolved-twice": COHERENT.evolved(0.5, "Jz^2").evolved(1, MATRIX),
    }


def systems():
    q, p = (qutip.jmat(1, axis) for axis in "xy")
    return {
        "by-spin": Oscillator("su2", j=Fraction(3, 2)),
        "by-dimension": FOCK,
        "with-parameter": Oscillator("sl21", j=1, p="1/3", method="weyl"),
        "chain": System.from_couplings([1, "sqrt(2)"]),
        "chain-by-weyl": System.from_couplings(np.array([0.5, 2]), method="weyl"),
        "pair": System(position=np.diag([-1, 0, 2]), momentum=MATRIX),
        "pair-of-qutip": System(position=q, momentum=p, input_error=1e-12),
    }


def hamiltonians():
    return {
        "formula": Hamiltonian("Jz - 2*Jx^2/j"),
        "matrix": Hamiltonian(MATRIX),
        "descending": Hamiltonian(
            MATRIX, basis_order="descending", input_error=1e-12, name="mine"
        ),
    }


def others():
    return {
        "input-warning": fw.InputWarning("odd"),
        "rounding-warning": fw.RoundingWarning("coarse"),
        "options": fw.Options(digits=30),
        "method": SU2.wigner,
        "function": fw.canonical_wigner,
    }


# The commands that wrote JSON. One with the name of one of the `results` computes that.
COMMANDS = {
    "w-exact": "compute --j 1 --n 0 --exact",
    "w-double": "compute --j 1 --coherent pi/3,1/2",
    "w-digits": "compute --j 1 --coherent pi/3,1/2 --digits 30",
    "w-bits": "compute --j 1 --coherent pi/3,1/2 --bits 100",
    "w-irrational-nodes": "compute --model truncated --dim 3 --n 1",
    "w-smoothed": "compute --j 1 --n 1 --smooth 1 --exact",
    "w-complex": "compute --j 1 --cross 1,0",
    "w-rounded-input": "compute --ket ket.txt --input-error 0.1",
    "w-dimension-one": "compute --j 0 --n 0 --exact",
    "w-series": "compute --j 1 --n 0,1 --exact",
    "w-times": "compute --j 1 --n 0 --hamiltonian Jx^2 --time 0,1/2",
    "entry-exact": "compute --j 1 --n 1 --at 0,0 --exact",
    "entry-digits": "compute --model truncated --dim 3 --n 1 --at 1,0 --smooth 1 --digits 30",
    "entry-complex": "compute --j 1 --cross 1,0 --at 1,1",
    "entry-series": "compute --j 1 --n 0,1 --at 0,0 --exact",
    "moments-exact": "moments --j 1 --n 0 --exact",
    "moments-bits": "moments --j 1 --coherent pi/3,1/2 --bits 100",
    "moments-complex": "moments --j 1 --cross 1,0",
    "moments-series": "moments --j 1 --n 0,1 --exact",
    "operator": "operator --j 1 --a 1 --b 2",
    "wavefunctions-q": "wavefunctions --model truncated --dim 3 --axis q --digits 20",
    "wavefunctions-p": "wavefunctions --j 1 --axis p",
    "energies": "energies --j 1 --hamiltonian Jx^2",
    "continuous": "compute --j 1 --coherent pi/3,1/2 --continuous --width 0.5,0.8 --window 2 --points 4",
    "continuous-complex": "compute --j 1 --cross 1,0 --continuous --window 2 --points 4",
    "continuous-levels": "compute --j 1 --n 0,1 --continuous --window 2 --points 4",
}


def facts(result):
    """What a result shows, in Python's own types."""
    if isinstance(result, fw.Series):
        return [facts(item) for item in result]
    found = {
        "type": type(result).__name__,
        "system": dict(result.system),
        "state": dict(result.state),
        "notes": result.notes,
        "values": result.values.tolist(),
        "part": [part for part in ("Re ", "Im ") if part in repr(result)],
    }
    if isinstance(result, fw.Continuous):
        grid = result.p.tolist(), result.q.tolist()
        return found | {"grid": grid, "widths": result.widths}
    parts = [result.real, result.imag] if result.is_complex else [result]
    return found | {
        "axes": {name: nodes.tolist() for name, nodes in result.axes.items()},
        "precision": result.precision,
        "smoothing": getattr(result, "smoothing", None),
        "entries": [part.entries.tolist() for part in parts],
    }


def write():
    PICKLES.mkdir()
    made = results()
    pickled = {
        "results": made,
        "facts": {name: facts(result) for name, result in made.items()},
        "states": states(),
        "systems": systems(),
        "hamiltonians": hamiltonians(),
        "others": others(),
    }
    for name, objects in pickled.items():
        (PICKLES / f"{name}.pickle").write_bytes(pickle.dumps(objects))
    for name, result in made.items():
        result.save(DOCUMENTS / f"python-{name}.json")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ket.txt").write_text("0.6, 0.1, 0.79")
        for name, command in COMMANDS.items():
            output = ["-o", DOCUMENTS / f"command-{name}.json"]
            program = [os.environ["WIGNER"], *command.split(), *output]
            subprocess.run(program, cwd=folder, check=True)


if __name__ == "__main__":
    write()
