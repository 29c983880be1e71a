"""Other packages' containers: their numbers, and what they say about those numbers.

None of those packages is imported here. Whoever has one of their objects has done that.
"""

import math
import sys
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import NDArray

from . import _native

Labels: TypeAlias = tuple[str, ...]

_QOBJ_REFUSALS = {
    "bra": "is a bra; its .dag() is the ket",
    "super": "is a superoperator, and acts on states rather than being one",
    "operator-ket": "is a stacked operator; qutip.vector_to_operator unstacks it",
    "operator-bra": "is the bra of a stacked operator",
}


class Contents(NamedTuple):
    """What a container holds."""

    # A copy in which no number has been converted.
    data: NDArray[Any]
    # The dimensions of the subsystems, if it gives them. The last one counts fastest.
    dims: tuple[int, ...] | None
    # The labels along each axis that has some.
    labels: list[Labels]
    # Why its numbers may not be plain entries, each as the rest of a sentence about it.
    doubts: list[str]


def unwrap(name: str, source: Any) -> Contents:
    """The contents of `source`, which messages call `name`."""
    if hasattr(source, "shape"):
        _native.check_size(float(np.prod(source.shape, dtype=float)))
    if isinstance(source, list | tuple):
        return _of_rows(name, source)
    indexes = [index for index in _indexes(source) if len(index) > 1]
    labels = [labels_of(index) for index in indexes]
    data = _numbers(name, source)
    return Contents(data, _dims(source, indexes), labels, _doubts(source, data, labels))


def members(sources: Any) -> Iterable[tuple[Any, Any]]:
    """The members of a collection of states, each with its key or its number."""
    if is_frame(sources):
        rows = _unconverted(sources).iterrows()
        return ((key, row.rename(None)) for key, row in rows)
    if is_mapping(sources):
        return ((key, sources[key]) for key in sources)
    # The matrices of sympy and mpmath iterate over their entries, and not their rows.
    if hasattr(sources, "rows") and hasattr(sources, "cols"):
        return enumerate(sources.tolist())
    if not isinstance(sources, Iterable) or _is_one_thing(sources):
        raise TypeError(
            "a series needs several states, such as a list or a solver's result"
        )
    return enumerate(sources)


def is_solution(source: Any) -> bool:
    """Whether it is the result of one of QuTiP's solvers."""
    return any(_is_a(source, "qutip", name) for name in ("Result", "MultiTrajResult"))


def timed_states(solution: Any) -> Iterable[tuple[float, Any]]:
    """Each time of a solver's result, with its state."""
    states = solution.states
    if not states:
        raise ValueError(
            "the solver kept no states: run it with options={'store_states': True}"
        )
    if isinstance(states[0], list):
        raise TypeError(
            "the result has states for each trajectory: give its .average_states, "
            "or one of its .trajectories"
        )
    return zip(solution.times, states, strict=True)


def labels_of(index: Iterable[Any]) -> Labels:
    """The labels in an index of pandas, as text."""
    return tuple(
        " ".join(map(str, x)) if isinstance(x, tuple) else str(x) for x in index
    )


def other_quantities(names: Iterable[Any]) -> list[str]:
    """A doubt for each of the `names` that stands for times, probabilities or the like."""
    return [
        f"is labelled {name!r}, but all its numbers are taken as entries"
        for name in names
        if isinstance(name, str) and _native.names_another_quantity(name)
    ]


def is_qobj(source: object) -> bool:
    return _is_a(source, "qutip", "Qobj")


def is_frame(source: object) -> bool:
    return _is_a(source, "pandas", "DataFrame")


def _is_a(source: object, package: str, name: str) -> bool:
    return isinstance(source, getattr(sys.modules.get(package), name, ()))


def _is_sparse(source: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(source))


def is_mapping(source: object) -> TypeGuard[Mapping[Any, Any]]:
    # One of SciPy's sparse formats is a dict.
    return isinstance(source, Mapping) and not _is_sparse(source)


def _is_one_thing(source: object) -> bool:
    return isinstance(source, str | bytes) or is_qobj(source)


def _numbers(name: str, source: Any) -> NDArray[Any]:
    if is_qobj(source):
        if source.type in _QOBJ_REFUSALS:
            raise ValueError(f"{name} {_QOBJ_REFUSALS[source.type]}")
        return np.asarray(source.full())
    if _is_sparse(source):
        return np.asarray(source.toarray())
    if is_mapping(source):
        raise TypeError(f"{name} must be an array, not {type(source).__name__}")
    if not hasattr(source, "__array__"):
        # Any dtype but object would round long integers and fractions.
        return np.array(source, dtype=object)
    if _is_a(source, "dask.array", "Array"):
        # NumPy's conversion of a Dask array would drop its mask.
        source = source.compute()
    data = np.asanyarray(_unconverted(source) if is_frame(source) else source)
    _refuse_masks(name, [source, data])
    return np.array(data)


def _of_rows(name: str, source: list[Any] | tuple[Any, ...]) -> Contents:
    """The contents of a list, whose rows may be containers themselves."""
    rows: list[Any] = []
    labels: list[Labels] = []
    doubts: list[str] = []
    for row in source:
        if isinstance(row, list | tuple):
            _refuse_masks(name, row)
        elif is_mapping(row) or (
            hasattr(row, "__array__") and not isinstance(row, np.generic)
        ):
            part = unwrap(name, row)
            labels += [x for x in part.labels if x not in labels]
            doubts += [x for x in part.doubts if x not in doubts]
            # NumPy would turn the entries into Python's floats, and so forget their type.
            row = list(part.data) if part.data.ndim else part.data[()]
        rows.append(row)
    return Contents(np.array(rows, dtype=object), None, labels, doubts)


def _refuse_masks(name: str, items: Iterable[Any]) -> None:
    for item in items:
        mask = getattr(item, "mask", None)
        if (
            isinstance(mask, np.ndarray | np.bool_)
            and mask.dtype == bool
            and mask.any()
        ):
            raise ValueError(f"{name} has masked entries")


def _unconverted(frame: Any) -> Any:
    """A `DataFrame` whose columns need no common type, which could round some."""
    return frame.astype(object) if len(set(frame.dtypes)) > 1 else frame


def _indexes(source: Any) -> list[Any]:
    if is_frame(source) or _is_a(source, "pandas", "Series"):
        return list(source.axes)
    if _is_a(source, "xarray", "DataArray"):
        return [source.indexes[x] for x in source.dims if x in source.indexes]
    return []


def _dims(source: Any, indexes: list[Any]) -> tuple[int, ...] | None:
    if is_qobj(source):
        dims = source.dims[0]
    elif indexes:
        dims = getattr(indexes[0], "levshape", None)
        dims = dims if dims and math.prod(dims) == len(indexes[0]) else None
    else:
        # In Dynamiqs `dims` is an attribute. In Qiskit it is a method, which lists the
        # subsystems in the opposite order.
        dims = getattr(source, "dims", None)
        dims = dims()[::-1] if callable(dims) else dims
    if isinstance(dims, list | tuple) and all(
        isinstance(x, int | np.integer) for x in dims
    ):
        return tuple(map(int, dims))
    return None


def _doubts(source: Any, data: NDArray[Any], labels: list[Labels]) -> list[str]:
    names = [index.name for index in _indexes(source)]
    if _is_a(source, "xarray", "DataArray"):
        names = list(source.dims)
    if data.ndim == 1:
        names.append(getattr(source, "name", None))
    # Columns that are labelled as the rows are stand for basis vectors, whatever their names.
    elif not (len(labels) == 2 and labels[0] == labels[1]):
        names.extend(getattr(source, "columns", ()))
    doubts = other_quantities(names)
    # astropy has `unit`, and pint and netCDF have `units`. The type is checked because a
    # Qobj has a method `unit`, and pandas returns the entry that has such a label.
    for unit in getattr(source, "unit", None), getattr(source, "units", None):
        is_unit = isinstance(unit, str) or "Unit" in type(unit).__name__
        if is_unit and str(unit) not in ("", "1", "dimensionless"):
            doubts.append(f"has the unit {unit}, which is dropped")
    # Only a result of this package has a negativity.
    if callable(getattr(source, "negativity", None)):
        doubts.append(
            "is a function on phase space, but is taken as a matrix of entries"
        )
    return doubts
