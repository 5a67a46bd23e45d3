"""A setting that is a table with headings: one record a row, each column checked like any other input."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ..base.errors import InputError, raise_faults, suggest
from ..base.text import is_blank, key, shown
from ..base.types import Cell, Rows, Values
from .kinds import Number, Setting, Table, WithUnit, as_rows, is_range

MAX_RECORDS = 2000  # our choice
MAX_FAULTS = 10  # as many as a message can usefully hold
# Headings of columns that are not read.
REMARKS = ("note", "notes", "source", "comment", "comments", "remark", "remarks")
_TOTALS = ("total", "totals", "sum", "subtotal", "sub_total", "grand_total")


@dataclass(frozen=True, eq=False, kw_only=True)
class Records(Table):
    """A table whose `columns` may come in any order, each heading with or without a unit.

    It is kept in SI with every column, under headings that state their units, so that it reads
    back the same. A table with headings alone is blank. The first column names the row.
    """

    columns: tuple[Setting, ...]

    def allowed(self, units: str = "SI") -> str:
        return f"a table with headings from {', '.join(column.name for column in self.columns)}"

    def headings(self, units: str = "SI") -> tuple[str, ...]:
        labels = (column.unit.label(units).strip("-$") for column in self.columns)
        return tuple(
            f"{column.name} ({label})" if label else column.name
            for column, label in zip(self.columns, labels, strict=True)
        )

    def records(self, rows: Rows | None) -> list[Values]:
        """The rows of a parsed value, by column name."""
        names = [column.name for column in self.columns]
        return [dict(zip(names, row, strict=True)) for row in (rows or ())[1:]]

    def _read(self, raw: object, units: str) -> Any:
        if not is_range(raw):
            raise self.refuse(raw, units)
        return _parse(self, as_rows(raw), units) or self.parse(None, units)


@lru_cache(maxsize=64)
def _parse(table: Records, rows: Rows, units: str) -> Rows | None:
    from ..tabular import find_header, split_header

    filled = [number for number, row in enumerate(rows) if not all(map(is_blank, row))]
    if not filled:
        return None
    if len(filled) > MAX_RECORDS + 1:
        raise table.refuse(rows, units, f"it has {len(filled):,} rows, and the limit is {MAX_RECORDS:,}")
    known = {column.name for column in table.columns}
    top = find_header([list(row) for row in rows], lambda text: split_header(text)[0] in known)
    if top is None:
        raise table.refuse(rows, units, "it has no row of headings")
    body = [number for number in filled if number > top]
    places: dict[str, tuple[int, str]] = {}
    for place, heading in enumerate(rows[top]):
        name, unit = split_header(heading)
        if name in places:
            raise InputError(f"{table.name} has two columns headed {name}.", table.name)
        if name in known:
            places[name] = place, unit
        elif name not in REMARKS and not all(is_blank(rows[number][place]) for number in body):
            hint = suggest(name, known) or f" It must be {table.allowed()}, and note."
            raise InputError(
                f"{table.name} has a column whose heading, {shown(heading)}, is not known.{hint}", table.name
            )
    records, faults = [], []
    for number in body:
        cells = {name: (rows[number][place], unit) for name, (place, unit) in places.items()}
        if all(is_blank(cell) for cell, _ in cells.values()):
            continue
        title = cells.get(table.columns[0].name, (None,))[0]
        try:
            if isinstance(title, str) and key(title.rstrip(": ")) in _TOTALS:
                raise InputError(
                    "a total would be counted twice; leave it out, or give the row another name."
                )
            records.append(
                tuple(_cell(column, *cells.get(column.name, (None, "")), units) for column in table.columns)
            )
        except InputError as error:
            where = f"row {number - top}" + ("" if is_blank(title) else f" ({shown(title)})")
            faults.append(InputError(f"In {table.name}, {where}: {error}", table.name))
    raise_faults(faults[:MAX_FAULTS])
    return (table.headings(), *records) if records else None


def _cell(column: Setting, cell: Cell, unit: str, units: str) -> Any:
    with_unit = unit and isinstance(column, Number) and not is_blank(cell)
    return column.parse(WithUnit(cell, unit) if with_unit else cell, units)
