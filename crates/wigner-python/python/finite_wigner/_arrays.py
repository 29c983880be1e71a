"""Vectors and matrices on their way in, from NumPy, SciPy, QuTiP or nested lists."""

import operator
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._numbers import item

if TYPE_CHECKING:
    from ._native import _Item

ArrayLike: TypeAlias = Any
"""A NumPy array, a SciPy sparse matrix, a `Qobj`, or lists of numbers and formulas."""

BasisOrder: TypeAlias = Literal["ascending", "descending"]
"""Whether index 0 is the ground state, or the top one as in QuTiP's spins."""

_QOBJ_REFUSALS = {
    "bra": "is a bra; its .dag() is the ket",
    "super": "is a superoperator, and acts on states rather than being one",
    "operator-ket": "is a stacked operator; qutip.vector_to_operator unstacks it",
    "operator-bra": "is the bra of a stacked operator",
}


class Array:
    """A checked copy of a vector or a matrix, with what the user said about it.

    A vector is one column. Labels and messages call it `name`.
    """

    def __init__(
        self,
        name: str,
        source: ArrayLike,
        basis_order: BasisOrder | None = None,
        error: float | None = None,
    ) -> None:
        self.is_qobj = is_qobj(source)
        self.basis_order, self.error = check_order(basis_order), check_error(error)
        self._data = _dense(name, source)
        self.name = name

    @property
    def shape(self) -> tuple[int, ...]:
        return self._data.shape

    def vector(self) -> Self:
        """The same array, if it is one column."""
        rows, columns = self.shape
        if rows == 1 and columns > 1:
            raise ValueError(
                f"{self.name} is a row of {columns}, as a bra is; "
                "give one dimension or a column"
            )
        if columns > 1:
            raise ValueError(f"{self.name} must be a vector, but is {rows} x {columns}")
        return self

    def square(self) -> Self:
        """The same array, if it is square."""
        rows, columns = self.shape
        if rows != columns:
            raise ValueError(f"{self.name} must be square, but is {rows} x {columns}")
        return self

    def mapped(self, function: Callable[[Any], Any]) -> "Array":
        """The array of `function` of each entry; the same one if none has changed."""
        entries = list(self._data.flat)
        changed = [function(x) for x in entries]
        if all(map(operator.is_, entries, changed)):
            return self
        return Array(self.name, np.array(changed, dtype=object).reshape(self.shape))

    def native(self, basis_order: BasisOrder | None = None) -> _native.Array:
        """The exact numbers, in `basis_order` unless the array has its own."""
        data = self._data
        if data.dtype.kind in "fc" and np.finfo(data.dtype).nmant < 53:
            for place in np.argwhere(~np.isfinite(data))[:1]:
                self._item(*place)
            bits = np.finfo(data.dtype).nmant + 1
            doubles = data.astype(np.complex128)
            array = _native.Array.of_doubles(self.name, doubles, bits)
        else:
            items = [self._item(*place) for place in np.ndindex(data.shape)]
            array = _native.Array.of_items(self.name, items, data.shape[1])
        reverse = (self.basis_order or basis_order) == "descending"
        if reverse or self.error is not None:
            return array.adjusted(self.error, reverse)
        return array

    def _item(self, row: int, column: int) -> "_Item":
        value = self._data[row, column]
        if not isinstance(value, str) and hasattr(value, "__len__"):
            raise ValueError(f"{self.name}: its rows differ in length")
        try:
            return item(value)
        except (TypeError, ValueError) as error:
            place = f"{row}, {column}" if self.shape[1] > 1 else row
            raise type(error)(f"{self.name}[{place}]: {error}") from None


def is_qobj(source: object) -> bool:
    # Whoever has a Qobj has imported QuTiP.
    return isinstance(source, getattr(sys.modules.get("qutip"), "Qobj", ()))


def _is_sparse(source: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(source))


def _dense(name: str, source: ArrayLike) -> NDArray[Any]:
    """A copy with two dimensions, in which no number has been converted."""
    if hasattr(source, "shape"):
        _native.check_size(float(np.prod(source.shape, dtype=float)))
    if is_qobj(source):
        if source.type in _QOBJ_REFUSALS:
            raise ValueError(f"{name} {_QOBJ_REFUSALS[source.type]}")
        data = source.full()
    elif _is_sparse(source):
        data = source.toarray()
    elif np.ma.isMaskedArray(source) and source.mask.any():
        raise ValueError(f"{name} has masked entries")
    elif hasattr(source, "__array__"):
        data = np.array(source)
    else:
        # Any other type would round long integers and fractions.
        data = np.array(source, dtype=object)
    if data.ndim == 0:
        raise TypeError(f"{name} must be an array, not {type(source).__name__}")
    if data.ndim > 2 or data.size == 0:
        raise ValueError(
            f"{name} must be a vector or a matrix, but has the shape {data.shape}"
        )
    if data.dtype.kind not in "biufcOU":
        raise TypeError(f"{name} must hold numbers, not {data.dtype}")
    _native.check_size(data.size)
    return np.asarray(data).reshape(len(data), -1)


def check_order(basis_order: BasisOrder | None) -> BasisOrder | None:
    if basis_order not in (None, "ascending", "descending"):
        raise ValueError(
            f"basis_order is 'ascending' or 'descending', not {basis_order!r}"
        )
    return basis_order


def check_error(error: float | None) -> float | None:
    if error is None:
        return None
    if not 0 <= float(error) < np.inf:
        raise ValueError(f"input_error must be zero or positive, but is {error}")
    if error and not float(error):
        raise ValueError(f"input_error is too small for a float: {error}")
    return float(error)
