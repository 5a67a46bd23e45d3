"""The space-heating template's building: its tables, its own loads and its heat-loss sheet."""

from __future__ import annotations

import numpy as np

from xlsolar import Result
from xlsolar.base import units as u
from xlsolar.base.constants import DAYS_IN_MONTH, MONTHS
from xlsolar.building import space_load
from xlsolar.building.envelope import Loss, losses
from xlsolar.design.kinds import Text
from xlsolar.design.records import Records
from xlsolar.design.settings.envelope import ENVELOPE, LAYERS, ROOMS
from xlsolar.weather import load_weather

from ...layout import Beside, Chart, Field, Figures, InputTable, Note, Plot, SeriesInputs, Sheet, Stack, Table
from ...layout import style as s
from ...macros import Book

LOSS_ROWS = 14


def records_table(table: Records, title: str, rows: int, note: str) -> InputTable:
    return InputTable(
        table.name, title, [*table.columns, Text("note", "Not read.", if_blank="none")], rows, note=note
    )


_ARGUMENTS = "envelope,layers,rooms,[settings]"

ENVELOPE_SHEET = Sheet(
    "Envelope",
    "Envelope and air leakage",
    [
        Figures(
            "live_envelope",
            "From these tables",
            [
                Field(
                    "ua",
                    "Building loss, UA",
                    u.CONDUCTANCE,
                    s.TENTHS,
                    formula=f'=IFERROR(ENVELOPE_UA({_ARGUMENTS}),"–")',
                )
            ],
        ),
        Note(
            f'=IF(ISNUMBER(live_envelope_ua),"",SOLAR_CHECK("ENVELOPE_UA",{_ARGUMENTS}))',
            lines=2,
            warning=True,
        ),
        records_table(
            ENVELOPE,
            "Surfaces",
            16,
            "Give each a U-value, an R-value or an assembly from the layers below. A floor over an unheated "
            "basement is of the kind over_basement, and that basement's walls basement_wall. A row with a "
            "variant counts only when the variant on the Inputs sheet is that one.",
        ),
        records_table(
            LAYERS,
            "Layers",
            26,
            "Include the air films. Give an R-value, or a thickness and a conductivity. Path is framing for "
            "studs and joists, and cavity for what lies between them.",
        ),
        records_table(
            ROOMS,
            "Air leakage by room",
            10,
            "Give air changes an hour, or the number of sides with windows or outside doors. For the whole "
            "building at once, leave this empty and give its volume and air changes on the Inputs sheet.",
        ),
    ],
    about="These give the building's UA when that is left blank on the Inputs sheet.",
    widths=(24, 22, 14, 14, 16, 12, 15, 22, 30),
    status=None,
    live=True,
)

_HOURS = [
    f"{day + 1} {month} {hour:02}:00"
    for month, days in zip(MONTHS, DAYS_IN_MONTH, strict=True)
    for day in range(days)
    for hour in range(24)
]

OWN_LOADS_SHEET = Sheet(
    "Own loads",
    "Your own hourly loads",
    [SeriesInputs("by_year", "", ["hourly_heat_load"], labels=("Hour starting", _HOURS))],
    about="Optional. Paste one dwelling's space-heating load for all 8,760 hours, in standard time, and set "
    "load_model to own_loads. Monthly totals go on the Inputs sheet instead.",
    widths=(18, 20, 50),
    status=None,
)

HEAT_LOSS_SHEET = Sheet(
    "Heat loss",
    "Heat loss and load",
    [
        Beside(
            Table(
                "losses",
                "One dwelling's losses",
                [
                    Field("element", format=s.TEXT),
                    Field("area", unit=u.AREA, format=s.WHOLE),
                    Field("u_value", "U-value", u.U_VALUE),
                    Field("ua", "UA", u.CONDUCTANCE, s.TENTHS),
                    Field("share", unit=u.FRACTION),
                    Field("design_loss", unit=u.POWER),
                ],
                LOSS_ROWS,
                total="Total",
            ),
            Stack(
                Figures(
                    "house",
                    "All dwellings",
                    [
                        Field("ua", "Building loss, UA", u.CONDUCTANCE, s.TENTHS),
                        "indoor_temp",
                        "design_outdoor_temp",
                        Field("design_loss", "Design heat loss, no gains", u.POWER),
                        Field("peak", "Highest hour's load", u.POWER),
                        "space_load",
                        "unmet",
                    ],
                ),
            ),
        ),
        Note("A basement's walls have no share of their own: they set how much the floor above loses."),
        Beside(
            Chart("bar", "Design heat loss", "losses.element", ["losses.design_loss"], rows=15),
            Chart(
                "stacked",
                "Load by month",
                "monthly.month",
                [Plot("monthly.hot_water_load", colour=s.BLUE), Plot("monthly.space_load", colour=s.RED)],
                rows=15,
            ),
        ),
    ],
    widths=(22, 10, 14, 12, 9, 12, 2, 28, 14, 10),
)


def fill_heat_loss(book: Book, result: Result) -> dict[str, float]:
    """Fill the sheet, and return its figures for the whole building."""
    design = result.design
    load = space_load(design, load_weather(design))
    if load is None:
        book.put("losses", {})
        book.put("house", {"ua": 0.0, "space_load": 0.0})
        return {"ua": 0.0}
    difference, one_ua = load.indoor_temp - load.design_outdoor_temp, load.ua / design.dwellings
    from_tables = design.building_ua is None and design.envelope is not None
    whole = "As given" if design.building_ua else "From the loads"
    rows = _by_element(losses(design)) if from_tables else [Loss(whole, one_ua)]
    ua = np.array([row.ua for row in rows])
    columns = {name: [getattr(row, name) for row in rows] for name in ("element", "area", "u_value")}
    book.put(
        "losses",
        columns | {"ua": ua, "share": ua / one_ua, "design_loss": ua * difference},
        total={"ua": one_ua, "share": 1.0, "design_loss": one_ua * difference},
    )
    figures = {
        "ua": load.ua,
        "indoor_temp": load.indoor_temp,
        "design_outdoor_temp": load.design_outdoor_temp,
        "design_loss": load.ua * difference,
        "peak": float(load.hourly.max()),
    }
    book.put("house", {**result.annual, **figures})
    return figures


def _by_element(parts: list[Loss]) -> list[Loss]:
    """Rows of one name together, largest first; those past the table's length as one."""
    groups: dict[str, list[Loss]] = {}
    for part in parts:
        groups.setdefault(part.element, []).append(part)
    rows = sorted((_merged(name, group) for name, group in groups.items()), key=lambda row: -row.ua)
    if len(rows) > LOSS_ROWS:
        rest = rows[LOSS_ROWS - 1 :]
        rows[LOSS_ROWS - 1 :] = [Loss(f"{len(rest)} others", sum(row.ua for row in rest))]
    return rows


def _merged(name: str, group: list[Loss]) -> Loss:
    area = sum(part.area or 0 for part in group)
    conductance = sum((part.area or 0) * (part.u_value or 0) for part in group)
    return Loss(name, sum(part.ua for part in group), area or None, conductance / area if area else None)
