"""Worksheet functions for the mean day, the choice of a water heater and the 1984 data."""

from typing import Any

from xlsolar import Design, NoAnswer, Result
from xlsolar.base import units as u
from xlsolar.design.kinds import Choice, Number, Text
from xlsolar.design.quantities import QUANTITIES
from xlsolar.design.settings import SETTINGS

from ..registry import Column, Figure, worksheet_function

_HEAT = u.Unit("Wh", "Btu")
_DAY_UNITS = {
    **dict.fromkeys(("solar_time", "pump_hours"), u.HOURS),
    **dict.fromkeys(("air_temp", "plate_temp", "tank_temp", "backup_temp"), u.TEMPERATURE),
    "draw": u.VOLUME,
    "irradiance": u.IRRADIANCE,
    "collector_u": u.U_VALUE,
    "heat_stress": u.NONE,
}
_RANKED = ("installed_cost", "solar_fraction", "npv", "annualized_saving", "discounted_payback")


@worksheet_function(
    "SOLAR_MEAN_DAY",
    "One month's repeating day by the mean-day method: temperatures and heat in each half-hour of solar "
    "time, before the derating for cloud.",
    Number("month", "The month, 1 to 12.", low=1, high=12, whole=True),
    *("site", "collector_area", "tank_volume", "hot_water_per_day"),
    settings=True,
    spills=True,
    example=(3, "Bakersfield, CA", 3, 225, 230, "system_type", "draindown"),
)
def solar_mean_day(month: int, design: Design) -> list[Column]:
    from xlsolar.methods.mean_day.method import day

    steps = day(design.replace_si(method="mean_day"), month)
    return [Column(name, values, _DAY_UNITS.get(name, _HEAT)) for name, values in steps.items()]


@worksheet_function(
    "SOLAR_BEST_SYSTEM",
    "Every type and size of water heater that the site's frosts allow, with the highest NPV first. "
    "Give your own sizes and prices in system_options.",
    *("site", "hot_water_per_day"),
    settings=True,
    spills=True,
    example=("Miami, FL", 200),
)
def solar_best_system(design: Design) -> list[Column]:
    from xlsolar.cities import rank_systems

    ranked = rank_systems(design)
    sizes = [
        Column(name, [getattr(result.design, name) for result in ranked], SETTINGS[name].unit)
        for name in ("system_type", "collector_area", "tank_volume")
    ]
    return sizes + [Column(name, [_said(r, name) for r in ranked], QUANTITIES[name].unit) for name in _RANKED]


def _said(result: Result, name: str) -> Any:
    try:
        return result[name]
    except NoAnswer as reason:
        return str(reason)


@worksheet_function(
    "SOLAR_DATA_1984",
    "A US city's prices, taxes and finance in 1984, from the Cornell study, as a range of settings. "
    "They are no guide to today's.",
    Text("city", 'One of the study\'s 69 cities, such as "New York".'),
    Choice("fuel", "The backup fuel.", options=("electricity", "gas"), default="electricity"),
    spills=True,
    example=("New York", "gas"),
)
def solar_data_1984(city: str, fuel: str) -> list[Figure]:
    from xlsolar.cities import us_1984

    given = Design(us_1984.city_settings(city, fuel)).replace(system_options=None).given
    return [Figure(name, value, SETTINGS[name].unit) for name, value in given.items()]
