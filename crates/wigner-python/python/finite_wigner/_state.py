"""States, which belong to no system until one is asked about them."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Self, TypeAlias

from . import _native
from ._arrays import Array, ArrayLike, BasisOrder
from ._hamiltonian import Hamiltonian, HamiltonianLike, as_hamiltonian, formula
from ._numbers import Amplitude, Real, Scalar, infinite_sign, whole
from ._sources import is_frame


class _Step(NamedTuple):
    """A call of a method of the extension's state, in a form that can be pickled."""

    method: str
    arguments: tuple[Any, ...]

    def apply(self, target: object, order: BasisOrder | None) -> _native.State:
        def native(argument: Any) -> Any:
            if isinstance(argument, dict):
                return [(n, weight.native) for n, weight in argument.items()]
            if isinstance(argument, Array):
                return argument.native(order)
            if isinstance(argument, Hamiltonian):
                return argument._build(order)
            if isinstance(argument, str):
                return formula(argument)
            return (
                argument.native
                if isinstance(argument, Scalar | Amplitude)
                else argument
            )

        method = getattr(target, self.method)
        state: _native.State = method(*map(native, self.arguments))
        return state


_History: TypeAlias = "tuple[_History | None, _Step]"
"""The earlier steps and the last. Later states share it, so a step costs the same always."""


class State:
    """A state, for any system that it fits. The class methods make one.

    A state is normalised exactly. Angles, times and weights may be floats, or
    fractions and formulas such as "pi/3". Levels count from the ground state.

    >>> State.coherent("pi/3", 0).evolved("1/2")
    <State: coherent, θ = pi/3, φ = 0, t = 1/2>
    """

    _history: _History
    # The extension's state, for each default order that has been asked for.
    _built: dict[BasisOrder | None, _native.State]

    def __init__(self, *arguments: object) -> None:
        raise TypeError("make a State with State.ket, State.coherent and the like")

    @classmethod
    def stationary(cls, n: int) -> Self:
        """The basis state |n>. A system's methods also take the bare n."""
        return cls._new("stationary", whole("n", n))

    @classmethod
    def cross(cls, bra: int, ket: int) -> Self:
        """The cross term with the moments <bra|G|ket>, whose results are complex."""
        return cls._new("cross", whole("bra", bra), whole("ket", ket))

    @classmethod
    def mixture(cls, weights: Mapping[int, Real]) -> Self:
        """Basis states with weights, such as `{0: "3/4", 1: "1/4"}`."""
        if not isinstance(weights, Mapping):
            raise TypeError("the weights of a mixture are a dict of n and its weight")
        scalars = {whole("n", n): Scalar("weight", x) for n, x in weights.items()}
        return cls._new("mixture", scalars)

    @classmethod
    def coherent(cls, theta: Real, phi: Real = 0) -> Self:
        """The spin-coherent state, which is the ground state at theta = 0.

        In su(2) it has <q> = j sin(theta) cos(phi) and <p> = j sin(theta) sin(phi).
        """
        return cls._new("coherent", Scalar("theta", theta), Scalar("phi", phi))

    @classmethod
    def spin_coherent(cls, theta: Real, phi: Real = 0) -> Self:
        """The coherent state along a direction, in the angles of the sphere and of QuTiP.

        theta runs from m = +j, and phi from Jx towards Jy.
        """
        return cls._new("spin_coherent", Scalar("theta", theta), Scalar("phi", phi))

    @classmethod
    def glauber(cls, alpha: Real | complex) -> Self:
        """The coherent state of light, cut off at the dimension and normalised.

        An `InputWarning` says when the cut-off takes weight from it.
        """
        return cls._new("glauber", Amplitude(alpha))

    @classmethod
    def cat(cls, theta: Real, phi: Real = 0) -> Self:
        """The sum of the coherent states at phi and phi + pi."""
        return cls._new("cat", Scalar("theta", theta), Scalar("phi", phi))

    @classmethod
    def eigenstate(cls, k: int, hamiltonian: HamiltonianLike) -> Self:
        """Eigenstate number k of a `Hamiltonian`, by ascending energy from zero."""
        return cls._new("eigenstate", as_hamiltonian(hamiltonian), whole("k", k))

    @classmethod
    def thermal(cls, beta: Real, hamiltonian: HamiltonianLike | None = None) -> Self:
        """exp(-beta H), normalised. Without a `Hamiltonian`, H is n.

        An infinite beta gives the lowest eigenstate, or the highest if it is negative.
        """
        if sign := infinite_sign(beta):
            given = None if hamiltonian is None else as_hamiltonian(hamiltonian)
            return cls._new("thermal_limit", sign < 0, given)
        scalar = Scalar("beta", beta)
        if hamiltonian is None:
            return cls._new("thermal", scalar)
        return cls._new("thermal_under", as_hamiltonian(hamiltonian), scalar)

    @classmethod
    def ket(
        cls,
        amplitudes: ArrayLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        name: str = "psi",
    ) -> Self:
        """A pure state.

        Args:
            amplitudes: A vector, which is taken exactly as it stands.
            basis_order: "descending" if it starts at m = +j, as QuTiP's spins do. An
                index of pandas or xarray that runs from j to -j says so by itself.
            input_error: The absolute error of its numbers, for the warning on rounded
                input. By default that of their type; zero declares them exact.
            name: What labels and messages call it.
        """
        array = Array(name, amplitudes, basis_order, input_error)
        return cls._new("ket", array.vector())

    @classmethod
    def density(
        cls,
        rho: ArrayLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        name: str = "matrix",
    ) -> Self:
        """A density matrix. The arguments are as for `ket`."""
        return cls._new("density", Array(name, rho, basis_order, input_error).square())

    @classmethod
    def operator(
        cls,
        source: str | ArrayLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        name: str = "A",
    ) -> Self:
        """Any square matrix, or a formula as in `Hamiltonian`, in place of a state.

        It is not normalised, and its results are complex unless it is Hermitian.
        The arguments are as for `ket`.
        """
        if not isinstance(source, str):
            matrix = Array(name, source, basis_order, input_error).square()
            return cls._new("operator", matrix)
        if basis_order is not None or input_error is not None:
            raise ValueError(
                "basis_order and input_error go with a matrix, not a formula"
            )
        return cls._new("formula", source)

    def evolved(self, time: Real, hamiltonian: HamiltonianLike | None = None) -> Self:
        """The state after exp(-i H time). Without a `Hamiltonian`, H is n + 1/2.

        Evolutions compose, and are done as accurately as the result needs.
        """
        if isinstance(time, Iterable) and not isinstance(time, str):
            raise TypeError("evolved takes one time, and evolution several")
        scalar = Scalar("time", time)
        if hamiltonian is None:
            return self._then("evolved", scalar)
        return self._then("evolved_under", as_hamiltonian(hamiltonian), scalar)

    def evolution(
        self, times: Iterable[Real], hamiltonian: HamiltonianLike | None = None
    ) -> list[Self]:
        """The state `evolved` for each of the `times`, ready for a series."""
        if isinstance(times, str):
            raise TypeError("evolution takes several times, and evolved one")
        if isinstance(times, Mapping | bytes) or is_frame(times):
            raise TypeError(f"the times must be a sequence, not {type(times).__name__}")
        shared = None if hamiltonian is None else as_hamiltonian(hamiltonian)
        return [self.evolved(time, shared) for time in times]

    @property
    def label(self) -> str:
        """A line for people, as the title of a figure has it."""
        return self._build(None).description["label"]

    def __repr__(self) -> str:
        return f"<State: {self.label}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_steps": self._steps, "_built": {}}

    def __setstate__(self, fields: dict[str, Any]) -> None:
        first, *others = fields["_steps"]
        self._history, self._built = (None, first), {}
        for step in others:
            self._history = self._history, step

    @property
    def _steps(self) -> tuple[_Step, ...]:
        """The steps from the first, flat, so that pickle need not recurse."""
        steps = []
        history: _History | None = self._history
        while history:
            history, step = history
            steps.append(step)
        return tuple(reversed(steps))

    @classmethod
    def _new(cls, method: str, *arguments: Any) -> Self:
        state = cls.__new__(cls)
        state._history, state._built = (None, _Step(method, arguments)), {}
        # Building it now raises any error at the line that caused it.
        state._build(None)
        return state

    def _then(self, method: str, *arguments: Any) -> Self:
        step, later = _Step(method, arguments), type(self).__new__(type(self))
        later._history = self._history, step
        later._built = {None: step.apply(self._build(None), None)}
        return later

    def _build(self, order: BasisOrder | None) -> _native.State:
        """The extension's state, with `order` for the arrays that have none."""
        if order and all(
            x.order(order) == (x.order(None) or "ascending") for x in self._arrays()
        ):
            order = None
        if order not in self._built:
            first, *others = self._steps
            state = first.apply(_native.State, order)
            for step in others:
                state = step.apply(state, order)
            self._built[order] = state
        return self._built[order]

    def _arrays(self) -> list[Array]:
        arguments = (x for step in self._steps for x in step.arguments)
        sources = (x._source if isinstance(x, Hamiltonian) else x for x in arguments)
        return list(dict.fromkeys(x for x in sources if isinstance(x, Array)))
