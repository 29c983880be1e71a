"""Hamiltonians, as formulas or matrices."""

from functools import lru_cache
from typing import Any, TypeAlias

from . import _native
from ._arrays import Array, ArrayLike, BasisOrder

HamiltonianLike: TypeAlias = Any
"""A `Hamiltonian`, or what one is made from."""


class Hamiltonian:
    """A Hermitian formula or matrix, for eigenstates, thermal states and evolution.

    Wherever one is asked for, the bare formula or matrix does as well. States that are
    made from one `Hamiltonian`, or from one formula, share its diagonalisation.

    Args:
        source: A matrix, or a polynomial in q, p and n whose products keep their order.
            In it, j is (dim - 1)/2, and Jx, Jy and Jz are q, -p and n - j. Jp and Jm
            are the ladder operators.
        basis_order, input_error, name: For a matrix, as in `State.ket`.

    >>> Hamiltonian("Jz - 2*Jx^2/j")
    <Hamiltonian: Jz - 2*Jx^2/j>
    """

    def __init__(
        self,
        source: str | ArrayLike,
        *,
        basis_order: BasisOrder | None = None,
        input_error: float | None = None,
        name: str = "H",
    ) -> None:
        self._source: str | Array = source
        if not isinstance(source, str):
            self._source = Array(name, source, basis_order, input_error).square()
        elif basis_order is not None or input_error is not None:
            raise ValueError(
                "basis_order and input_error go with a matrix, not a formula"
            )
        self._built: dict[bool, _native.Operator] = {}
        # Building it now raises any error at the line that caused it.
        self._build(None)

    def __repr__(self) -> str:
        return f"<Hamiltonian: {self._build(None).label}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_source": self._source, "_built": {}}

    def _build(self, order: BasisOrder | None) -> _native.Operator:
        """The extension's operator, in `order` unless the matrix has its own."""
        if isinstance(self._source, str):
            return formula(self._source)
        descends = self._source.order(order) == "descending"
        if descends not in self._built:
            matrix = self._source.native(order)
            self._built[descends] = _native.Operator.hamiltonian(matrix)
        return self._built[descends]


@lru_cache(maxsize=8)
def formula(text: str) -> _native.Operator:
    """The operator of a formula. The latest are kept, with their diagonalisations."""
    return _native.Operator.formula(text)


def as_hamiltonian(source: HamiltonianLike) -> Hamiltonian:
    return source if isinstance(source, Hamiltonian) else Hamiltonian(source)
