"""What all results share."""

import html
import os
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

Axis: TypeAlias = Literal["p", "q"]
Doubles: TypeAlias = NDArray[np.float64]
FileName: TypeAlias = str | os.PathLike[str]

_Array = TypeVar("_Array", bound=NDArray[Any])


class Origin(NamedTuple):
    """The descriptions of a system and a state, and what was remarked on them."""

    system: dict[str, str]
    state: dict[str, str]
    notes: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.state.get("label", "")


class Result(ABC):
    """A real or complex matrix, with where it came from."""

    _origin: Origin
    # The real part, and the imaginary part if there is one.
    _parts: list[Any]
    # "Re " or "Im " for one part of a complex result.
    _prefix = ""

    def __init__(self, *arguments: object) -> None:
        raise TypeError("results come from the methods of a System, solve or load")

    @property
    @abstractmethod
    def values(self) -> NDArray[Any]:
        """The entries as a read-only array of floats, or of complex numbers."""

    @property
    def is_complex(self) -> bool:
        """Whether it has an imaginary part, as a cross function does."""
        return len(self._parts) > 1

    @property
    def real(self) -> Self:
        """The real part, as a result of its own."""
        return self._part(0, "Re ") if self.is_complex else self

    @property
    def imag(self) -> Self:
        """The imaginary part, as a result of its own."""
        return self._part(1, "Im ") if self.is_complex else self._zero()

    @property
    def system(self) -> Mapping[str, str]:
        """What the system is, as the JSON has it. A line for people is at "label"."""
        return MappingProxyType(self._origin.system)

    @property
    def state(self) -> Mapping[str, str]:
        """What the state is, likewise."""
        return MappingProxyType(self._origin.state)

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings and notes that its input earned."""
        return self._origin.notes

    @property
    def label(self) -> str:
        """The system and the state, in a line for people."""
        labels = (self._origin.system.get("label"), self._origin.label)
        return "; ".join(filter(None, labels))

    def save(self, path: FileName) -> None:
        """Writes the command line's JSON, which `load` reads."""
        save(path, [self])

    def __array__(
        self, dtype: DTypeLike | None = None, copy: bool | None = None
    ) -> NDArray[Any]:
        return as_array(self.values, dtype, copy)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._summary()}: {self.label}>"

    def _repr_html_(self) -> str:
        facts = {"": f"{type(self).__name__} {self._summary()}"}
        facts |= {name: about.get("label", "") for name, about in self._abouts()}
        rows = [*facts.items(), *self._facts().items()]
        rows += [("note", note) for note in self.notes]
        cells = "".join(
            f'<tr><th>{name}</th><td style="text-align:left">{html.escape(text)}</td></tr>'
            for name, text in rows
            if text
        )
        return f"<table>{cells}</table>"

    def _abouts(self) -> list[tuple[str, dict[str, str]]]:
        return [("system", self._origin.system), ("state", self._origin.state)]

    def _require_real(self, what: str) -> None:
        if self.is_complex:
            raise TypeError(f"a complex result has no {what}: ask its .real or .imag")

    @abstractmethod
    def _summary(self) -> str:
        """Its size and its accuracy, in a few words."""

    @abstractmethod
    def _facts(self) -> dict[str, str]:
        """The further rows of its table in a notebook."""

    @abstractmethod
    def _part(self, index: int, prefix: str) -> Self:
        """The result of one of the `_parts`."""

    @abstractmethod
    def _zero(self) -> Self:
        """The imaginary part of a real result."""

    @classmethod
    @abstractmethod
    def _json(cls, results: Sequence[Self]) -> str:
        """The document of some results of one system."""


def save(path: FileName, results: Sequence[Result]) -> None:
    if Path(path).suffix.lower() in (".npy", ".npz", ".csv", ".png", ".pdf", ".svg"):
        raise ValueError(
            f"save writes JSON, not {Path(path).suffix}: NumPy saves the .values, "
            "and matplotlib the .plot()"
        )
    # All that can fail comes before an earlier file is lost.
    text = type(results[0])._json(results)
    Path(path).write_text(text + "\n", encoding="utf-8")


def as_array(
    values: NDArray[Any], dtype: DTypeLike | None, copy: bool | None
) -> NDArray[Any]:
    """What `__array__` returns for these `values`."""
    if copy is None:
        return np.asarray(values, dtype=dtype)
    return np.array(values, dtype=dtype, copy=copy)


def frozen(array: _Array) -> _Array:
    """The array, made read-only: a result hands out the same one each time."""
    array.flags.writeable = False
    return array
