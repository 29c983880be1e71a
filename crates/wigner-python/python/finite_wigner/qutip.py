"""Stand-ins for QuTiP's functions, so that a script changes one import.

Each takes QuTiP's arguments and returns what QuTiP's does, in its order of the basis, its
normalisation and its layout of arrays. As there, a state is not normalised first.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._functions import coordinates
from ._numbers import whole
from ._options import Task
from ._remarks import warn
from ._result import Doubles
from ._sources import is_qobj

__all__ = ["dicke_blocks", "spin_q_function", "spin_wigner", "wigner"]

# What rounding may leave between the blocks of a matrix, relative to its largest entry.
_NEGLIGIBLE = 1e-8
# How far a solver's error may take a matrix from its adjoint, on the same scale.
_NEARLY_HERMITIAN = 1e-4


def spin_wigner(
    rho: Any, theta: ArrayLike, phi: ArrayLike
) -> tuple[Doubles, Doubles, Doubles]:
    """W, THETA and PHI, each indexed [phi, theta].

    W is that of `System.sphere` times sqrt(4 pi / dim).
    """
    w, *grid = _on_sphere("sphere", rho, theta, phi)
    return w * math.sqrt(4 * math.pi / max(rho.shape)), grid[0], grid[1]


def spin_q_function(
    rho: Any, theta: ArrayLike, phi: ArrayLike
) -> tuple[Doubles, Doubles, Doubles]:
    """Q, THETA and PHI, each indexed [phi, theta].

    Q is <theta, phi|rho|theta, phi>, which is `System.husimi` times 4 pi / dim.
    """
    q, *grid = _on_sphere("husimi", rho, theta, phi)
    return q * (4 * math.pi / max(rho.shape)), grid[0], grid[1]


def wigner(
    psi: Any,
    xvec: ArrayLike,
    yvec: ArrayLike | None = None,
    method: str = "clenshaw",
    g: float = math.sqrt(2),
    sparse: bool = False,
    parfor: bool = False,
    offset: int = 0,
) -> Doubles:
    """The ordinary Wigner function, indexed [y, x], at a = g (x + iy) / 2.

    `yvec` is `xvec` by default, and `offset` is the lowest Fock state of `psi`. `method`,
    `sparse` and `parfor` only pick QuTiP's algorithm, and change nothing. The method
    "fft" is refused, since it returns a grid of its own. An operator that is not
    Hermitian gives the real part of its function, with an `InputWarning`.
    """
    if method == "fft":
        raise ValueError("the method 'fft' has a grid of its own: give yvec instead")
    if method not in ("clenshaw", "iterative", "laguerre"):
        raise TypeError(
            f"method is 'clenshaw', 'iterative' or 'laguerre', not {method!r}"
        )
    state, below = _matrix(psi), whole("offset", offset)
    if psi.isoper and not psi.isherm:
        skew = np.abs(psi.full() - state).max()
        if skew > _NEARLY_HERMITIAN * np.abs(state).max():
            warn(
                "the operator is not Hermitian, and this is the real part of its "
                "function, whereas QuTiP reads only its upper triangle; "
                "System.canonical gives both parts for a State.operator"
            )
    if below:
        rows, columns = state.shape
        is_ket = rows > columns
        _native.check_size((rows + below) * (1 if is_ket else rows + below) / 16)
        state = np.pad(state, [(below, 0), (0 if is_ket else below, 0)])
    axes = {"yvec": xvec if yvec is None else yvec, "xvec": xvec}
    scale = g / math.sqrt(2)
    nodes = [[scale * x for x in coordinates(*axis)] for axis in axes.items()]
    return _values("canonical", state, nodes) * scale**2


def dicke_blocks(rho: Any) -> dict[float, Any]:
    """The block of each j in a density matrix of `qutip.piqs`, from the largest j down.

    A block is a `Qobj` that starts at m = +j, and its trace is its population. So the
    functions and the expectation values of the blocks just add up, if each is taken
    as it is: as `State.operator(block, basis_order="descending")`.
    """
    if not (is_qobj(rho) and rho.isoper):
        raise TypeError("dicke_blocks needs a density matrix, as a Qobj")
    # M spins have blocks of the sizes M + 1, M - 1, ..., which add up to (M + 2)^2 // 4.
    largest = math.isqrt(4 * rho.shape[0] + 1) - 1
    if (largest + 1) ** 2 // 4 != rho.shape[0] or rho.shape[0] != rho.shape[1]:
        raise ValueError(
            f"no number of spins has Dicke states of the shape {rho.shape}"
        )
    if len([size for size in rho.dims[0] if size > 1]) > 1:
        raise ValueError(
            f"the matrix has the subsystems {rho.dims[0]}, so it is not in the Dicke basis"
        )
    # The sums of the rows show a NaN, which QuTiP's conversion to CSR would drop.
    ones = type(rho)(np.ones(rho.shape[0]), dims=[rho.dims[1], [1]])
    if not np.isfinite((rho @ ones).full()).all():
        raise ValueError("the matrix has an entry that is not finite")
    matrix, blocks, start = rho.to("csr").data_as("csr_matrix"), {}, 0
    for size in range(largest, 0, -2):
        rows = matrix[start : start + size].toarray()
        blocks[(size - 1) / 2] = type(rho)(rows[:, start : start + size].copy())
        rows[:, start : start + size] = 0
        if np.abs(rows).max() > _NEGLIGIBLE * np.abs(matrix.data).max(initial=0):
            raise ValueError(
                "the matrix has entries between its blocks, so it is not in the Dicke basis"
            )
        start += size
    return blocks


def _on_sphere(
    function: str, rho: Any, theta: ArrayLike, phi: ArrayLike
) -> list[Doubles]:
    nodes = [coordinates("theta", theta), coordinates("phi", phi)]
    values = _values(function, _matrix(rho)[::-1, ::-1], nodes)
    return [values.T, *np.meshgrid(*nodes)]


def _matrix(state: Any) -> NDArray[np.complex128]:
    """A ket as one column, or the Hermitian part of an operator, whose function is real."""
    if not (is_qobj(state) and state.type in ("ket", "bra", "oper", "scalar")):
        raise TypeError("the state must be a Qobj that is a ket, a bra or an operator")
    state = state.dag() if state.isbra else state
    if len([size for size in state.dims[0] if size > 1]) > 1:
        warn(
            f"the state has the subsystems {state.dims[0]}, and is read as one; "
            "ptrace gives the state of each"
        )
    _native.check_size(math.prod(state.shape) / 8)
    matrix = np.asarray(state.full(), dtype=np.complex128)
    if not np.isfinite(matrix).all():
        raise ValueError("the state has an entry that is not finite")
    if state.isket and len(matrix) > 1:
        return matrix
    if matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"an operator must be square, but has the shape {matrix.shape}"
        )
    return (matrix + matrix.conj().T) / 2


def _values(
    function: str, state: NDArray[np.complex128], nodes: list[list[float]]
) -> Doubles:
    with Task({}).job(function) as job:
        return _native.bare_values(function, state, nodes, job)
