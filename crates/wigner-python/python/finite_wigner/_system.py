"""A position and a momentum, and all that is computed from them."""

from collections.abc import Callable, Iterable, Sized
from typing import Any, Literal, Self, TypeAlias, Unpack, overload

from numpy.typing import NDArray

from . import _native
from ._arrays import Array, ArrayLike, BasisOrder
from ._continuous import Continuous
from ._entry import Entry
from ._hamiltonian import HamiltonianLike, as_hamiltonian
from ._numbers import Real, Scalar, whole
from ._options import Options, Resources, Task
from ._reading import Reading, StateLike
from ._remarks import Listener, RoundingWarning, noted
from ._result import Axis, Origin
from ._sampling import Sampling, Width
from ._series import Series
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
    # The latest grid of a continuous distribution, with the work that it took.
    _sampler: tuple[Sampling, _native.Sampler] | None = None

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

    @overload
    def wigner(
        self,
        state: StateLike,
        *,
        at: None = None,
        smooth: int = 0,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Wigner: ...
    @overload
    def wigner(
        self,
        state: StateLike,
        *,
        at: tuple[Real, Real],
        smooth: int = 0,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Entry: ...
    def wigner(
        self,
        state: StateLike,
        *,
        at: tuple[Real, Real] | None = None,
        smooth: int = 0,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Wigner | Entry:
        """The discrete Wigner function of a state, after `smooth` passes of smoothing.

        With `at=(p, q)` it is only the `Entry` at the nearest nodes. For a stationary
        state that reaches sizes at which all of W would not fit in memory.

        W amplifies the rounding of its input. A `RoundingWarning` says when that may
        have changed it; finding out computes W again, unless `input_error` is zero.
        `System` describes the other arguments.
        """
        task = Task(options, smooth=smooth)
        native = Reading(self._core, basis_order, input_error).one(state)
        if at is None:
            return self._wigner(native, task, Listener())
        return self._entry(native, at, task)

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
        each = Reading(self._core, basis_order, input_error).several(states)
        return Series(self._wigner(x, task, listener) for x in each)

    def continuous(
        self,
        state: StateLike,
        *,
        width: Width | None = None,
        window: float | None = None,
        points: int | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Continuous:
        """The continuous distribution: the picture of a cat, squeezed or excited state.

        Args:
            width: Of the Gaussian blur, or a pair for p and q. By default it is 0.75 of
                the mean gap of each spectrum.
            window: The grid runs from -window to window; by default it covers all.
            points: How many each axis has; by default enough to show every fringe.
        """
        sampling, task = Sampling.of(width, window, points), Task(resources, Resources)
        native = Reading(self._core, basis_order, input_error).one(state)
        return self._continuous(native, sampling, task, Listener())

    def continuous_series(
        self,
        states: Iterable[StateLike],
        *,
        width: Width | None = None,
        window: float | None = None,
        points: int | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Series[Continuous]:
        """`continuous` for each of several states, on one grid."""
        sampling, task = Sampling.of(width, window, points), Task(resources, Resources)
        each = Reading(self._core, basis_order, input_error).several(states)
        listener = Listener()
        return Series(self._continuous(x, sampling, task, listener) for x in each)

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
        native = Reading(self._core, basis_order, input_error).one(state)
        origin = self._checked(native, task, Listener())
        with task.job(origin.label) as job:
            parts = self._core.moments(native, job)
        return Table._computed("z", parts, origin, task)

    def weyl_operator(self, a: int, b: int, **options: Unpack[Options]) -> Table:
        """The matrix G(a, b): the mean of all orderings of p**a q**b."""
        task, a, b = Task(options), whole("a", a), whole("b", b)
        about = {"label": f"G({a},{b})", "a": str(a), "b": str(b)}
        with task.job(about["label"]) as job:
            parts = self._core.operator(a, b, job)
        origin = Origin(self._core.description, about)
        return Table._computed("g", parts, origin, task)

    def spectrum(self, axis: Axis = "q", **options: Unpack[Options]) -> NDArray[Any]:
        """The eigenvalues of q or p, ascending."""
        task = Task(options)
        with task.job("spectrum") as job:
            return task.precision.row([self._core.spectrum(axis, job)])

    def energies(
        self, hamiltonian: HamiltonianLike, **options: Unpack[Options]
    ) -> NDArray[Any]:
        """The eigenvalues of a `Hamiltonian`, ascending, with their repetitions."""
        task, operator = Task(options), as_hamiltonian(hamiltonian)._build(None)
        with task.job("energies") as job:
            return task.precision.row([self._core.energies(operator, job)])

    def wavefunctions(self, axis: Axis = "q", **options: Unpack[Options]) -> Table:
        """The matrix <n|x_k>, whose columns are the eigenvectors of q or p."""
        task = Task(options)
        name, kind = ("psi", "momentum") if axis == "p" else ("phi", "position")
        origin = Origin(self._core.description, {"label": f"{kind} wavefunctions"})
        with task.job(origin.label) as job:
            parts = self._core.wavefunctions(axis, job)
            nodes = self._core.spectrum(axis, job)
        return Table._computed(name, parts, origin, task, [nodes])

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
        native = Reading(self._core, basis_order, input_error).one(state)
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

    def _origin(self, state: _native.State, listener: Listener) -> Origin:
        notes = listener.hear(state.remarks)
        return Origin(self._core.description, state.description, notes)

    def _checked(self, state: _native.State, task: Task, listener: Listener) -> Origin:
        system, about, notes = self._origin(state, listener)
        with task.job("effect of rounding") as job:
            fields, remarks = self._core.sensitivity_of_state(state, job)
        notes += listener.hear(remarks, RoundingWarning)
        return Origin(system, about | fields, notes)

    def _wigner(self, native: _native.State, task: Task, listener: Listener) -> Wigner:
        system, about, notes = origin = self._origin(native, listener)
        with task.job(origin.label) as job:
            function = self._core.wigner(native, job)
        task.require_a_digit(function.proved_digits)
        with task.job("effect of rounding") as job:
            fields, remarks = self._core.sensitivity(native, function, job)
        notes += listener.hear(remarks, RoundingWarning)
        return Wigner._new(function, Origin(system, about | fields, notes))

    def _entry(self, state: _native.State, at: tuple[Real, Real], task: Task) -> Entry:
        if isinstance(at, str) or not isinstance(at, Sized) or len(at) != 2:
            raise TypeError(f"at is a pair of p and q, not {at!r}")
        p, q = (Scalar("at", x).native for x in at)
        listener = Listener()
        system, about, notes = origin = self._origin(state, listener)
        with task.job(origin.label) as job:
            nodes, parts, (fields, remarks) = self._core.wigner_at(state, p, q, job)
        notes += listener.hear(remarks, RoundingWarning)
        origin = Origin(system, about | fields, notes)
        return Entry._computed("w", parts, origin, task, nodes)

    def _continuous(
        self,
        native: _native.State,
        sampling: Sampling,
        task: Task,
        listener: Listener,
    ) -> Continuous:
        origin = self._checked(native, task, listener)
        with task.job(origin.label) as job:
            kept = self._sampler
            if kept is None or kept[0] != sampling:
                kept = sampling, _native.Sampler(self._core, *sampling, job)
                self._sampler = kept
            _, sampler = kept
            density = sampler.sample(native, job)
        notes = origin.notes + noted(sampler.note)
        return Continuous._new(density, origin._replace(notes=notes))


def _pair(q: Array, p: Array) -> System:
    return System.__new__(System)._set_pair(q, p, Task({}))


def _chain(couplings: Array, method: Method) -> System:
    system = System.__new__(System)
    native = _native.System.from_couplings(couplings.native())
    system._core = native.with_method(method)
    system._recipe = _chain, (couplings, method)
    return system
