"""Seasonal storage: sizing, start-up and whether it pays."""

from dataclasses import replace
from typing import Any

from xlsolar import Design, seasonal
from xlsolar.base import units as u
from xlsolar.design.catalogues.fuels import PRICE
from xlsolar.design.kinds import Number
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import SETTINGS
from xlsolar.methods.utilizability.correlation import klein
from xlsolar.seasonal.costs import ADDED_ENERGY, TRADE_OFF, stored_heat_price, verdict_rows
from xlsolar.seasonal.start_up import YEAR_COUNT
from xlsolar.seasonal.trade_off_map import LEVELS

from ..registry import Column, Figure, worksheet_function
from .simulation import SYSTEM

_SITE, _AREA, _VOLUME, _WATER = "Boston, MA", 3500, "8000 m3", 14700
_DISTRICT = ("building_type", "house_standard", "dwellings", 50, "tank_location", "buried")
_EXAMPLE = (_SITE, _AREA, _VOLUME, _WATER, *_DISTRICT)
_TARGET = Number(
    "target",
    "The solar fraction to reach: of the whole load, or of space heat if seasonal_target_of says so.",
    unit=u.FRACTION,
    low=0.05,
    high=0.999,
)
_YEARLY = ("solar_fraction", "solar", "auxiliary", "tank_loss", "dumped", "stored_change", "tank_temp_max")


@worksheet_function(
    "UTILIZABILITY",
    "Klein's monthly utilizability φ: the share of a month's sun on a collector that is above its "
    "critical level. Fitted for clearness from 0.3 to 0.7.",
    Number("critical_ratio", "Xc: the critical irradiance over that at noon on the month's mean day."),
    Number("clearness", "The month's clearness index.", low=0.25, high=0.8),
    Number(
        "noon_ratio",
        "Rn/R: tilted over horizontal radiation at noon, over the same for the month; 1 if left blank.",
        low=0.5,
        high=2,
        default=1.0,
    ),
    returns=u.FRACTION,
    example=(0.5, 0.5, 1),
)
def utilizability(critical_ratio: float, clearness: float, noon_ratio: float) -> float:
    return klein(critical_ratio, clearness, noon_ratio)[0]


@worksheet_function(
    "SOLAR_UTILIZABILITY",
    "Klein's utilizability φ for a site, month and collector, fed from a store at a steady temperature.",
    "site",
    Number("month", "The month, 1 to 12.", low=1, high=12, whole=True),
    Number("tank_temp", "Temperature of the store.", unit=u.TEMPERATURE, low=-30, high=250),
    settings=True,
    returns=u.FRACTION,
    example=(_SITE, 1, 50),
)
def solar_utilizability(design: Design, month: int, tank_temp: float) -> float:
    return seasonal.monthly_utilizability(design, tank_temp)[month - 1]


@worksheet_function(
    "UNCONSTRAINED_VOLUME",
    "The least store that dumps no heat from these collectors, in litres or US gallons. More storage "
    "adds little.",
    "site",
    "collector_area",
    "hot_water_per_day",
    settings=True,
    returns=u.VOLUME,
    example=(_SITE, _AREA, _WATER, *_DISTRICT),
)
def unconstrained_volume(design: Design) -> float:
    return seasonal.unconstrained_volume(design)


@worksheet_function(
    "SEASONAL_SIZE",
    "The collector area and store volume that reach a target fraction and just dump no heat, as rows of "
    "name, value and unit.",
    _TARGET,
    "site",
    "hot_water_per_day",
    settings=True,
    spills=True,
    example=(0.9, _SITE, _WATER, *_DISTRICT),
)
def seasonal_size(design: Design, target: float) -> list[Figure]:
    size = seasonal.unconstrained_size(design.replace_si(seasonal_target=target))
    return [Figure(name, value, SETTINGS[name].unit) for name, value in size._asdict().items()]


@worksheet_function(
    "AREA_FOR_FRACTION",
    "The least collector area that reaches a target fraction with a given store; or the best within reach.",
    _TARGET,
    "site",
    "tank_volume",
    "hot_water_per_day",
    settings=True,
    returns=u.AREA,
    example=(0.9, _SITE, _VOLUME, _WATER, *_DISTRICT),
)
def area_for_fraction(design: Design, target: float) -> float:
    return seasonal.area_for_fraction(design.replace_si(seasonal_target=target))


@worksheet_function(
    "VOLUME_FOR_FRACTION",
    "The least store that reaches a target fraction with given collectors; or the best within reach.",
    _TARGET,
    "site",
    "collector_area",
    "hot_water_per_day",
    settings=True,
    returns=u.VOLUME,
    example=(0.9, _SITE, _AREA, _WATER, *_DISTRICT),
)
def volume_for_fraction(design: Design, target: float) -> float:
    return seasonal.volume_for_fraction(design.replace_si(seasonal_target=target))


@worksheet_function(
    "DIURNAL_FRACTION",
    "The solar fraction of the same collectors with a day-to-day store of 200 L for each m² (4.9 gal/ft²).",
    "site",
    "collector_area",
    "hot_water_per_day",
    settings=True,
    returns=u.FRACTION,
    example=(_SITE, _AREA, _WATER, *_DISTRICT),
)
def diurnal_fraction(design: Design) -> float:
    return seasonal.diurnal_fraction(design)


@worksheet_function(
    "NET_ADDED_ENERGY",
    "A year's solar heat beyond the diurnal system's, per volume of store added: kWh/m³, or Btu/gal with "
    "US units.",
    *SYSTEM,
    settings=True,
    returns=ADDED_ENERGY,
    example=_EXAMPLE,
)
def net_added_energy(design: Design) -> float:
    return seasonal.net_added_energy(design)


@worksheet_function(
    "STORAGE_TRADE_OFF",
    "Collector area that a volume of store replaces at equal solar fraction, from half the store up: "
    "m²/m³, or ft²/gal with US units.",
    *SYSTEM,
    settings=True,
    returns=TRADE_OFF,
    example=_EXAMPLE,
)
def storage_trade_off(design: Design) -> float:
    return seasonal.trade_off_rate(design)


@worksheet_function(
    "ISOQUANTS",
    "A table of store volumes and, for each solar fraction, the collector area that reaches it.",
    "site",
    "hot_water_per_day",
    LEVELS,
    settings=True,
    spills=True,
    example=(_SITE, _WATER, "0.8; 0.9", *_DISTRICT),
)
def isoquants(design: Design, fractions: tuple[float, ...]) -> list[Column]:
    found = seasonal.isoquants(design, fractions)
    curves = (
        Column(f"area for {100 * level:g}%", [area if area > 0 else "out of reach" for area in areas], u.AREA)
        for level, areas in zip(found.fractions, found.areas, strict=True)
    )
    return [Column("tank_volume", found.volumes, u.VOLUME), *curves]


@worksheet_function(
    "DREW_SELVAGE",
    "Direct sizing from monthly means: the area, volume and solar fraction of one store that swings from "
    "season_low_temp to tank_max_temp and back in a year.",
    "site",
    "hot_water_per_day",
    "season_low_temp",
    settings=True,
    spills=True,
    example=(_SITE, _WATER, 35, *_DISTRICT),
)
def drew_selvage(design: Design) -> list[Figure]:
    size = seasonal.drew_selvage(design)
    return [Figure(*row) for row in zip(size._fields, size, (u.AREA, u.VOLUME, u.FRACTION), strict=True)]


@worksheet_function(
    "FIRST_YEARS",
    "A new store's first years, one a row, from a cold start at fill_temp in the month season_start.",
    *SYSTEM,
    YEAR_COUNT,
    settings=True,
    spills=True,
    example=(_SITE, _AREA, _VOLUME, _WATER, 3, *_DISTRICT),
)
def first_years(design: Design, count: int) -> list[Column]:
    years = seasonal.first_years(design, count)
    columns = (Column(name, [year.annual[name] for year in years], QUANTITIES[name].unit) for name in _YEARLY)
    return [Column("year", range(1, count + 1)), *columns]


@worksheet_function(
    "SEASONAL_COST",
    "Installed cost of a large collector field and store. Costs left blank come from cost_basis, or are a "
    "district's today.",
    "collector_area",
    "tank_volume",
    settings=True,
    returns=u.MONEY,
    example=(3550, "7840 m3", "cost_basis", "seri_1979_flat_plate"),
)
def seasonal_cost(design: Design) -> float:
    return seasonal.capital_cost(design)


@worksheet_function(
    "SEASONAL_BREAK_EVEN",
    "Today's fuel price per kWh at which a seasonal system just pays. Costs left blank come from "
    "cost_basis, or are a district's today.",
    *SYSTEM,
    settings=True,
    returns=PRICE,
    example=_EXAMPLE,
)
def seasonal_break_even(design: Design) -> float:
    return seasonal.break_even_price(design)


@worksheet_function(
    "STORED_HEAT_PRICE",
    "The level price per kWh of the heat that a larger store adds: its cost × capital recovery factor / "
    "net added energy.",
    Number(
        "storage_cost",
        "Cost per volume of store: per m³, or per US gallon.",
        unit=u.Unit("$/m³", "$/gal"),
        low=0,
    ),
    Number("added_energy", "Net added energy in a year.", unit=ADDED_ENERGY, low=0, above=True),
    replace(SETTINGS["discount_rate"], default=None),
    replace(SETTINGS["years"], default=None),
    "units",
    returns=PRICE,
    example=(30, "180 MJ/m3", 0.1, 30),
)
def heat_price(storage_cost: float, added_energy: float, discount_rate: float, years: int) -> Any:
    return stored_heat_price(storage_cost, added_energy, discount_rate, years)


@worksheet_function(
    "SEASONAL_TESTS",
    "The three tests of whether annual storage pays: against more collectors, the added heat against "
    "fuel, and the whole system against fuel. A table with the verdict.",
    *SYSTEM,
    settings=True,
    spills=True,
    example=_EXAMPLE,
)
def seasonal_tests(design: Design) -> list[list[Any]]:
    rows = verdict_rows(seasonal.storage_tests(design), design.units)
    return [["test", "value", "limit", "unit", "passed"], *rows]
