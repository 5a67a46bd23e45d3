"""What the self-test tries, found from the tables of functions and templates, and what Python answers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from xlsolar import InputError
from xlsolar.design.kinds import as_rows, is_range

from ...functions.evaluate import call
from ...functions.registry import functions
from ...grid import Grid
from ...layout import Macro
from ...macros import CHECK
from .. import build
from ..buttons import press
from ..lookup import SELF_TEST, find_template, study_names, template_names

CAUGHT = "caught"
OMITTED = object()
ERROR = "#DIV/0!"

_NOISE = 1e-3  # a number this near to 0, or to a round one, says little about its table


@dataclass(frozen=True, eq=False)
class Call:
    """A call of a worksheet function. An argument that is not a plain number or text goes in cells."""

    label: str
    function: str
    args: tuple[Any, ...]
    spilled: bool = False  # whether its whole table goes on the sheet
    refused: bool = False

    @cached_property
    def result(self) -> Any:
        """Python's answer, with no spreadsheet in between."""
        try:
            return call(self.function, *(None if arg is OMITTED else arg for arg in self.args))
        except InputError:
            if not self.refused:
                raise
            return CAUGHT

    @cached_property
    def place(self) -> tuple[int, int] | None:
        """The row and column, from 1, that stand for a table: its last telling number, else any."""
        if not isinstance(self.result, list):
            return None
        cells = {(r, c): v for r, row in enumerate(self.result, 1) for c, v in enumerate(row, 1) if v != ""}
        numbers = [at for at, value in cells.items() if type(value) is float and abs(value) > _NOISE]
        telling = [at for at in numbers if abs(cells[at] - round(cells[at], 2)) > _NOISE]
        return (telling or numbers or list(cells))[-1]

    @property
    def expected(self) -> Any:
        return self.result if self.place is None else self.result[self.place[0] - 1][self.place[1] - 1]


def in_cells(arg: Any) -> Any:
    """The rows that an argument fills, or None if it is typed in the formula."""
    if arg is OMITTED or type(arg) in (str, int, float):
        return None
    return as_rows(arg) if is_range(arg) else [[arg]]


_SYSTEM = ("Boston, MA", 6, 300, 200)
_SETTINGS = [["tilt", 50, None], ["hot_water_temp", 120, "°F"], ["sky_model", "isotropic", None]]

ARGUMENT_CHECKS = (
    Call("Numbers in the formula", "TANK_LOSS", (1.5, 55, -5, 12)),
    Call("Numbers in cells", "FCHART", ([[3.25]], [[0.875]])),
    Call("Text with a unit", "TANK_LOSS", (2.5, [["140 °F"]], "68 F")),
    Call("An argument left out", "TANK_LOSS", (5, 140, 68, OMITTED, "US")),
    Call("A blank takes the default", "TANK_LOSS", (2.5, 60, 20, None)),
    Call("A blank is never 0", "FCHART", (None, 1), refused=True),
    Call("An error cell is never 0", "FCHART", ([[ERROR]], 1), refused=True),
    Call("IFERROR catches bad input", "TANK_LOSS", (-1, 60, 20), refused=True),
    Call("Settings in a range", "SOLAR_FRACTION", (*_SYSTEM, _SETTINGS)),
    Call("A grid spills", "SOLAR_FRACTION", ("Boston, MA", [[4], [6], [8]], [[200, 400]], 200), spilled=True),
    Call("A table spills", "NEAREST_STATIONS", (40, -105, 2), spilled=True),
)


@cache
def function_checks() -> list[Call]:
    """Every function's own example."""
    return [Call(name, name, function.example) for name, function in functions().items()]


def is_harmless(macro: Macro) -> bool:
    """Whether a macro only calculates. Any other, such as Fetch weather, may reach the network."""
    return macro.keeps_results or macro is CHECK


def all_buttons() -> Iterator[tuple[str, Macro]]:
    """Each template's macros, and those that only a study has."""
    seen: set[Macro] = set()
    for name in (*template_names(), *(study for study in study_names() if study != SELF_TEST)):
        for macro in find_template(name).macros.values():
            if macro not in seen:
                seen.add(macro)
                yield name, macro


@cache
def button_checks() -> dict[tuple[str, str], float | str]:
    """What each button gives, by template and macro."""
    buttons = [(name, macro.name) for name, macro in all_buttons() if is_harmless(macro)]
    grids: dict[str, Grid] = {}
    return {button: outcome(*button, grids) for button in buttons}


def outcome(template_name: str, macro: str, grids: dict[str, Grid]) -> float | str:
    """Press a button on a copy of its template in memory: a checksum of its results, or else what it says.

    `grids` keeps the copies from one press to the next.
    """
    template = replace(find_template(template_name), press=())
    if macro not in template.macros or not is_harmless(template.macros[macro]):
        raise InputError(f"{template_name} has no button {macro} that the self-test may press.")
    if template_name not in grids:
        grids[template_name] = build.prepare(template).grid
    book = press(macro, grids[template_name], template)
    cells: Iterable[Any] = (cell for block in book.results.values() for row in block for cell in row)
    numbers = [abs(cell) for cell in cells if isinstance(cell, float) and math.isfinite(cell)]
    return math.fsum(numbers) or book.message.splitlines()[0]
