"""Reading the command line's JSON."""

import json
from pathlib import Path
from typing import Any

from . import _native
from ._precision import Precision
from ._result import FileName, Origin
from ._series import Series
from ._table import Table
from ._wigner import Wigner

# The name of each kind of table, and the names of its axes.
TABLES = {"z": ("a", "b"), "g": ("m", "n"), "phi": ("n", "q"), "psi": ("n", "p")}


def load(path: FileName) -> Any:
    """What `save` or the command line wrote as JSON.

    Returns:
        A `Wigner`, a `Continuous` or a `Table`. If the file holds several, a `Series`,
        or a list of tables. Their bounds cover the rounding to text.

    Raises:
        ValueError: If the file is no such JSON.
    """
    try:
        text = Path(path).read_text(encoding="utf-8-sig")
        try:
            system, functions = _native.read_document(text)
        except ValueError:
            if tables := _tables(text):
                return tables[0] if len(tables) == 1 else tables
            raise
        results = [Wigner._new(w, Origin(system, state)) for state, w in functions]
        return results[0] if len(results) == 1 else Series(results)
    except ValueError as error:
        raise ValueError(f"{path} is not a stored result: {error}") from None


def _tables(text: str) -> list[Table]:
    """The tables in a document; none if it is not one of tables."""
    try:
        document = json.loads(text)
        [name] = TABLES.keys() & document["results"][0]
    except (ValueError, LookupError, TypeError, RecursionError):
        return []
    try:
        if document["format"] != 1:
            raise ValueError(f"this release reads format 1, not {document['format']}")
        return [_table(document, name, record) for record in document["results"]]
    except (LookupError, TypeError, AttributeError) as error:
        raise ValueError(f"a field is missing or of the wrong type ({error})") from None


def _table(document: dict[str, Any], name: str, record: dict[str, Any]) -> Table:
    names = [key for key in (name, f"{name}_imag") if key in record]
    parts = [_numbers(record[key], record.get(f"{key}_bounds")) for key in names]
    axes = {axis: _numbers([document[axis]], None) for axis in TABLES[name]}
    shape = tuple(nodes.shape[1] for nodes in axes.values())
    if any(part.shape != shape for part in parts):
        raise ValueError(f"a matrix does not have the shape {shape} of its axes")
    precision = Precision.from_json(document["precision"])
    origin = Origin(dict(document["system"]), dict(record["state"]))
    return Table._assemble(name, axes, parts, precision, origin)


def _numbers(texts: list[list[str]], bounds: list[list[str]] | None) -> _native.Numbers:
    if bounds is None:
        return _native.Numbers([[(text, None) for text in row] for row in texts])
    rows = zip(texts, bounds, strict=True)
    return _native.Numbers([list(zip(*row, strict=True)) for row in rows])
