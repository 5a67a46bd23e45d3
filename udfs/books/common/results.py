"""What the design templates' Run buttons share: the year, its hours, and the f-chart beside it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from xlsolar import InputError, Result, simulate
from xlsolar.base.constants import DAYS_IN_MONTH, MONTHS
from xlsolar.weather import load_weather

from ...layout import Beside, Chart, Field, Figures, Headlines, Lines, Macro, Note, Plot, Sheet, Stack, Table
from ...layout import style as s
from ...macros import Book
from .inputs import WARNINGS

_LEAP_YEAR_HOURS = 8784
_FCHART_GAPS = "This run is by the f-chart. The figures left empty need the hourly method."


MONTHLY_CHARTS = (
    Chart(
        "stacked",
        "Heat by month",
        "monthly.month",
        ["monthly.solar", Plot("monthly.auxiliary", colour=s.SLATE)],
        rows=13,
    ),
    Chart(
        "column",
        "Solar fraction",
        "monthly.month",
        [Plot("monthly.solar_fraction", "This run"), Plot("monthly.fchart_fraction", "f-chart", kind="line")],
        rows=13,
        y_axis={"min": 0, "max": 1},
    ),
)


def summary_sheet(
    button: Macro,
    headlines: Sequence[Field],
    *,
    year: Sequence[Field | str],
    money: Sequence[Field | str],
    plant: Sequence[Field | str],
) -> Sheet:
    """Three `headlines` after the solar fraction, and three lists of quantities. `simulate_year` fills it."""
    heat = ("collected", "solar", "tank_loss", "dumped", *plant)
    return Sheet(
        "Summary",
        "Summary of the year",
        [
            Lines("station", rows=2, style={"bold": True}),
            Headlines(
                Field("solar_fraction", formula="=year_run_solar_fraction"), *headlines, spans=(1, 4, 1, 2)
            ),
            Beside(
                Stack(
                    Figures("year", "Energy", year, {"run": "Hourly", "fchart": "f-chart"}),
                    Chart(
                        "bar",
                        "Where the collected heat went",
                        "heat.label",
                        ["heat.value"],
                        rows=8,
                        window=(1, 3),
                    ),
                ),
                Stack(Figures("money", "Money and CO2", money), Figures("heat", "The solar plant", heat)),
            ),
            Beside(*MONTHLY_CHARTS),
            WARNINGS,
        ],
        buttons=[button],
        widths=(30, 13, 13, 9, 2, 30, 20, 10),
    )


def simulate_year(book: Book) -> Result:
    """Fill the parts named station, year (beside the f-chart), heat, money, monthly and hourly."""
    book.progress("Simulating the year", 0.1)
    book.result = result = simulate(book.design, hourly=True)
    book.warn(*result.warnings)
    fchart = fchart_beside(book, result)
    book.progress("Writing the results", 0.7)
    method = result.design.method.replace("_", " ").capitalize().replace("Fchart", "f-chart")
    book.put("station", [f"Weather: {result.site}", *[_FCHART_GAPS] * (fchart is result)])
    book.put("year", result, fchart, headings=[method, "f-chart"])
    book.put("heat", result)
    book.put("money", result)
    months, year = dict(result.monthly), dict(result.annual)
    if fchart:
        months["fchart_fraction"] = fchart.monthly["solar_fraction"]
        year["fchart_fraction"] = fchart["solar_fraction"]
    book.put("monthly", months, total=year)
    fill_hourly(book, result)
    return result


def week_chart(title: str, month: int, *plots: Plot) -> Chart:
    """Columns of the hourly table over the third week of a month, counted from 1."""
    window = 24 * (int(DAYS_IN_MONTH[: month - 1].sum()) + 14), 24 * 7
    title = f"{title}, {MONTHS[month - 1]} 15 to 21"
    # Calc cannot be told to label one hour a day.
    return Chart("line", title, "hourly.day", plots, window=window, x_axis={"label_position": "none"})


def hourly_heat(key: str) -> Field:
    return Field(key, format=s.THOUSANDTHS, format_us=s.WHOLE)


def hourly_sheet(columns: Sequence[Field | str], *charts: Chart) -> Sheet:
    """A table named ``hourly``, with month, day and hour before `columns`. `fill_hourly` fills it."""
    clock = [Field(key, format="0") for key in ("month", "day", "hour")]
    table = Table("hourly", "", [*clock, *columns], _LEAP_YEAR_HOURS)
    return Sheet(
        "Hourly",
        "Hour by hour",
        # The empty note keeps the charts below the header row, which is frozen and printed on every page.
        [Stack(Lines("hourly_note", style=s.WARNING), Beside(table, Stack(Note(""), *charts)), gap=0)],
        about="Local standard time; hour 0 is midnight to 1:00. Only the first week is set to print.",
        widths=(7, 6, 6, *[13] * len(columns), 2, 40, 40),
    )


def fill_hourly(book: Book, result: Result) -> None:
    """Write the first year's hours; a method that has none empties the sheet."""
    no_hours = f"The {result.design.method} method has no hours. Set method to hourly on the Inputs sheet."
    book.put("hourly_note", [] if result.hourly else no_hours)
    if not result.hourly:
        book.put("hourly", {})
        return
    weather = load_weather(result.design)
    new_years = np.flatnonzero(np.diff(weather.day_of_year) < 0)
    count = int(new_years[0]) + 1 if len(new_years) else len(weather.month)
    if weather.years > 1:
        book.warn(f"The results are the mean of {weather.years} years. The Hourly sheet shows the first.")
    month, day = weather.month[:count], weather.day_of_year[:count]
    clock = {
        "month": month + 1,
        "day": day - day[np.searchsorted(month, month)] + 1,
        "hour": np.arange(count) % 24,
    }
    hours = {name: values[:count] for name, values in result.hourly.items()}
    book.put("hourly", hours | {name: values.astype(float) for name, values in clock.items()})


def fchart_beside(book: Book, result: Result) -> Result | None:
    """The same design by the f-chart, or None, with a warning, if that cannot take it."""
    try:
        other = (
            result if result.design.method == "fchart" else simulate(result.design.replace(method="fchart"))
        )
    except InputError as error:
        book.warn(f"There is no f-chart figure: {error}")
        return None
    book.warn(*other.warnings)
    return other


def verdict(book: Book, result: Result) -> str:
    """The sentence that ends a run."""
    count = len(book.warnings)
    warnings = f" See the {count} warnings." if count > 1 else " See the warning." * count
    return f"Solar fraction {result['solar_fraction']:.1%} at {result.site}.{warnings}"
