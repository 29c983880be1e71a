"""Vectors and matrices on their way in, checked against what they say of themselves."""

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._numbers import item
from ._remarks import warn
from ._sources import Labels, is_qobj, unwrap

if TYPE_CHECKING:
    from ._native import _Item

ArrayLike: TypeAlias = Any
"""An array of NumPy, SciPy, QuTiP, pandas or the like, or lists of numbers and formulas."""

BasisOrder: TypeAlias = Literal["ascending", "descending"]
"""Whether index 0 is the ground state, or the top one as in QuTiP's spins."""

Doubt: TypeAlias = Callable[[str, str], None]
"""Tells the user of an array, given its name and the rest of the sentence."""


def _warn(name: str, doubt: str) -> None:
    warn(f"{name} {doubt}")


class Array:
    """A checked copy of a vector or a matrix, with what the user and the source said of it.

    A vector is one column. Labels and messages call it `name`. `doubt` is called
    for each thing that the source says of itself and that goes unused, such as a unit.
    """

    # The next three attributes have defaults because older pickles lack them.
    # The dimensions of the array's subsystems, if the source gives them.
    dims: tuple[int, ...] | None = None
    # The labels of its basis vectors, and the order that they show.
    labels: Labels | None = None
    shown_order: BasisOrder | None = None

    def __init__(
        self,
        name: str,
        source: ArrayLike,
        basis_order: BasisOrder | None = None,
        error: float | None = None,
        doubt: Doubt = _warn,
    ) -> None:
        self.is_qobj = is_qobj(source)
        self.basis_order, self.error = check_order(basis_order), check_error(error)
        data, self.dims, labels, doubts = unwrap(name, source)
        self._data = _checked(name, data, type(source))
        self.name = name
        for text in doubts + self._read_labels(labels):
            doubt(name, text)

    @property
    def subsystems(self) -> list[int]:
        """The dimensions of its subsystems, if it has several."""
        sizes = [size for size in self.dims or () if size > 1]
        return sizes if len(sizes) > 1 else []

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

    def in_order(self, doubt: Doubt = _warn) -> Self:
        """The same array, for a use in which nothing is reversed."""
        if self.shown_order == "descending":
            doubt(self.name, "has an index that runs down, but is taken as it stands")
        return self

    def order(self, default: BasisOrder | None) -> BasisOrder | None:
        """The order that it was given, or else the `default`, or else that of its labels."""
        return self.basis_order or default or self.shown_order

    def native(self, default: BasisOrder | None = "ascending") -> _native.Array:
        """The exact numbers, reversed if their `order` is descending."""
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
        reverse = self.order(default) == "descending"
        if reverse or self.error is not None:
            return array.adjusted(self.error, reverse)
        return array

    def _read_labels(self, axes: list[Labels]) -> list[str]:
        """Keeps what the labels along its `axes` say of the basis, and returns any doubts."""
        doubts = []
        for labels in axes:
            if self.labels and is_permuted(self.labels, labels):
                raise ValueError(
                    f"{self.name} lists the same labels in different orders"
                )
            try:
                order = cast(BasisOrder | None, _native.order_of_labels(labels))
            except ValueError as error:
                ends = f"{labels[0]} to {labels[-1]}"
                doubts = [f"is taken as it stands, whatever its labels {ends}: {error}"]
                order = None
            if order and self.shown_order not in (None, order):
                raise ValueError(f"{self.name} has labels that run opposite ways")
            if order or not self.labels:
                self.labels, self.shown_order = labels, order
        return doubts

    def _item(self, row: int, column: int) -> "_Item":
        value = self._data[row, column]
        if not isinstance(value, str | bytes) and hasattr(value, "__len__"):
            raise ValueError(f"{self.name}: its rows differ in length")
        try:
            return item(value)
        except (TypeError, ValueError) as error:
            place = f"{row}, {column}" if self.shape[1] > 1 else row
            raise type(error)(f"{self.name}[{place}]: {error}") from None


def is_permuted(labels: Labels, others: Labels) -> bool:
    """Whether the two are the same labels in different orders."""
    return labels != others and sorted(labels) == sorted(others)


def check_shared_basis(arrays: list[Array], doubt: Doubt = _warn) -> None:
    """Warns of each array whose labels or subsystems contradict an earlier one's."""
    arrays = [array for array in arrays if array.labels or array.subsystems]
    # Of the arrays that have the same labels and dimensions, only the first is checked.
    arrays = [*{(x.labels, x.dims): x for x in reversed(arrays)}.values()][::-1]
    for k, array in enumerate(arrays):
        for other in arrays[:k]:
            ours, theirs = array.subsystems, other.subsystems
            if ours and theirs and ours != theirs:
                text = f"has the subsystems {ours}, and {other.name} has {theirs}"
                doubt(array.name, f"{text}; both are taken as they stand")
            elif (
                array.labels
                and other.labels
                and is_permuted(array.labels, other.labels)
            ):
                text = f"lists its labels in another order than {other.name}"
                doubt(array.name, f"{text}; both are taken as they stand")


def _checked(name: str, data: NDArray[Any], source: type) -> NDArray[Any]:
    """The `data` with two dimensions, if they can be a vector or a matrix of numbers."""
    if data.ndim == 0:
        raise TypeError(f"{name} must be an array, not {source.__name__}")
    if data.ndim > 2 or data.size == 0:
        raise ValueError(
            f"{name} must be a vector or a matrix, but has the shape {data.shape}"
        )
    if data.dtype.kind not in "biufcOUT":
        raise TypeError(f"{name} must hold numbers, not {data.dtype}")
    _native.check_size(data.size)
    return data.reshape(len(data), -1)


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
