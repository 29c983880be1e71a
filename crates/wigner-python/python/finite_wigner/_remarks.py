"""What the user should hear about an input: warnings, and notes on the log."""

import logging
import sys
import warnings
from collections.abc import Iterable
from functools import lru_cache

SOLVER_HINT = "; if that is a solver's error, state its size with input_error="


class InputWarning(UserWarning):
    """An input was accepted, but the result may not be the one that was meant."""


class RoundingWarning(InputWarning):
    """An input is rounded too coarsely for W, which amplifies the rounding."""


class Listener:
    """Passes on the remarks of one call. A series gets the first of each kind."""

    def __init__(self) -> None:
        self._heard: set[tuple[type[InputWarning], bool]] = set()

    def hear(
        self,
        remarks: Iterable[tuple[str, bool]],
        category: type[InputWarning] = InputWarning,
    ) -> tuple[str, ...]:
        """Reports each text, as a warning if it is marked so, and returns all."""
        remarks = list(remarks)
        for text, is_warning in remarks:
            if (category, is_warning) in self._heard:
                continue
            if is_warning:
                warn(text + SOLVER_HINT * ("negative eigenvalue" in text), category)
            else:
                _note(text)
        self._heard.update((category, is_warning) for _, is_warning in remarks)
        return tuple(text for text, _ in remarks)


def warn(text: str, category: type[InputWarning] = InputWarning) -> None:
    """Warns at the user's line, however deep in the package the cause was found."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, category, stacklevel=level)


def noted(text: str | None) -> tuple[str, ...]:
    """Logs a note if there is one, and returns it for a result to keep."""
    return Listener().hear([(text, False)] if text else [])


@lru_cache
def _note(text: str) -> None:
    """Logs a note, unless it has been logged lately."""
    logging.getLogger(__package__).warning("note: %s", text)
