"""The tables of cities and of fuels, and the settings that a row of each stands for."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..base import units as u
from ..base.errors import InputError, suggest
from ..base.text import is_blank, key, shown
from ..base.types import Values
from ..design.catalogues.fuels import PRICE, Price
from ..design.kinds import Choice, Setting, Text, as_rows
from ..design.records import Records
from ..design.settings import SETTINGS

FUELS = ("electricity", "gas")


def price_unit(fuel: str) -> u.Unit:
    return u.Unit(PRICE.si, "$/therm") if fuel == "gas" else PRICE


def _price(name: str, meaning: str, if_blank: str = "") -> Price:
    advice = 'A bare number is in the heading\'s unit; otherwise add the unit, as in "1.20 $/therm".'
    unit = price_unit(name.partition("_")[0])
    return Price(name, meaning, unit=unit, above=True, if_blank=if_blank, advice=advice)


def _own(setting: str, name: str = "", meaning: str = "") -> Setting:
    """A column that overrides a setting for its row."""
    base = SETTINGS[setting]
    return replace(
        base,
        name=name or setting,
        label="",
        meaning=meaning or base.meaning,
        default=None,
        if_blank="as for all",
    )


CITIES = Records(
    "cities",
    "One row a city, with its weather, prices and taxes.",
    columns=(
        Text("city", "The name in the results."),
        Text(
            "site",
            "Its weather: a place, a station id, or a weather file or monthly table's path.",
            if_blank="the city's name",
        ),
        _price("electricity_price", "What one more kWh costs a home that heats its water with it."),
        _price("gas_price", "What one more unit of gas costs.", "no gas here"),
        _price("pump_price", "What the pump's electricity costs.", "electricity_price"),
        _price(
            "electricity_average_price",
            "The bill over the use, standing charges included.",
            "electricity_price",
        ),
        _price("gas_average_price", "The bill over the use, standing charges included.", "gas_price"),
        _own("state_credit"),
        _own("state_credit_cap"),
        _own("state_tax_rate"),
        _own("sales_tax"),
        _own("electricity_sales_tax", meaning="Sales tax on electricity, if its price leaves that out."),
        _own("fuel_sales_tax", "gas_sales_tax", "Sales tax on gas, if its price leaves that out."),
        _own(
            "utility_rebate", "electricity_rebate", "The electric utility's rebate, as a share of the cost."
        ),
        _own("utility_rebate", "gas_rebate", "The gas utility's rebate, as a share of the cost."),
        SETTINGS["allowed_systems"],
    ),
)
FUEL_TERMS = Records(
    "fuels",
    "What differs between an electric and a gas backup.",
    columns=(
        Choice("backup_fuel", "The backup fuel.", options=FUELS),
        _own("backup_efficiency"),
        _own("fuel_escalation"),
        _own("late_escalation"),
        _price(
            "national_fuel_price", "Today's national price, on which local prices converge.", "no convergence"
        ),
        _price("national_average_price", "The same for average prices.", "national_fuel_price"),
    ),
    if_blank="the design's own settings for both",
)


def split_climates(table: object, cities: list[str]) -> dict[str, list[list[Any]]]:
    """Each city's months, from a long table with a ``city`` column. A blank there repeats the last."""
    headings, *rows = [list(row) for row in as_rows(table) if not all(map(is_blank, row))] or [[]]
    if not rows:
        return {}
    names = [key(str(heading)) for heading in headings]
    if "city" not in names:
        raise InputError("climates has no column headed city in its first row.", "climates")
    place, known = names.index("city"), {key(city): city for city in cities}
    del headings[place]
    found: dict[str, list[list[Any]]] = {}
    name = None
    for row in rows:
        cell = row.pop(place)
        name = name if is_blank(cell) else CITIES.columns[0].parse(cell)
        if name is None or key(name) not in known:
            hint = suggest(name or "", cities)
            raise InputError(
                f"In climates, city is {shown(name)}, which is not in the table of cities.{hint}", "climates"
            )
        found.setdefault(known[key(name)], [headings]).append(row)
    return found


def site_settings(city: Values, climate: object = None) -> Values:
    """The settings that decide which systems a city may have, and how they perform."""
    if climate and city["site"]:
        raise InputError(
            f"site is {shown(city['site'])}, but its months are typed too; leave out one.", "site"
        )
    return _filled(
        {"site": climate or city["site"] or city["city"], "allowed_systems": city["allowed_systems"]}
    )


def money_settings(city: Values, fuel: str, terms: Values) -> Values:
    """A city's prices and taxes for one backup fuel, with that fuel's `terms`, as SI settings."""
    shared = ("state_credit", "state_credit_cap", "state_tax_rate", "sales_tax", "electricity_sales_tax")
    return _filled(
        {name: value for name, value in terms.items() if name in SETTINGS}
        | {name: city[name] for name in shared}
        | {
            "backup_fuel": fuel,
            "fuel_price": city[f"{fuel}_price"],
            "electricity_price": city["pump_price"] or city["electricity_price"],
            "fuel_sales_tax": city[f"{fuel}_sales_tax"],
            "utility_rebate": city[f"{fuel}_rebate"],
        }
    )


def average_prices(city: Values, fuel: str, terms: Values) -> Values:
    """The settings that change when fuel is valued at its average price."""
    national = terms.get("national_average_price")
    if national and not terms["national_fuel_price"]:
        raise InputError(
            f"national_average_price is given for {fuel}; it needs national_fuel_price too.", "fuels"
        )
    return _filled({"fuel_price": city[f"{fuel}_average_price"], "national_fuel_price": national})


def _filled(settings: Values) -> Values:
    return {name: value for name, value in settings.items() if value is not None}
