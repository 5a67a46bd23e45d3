"""The seasonal-storage template's Simulate button, and the sheets that it fills."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from xlsolar import Design, NoAnswer, seasonal, simulate
from xlsolar.base import units as u
from xlsolar.seasonal.costs import (
    ADDED_ENERGY,
    TRADE_OFF,
    check_costs_follow_size,
    cost_warnings,
    priced,
    verdict_rows,
)

from ...layout import Beside, Chart, Field, Figures, Headlines, Lines, Macro, Note, Plot, Sheet, Stack, Table
from ...layout import style as s
from ...macros import Book
from ..common.inputs import MONTH, WARNINGS
from ..common.report import fill_report, report_sheet
from ..common.results import verdict

START_UP_YEARS = 5

ANSWERS = (
    Field("unconstrained_volume", "Least store that dumps nothing", u.VOLUME),
    Field("diurnal_fraction", "Fraction with a diurnal store", u.FRACTION),
    Field("net_added_energy", "Net added energy", ADDED_ENERGY, s.TENTHS, format_us=s.WHOLE),
    Field("trade_off", "Collector that storage replaces", TRADE_OFF, s.HUNDREDTHS, format_us="0.0000"),
)
_FINDERS = (
    seasonal.unconstrained_volume,
    seasonal.diurnal_fraction,
    seasonal.net_added_energy,
    seasonal.trade_off_rate,
)
_TEST_COLUMNS = (
    Field("test", format=s.TEXT),
    Field("value", "This design", u.NONE, "0.000#"),
    Field("limit", "Against", u.NONE, "0.000#"),
    Field("unit", format=s.TEXT, span=2),
    Field("passed", format=s.TEXT, span=2),
)


def _no_answer(book: Book, label: str, reason: Any) -> str:
    """What a cell shows in place of a figure. The reason would not fit, so it goes with the warnings."""
    book.warn(f"{label}: {reason}.")
    return "see Warnings"


def _answers(book: Book, design: Design) -> dict[str, Any]:
    answers: dict[str, Any] = {}
    for field, find in zip(ANSWERS, _FINDERS, strict=True):
        try:
            answers[field.key] = find(design)
        except NoAnswer as reason:
            answers[field.key] = _no_answer(book, field.label, reason)
    return answers


def _tests(book: Book, design: Design) -> list[list[Any]]:
    tests = [
        test._replace(note=_no_answer(book, test.name, test.note)) if test.value is None else test
        for test in seasonal.storage_tests(design)
    ]
    return verdict_rows(tests, book.units)


def simulate_year(book: Book) -> str:
    design = priced(book.design)
    check_costs_follow_size(design)
    book.progress("Simulating the year", 0.1)
    book.result = result = simulate(design)
    book.warn(*result.warnings, *cost_warnings(design))
    book.progress("Comparing with other stores", 0.3)
    answers, tests = _answers(book, design), _tests(book, design)
    book.progress("Running the first years", 0.7)
    years = seasonal.first_years(design.replace(method="hourly"), START_UP_YEARS)

    book.put("station", f"Weather: {result.site}. Method: {design.method}.")
    for name in ("year", "store", "money"):
        book.put(name, result)
    book.put("answers", answers)
    book.put("tests", {field.key: [row[i] for row in tests] for i, field in enumerate(_TEST_COLUMNS)})
    book.put("monthly", result.monthly, total=result)
    book.put("start_up", {name: [year.annual[name] for year in years] for name in _START_UP})
    book.put("warnings", book.warnings or "None.")
    fill_report(book, result, answers | {"storage_pays": tests[-1][-1]})
    return verdict(book, result)


SIMULATE = Macro("run", "Simulate", simulate_year)

LOAD_CHART = Chart(
    "column",
    "Load against collection",
    "monthly.month",
    [
        Plot("monthly.collected", "Collected", colour=s.SUN),
        Plot("monthly.load", colour=s.SLATE),
        Plot("monthly.solar", "Load met by solar", kind="line", colour=s.NAVY),
    ],
)
_TEMPERATURE_CHART = Chart(
    "line",
    "Tank temperatures through the year",
    "monthly.month",
    [
        Plot("monthly.tank_temp_max", "Highest", colour=s.RED, dashed=True),
        Plot("monthly.tank_temp", "Mean", colour=s.SUN),
        Plot("monthly.tank_temp_min", "Lowest", colour=s.BLUE, dashed=True),
        Plot("monthly.small_tank_temp", "Second tank, if any", colour=s.GREEN),
    ],
)
_YEAR = (
    "solar_fraction",
    Field("space_fraction", no_answer="no load"),
    Field("hot_water_fraction", no_answer="no load"),
    *("space_load", "hot_water_load", "solar", "auxiliary", "incident", "efficiency"),
)
_STORE = ("collected", "tank_loss", "dumped", "tank_temp_max", "tank_temp_min")
_MONEY = ("installed_cost", "cost_of_heat", "break_even_fuel_price", "npv", "co2_saved")
_START_UP = (
    *("solar_fraction", "solar", "auxiliary", "tank_loss", "dumped", "stored_change"),
    *("tank_temp_min", "tank_temp_max"),
)

SUMMARY = Sheet(
    "Summary",
    "Summary of the year",
    [
        Lines("station", style={"bold": True}),
        Headlines(
            Field("solar_fraction", formula="=year_solar_fraction"),
            replace(ANSWERS[1], label="With a diurnal store", formula="=answers_diurnal_fraction"),
            Field("installed_cost", formula="=money_installed_cost"),
            Field("cost_of_heat", formula="=money_cost_of_heat"),
            spans=(1, 3, 1, 2),
        ),
        Beside(
            Stack(Figures("year", "Energy", _YEAR), Figures("money", "Money and CO2", _MONEY)),
            Stack(Figures("store", "The store", _STORE), Figures("answers", "Against other stores", ANSWERS)),
        ),
        Beside(LOAD_CHART, _TEMPERATURE_CHART),
        Table("tests", "Does annual storage pay?", _TEST_COLUMNS, 4),
        Note(
            "The first test passes if a volume of store replaces more collector than its price would buy. "
            "The second and third pass if the fuel price at which the heat breaks even is below today's: for "
            "the heat that the store adds to a diurnal system's, and for the whole system."
        ),
        WARNINGS,
    ],
    buttons=[SIMULATE],
    widths=(30, 20, 12, 2, 30, 24, 12),
)

MONTHLY = Sheet(
    "Monthly",
    "Month by month",
    [
        Table(
            "monthly",
            "The year that repeats",
            [
                MONTH,
                *("air_temp", "incident", "collected", "tank_loss", "dumped", "stored_change"),
                *("load", "solar", "auxiliary", "solar_fraction"),
                *("tank_temp_min", "tank_temp", "tank_temp_max", "small_tank_temp"),
            ],
            total="Year",
        ),
        Table(
            "start_up",
            "The first years",
            [Field("year", format="0", values=range(1, START_UP_YEARS + 1)), *_START_UP],
        ),
        Note(
            "By the hourly method, from a store filled at fill_temp when charging starts. The heat that "
            "first warms the ground is left out, so a real buried store takes longer to settle."
        ),
    ],
    widths=(8, *[12.5] * 14),
    status="run",
)

REPORT = report_sheet(
    "Seasonal storage: design report",
    system=[
        *("collector_area", "collector", "fr_ta", "fr_ul", "tilt"),
        *("tank_volume", "tank_location", "tank_u", "tank_max_temp", "two_tanks"),
    ],
    assumptions=[
        *(
            "building_type",
            Field("dwellings", format=s.WHOLE),
            "emitter",
            "hot_water_per_day",
            "hot_water_temp",
        ),
        *("cost_basis", "backup_fuel", "fuel_price", "discount_rate", "years"),
    ],
    results=[
        *(name for name in _YEAR if name != "incident"),
        *_STORE[1:],
        *ANSWERS,
        *_MONEY[:4],
        Field("storage_pays", "Passes the three tests"),
    ],
    charts=[replace(LOAD_CHART, rows=12), replace(_TEMPERATURE_CHART, rows=12)],
)
