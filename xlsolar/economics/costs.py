"""The kinds of cost, and the table of replacements that a user types."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from ..base import units as u
from ..base.errors import InputError
from ..base.text import is_blank, key
from ..base.types import Numeric, Rows
from ..design.kinds import Number
from ..design.settings import SETTINGS

MAX_REPLACEMENTS = 1000  # our choice


class Replacement(NamedTuple):
    """A cost at today's prices, paid at the end of `year` and, if `every` is not 0, at that interval."""

    year: int
    cost: Numeric
    every: int = 0


@dataclass(frozen=True)
class Costs:
    """Costs at today's prices; each is a number or one value a design. `upkeep` is for a year."""

    installed: Numeric = 0.0
    upkeep: Numeric = 0.0
    replacements: tuple[Replacement, ...] = ()


_YEAR = Number("year", "", low=1, high=100, whole=True, unit=u.YEARS)
_COST = Number("cost", "", low=0, unit=u.MONEY)
_EVERY = Number("interval", "", low=0, high=100, whole=True, default=0, unit=u.YEARS)
_HEADERS = {"year": 0, "first_year": 0, "cost": 1, "every": 2, "interval": 2}


@lru_cache(maxsize=64)
def read_replacements(table: Rows | str | None) -> tuple[Replacement, ...]:
    """The ``replacements`` setting: rows of year, cost and interval, or the same as text.

    >>> read_replacements("10: 600; 5: 150 every 5")
    (Replacement(year=10, cost=600.0, every=0), Replacement(year=5, cost=150.0, every=5))
    """
    setting = SETTINGS["replacements"]
    rows: list[Any] = list(table or ())
    if isinstance(table, str):
        rows = [re.split(r":|every", part, flags=re.IGNORECASE) for part in table.split(";")]
    rows = [row for row in rows if not all(map(is_blank, row))]
    if len(rows) > MAX_REPLACEMENTS:
        raise setting.refuse(table, why=f"it has more than {MAX_REPLACEMENTS:,} rows")
    places = _columns(rows[0]) if rows else {}
    found = []
    for number, row in enumerate(rows[1:] if places else rows, start=1):
        cells = [row[places[n]] if n in places else None for n in range(3)] if places else [*row, None, None]
        try:
            if not places and not all(map(is_blank, cells[3:])):
                raise InputError("it has more than three values")
            found.append(Replacement(_YEAR.parse(cells[0]), _COST.parse(cells[1]), _EVERY.parse(cells[2])))
        except InputError as error:
            raise setting.refuse(table, why=f"in row {number}, {str(error).rstrip('.')}") from None
    return tuple(found)


def _columns(row: Any) -> dict[int, int]:
    """Where year, cost and interval are, if this row is a header."""
    names = [key(re.sub(r"[(\[].*", "", cell)) if isinstance(cell, str) else "" for cell in row]
    places = {_HEADERS[name]: index for index, name in enumerate(names) if name in _HEADERS}
    return places if {0, 1} <= places.keys() else {}
