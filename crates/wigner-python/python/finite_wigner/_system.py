"""A position and a momentum, and all that is computed from them."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, Literal, Self, TypeAlias, Unpack, cast, overload

from numpy.typing import NDArray

from . import _functions, _native
from ._arrays import Array, ArrayLike, BasisOrder, check_shared_basis
from ._canonical import Canonical
from ._continuous import Continuous
from ._entry import Entry
from ._functions import FUNCTIONS, Lengths, Request
from ._hamiltonian import HamiltonianLike, as_hamiltonian
from ._numbers import Real, whole
from ._options import Options, Resources, Task
from ._quick import Quick, QuickEntry
from ._reading import Reading, StateLike
from ._remarks import report
from ._result import Axis, wrap
from ._series import Series
from ._sphere import Husimi, Sphere
from ._table import Table
from ._wigner import Wigner
from ._wootters import Wootters

# A series is converted so many states at a time, or fewer if they have many entries.
STATES_AT_ONCE, ENTRIES_AT_ONCE = 256, 1_000_000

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
    # The position and the momentum, if they were given as matrices.
    _operators: tuple[Array, ...] = ()
    # The latest function in floats, with the work that its states share.
    _kept: tuple[object, _native.Evaluator] | None = None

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
        check_shared_basis([q, p])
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
        array = Array("couplings", couplings, error=input_error).vector().in_order()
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
    @overload
    def wigner(
        self,
        state: StateLike,
        *,
        quick: Literal[True],
        window: Lengths | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Resources],
    ) -> Quick: ...
    @overload
    def wigner(
        self,
        state: StateLike,
        *,
        quick: Literal[True],
        at: tuple[Real, Real],
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Resources],
    ) -> QuickEntry: ...
    def wigner(
        self,
        state: StateLike,
        *,
        at: tuple[Real, Real] | None = None,
        smooth: int = 0,
        quick: bool = False,
        window: Lengths | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Any:
        """The discrete Wigner function of a state, after `smooth` passes of smoothing.

        With `at=(p, q)` it is only the `Entry` at the nearest nodes. For a stationary
        state that reaches sizes at which all of W would not fit in memory.

        `quick=True` gives W in floats, far faster and up to j = 10,000, for the stationary
        states of su2 and their mixtures. It covers the nodes where W is not negligible,
        or those up to `window`.

        W amplifies the rounding of its input. A `RoundingWarning` says when that may
        have changed it; finding out computes W again, unless `input_error` is zero.
        `System` describes the other arguments.
        """
        request = _functions.wigner(at, smooth, quick, window)
        return self._one(request, state, basis_order, input_error, options)

    def continuous(
        self,
        state: StateLike,
        *,
        width: Lengths | None = None,
        window: Lengths | None = None,
        points: int | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Continuous:
        """The continuous distribution: the picture of a cat, squeezed or excited state.

        Args:
            width: Of the Gaussian blur, or a pair for p and q. By default it is 0.75 of
                the mean gap of each spectrum.
            window: The grid runs from -window to window, or has a radius for p and one
                for q; by default it covers all.
            points: How many each axis has; by default enough to show every fringe.
        """
        request = _functions.continuous(width, window, points)
        c: Continuous = self._one(request, state, basis_order, input_error, resources)
        return c

    def sphere(
        self,
        state: StateLike,
        *,
        points: int | None = None,
        theta: ArrayLike | None = None,
        phi: ArrayLike | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Sphere:
        """The Wigner function of a spin on the sphere: the picture of any state of su2.

        Args:
            points: So many values of theta from 0 to pi, and 2 * points - 2 of phi. The
                default is 4j + 1, and at least 181.
            theta, phi: Any two arrays of angles, in place of that grid.
        """
        request = _functions.sphere(points, theta, phi)
        return cast(
            Sphere, self._one(request, state, basis_order, input_error, resources)
        )

    def husimi(
        self,
        state: StateLike,
        *,
        points: int | None = None,
        theta: ArrayLike | None = None,
        phi: ArrayLike | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Husimi:
        """Husimi's function of a spin, with the arguments of `sphere`."""
        request = _functions.husimi(points, theta, phi)
        return cast(
            Husimi, self._one(request, state, basis_order, input_error, resources)
        )

    def canonical(
        self,
        state: StateLike,
        *,
        window: Lengths | None = None,
        points: int | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Canonical:
        """The ordinary Wigner function, with the levels read as Fock states.

        `window` and `points` are as for `continuous`. The default grid covers the state,
        or all states of a series, and resolves its fringes.
        """
        request = _functions.canonical(window, points)
        return cast(
            Canonical, self._one(request, state, basis_order, input_error, resources)
        )

    def wootters(
        self,
        state: StateLike,
        *,
        qudits: Sequence[int] | None = None,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **resources: Unpack[Resources],
    ) -> Wootters:
        """Wootters' function of a state of this system, such as its thermal state.

        `qudits` are the dimensions of the factors, each odd or 2. By default there is
        one, whereas `finite_wigner.wootters` takes them from the `dims` of a `Qobj`.
        """
        request = _functions.wootters(qudits)
        return cast(
            Wootters, self._one(request, state, basis_order, input_error, resources)
        )

    def series(
        self,
        states: Iterable[StateLike],
        function: str = "wigner",
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **arguments: Any,
    ) -> Series[Any]:
        """A function for each of several states: levels, `Qobj`s, a stack.

        The result of one of QuTiP's solvers gives its states, labelled with their times.

        `function` is the name of a method, such as "wigner" or "sphere", and the
        further arguments are that method's. Small states are computed side by side.

        >>> from finite_wigner import Oscillator
        >>> Oscillator(j=1).series([0, 1], at=(0, 0), exact=True)[1].value
        Fraction(-2, 3)
        """
        if function not in FUNCTIONS:
            names = ", ".join(FUNCTIONS)
            raise ValueError(f"there is no function {function!r}: choose {names}")
        own = inspect.signature(FUNCTIONS[function]).parameters.keys() & arguments
        request = FUNCTIONS[function](**{name: arguments.pop(name) for name in own})
        each = self._reading(basis_order, input_error, request).several(states)
        return Series(self._results(request, each, arguments))

    def wigner_series(
        self, states: Iterable[StateLike], **arguments: Any
    ) -> Series[Wigner]:
        """Short for `series(states, "wigner")`."""
        return self.series(states, "wigner", **arguments)

    def continuous_series(
        self, states: Iterable[StateLike], **arguments: Any
    ) -> Series[Continuous]:
        """Short for `series(states, "continuous")`."""
        return self.series(states, "continuous", **arguments)

    def moments(
        self,
        state: StateLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Table:
        """The moments Z[a, b] = Tr(rho G(a, b)), where a is the power of p."""
        request = _functions.moments()
        z: Table = self._one(request, state, basis_order, input_error, options)
        return z

    def weyl_operator(self, a: int, b: int, **options: Unpack[Options]) -> Table:
        """The matrix G(a, b): the mean of all orderings of p**a q**b."""
        with Task(options).job("operator") as job:
            core = self._core.operator(whole("a", a), whole("b", b), job)
        return cast(Table, wrap(core))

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
        with Task(options).job("wavefunctions") as job:
            return cast(Table, wrap(self._core.wavefunctions(axis, job)))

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
        native = self._reading(basis_order, input_error).one(state)
        report(_native.Listener().of_state(native))
        with task.job(native.description["label"]) as job:
            return task.precision.row([self._core.probabilities(native, axis, job)])

    def expectation(
        self,
        state: StateLike,
        operator: HamiltonianLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **options: Unpack[Options],
    ) -> Any:
        """Tr(rho A) for a formula or any square matrix A, in the type of the precision.

        `basis_order` applies to the matrix too. A complex value comes only as a float.

        >>> from finite_wigner import Oscillator
        >>> Oscillator("su2", j=3).expectation(0, "Jy^2", exact=True)
        Fraction(3, 2)
        """
        task, reading = Task(options), self._reading(basis_order, input_error)
        native, observable = reading.with_operator(state, operator)
        report(_native.Listener().of_state(native))
        with task.job("expectation") as job:
            parts = self._core.expectation(native, observable, job)
        if len(parts) > 1 and task.precision.level != "double":
            raise TypeError(
                "the expectation value may be complex, and a Fraction or a Decimal is "
                "real: leave out digits, bits and exact, or give a Hermitian operator "
                "and a Hermitian state"
            )
        return task.precision.scalar(parts)

    def ket(
        self,
        state: StateLike,
        *,
        basis_order: BasisOrder | None = None,
        **resources: Unpack[Resources],
    ) -> NDArray[Any]:
        """The normalised amplitudes of a pure state, as `density_matrix` gives those."""
        native = self._reading(basis_order, None).for_output(state)
        with Task(resources, Resources).job("ket") as job:
            ket = self._core.ket(native, job)
        return ket[::-1].copy() if basis_order == "descending" else ket

    def density_matrix(
        self,
        state: StateLike,
        *,
        basis_order: BasisOrder | None = None,
        **resources: Unpack[Resources],
    ) -> NDArray[Any]:
        """The matrix of a state in complex floats, to go on with in QuTiP or NumPy.

        `basis_order` is that of the result, and of the arrays that have none of their own.
        """
        native = self._reading(basis_order, None).for_output(state)
        with Task(resources, Resources).job("density matrix") as job:
            rho = self._core.density_matrix(native, job).reshape(self.dim, self.dim)
        return rho[::-1, ::-1].copy() if basis_order == "descending" else rho

    def __repr__(self) -> str:
        return f"<System of dimension {self.dim}: {self.label}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe

    def _set_pair(self, q: Array, p: Array, task: Task) -> Self:
        with task.job("spectra") as job:
            self._core = _native.System.from_operators(q.native(), p.native(), job)
        self._recipe, self._operators = (_pair, (q, p)), (q, p)
        return self

    def _reading(
        self,
        order: BasisOrder | None,
        error: float | None,
        request: Request | None = None,
    ) -> Reading:
        qudits = () if request is None else request.qudits
        return Reading(self._core, order, error, self._operators, qudits)

    def _one(
        self,
        request: Request,
        state: StateLike,
        basis_order: BasisOrder | None,
        input_error: float | None,
        options: Mapping[str, Any],
    ) -> Any:
        native = self._reading(basis_order, input_error, request).one(state)
        [result] = self._results(request, iter([native]), options)
        return result

    def _results(
        self,
        request: Request,
        states: Iterator[_native.State],
        options: Mapping[str, Any],
    ) -> Iterator[Any]:
        """The result for each state. The user hears each kind of remark once."""
        allowed = Options if request.takes_precision else Resources
        task, listener = Task(options, allowed, request.smoothing), _native.Listener()
        evaluator = self._evaluator(request, task)
        size = max(1, min(STATES_AT_ONCE, ENTRIES_AT_ONCE // self.dim**2))
        while batch := list(
            islice(states, None if request.function.needs_all_states else size)
        ):
            for state in batch:
                report(listener.of_state(state))
            with task.job(batch[0].description["label"]) as job:
                cores = evaluator.series(batch, job)
            for core in cores:
                report(listener.of_result(core))
                yield wrap(core)

    def _evaluator(self, request: Request, task: Task) -> _native.Evaluator:
        kept = self._kept
        if kept is None or kept[0] != request.key:
            with task.job("spectra") as job:
                kept = request.key, _native.Evaluator(self._core, request.function, job)
            if request.key is not None:
                self._kept = kept
        return kept[1]


def _pair(q: Array, p: Array) -> System:
    return System.__new__(System)._set_pair(q, p, Task({}))


def _chain(couplings: Array, method: Method) -> System:
    system = System.__new__(System)
    native = _native.System.from_couplings(couplings.native())
    system._core = native.with_method(method)
    system._recipe = _chain, (couplings, method)
    return system
