"""The monitoring template's two sheets that need only fuel records."""

from __future__ import annotations

import numpy as np

from xlsolar import NoAnswer, monitoring
from xlsolar.base import units as u
from xlsolar.base.constants import DAYS_IN_MONTH, MONTHS
from xlsolar.design.kinds import Number, Text

from ...layout import Beside, Chart, Figures, Inputs, InputTable, Lines, Macro, Plot, Sheet, Table
from ...layout import style as s
from ...macros import Book
from .summary import fields

_ROWS = 24
_MADE_UP = "Fuel is in any one unit. The rows marked Example are made up: type over them, or clear them."
_PERIOD = Text("period", "A name for the period.", if_blank="its number")
_RECORD = (
    _PERIOD,
    Number("fuel", "Fuel used.", low=0),
    Number("degree_days", "Heating degree-days.", label="Degree-days", unit=u.DEGREE_DAYS, low=0),
    Number("days", "Length of the period.", low=0, above=True, high=1000),
)

FUEL_INPUTS = Inputs(
    "Fuel_records",
    {
        "Fuel records": [
            Number(
                "price_of_fuel",
                "Price of one unit of the fuel on the two fuel sheets.",
                low=0,
                if_blank="no money",
            ),
            Number(
                "control_excess",
                "Share of the control building's fuel that is due to its heavier use. It is taken off first.",
                label="Control's extra use",
                unit=u.FRACTION,
                low=-0.9,
                high=0.9,
                default=0.0,
            ),
        ]
    },
)

_NAMES = [f"Example {month}" for month in MONTHS]
_SOLAR = (196, 151, 104, 49, 12, 2, 1, 1, 4, 36, 118, 187)


def _record(fuel: tuple[int, ...], degree_days: tuple[int, ...]) -> list[tuple]:
    return list(zip(_NAMES, fuel, degree_days, DAYS_IN_MONTH.tolist(), strict=True))


FUEL_DEFAULTS = {
    "price_of_fuel": 1.1,
    "control_record": list(
        zip(_NAMES, (262, 228, 196, 128, 71, 41, 35, 36, 47, 101, 169, 243), _SOLAR, strict=True)
    ),
    "before_record": _record(
        (281, 236, 214, 133, 80, 39, 37, 34, 52, 112, 172, 251),
        (660, 555, 480, 275, 120, 20, 0, 0, 45, 205, 385, 585),
    ),
    "after_record": _record(_SOLAR, (610, 530, 435, 255, 100, 15, 0, 5, 35, 180, 360, 560)),
}


def fuel_sheets(run: Macro) -> tuple[Sheet, Sheet]:
    control = Sheet(
        "Control building",
        "Fuel against a control building",
        [
            Beside(
                Chart(
                    "column",
                    "Fuel used",
                    "control.period",
                    [
                        Plot("control.solar_fuel", "Solar building"),
                        Plot("control.control_fuel", "Control", colour=s.SLATE),
                    ],
                    window=(1, 12),
                    y_title="Fuel",
                ),
                Chart(
                    "column",
                    "Share of fuel saved",
                    "control.period",
                    ["control.saved_fraction"],
                    y_axis={"max": 1},
                    window=(1, 12),
                ),
            ),
            Beside(
                InputTable(
                    "control_record",
                    "Fuel used",
                    [
                        _PERIOD,
                        Number("control_fuel", "The control's fuel.", label="Control building", low=0),
                        Number("solar_fuel", "The solar building's fuel.", label="Solar building", low=0),
                    ],
                    _ROWS,
                ),
                Table(
                    "control",
                    "Saved",
                    fields("period control_fuel solar_fuel saved_fuel saved_fraction saved_money"),
                    401,
                ),
            ),
        ],
        about=_MADE_UP,
        buttons=[run],
        widths=(15, 15, 15, 2, *[15] * 6),
    )
    before_after = Sheet(
        "Before and after",
        "Fuel before and after, for the same weather",
        [
            Lines("before_after_note", style=s.WARNING),
            Beside(
                Figures(
                    "baseline",
                    "Fuel before and after",
                    fields(
                        "saved_fuel saved_fuel_low saved_fuel_high saved_fraction saved_money base_fuel "
                        "weather_fuel r_squared"
                    ),
                ),
                Chart(
                    "column",
                    "Fuel after the plant was built",
                    "since.period",
                    [Plot("since.fuel_used"), Plot("since.expected_fuel", colour=s.SLATE)],
                    window=(1, 12),
                    y_title="Fuel",
                ),
            ),
            Beside(
                InputTable("before_record", "Before", _RECORD, _ROWS),
                InputTable("after_record", "After", _RECORD, _ROWS),
                Table(
                    "since", "Saved", fields("period expected_fuel fuel_used saved_fuel saved_fraction"), 401
                ),
            ),
        ],
        about=_MADE_UP,
        buttons=[run],
        widths=(20, 10, 12, 8, 2, 14, 10, 12, 8, 2, 14, *[12] * 4),
    )
    return control, before_after


def compare_fuel(book: Book) -> dict[str, monitoring.Findings | NoAnswer]:
    """The findings of each sheet that has rows."""

    def read(table: str, *names: str) -> tuple[np.ndarray, list[str]]:
        rows = book.rows(table)
        labels = [row["period"] or str(index + 1) for index, row in enumerate(rows)]
        if any(label.startswith("Example") for label in labels):
            book.warn("The fuel sheets hold made-up example rows, so their savings describe no real plant.")
        return np.array([[row[name] for name in names] for row in rows]), labels

    found: dict[str, monitoring.Findings | NoAnswer] = {}
    price = book.inputs["price_of_fuel"]
    fuel, labels = read("control_record", "control_fuel", "solar_fuel")
    if labels:
        excess = book.inputs["control_excess"]
        found["control"] = monitoring.against_control(fuel[:, 0], fuel[:, 1], price, excess, labels)
    (before, _), (after, labels) = (
        read(f"{when}_record", "fuel", "degree_days", "days") for when in ("before", "after")
    )
    if len(before) or len(after):
        try:
            if not len(before) or not len(after):
                raise NoAnswer("needs rows for both before and after")
            found["before_after"] = monitoring.before_after(before, after, price, labels)
        except NoAnswer as reason:
            found["before_after"] = reason
    return found
