"""Solar space heating and hot water: a building, an hourly year, a bill of materials and scenarios."""

from __future__ import annotations

from xlsolar.base import units as u

from ...layout import (
    INPUT_WIDTHS,
    Beside,
    Chart,
    Field,
    Inputs,
    Macro,
    Plot,
    SeriesInputs,
    Sheet,
    Table,
    Template,
)
from ...layout import style as s
from ...macros import CHECK, FETCH_WEATHER, Book
from ..common.explore_sheet import with_explore
from ..common.inputs import ABOUT_INPUTS, CALCULATION, CLIMATE, COLLECTOR, MONEY, MONTH, PROJECT, SIZES
from ..common.report import fill_report, report_sheet
from ..common.results import (
    MONTHLY_CHARTS,
    hourly_heat,
    hourly_sheet,
    simulate_year,
    summary_sheet,
    verdict,
    week_chart,
)
from .building import ENVELOPE_SHEET, HEAT_LOSS_SHEET, OWN_LOADS_SHEET, fill_heat_loss
from .costs import BILL_SHEET, COSTS_SHEET, fill_costs
from .example_house import HOUSE
from .scenarios import RANKING_SHEET, SCENARIOS_SHEET
from .tools import TOOL_DEFAULTS, TOOLS_SHEET


def run(book: Book) -> str:
    result = simulate_year(book)
    fill_costs(book, result)
    building = fill_heat_loss(book, result)
    book.put("warnings", book.warnings or "None.")
    fill_report(book, result, {"building_ua": building.pop("ua"), **building})
    return verdict(book, result)


RUN = Macro("run", "Run", run)

_SECTIONS = {
    "Building": [
        *("load_model", "building_ua", "variant", "heated_volume", "air_changes", "dwellings"),
        *("indoor_temp", "design_outdoor_temp", "internal_gains", "thermal_mass", "setback_temp"),
    ],
    "Windows": [
        *("windows_north", "windows_east", "windows_south", "windows_west"),
        *("window_shgc", "window_height", "overhang_depth", "overhang_gap"),
    ],
    "Heat delivery": [
        *("emitter", "supply_temp", "return_temp", "outdoor_reset"),
        *("load_hx_ratio", "load_hx_approach", "emitter_capacity", "distribution_loss"),
    ],
    "Collectors": COLLECTOR,
    "A Solar Keymark rating, in place of fr_ta and fr_ul": ["eta0_b", "a1", "a2", "kd"],
    "Tank": ["tank_ua", "tank_location", "tank_loss_to_house", "tank_max_temp", "tank_nodes"],
    "Hot water": ["hot_water_temp", "mains_temp", "draw_profile"],
    "Backup": [
        "backup_fuel",
        "backup_efficiency",
        "fuel_co2",
        "other_fuel",
        "other_fuel_efficiency",
        "other_fuel_price",
    ],
    "Costs": ["installed_cost", "labour_rate", "panel_area"],
    "Prices and rates": [*MONEY, "electricity_price", "inflation"],
    "Calculation": CALCULATION,
}

_INPUTS = Sheet(
    "Inputs",
    "Solar space heating",
    [
        PROJECT,
        SIZES,
        Inputs(
            "Design",
            _SECTIONS,
            spare=8,
            hints={
                "building_ua": "One dwelling's heat loss per degree, air leakage included. Blank: from the "
                "Envelope sheet.",
                "installed_cost": "Price of the solar plant, installed. Blank: from the Bill sheet.",
                "load_model": "house: hour by hour, with gains, windows and mass. degree_days: UA times "
                "degree-days. own_loads: yours, by month or hour. Blank: to suit the inputs given.",
            },
        ),
        SeriesInputs(
            "by_angle",
            "Angle modifiers from a certificate",
            ["iam_table", "iam_table_transverse"],
            labels=("Incidence", [f"{angle}°" for angle in range(10, 91, 10)]),
            note="In place of iam_b0. For a flat plate fill the first column. For tubes, put the "
            "longitudinal modifiers in the first and the transverse in the second.",
        ),
        CLIMATE,
        SeriesInputs(
            "by_month",
            "Inputs by month",
            ["monthly_heat_load", "mains_temp", "albedo", "local_temp"],
            note="Fill a whole column to use it in place of the single value above. With your own loads, set "
            "load_model to own_loads.",
        ),
        SeriesInputs(
            "by_hour",
            "Inputs by hour of the day",
            ["internal_gains", "draw_profile"],
            labels=("Hour starting", [f"{hour:02}:00" for hour in range(24)]),
            note="Fill a whole column, and empty the single value above.",
        ),
    ],
    about=f"{ABOUT_INPUTS} The building's fabric is on the Envelope sheet, and its costs on the Bill sheet.",
    buttons=[RUN, CHECK, FETCH_WEATHER],
    widths=INPUT_WIDTHS,
)

_YEAR = (
    *("solar_fraction", "space_fraction", "hot_water_fraction", "space_load", "hot_water_load"),
    *("solar", "auxiliary", "fuel_used", "incident", "efficiency"),
)
_WORTH = (
    "life_cycle_cost",
    "conventional_cost",
    Field("installed_cost", "Solar plant, installed"),
    Field("npv", "Solar plant's NPV"),
    "simple_payback",
    "fuel_cost",
    "co2",
    "co2_saved",
)

_SUMMARY = summary_sheet(
    RUN,
    [
        Field("design_loss", "Design heat loss", u.POWER, formula="=house_design_loss"),
        Field("life_cycle_cost", formula="=money_life_cycle_cost"),
        Field("npv", "Solar plant's NPV", formula="=money_npv"),
    ],
    year=_YEAR,
    money=_WORTH,
    plant=("recovered_loss", "unmet", "pump_energy", "tank_temp_max"),
)

_MONTHLY = Sheet(
    "Monthly",
    "Month by month",
    [
        Table(
            "monthly",
            "",
            [
                MONTH,
                *("air_temp", "incident", "space_load", "hot_water_load", "collected", "tank_loss", "dumped"),
                *("solar", "auxiliary", "solar_fraction"),
                Field("fchart_fraction", "f-chart fraction", u.FRACTION),
                *("space_fraction", "hot_water_fraction", "tank_temp"),
            ],
            total="Year",
        ),
        Beside(
            Chart(
                "line",
                "Solar fractions",
                "monthly.month",
                [
                    Plot("monthly.solar_fraction", "All loads"),
                    Plot("monthly.space_fraction", colour=s.RED),
                    Plot("monthly.hot_water_fraction", colour=s.BLUE),
                ],
                y_axis={"min": 0, "max": 1},
            ),
            Chart(
                "line",
                "Mean temperatures",
                "monthly.month",
                ["monthly.tank_temp", Plot("monthly.air_temp", colour=s.SLATE)],
            ),
        ),
    ],
    widths=(8, *[12] * 14),
)


_HOURLY = hourly_sheet(
    [
        "air_temp",
        *map(hourly_heat, ("collected", "dumped", "space_load", "hot_water_load", "solar", "auxiliary")),
        "tank_temp",
    ],
    week_chart("Heat", 1, Plot("hourly.collected"), Plot("hourly.space_load", colour=s.RED)),
    week_chart("Temperatures", 1, Plot("hourly.tank_temp"), Plot("hourly.air_temp", colour=s.SLATE)),
)

_REPORT = report_sheet(
    "Solar space heating: design report",
    system=[
        *("collector_area", "collector", "fr_ta", "fr_ul", "tilt", "azimuth"),
        *("tank_volume", "tank_ua", "emitter", "backup_fuel"),
    ],
    assumptions=[
        *("building_ua", "indoor_temp", "design_outdoor_temp", "hot_water_per_day", "hot_water_temp"),
        *("backup_efficiency", "fuel_price", "discount_rate", "years"),
    ],
    results=[Field("design_loss", "Design heat loss", u.POWER), *_YEAR, "unmet", "dumped", *_WORTH],
    charts=MONTHLY_CHARTS,
    other_rows=7,
)

_TEMPLATE = Template(
    "space-heating",
    "Solar space heating",
    [
        *(_INPUTS, ENVELOPE_SHEET, BILL_SHEET, _SUMMARY, HEAT_LOSS_SHEET, COSTS_SHEET, _MONTHLY, _HOURLY),
        *(SCENARIOS_SHEET, RANKING_SHEET, TOOLS_SHEET, OWN_LOADS_SHEET, _REPORT),
    ],
    defaults=HOUSE | TOOL_DEFAULTS,
)
TEMPLATE = with_explore(_TEMPLATE)
