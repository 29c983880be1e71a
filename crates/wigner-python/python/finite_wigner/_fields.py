"""Matrices and lists as fields of the JSON: text, with bounds beside it unless exact.

Without `digits` a number has the justified digits of a saved file.
"""

from typing import Any, TypeAlias

from . import _native

Fields: TypeAlias = dict[str, Any]

# What follows the name of the real and of the imaginary part.
SUFFIXES = ("", "_imag")


def write_matrix(name: str, numbers: _native.Numbers, digits: int | None) -> Fields:
    rows = numbers.texts(digits)
    texts, bounds = ([[pair[k] for pair in row] for row in rows] for k in (0, 1))
    return {name: texts} | ({f"{name}_bounds": bounds} if any(map(any, bounds)) else {})


def write_row(name: str, numbers: _native.Numbers, digits: int | None) -> Fields:
    return {key: row for key, [row] in write_matrix(name, numbers, digits).items()}


def read_matrix(name: str, fields: Fields) -> _native.Numbers:
    texts = fields[name]
    bounds = fields.get(f"{name}_bounds") or [[None] * len(row) for row in texts]
    rows = zip(texts, bounds, strict=True)
    return _native.Numbers([list(zip(*row, strict=True)) for row in rows])


def read_row(name: str, fields: Fields) -> _native.Numbers:
    keys = fields.keys() & {name, f"{name}_bounds"}
    return read_matrix(name, {key: [fields[key]] for key in keys})


def zeros(rows: int, columns: int) -> _native.Numbers:
    return _native.Numbers([[("0", None)] * columns] * rows)
