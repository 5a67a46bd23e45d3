"""A first sizing, from one day's load and sun."""

from xlsolar.base import units as u
from xlsolar.design.kinds import Choice, Number
from xlsolar.plant.first_estimate import first_estimate

from ..registry import Measure, worksheet_function
from .building import UA

_DAILY_ENERGY = u.Unit("kWh/day", "Btu/day")
_ESTIMATES = {
    "share": (u.FRACTION, "no load"),
    "load": (_DAILY_ENERGY, ""),
    "collected": (_DAILY_ENERGY, ""),
    "full_area": (u.AREA, "no sun"),
    "storage": (u.VOLUME, ""),
}


@worksheet_function(
    "FIRST_ESTIMATE",
    "A first sizing for one mean day at a fixed collector efficiency. Its share is an upper limit.",
    Choice(
        "quantity",
        "share, load, collected, full_area (for the whole load) or storage (for a day's collection).",
        options=tuple(_ESTIMATES),
    ),
    UA,
    Number("degree_days", "Heating degree-days of the one day.", unit=u.DEGREE_DAYS, low=0, high=80),
    Number("hot_water_load", "Heat for hot water in a day.", unit=_DAILY_ENERGY, low=0),
    Number("radiation", "A day's sun on the collectors.", unit=u.DAILY_IRRADIATION, low=0, high=14),
    "collector_area",
    Number("efficiency", "Share of the sun collected.", unit=u.FRACTION, low=0.01, high=1, default=0.5),
    Number(
        "swing",
        "Daily rise of the store's temperature.",
        unit=u.TEMPERATURE_DIFFERENCE,
        low=1,
        high=100,
        default=40 / 1.8,
    ),
    "units",
    example=("share", 250, 16, 10, 3.2, 30),
)
def estimate(
    quantity: str,
    building_ua: float,
    degree_days: float,
    hot_water_load: float,
    radiation: float,
    collector_area: float,
    efficiency: float,
    swing: float,
) -> Measure:
    day = first_estimate(
        building_ua, degree_days, hot_water_load, radiation, collector_area, efficiency, swing
    )
    return Measure(getattr(day, quantity), *_ESTIMATES[quantity])
