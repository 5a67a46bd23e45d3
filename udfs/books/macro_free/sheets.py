"""The sheets of the f-chart workbook."""

from __future__ import annotations

from xlsolar import __version__
from xlsolar.base import units as u
from xlsolar.base.constants import MONTHS

from ...grid.syntax import literal
from ...layout import (
    INPUT_WIDTHS,
    Beside,
    Chart,
    Field,
    Figures,
    Headlines,
    Note,
    Plot,
    Sheet,
    Stack,
    Table,
    Template,
)
from ...layout import style as s
from ...layout.hidden_sheet import FORMAT
from ...layout.page import Page, Part
from ..lookup import MACRO_FREE
from . import checks, design, inputs
from .lambdas import LAMBDAS

_HEADLINES = [
    Field(key, formula=f"={group}_{key}")
    for group, key in (("year", "solar_fraction"), ("year", "solar"), ("year", "auxiliary"), ("money", "npv"))
]


class _Reference(Part):
    """Each function with its help and a live example."""

    def place(self, page: Page, row: int, column: int, width: int) -> int:
        for offset, text in enumerate(("Function", "What it gives", "Example, in SI", "Result")):
            page.put(row, column + offset, text, s.HEADER | ({"align": "left"} if offset < 3 else {}))
        for at, function in enumerate(LAMBDAS.values(), row + 1):
            args = ["air_temps" if a is ... else "" if a is None else literal(a) for a in function.example]
            example = f"{function.name}({', '.join(args)})"
            page.paragraph(at, column, function.usage, s.LABEL | {"bold": True})
            page.paragraph(at, column + 1, function.help, s.LABEL)
            page.paragraph(at, column + 2, example, s.ASIDE)
            cell = page.put(at, column + 3, None, s.VALUE | {"num_format": "#,##0.000"})
            page.canvas.define(f"example_{function.name.lower()}", cell)
            page.formula(cell, "=" + example.replace(", ", ",").replace("air_temps", "[example.temp:]"))
        return len(LAMBDAS) + 1


def _as_typed(*names: str) -> list[Field]:
    return [Field(name, formula=f'=IF(ISBLANK({name}),"–",{name})') for name in names]


_SYSTEM = Figures(
    "system",
    "System",
    [
        *_as_typed("collector_area", "tank_volume", "hot_water_per_day", "hot_water_temp", "building_ua"),
        Field("tilt", formula="=IF(ISBLANK(tilt),ABS(latitude),tilt)"),
        Field("azimuth", formula="=IF(ISBLANK(azimuth),IF(latitude<0,0,180),azimuth)"),
        Field("intercept", "Intercept, from the tank", format=s.THOUSANDTHS, formula="=rating_intercept"),
        Field("slope", "Slope, from the tank", u.U_VALUE, formula="=rating_slope"),
    ],
)

_CHARTS = Stack(
    Chart(
        "stacked",
        "Heat by month",
        "monthly.month",
        ["monthly.solar", Plot("monthly.auxiliary", colour=s.SLATE)],
        rows=14,
    ),
    Chart(
        "column",
        "Solar fraction",
        "monthly.month",
        ["monthly.solar_fraction"],
        rows=13,
        y_axis={"min": 0, "max": 1},
    ),
    gap=0,
)
_STATUS = Note("=design_status", style=s.ALARM, lines=2)
_EXAMPLE_TEMPS = (-8.0, -5.2, 1.0, 7.8, 14.5, 19.8, 21.9, 20.4, 15.9, 9.6, 2.3, -5.1)  # °C

TEMPLATE = Template(
    MACRO_FREE,
    "Solar heating by the f-chart",
    [
        Sheet(
            "Inputs",
            "f-chart design",
            [
                Stack(Headlines(*_HEADLINES, spans=(1, 2, 3, 3)), _STATUS, inputs.INPUTS, gap=0),
                inputs.CLIMATE,
            ],
            about="Type plain numbers in the yellow cells; the results follow at once. The climate is at the "
            "foot of this sheet. No macros or add-in are needed, only an Excel that has LAMBDA.",
            widths=INPUT_WIDTHS,
            one_page=True,
        ),
        Sheet(
            "Results",
            "Solar heating by the f-chart",
            [
                Stack(
                    Note(
                        '=project_name&IF(OR(project_name="",place=""),""," · ")&place',
                        style={"bold": True, "font_color": s.INK},
                    ),
                    Headlines(*_HEADLINES, spans=(2, 3, 3, 3)),
                    _STATUS,
                    design.MONTHLY,
                    gap=0,
                ),
                Beside(Stack(_SYSTEM, design.YEAR, design.MONEY), _CHARTS),
                Note(
                    '=IF(design_warnings="",IF(design_status="","None.",""),design_warnings)',
                    "Warnings",
                    lines=5,
                    warning=True,
                ),
                Note(
                    "The f-chart (Beckman, Klein and Duffie, 1977) is a fit to simulations of a standard "
                    "liquid "
                    "system, with its own tank loss and draw pattern built in. The NPV is after the pump's "
                    f"electricity and upkeep, and before tax. Made by xlsolar {__version__}, format "
                    f"{FORMAT}.",
                    style={"font_size": 9},
                ),
            ],
            widths=(26, *(12,) * 9, 13),
            one_page=True,
        ),
        Sheet(
            "Workings",
            "Workings",
            [design.SUN, design.RATING, checks.FINDINGS, checks.BY_MONTH],
            about="The steps between the inputs and the results. There is nothing to type here.",
            widths=(26, *(12,) * 9, 13),
        ),
        Sheet(
            "Functions",
            "Functions in this workbook",
            [
                _Reference(),
                Table(
                    "example",
                    "air_temps in the examples",
                    [
                        Field("month", values=MONTHS),
                        Field("temp", "°C", format=s.TEXT, values=_EXAMPLE_TEMPS),
                    ],
                ),
            ],
            about="Use them in any cell. Each takes single numbers, and gives #VALUE! for a blank, text, "
            "a range or a number out of range. An argument in [brackets] may be left out; "
            '"US" for units switches the '
            "arguments and the result.",
            widths=(42, 52, 38, 12),
        ),
    ],
    defaults=inputs.DEFAULTS,
)
