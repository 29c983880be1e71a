"""Reading the command line's JSON."""

import json
from pathlib import Path
from typing import Any

from . import _native
from ._continuous import Continuous
from ._entry import Entry
from ._result import FileName, Origin
from ._series import Series
from ._table import AXES, Table
from ._wigner import Wigner


def load(path: FileName) -> Any:
    """What `save` or the command line wrote as JSON.

    Returns:
        A `Wigner`, a `Continuous`, an `Entry` or a `Table`. If the file holds several,
        a `Series` of the first two kinds or a list of the others. Their bounds cover
        the rounding to text.

    Raises:
        ValueError: If the file is no such JSON.
    """
    try:
        results = _read(Path(path).read_text(encoding="utf-8-sig"))
        return results[0] if len(results) == 1 else results
    except ValueError as error:
        raise ValueError(f"{path} is not a stored result: {error}") from None


def _read(text: str) -> Series[Any] | list[Table]:
    try:
        system, stored = _native.read_document(text)
    except ValueError:
        if tables := _tables(text):
            return tables
        raise
    series = Series(_result(x, Origin(system, state)) for state, x in stored)
    return (series[0].shape == (1, 1) and _tables(text)) or series


def _result(x: _native.Function | _native.Density, origin: Origin) -> Any:
    if isinstance(x, _native.Function):
        return Wigner._new(x, origin)
    return Continuous._new(x, origin)


def _tables(text: str) -> list[Table]:
    """The tables or the single entries in a document; none if it holds neither."""
    try:
        document = json.loads(text)
        first = document["results"][0]
        [name] = AXES.keys() & first
        # All of W has its sums, even in dimension one.
        if name == "w" and ("sums" in first or list(map(len, first["w"])) != [1]):
            return []
    except (ValueError, LookupError, TypeError, RecursionError):
        return []
    kind = Entry if name == "w" else Table
    try:
        if document["format"] != 1:
            raise ValueError(f"this release reads format 1, not {document['format']}")
        return [kind._read(document, record) for record in document["results"]]
    except (LookupError, TypeError, AttributeError) as error:
        raise ValueError(f"a field is missing or of the wrong type ({error})") from None
