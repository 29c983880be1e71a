"""From what a system's method is given to the extension's state."""

import numbers
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from . import _native
from ._arrays import Array, BasisOrder, check_error, check_order, is_qobj
from ._hamiltonian import Hamiltonian, formula
from ._remarks import warn
from ._state import State

StateLike: TypeAlias = Any
"""A `State`, a level n, or a ket or a density matrix as anything `ArrayLike`."""

SERIES = "several states go to series, wigner_series or continuous_series"


class Reading:
    """How one call reads its states: for which system, in which order, how accurate."""

    def __init__(
        self, system: _native.System, order: BasisOrder | None, error: float | None
    ) -> None:
        self._system = system
        self._order, self._error = check_order(order), check_error(error)

    def one(self, source: StateLike, name: str | None = None) -> _native.State:
        state = self._state(source, name)
        self._check_basis(state._arrays())
        return state._build(self._order)

    def with_operator(
        self, source: StateLike, operator: Any
    ) -> tuple[_native.State, _native.Operator]:
        """A state, and a formula, a `Hamiltonian` or any square matrix in its basis."""
        state = self._state(source, None)
        if isinstance(operator, Hamiltonian):
            operator = operator._source
        elif not isinstance(operator, str):
            operator = Array("A", operator).square()
        if isinstance(operator, str):
            self._check_basis(state._arrays())
            return state._build(self._order), formula(operator)
        self._check_basis([*state._arrays(), operator])
        matrix = _native.Operator.matrix(operator.native(self._order))
        return state._build(self._order), matrix

    def for_output(self, source: StateLike) -> _native.State:
        """A state whose amplitudes are asked for, so that the order is never idle."""
        state = self._state(source, None)
        if any(array.basis_order is None for array in state._arrays()):
            self._check_basis(state._arrays())
        return state._build(self._order)

    def several(self, sources: Iterable[StateLike]) -> Iterator[_native.State]:
        if (
            not isinstance(sources, Iterable)
            or isinstance(sources, str)
            or is_qobj(sources)
        ):
            raise TypeError(
                "a series needs several states, such as a list or a solver's .states"
            )
        return (self.one(x, f"states[{k}]") for k, x in enumerate(sources))

    def _state(self, source: StateLike, name: str | None) -> State:
        if isinstance(source, numbers.Number):
            source = State.stationary(source)  # type: ignore[arg-type]
        if isinstance(source, State):
            if self._error is not None:
                raise ValueError(
                    "input_error goes with an array or a Qobj, or into State.ket and "
                    "the like"
                )
            return source
        if isinstance(source, list | tuple | range):
            self._refuse_a_series(source)
        array = Array(name or "state", source, self._order, self._error)
        if min(array.shape) == 1:
            array.name = name or "psi"
            return State._new("ket", array.vector())
        array.square().name = name or "matrix"
        return State._new("density", array)

    def _refuse_a_series(self, items: list[Any] | tuple[Any, ...] | range) -> None:
        size = self._system.dimension
        if items and len(items) != size and all(type(x) is int for x in items[:size]):
            raise ValueError(
                f"the ket has dimension {len(items)}, but the system has dimension "
                f"{size}; {SERIES}"
            )
        if any(isinstance(x, State) or is_qobj(x) for x in items):
            raise TypeError(SERIES)

    def _check_basis(self, arrays: list[Array]) -> None:
        """Refuses `arrays` whose order is in doubt, and an order that is idle."""
        order, system = self._order, self._system.description
        orders = [array.basis_order or order for array in arrays]
        if order and order not in (orders or ["ascending"]):
            raise ValueError(
                f"basis_order={order!r} applies to nothing here: levels count from the "
                "ground state, and an array keeps the order that it was given"
            )
        if "position" in system and "descending" in orders:
            warn(
                "a descending order reverses the state and not the operators; "
                "leave it out if all share one basis"
            )
        # Only a model has a basis of its own, and that of `truncated` is Fock's.
        if system.get("model", "truncated") == "truncated":
            return
        for array in arrays:
            if array.is_qobj and not (array.basis_order or order):
                raise ValueError(
                    f"{array.name} is a Qobj, which does not say how its basis is ordered, "
                    "and the wrong order flips p: give basis_order='descending' for a spin "
                    "(jmat, spin_state, spin_coherent), or 'ascending' for a Fock vector"
                )
