"""From what a system's method is given to the extension's state."""

import math
import numbers
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from . import _native
from ._arrays import Array, BasisOrder, check_error, check_order, check_shared_basis
from ._hamiltonian import Hamiltonian, formula
from ._numbers import Scalar
from ._remarks import warn
from ._sources import (
    is_frame,
    is_mapping,
    is_qobj,
    is_solution,
    labels_of,
    members,
    other_quantities,
    timed_states,
)
from ._state import State

StateLike: TypeAlias = Any
"""A `State`, a level n, or a ket or a density matrix as anything `ArrayLike`."""

SERIES = "several states go to series, wigner_series or continuous_series"
PTRACE = "a partial trace, such as QuTiP's ptrace, gives the state of one"


class Reading:
    """How one call reads its states: for which system, in which order, how accurate.

    `operators` are the position and the momentum of a pair. `qudits` are the factors
    into which the function splits a state. Subsystems that fit them earn no warning.
    """

    def __init__(
        self,
        system: _native.System,
        order: BasisOrder | None,
        error: float | None,
        operators: Sequence[Array] = (),
        qudits: Sequence[int] = (),
    ) -> None:
        self._system, self._operators = system, operators
        self._order, self._error = check_order(order), check_error(error)
        self._qudits = list(qudits)
        # A pair has no ground state, so labels do not reverse the states in its basis.
        self._default = self._order or ("ascending" if operators else None)
        self._heard: set[str] = set()

    def one(self, source: StateLike, name: str | None = None) -> _native.State:
        state = self._state(source, name)
        self._check(state._arrays())
        return state._build(self._default)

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
            self._check(state._arrays())
            return state._build(self._default), formula(operator)
        self._check([*state._arrays(), operator])
        matrix = _native.Operator.matrix(operator.native(self._default))
        return state._build(self._default), matrix

    def for_output(self, source: StateLike) -> _native.State:
        """A state that is to be returned as an array.

        `basis_order` then orders the result, so the state need not have a use for it.
        """
        state = self._state(source, None)
        self._check(state._arrays(), is_for_output=True)
        return state._build(self._default)

    def several(self, sources: Iterable[StateLike]) -> Iterator[_native.State]:
        if is_solution(sources):
            return (
                self.one(x, "states").found_at(Scalar("time", time).native)
                for time, x in timed_states(sources)
            )
        if is_frame(sources):
            self._check_frame(sources)
        if is_mapping(sources) and _are_weights(sources):
            raise TypeError(
                "levels with weights go to State.mixture, and not to a series"
            )
        return (self.one(x, f"states[{key}]") for key, x in members(sources))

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
        if is_solution(source):
            raise TypeError(SERIES)
        if isinstance(source, list | tuple | range):
            self._refuse_a_series(source)
        if is_mapping(source):
            raise TypeError(
                "a mapping is no state: levels with weights go to State.mixture, and "
                + SERIES
            )
        array = Array(name or "state", source, self._order, self._error, self._doubt)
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

    def _doubt(self, name: str, text: str) -> None:
        """Warns that `name` has the fault in `text`, once for all states of a series."""
        if text not in self._heard:
            self._heard.add(text)
            warn(f"{name} {text}")

    def _check_frame(self, frame: Any) -> None:
        """Warns if the rows of a `DataFrame` may not be kets."""
        for text in other_quantities(frame.columns):
            self._doubt("a column of the states", text)
        if len(frame.index) == len(frame.columns) and _is_spin(frame.index):
            self._doubt(
                "the DataFrame",
                "has an index that runs through the m of a spin, but each row is taken "
                "as a ket; give its .T if the columns are the kets",
            )

    def _check(self, arrays: list[Array], is_for_output: bool = False) -> None:
        """Checks that the `arrays` of one state agree with the system and each other."""
        order = self._order
        orders = [array.basis_order or order for array in arrays]
        if order and order not in (orders or ["ascending"]) and not is_for_output:
            raise ValueError(
                f"basis_order={order!r} applies to nothing here: levels count from the "
                "ground state, and an array keeps the order that it was given"
            )
        # A chain of evolutions may use one matrix thousands of times.
        arrays = list({id(array): array for array in arrays}.values())
        for array in arrays:
            self._check_subsystems(array)
        if self._operators:
            self._check_against_pair(arrays)
        else:
            self._check_orders(arrays)

    def _check_subsystems(self, array: Array) -> None:
        """Names the way out if `array` is not that of one system of this dimension."""
        size, dimension = array.shape[0], self._system.dimension
        parts = array.subsystems
        sizes = f"{array.name} has dimension {size}, but the system has dimension {dimension}"
        if self._qudits:
            if size == dimension and _cut_across(parts, self._qudits):
                text = f"has the subsystems {parts}, but is split into {self._qudits}"
                self._doubt(array.name, text)
            return
        if size != dimension and parts:
            raise ValueError(f"{sizes}; it has the subsystems {parts}, and {PTRACE}")
        if self._has_own_basis() and _holds_dicke_block(array.shape, dimension):
            raise ValueError(
                f"{sizes}; if it comes from qutip.piqs, then "
                "finite_wigner.qutip.dicke_blocks gives the block of each j"
            )
        if parts and not self._operators:
            self._doubt(
                array.name, f"has the subsystems {parts}, but is taken as one; {PTRACE}"
            )

    def _check_against_pair(self, arrays: list[Array]) -> None:
        if any(array.order(self._default) == "descending" for array in arrays):
            self._doubt(
                "a descending order",
                "reverses the state and not the operators; "
                "leave it out if all share one basis",
            )
        untold = [array for array in arrays if not (array.basis_order or self._order)]
        known = [x for x in self._operators if x.labels or x.subsystems]
        check_shared_basis([*known[:1], *untold], self._doubt)
        if not any(operator.shown_order for operator in self._operators):
            for array in untold:
                array.in_order(self._doubt)

    def _check_orders(self, arrays: list[Array]) -> None:
        for array in arrays:
            order = array.order(self._order)
            if array.shown_order not in (None, order):
                raise ValueError(
                    f"the index of {array.name} runs the other way than "
                    f"basis_order={order!r}"
                )
            if array.is_qobj and not order and self._has_own_basis():
                raise ValueError(
                    f"{array.name} is a Qobj, which does not say how its basis is ordered, "
                    "and the wrong order flips p: give basis_order='descending' for a spin "
                    "(jmat, spin_state, spin_coherent), or 'ascending' for a Fock vector"
                )
        check_shared_basis([x for x in arrays if not x.shown_order], self._doubt)
        by_order = {array.order(self._order): array.name for array in arrays}
        if "descending" in by_order and None in by_order:
            self._doubt(
                by_order[None],
                f"is taken as ascending, though {by_order['descending']} descends; "
                "give basis_order for it too, or for the whole call",
            )

    def _has_own_basis(self) -> bool:
        """Whether it is a model whose basis QuTiP might order either way.

        The basis of `truncated` is Fock's, which always ascends.
        """
        return self._system.description.get("model", "truncated") != "truncated"


def _are_weights(mapping: Mapping[Any, Any]) -> bool:
    """Whether each key is a level, and each value one number."""
    return bool(mapping) and all(
        isinstance(key, numbers.Integral)
        and isinstance(mapping[key], numbers.Number | str)
        for key in mapping
    )


def _cut_across(factors: Sequence[int], others: Sequence[int]) -> bool:
    """Whether neither list of dimensions comes from splitting those of the other."""
    ours, theirs = (
        {math.prod(sizes[:k]) for k in range(len(sizes) + 1)}
        for sizes in (factors, others)
    )
    return not (ours <= theirs or theirs <= ours)


def _is_spin(index: Iterable[Any]) -> bool:
    try:
        return _native.order_of_labels(labels_of(index)) is not None
    except ValueError:
        return False


def _holds_dicke_block(shape: tuple[int, ...], dimension: int) -> bool:
    """Whether a matrix has the size of some spins' Dicke states, one block of this size."""
    # The blocks have the sizes d, d - 2, d - 4, ..., which add up to (d + 1)^2 // 4.
    size, largest = shape[0], math.isqrt(4 * shape[0] + 1) - 1
    is_dicke = shape == (size, size) and (largest + 1) ** 2 // 4 == size
    return is_dicke and size != dimension and dimension in range(largest, 0, -2)
