"""Hourly weather from a file or a table, recognised by its content."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from ...base.errors import InputError
from ...design import Design
from ...tabular import read_bytes
from ...tabular.rows import Row, is_data, pick_sheet, sheets_in
from ...tabular.source import is_workbook
from ..types import Weather
from . import formats
from .assemble import assemble
from .headings import weather_headings

_SHORT = 60  # rows of numbers; a monthly table has fewer, and even three days of hours have more

# A workbook is slow to read, and `monthly_rows` has to read it just before `read_weather_file` does.
_sheets = lru_cache(maxsize=1)(sheets_in)


def is_hourly_table(rows: Sequence[Row]) -> bool:
    """Whether a table is too long to be a table of months."""
    if len(rows) <= _SHORT:
        return False
    numeric = (row for row in rows if any(map(is_data, row)))
    return any(count > _SHORT for count, _ in enumerate(numeric, 1))


def monthly_rows(path: str | Path) -> list[list[Any]] | None:
    """The rows of a file that holds only a short table; None if it is one for `read_weather_file`."""
    data, name = read_bytes(path), Path(path).name
    filled = len(data[:5_000_000].translate(None, b',;\t\n "'))
    if not is_workbook(data) and (
        filled > 50_000 or len(data) > 5_000_000 or formats.is_weather_format(data)
    ):
        return None
    sheets = _sheets(data, name)
    first = pick_sheet(sheets, None, name)
    if is_hourly_table(first) or any(map(_has_hourly_weather, sheets.values())):
        return None
    return first


def read_weather_file(path: str | Path, design: Design) -> Weather:
    """The hours in a TMY3, TMY2, EPW, PVGIS, NSRDB or SAM file, or in a plain CSV or xlsx table."""
    try:
        data, name = read_bytes(path), Path(path).name
        if not is_workbook(data):
            return assemble(formats.from_text(data, name, design), design)
        sheets = _sheets(data, name)
        _sheets.cache_clear()
        titles = [title for title, rows in sheets.items() if _has_hourly_weather(rows)]
        if len(titles) > 1:
            raise InputError(f"{name} has hourly weather on several sheets ({', '.join(titles)}); keep one.")
        return assemble(formats.from_rows(pick_sheet(sheets, [*titles, None][0], name), name, design), design)
    except InputError as error:
        raise InputError(str(error), error.name or "site") from None


def read_hourly_table(rows: Sequence[Row], design: Design) -> Weather:
    """The hours in a range of cells: a plain table, or a weather file pasted into a sheet."""
    try:
        return assemble(formats.from_rows(rows, "The hourly table", design), design)
    except InputError as error:
        raise InputError(str(error), error.name or "site") from None


def _has_hourly_weather(rows: Sequence[Row]) -> bool:
    return is_hourly_table(rows) and (
        formats.epw_start(rows) is not None or bool(weather_headings(rows) & {"ghi", "dni"})
    )
