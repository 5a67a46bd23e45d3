"""What the parts of the monthly table's reader share."""

from __future__ import annotations

import re
from numbers import Real
from typing import TypeGuard

from ...base.types import Cell

Grid = list[tuple[Cell, ...]]

NUMERAL = re.compile(r"\s*'?([-+−–]?[\d.,]*\d)\s*(\D.*)?")


class TableFault(ValueError):
    """What is wrong with a monthly table, in words that follow its name."""


def is_numeral(cell: Cell) -> bool:
    return bool(NUMERAL.fullmatch(cell)) if isinstance(cell, str) else isinstance(cell, Real)


def is_text(cell: Cell) -> TypeGuard[str]:
    return isinstance(cell, str) and bool(re.search(r"[^\W\d]|[%°]", cell))
