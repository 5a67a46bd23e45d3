"""The rules for blocks of cells that every host shares."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from xlsolar import InputError

from .host import Cells


def trimmed(rows: list[list[Any]]) -> list[list[Any]]:
    """`rows` without the empty ones at the end, down to one row."""
    height = len(rows)
    while height > 1 and all(cell is None for cell in rows[height - 1]):
        height -= 1
    return rows[:height]


def fitted(name: str, cells: Cells, height: int, width: int) -> list[list[Any]]:
    """`cells` as a rectangle of plain values, with None for empty; refused if larger than the range."""
    rows, columns = len(cells), max(map(len, cells), default=0)
    if rows > height or columns > width:
        raise InputError(
            f"The range named {name} is {height:,} rows by {width:,} columns, and the results need "
            f"{rows:,} by {columns:,}. Insert rows or columns inside it, or start a new workbook.",
            name,
        )
    return [[*map(_plain, row), *[None] * (columns - len(row))] for row in cells] if columns else []


def _plain(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        cell = cell.item()
    return None if cell == "" or (isinstance(cell, float) and not math.isfinite(cell)) else cell


def no_such_name(name: str) -> InputError:
    return InputError(f"The workbook has no cells named {name}; they may have been deleted.", name)


def protected(sheet: str) -> InputError:
    return InputError(f'The sheet "{sheet}" is protected, so results cannot be written to it. Unprotect it.')
