"""A button, as a template declares it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Macro:
    """A button. `run` gets a `macros.Book` of checked inputs, puts its results and returns a sentence.

    A macro that leaves no results that could go stale has `keeps_results` false. One that lists the
    inputs that it `needs` is not stopped by a fault in any other.
    """

    name: str
    caption: str
    run: Callable[[Any], str]
    keeps_results: bool = True
    needs: tuple[str, ...] = ()

    @property
    def state(self) -> str:
        """The name of a cell that is 0 before any run, 1 while results are current and 2 when stale."""
        return f"xlsolar_state_{self.name}"
