"""A position and a momentum, and all that is computed from them."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, Literal, Self, TypeAlias, Unpack, cast, overload

from numpy.typing import NDArray

from . import _functions, _native
from ._arrays import Array, ArrayLike, BasisOrder
from ._continuous import Continuous
from ._entry import Entry
from ._functions import FUNCTIONS, Request, Width
from ._hamiltonian import HamiltonianLike, as_hamiltonian
from ._numbers import Real, whole
from ._options import Options, Resources, Task
from ._reading import Reading, StateLike
from ._remarks import report
from ._result import Axis, wrap
from ._series import Series
from ._table import Table
from ._wigner import Wigner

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
        request = _functions.wigner(at, smooth)
        w: Wigner | Entry = self._one(request, state, basis_order, input_error, options)
        return w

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
        request = _functions.continuous(width, window, points)
        c: Continuous = self._one(request, state, basis_order, input_error, resources)
        return c

    def series(
        self,
        states: Iterable[StateLike],
        function: str = "wigner",
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        **arguments: Any,
    ) -> Series[Any]:
        """A function for each of several states: levels, a solver's `Qobj`s, a stack.

        `function` is the name of a method, such as "wigner" or "continuous", and the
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
        each = Reading(self._core, basis_order, input_error).several(states)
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
        native = Reading(self._core, basis_order, input_error).one(state)
        report(_native.Listener().of_state(native))
        with task.job(native.description["label"]) as job:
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

    def _one(
        self,
        request: Request,
        state: StateLike,
        basis_order: BasisOrder | None,
        input_error: float | None,
        options: Mapping[str, Any],
    ) -> Any:
        native = Reading(self._core, basis_order, input_error).one(state)
        [result] = self._results(request, iter([native]), options)
        return result

    def _results(
        self,
        request: Request,
        states: Iterator[_native.State],
        options: Mapping[str, Any],
    ) -> Iterator[Any]:
        """The result for each state. The user hears each kind of remark once."""
        allowed = Options if request.key is None else Resources
        task, listener = Task(options, allowed, request.smoothing), _native.Listener()
        evaluator = self._evaluator(request, task)
        size = max(1, min(STATES_AT_ONCE, ENTRIES_AT_ONCE // self.dim**2))
        while batch := list(islice(states, size)):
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
