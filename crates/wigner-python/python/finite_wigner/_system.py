"""A position and a momentum, and all that is computed from them."""

from collections.abc import Callable, Iterable
from typing import Any, Literal, Self, TypeAlias, Unpack

from numpy.typing import NDArray

from . import _native
from ._arrays import Array, ArrayLike, BasisOrder, is_qobj
from ._numbers import whole
from ._options import Options, Resources, Task
from ._remarks import Listener, RoundingWarning, warn
from ._result import Axis, Origin
from ._series import Series
from ._state import State, StateLike, as_state
from ._table import Table
from ._wigner import Wigner

Method: TypeAlias = Literal["auto", "weyl", "rotation"]


class System:
    """Any Hermitian position and momentum, each with distinct eigenvalues.

    A system keeps the work that does not depend on the state, so use one for many.
    `Oscillator` has the named models, and `from_couplings` makes a chain.

    The methods take a state as a level n, a ket or a density matrix (NumPy, SciPy,
    QuTiP or lists), or a `State`. With it they take:

    - `basis_order`: "descending" for an array that starts at m = +j, as QuTiP's spins
      do, and "ascending" for one that starts at the ground state. A `Qobj` does not
      say which it is, so a model other than "truncated" needs to be told.
    - `input_error`: the absolute error of the array's numbers; see `State.ket`.
    - `digits`, `bits`, `exact`, `threads`, `progress`, `memory_limit`: see `Options`.

    Args:
        position: The matrix of q.
        momentum: The matrix of p, in the same basis.
        input_error: The absolute error of their numbers.
    """

    _core: _native.System
    # A function and its arguments that make the system again, for pickling.
    _recipe: tuple[Callable[..., "System"], tuple[Any, ...]]

    def __init__(
        self,
        *,
        position: ArrayLike,
        momentum: ArrayLike,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> None:
        q = Array("position", position, error=input_error).square()
        p = Array("momentum", momentum, error=input_error).square()
        q.name, p.name = "q", "p"
        self._set_pair(q, p, Task(resources, Resources))

    @staticmethod
    def from_couplings(
        couplings: ArrayLike,
        *,
        method: Method = "auto",
        input_error: float | None = None,
    ) -> "System":
        """The oscillator with <k+1|q|k> = b_k and <k+1|p|k> = i b_k, for real b_k.

        `method` is "weyl" for the general engine in place of the oscillators' own.

        >>> System.from_couplings([1, "sqrt(2)", 1]).dim
        4
        """
        array = Array("couplings", couplings, error=input_error).vector()
        array.name = "b"
        return _chain(array, method)

    @property
    def dim(self) -> int:
        """The dimension, which is 2j + 1 for a model."""
        return self._core.dimension

    @property
    def label(self) -> str:
        """A line for people, such as "su2, j = 12"."""
        return self._core.description["label"]

    def wigner(
        self,
        state: StateLike,
        *,
        smooth: int = 0,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Wigner:
        """The discrete Wigner function of a state, after `smooth` passes of smoothing.

        W amplifies the rounding of its input. A `RoundingWarning` says when that may
        have changed it; finding out computes W again, unless `input_error` is zero.
        `System` describes the other arguments.
        """
        task = Task(options, smooth=smooth)
        state = as_state(state, basis_order, input_error)
        return self._wigner(state, basis_order, task, Listener())

    def wigner_series(
        self,
        states: Iterable[StateLike],
        *,
        smooth: int = 0,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Series[Wigner]:
        """`wigner` for each of several states: levels, a solver's `Qobj`s, a stack."""
        task, listener = Task(options, smooth=smooth), Listener()
        each = _several(states, basis_order, input_error)
        return Series(self._wigner(x, basis_order, task, listener) for x in each)

    def moments(
        self,
        state: StateLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Table:
        """The moments Z[a, b] = Tr(rho G(a, b)), where a is the power of p."""
        task = Task(options)
        native = self._admit(as_state(state, basis_order, input_error), basis_order)
        origin = self._origin(native, Listener())
        with task.job(origin.label) as job:
            parts = self._core.moments(native, job)
        return Table._computed("z", ("a", "b"), parts, origin, task)

    def weyl_operator(self, a: int, b: int, **options: Unpack[Options]) -> Table:
        """The matrix G(a, b): the mean of all orderings of p**a q**b."""
        task, a, b = Task(options), whole("a", a), whole("b", b)
        about = {"label": f"G({a},{b})", "a": str(a), "b": str(b)}
        with task.job(about["label"]) as job:
            parts = self._core.operator(a, b, job)
        origin = Origin(self._core.description, about)
        return Table._computed("g", ("m", "n"), parts, origin, task)

    def spectrum(self, axis: Axis = "q", **options: Unpack[Options]) -> NDArray[Any]:
        """The eigenvalues of q or p, ascending."""
        task = Task(options)
        with task.job("spectrum") as job:
            return task.precision.row([self._core.spectrum(axis, job)])

    def wavefunctions(self, axis: Axis = "q", **options: Unpack[Options]) -> Table:
        """The matrix <n|x_k>, whose columns are the eigenvectors of q or p."""
        task = Task(options)
        name, kind = ("psi", "momentum") if axis == "p" else ("phi", "position")
        origin = Origin(self._core.description, {"label": f"{kind} wavefunctions"})
        with task.job(origin.label) as job:
            parts = self._core.wavefunctions(axis, job)
            nodes = self._core.spectrum(axis, job)
        return Table._computed(name, ("n", axis), parts, origin, task, nodes)

    def probabilities(
        self,
        state: StateLike,
        axis: Axis = "q",
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> NDArray[Any]:
        """The probabilities of the eigenvalues of q or p: W's marginal, without W."""
        task = Task(options)
        native = self._admit(as_state(state, basis_order, input_error), basis_order)
        with task.job(self._origin(native, Listener()).label) as job:
            return task.precision.row([self._core.probabilities(native, axis, job)])

    def __repr__(self) -> str:
        return f"<System of dimension {self.dim}: {self.label}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe

    def _set_pair(self, q: Array, p: Array, task: Task) -> Self:
        with task.job("spectra") as job:
            self._core = _native.System.from_operators(q.native(), p.native(), job)
        self._recipe = _pair, (q, p)
        return self

    def _admit(self, state: State, order: BasisOrder | None) -> _native.State:
        """The extension's state, unless the order of its basis is in doubt."""
        self._check_order(state._arrays(), order)
        return state._build(order)

    def _check_order(self, arrays: list[Array], order: BasisOrder | None) -> None:
        orders = [array.basis_order or order for array in arrays]
        if order and order not in (orders or ["ascending"]):
            raise ValueError(
                f"basis_order={order!r} applies to nothing here: levels count from the "
                "ground state, and an array keeps the order that it was given"
            )
        about = self._core.description
        if "position" in about and "descending" in orders:
            warn(
                "a descending order reverses the state and not the operators; "
                "leave it out if all share one basis"
            )
        is_doubtful = any(x.is_qobj and not (x.basis_order or order) for x in arrays)
        if is_doubtful and about.get("model", "truncated") != "truncated":
            raise ValueError(
                "a Qobj does not say how its basis is ordered, and the wrong order "
                "flips p: give basis_order='descending' for a spin (jmat, spin_state, "
                "spin_coherent), or basis_order='ascending' for a Fock vector"
            )

    def _origin(self, state: _native.State, listener: Listener) -> Origin:
        notes = listener.hear(state.remarks)
        return Origin(self._core.description, state.description, notes)

    def _wigner(
        self, state: State, order: BasisOrder | None, task: Task, listener: Listener
    ) -> Wigner:
        native = self._admit(state, order)
        system, about, notes = origin = self._origin(native, listener)
        with task.job(origin.label) as job:
            function = self._core.wigner(native, job)
        task.require_a_digit(function.proved_digits)
        with task.job("effect of rounding") as job:
            fields, remarks = self._core.sensitivity(native, function, job)
        notes += listener.hear(remarks, RoundingWarning)
        return Wigner._new(function, Origin(system, about | fields, notes))


def _several(
    states: Iterable[StateLike], order: BasisOrder | None, error: float | None
) -> Iterable[State]:
    if isinstance(states, State | str) or is_qobj(states):
        raise TypeError("a series needs several states, such as a list of them")
    return (as_state(state, order, error) for state in states)


def _pair(q: Array, p: Array) -> System:
    return System.__new__(System)._set_pair(q, p, Task({}))


def _chain(couplings: Array, method: Method) -> System:
    system = System.__new__(System)
    native = _native.System.from_couplings(couplings.native())
    system._core = native.with_method(method)
    system._recipe = _chain, (couplings, method)
    return system
