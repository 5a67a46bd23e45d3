"""The two ways in which a calculation declines to give a number."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """An input cannot be used. The message names it, its value and what is allowed.

    Attributes
    ----------
    name : str or None
        The setting or argument at fault, so that a front end can point at its cell.
    faults : tuple of InputError
        Each separate fault; the error itself when there is only one.
    """

    def __init__(self, message: str, name: str | None = None, parts: tuple[InputError, ...] = ()) -> None:
        super().__init__(message)
        self.name = name
        self._parts = parts

    @property
    def faults(self) -> tuple[InputError, ...]:
        return self._parts or (self,)


class NoAnswer(ValueError):
    """The inputs are sound but no number answers the question ("never pays back")."""


def raise_faults(errors: Iterable[InputError]) -> None:
    """Raise all of `errors` as one; return quietly if there are none."""
    faults = tuple(fault for error in errors for fault in error.faults)
    if len(faults) == 1:
        raise faults[0]
    if faults:
        raise InputError(" ".join(map(str, faults)), parts=faults)


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest known words, or nothing."""
    near = get_close_matches(word, list(known), n=3)
    return f" Did you mean {' or '.join(near)}?" if near else ""


def fault(error: Exception) -> str:
    """What to tell the user of an error that is ours."""
    return f"xlsolar failed, through no fault of your inputs ({type(error).__name__}: {error})."
