"""The keyword arguments that computations share."""

import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypedDict

from . import _native
from ._numbers import whole
from ._precision import Precision

MAX_THREADS = 4096
# Shorter work, in seconds, shows no progress.
PATIENCE = 1.0


class Resources(TypedDict, total=False):
    """What a computation may use, and how it is watched. See `Options`."""

    threads: int | None
    progress: bool | Callable[[str, float], object] | None
    memory_limit: float | None


class Options(Resources, total=False):
    """The keyword arguments of a computation.

    Without `digits`, `bits` or `exact`, each entry is a float within one unit in its
    last place.

    Attributes:
        digits: Gives `Decimal`s with a relative error below 10**-digits.
        bits: Makes one run at this working precision, and gives `Decimal`s with the
            digits that survived.
        exact: Gives `Fraction`s, where the result is known to be rational.
        threads: How many to use; all cores by default. It never changes a digit.
        progress: True for a line on standard error, or a function of the name of a
            stage and the share of it that is done. An exception from that function
            stops the work.
        memory_limit: The bytes above which work is refused with a `MemoryError`; by
            default those that the process has left.
    """

    digits: int | None
    bits: int | None
    exact: bool


class Task:
    """The checked options of one call."""

    def __init__(
        self,
        options: Mapping[str, Any],
        allowed: type[Resources] = Options,
        smooth: int = 0,
    ) -> None:
        for name in options.keys() - allowed.__annotations__.keys():
            known = ", ".join(allowed.__annotations__)
            raise TypeError(
                f"unexpected keyword {name!r}: the options here are {known}"
            )
        self.precision = _precision(options)
        self.smoothing = whole("smooth", smooth)
        threads, limit = options.get("threads"), options.get("memory_limit")
        self._threads = 0
        if threads is not None:
            self._threads = whole("threads", threads, 1, MAX_THREADS)
        self._memory_limit = None if limit is None else _bytes(limit)
        progress = options.get("progress")
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError(f"progress is True, False or a function, not {progress!r}")
        self._progress = progress
        self._started = time.monotonic()

    @contextmanager
    def job(self, label: str) -> Iterator[_native.Job]:
        """A job whose line of progress, if it has one, is gone when the block ends."""
        line = _Line(label, self._started + PATIENCE)
        report = line.show if self._progress is True else self._progress or None
        try:
            yield _native.Job(
                *self.precision,
                self.smoothing,
                self._threads,
                self._memory_limit,
                report,
            )
        finally:
            line.clear()


def _precision(options: Mapping[str, Any]) -> Precision:
    chosen = [
        Precision(level, whole(level, options[level], 1))
        for level in ("digits", "bits")
        if options.get(level) is not None
    ]
    if options.get("exact") not in (None, False, True):
        raise TypeError(f"exact is True or False, not {options['exact']!r}")
    if options.get("exact"):
        chosen.append(Precision("exact"))
    if len(chosen) > 1:
        raise ValueError("give only one of digits, bits and exact")
    return chosen[0] if chosen else Precision()


def _bytes(limit: float) -> int:
    if isinstance(limit, str) or not limit > 0:
        raise ValueError(f"memory_limit is a positive number of bytes, not {limit!r}")
    return int(min(limit, 2**63))


class _Line:
    """A line on standard error that is written over, in a terminal or a notebook."""

    def __init__(self, label: str, earliest: float) -> None:
        self._label = label[:40]
        self._earliest = earliest
        self._shown = ""

    def show(self, stage: str, share: float) -> None:
        if time.monotonic() >= self._earliest:
            self._write(f"{self._label}: {stage} {share:.0%}")

    def clear(self) -> None:
        self._write("")

    def _write(self, text: str) -> None:
        if text != self._shown:
            padded = text.ljust(len(self._shown))
            print(f"\r{padded}", end="" if text else "\r", file=sys.stderr, flush=True)
            self._shown = text
