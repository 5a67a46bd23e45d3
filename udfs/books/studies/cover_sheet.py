"""The sheet of published figures beside ours, for the studies made from the space-heating template."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from xlsolar.base.constants import MONTHS
from xlsolar.base.units import convert

from ...layout import Chart, Field, Plot, Published, Sheet
from ...layout import style as s
from ...layout.page import Part
from ..space_heating.example_house import HOUSE
from ..space_heating.template import RUN

NO_EXAMPLE: dict[str, Any] = dict.fromkeys(HOUSE)
MONTH = Field("month", values=MONTHS)


def published(field: Field, value: float, unit: str, computed: str, note: str = "") -> Published:
    """A figure that its report prints in `unit`, beside the formula that computes it."""
    assert field.unit is not None
    if unit not in ("%", field.unit.si, field.unit.us):
        note = f"Printed as {value:,g} {unit}. {note}".strip()
    return Published(field, convert(value, unit, field.unit.si, field.unit.absolute), computed, note)


def cover(title: str, about: str, parts: Sequence[Part]) -> Sheet:
    return Sheet("Published", title, parts, about=about, buttons=[RUN], widths=(34, *[13] * 8), live=True)


def month_chart(title: str, table: str) -> Chart:
    """A table's ``published`` and ``computed`` fractions."""
    plots = [
        Plot(f"{table}.published", "Published", colour=s.SLATE),
        Plot(f"{table}.computed", "Computed", colour=s.SUN),
    ]
    return Chart("column", title, f"{table}.month", plots, y_axis={"min": 0, "max": 1})
