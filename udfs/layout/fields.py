"""A column of a table, or a row of a list of figures."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from xlsolar.base import units as u
from xlsolar.design.kinds import Number, Setting
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import SETTINGS

from . import style as s

_MANY = 1000


@dataclass(frozen=True)
class Field:
    """A label, a unit and a format, which default to those of the quantity or setting named `key`.

    A macro fills it, unless it has `values` or a `formula`.

    Attributes
    ----------
    format : str
        An Excel number format; ``"General"`` sets text to the left. `format_us` is for US units.
    values : sequence
        A column's fixed contents, in SI.
    formula : str
        A live formula, whose result is in the workbook's units. ``[key]`` is this row's cell in
        another column, ``[key-1]`` the one above it, ``[key:]`` the whole column and
        ``[table.key]`` the same for another table. ``[settings]`` stands for all the inputs but `site`.
    total : str
        In a table with a total row: a formula, or words.
    no_answer : str
        The words for a NaN; otherwise it leaves the cell empty.
    span : int
        The number of sheet columns that a column of words takes.
    """

    key: str
    label: str = ""
    unit: u.Unit | None = None
    format: str = ""
    _: KW_ONLY
    format_us: str = ""
    values: Sequence[Any] | None = None
    formula: str = ""
    total: str = ""
    no_answer: str = ""
    span: int = 1

    def __post_init__(self) -> None:
        known = QUANTITIES.get(self.key) or SETTINGS.get(self.key)
        label = known.label if known else self.key.replace("_", " ").capitalize()
        object.__setattr__(self, "label", self.label or label)
        object.__setattr__(self, "unit", self.unit or (known.unit if known else u.NONE))
        object.__setattr__(self, "no_answer", self.no_answer or getattr(known, "no_answer", ""))
        words = isinstance(known, Setting) and not isinstance(known, Number)
        if self.values is not None and len(self.values):
            words = all(isinstance(value, str) for value in self.values)
        if not self.format and isinstance(known, Number) and known.unit == u.NONE and not known.whole:
            object.__setattr__(self, "format", "0.00#")  # a rating is given to three figures
        if not self.format and (words or getattr(known, "whole", False)):
            object.__setattr__(self, "format", s.TEXT if words else s.WHOLE)

    def unit_label(self, units: str) -> str:
        return s.unit_label(self.unit or u.NONE, units)

    def header(self, units: str, gap: str = " ") -> str:
        return f"{self.label}{gap}({self.unit_label(units)})" if self.unit_label(units) else self.label

    def number_format(self, units: str) -> str:
        return (
            (units == "US" and self.format_us) or self.format or s.number_format(self.unit or u.NONE, units)
        )

    def style(self, units: str) -> s.Style:
        if self.format == s.TEXT:
            return s.LABEL | {"indent": 1, "shrink": self.span == 1}
        return s.VALUE | {"num_format": self.number_format(units)}

    def cell(self, value: Any, units: str) -> Any:
        """An SI value as its cell shows it."""
        value = value.item() if isinstance(value, np.generic) else value
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, tuple):
            return self.cell(value[0], units) if len(value) == 1 else f"{len(value)} values"
        if not isinstance(value, float | int):
            return value
        if not math.isfinite(value):
            return self.no_answer or None
        return float((self.unit or u.NONE).from_si(value, units))

    def cells(self, values: Any, units: str) -> list[Any]:
        if isinstance(values, np.ndarray) and values.dtype.kind == "f" and np.isfinite(values).all():
            converted = (self.unit or u.NONE).from_si(values, units)
            # Seventeen figures for every hour would double the file.
            return (converted.round(7) if len(values) > _MANY else converted).tolist()
        return [self.cell(value, units) for value in values]


def as_fields(items: Sequence[Field | str]) -> tuple[Field, ...]:
    """A name stands for that quantity or setting."""
    return tuple(Field(item) if isinstance(item, str) else item for item in items)
