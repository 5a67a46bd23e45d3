"""A site's climate, and finding a station."""

from __future__ import annotations

from collections.abc import Sequence

from xlsolar import Design, InputError, NoAnswer
from xlsolar.base import units as u
from xlsolar.base.constants import DAYS_IN_MONTH, MONTHS
from xlsolar.base.text import shown
from xlsolar.design.kinds import Choice, Number, Text
from xlsolar.weather import load_climate, monthly_sun
from xlsolar.weather.places import search_stations
from xlsolar.weather.stations import Station, nearest_stations

from ..registry import Column, Measure, worksheet_function

_DISTANCE = u.Unit("km", "mi")
_MONTHLY = {
    "ghi": u.DAILY_IRRADIATION,
    "dhi": u.DAILY_IRRADIATION,
    "temp_mean": u.TEMPERATURE,
    "temp_min": u.TEMPERATURE,
    "temp_max": u.TEMPERATURE,
    "degree_days": u.DEGREE_DAYS,
}
_POSITION = {"latitude": u.ANGLE, "longitude": u.ANGLE, "utc_offset": u.HOURS, "elevation": u.LENGTH}


@worksheet_function(
    "SOLAR_CLIMATE",
    "A site's twelve months as a table with headers: horizontal radiation, temperatures, heating degree-days "
    "(base 18.3 °C, 65 °F) and position. Spills. The table, edited or not, can be used as a site.",
    "site",
    settings=True,
    spills=True,
    example=("Boston, MA",),
)
def solar_climate(design: Design) -> list[Column]:
    climate = load_climate(design)
    months = {name: getattr(climate, name) for name in _MONTHLY}
    return [
        Column("month", MONTHS),
        *(Column(name, [None] * 12 if v is None else v, _MONTHLY[name]) for name, v in months.items()),
        *(Column(name, [getattr(climate.place, name)] * 12, unit) for name, unit in _POSITION.items()),
    ]


@worksheet_function(
    "CLIMATE_VALUE",
    "One figure of a site's climate in one month. Radiation is kWh/m² a day (US: "
    "Btu/ft² a day), temperature °C "
    "(°F), and degree-days are the month's, below 18.3 °C (65 °F).",
    Choice(
        "quantity",
        "ghi, dhi, clearness, temp_mean, temp_min, temp_max, degree_days, latitude, longitude, utc_offset or "
        "elevation.",
        options=(*_MONTHLY, "clearness", *_POSITION),
    ),
    "site",
    Number("month", "1 to 12. A site's position needs none.", low=1, high=12, whole=True, if_blank="none"),
    settings=True,
    example=("ghi", "Boston, MA", 6),
)
def climate_value(quantity: str, month: int | None, design: Design) -> Measure:
    climate = load_climate(design)
    if quantity in _POSITION:
        return Measure(getattr(climate.place, quantity), _POSITION[quantity])
    if month is None:
        raise InputError(f"month is blank; {quantity} needs a whole number from 1 to 12.", "month")
    if quantity == "clearness":
        top = monthly_sun.extraterrestrial(climate.place.latitude)[month - 1]
        return Measure(min(climate.ghi[month - 1] / top, 1) if top > 1e-9 else 0, u.NONE)
    if (values := getattr(climate, quantity)) is None:
        raise InputError(f"quantity is {quantity}, which this site's table does not give.", "quantity")
    return Measure(values[month - 1], _MONTHLY[quantity])


@worksheet_function(
    "SITE_NAME",
    "The name of the station, file or table that a site stands for.",
    "site",
    settings=True,
    example=("Boston, MA",),
)
def site_name(design: Design) -> str:
    return load_climate(design).place.name


@worksheet_function(
    "FIND_STATIONS",
    "The built-in weather stations that match a name, state or country, best first. Spills. Any cell of its "
    "first two columns can be used as a site.",
    Text("name", 'All or part of a place, or a state or country: "Portland", "Oregon".'),
    "units",
    spills=True,
    example=("Portland",),
)
def find_stations(name: str) -> list[Column]:
    if not (found := search_stations(name)):
        raise NoAnswer(f"No station matches {shown(name)}; try NEAREST_STATIONS.")
    return _listing(found)


@worksheet_function(
    "NEAREST_STATIONS",
    "The built-in weather stations closest to a point, nearest first, with their "
    "distances. Spills. Any cell of "
    "its first two columns can be used as a site.",
    Number("latitude", "Degrees, north positive.", unit=u.ANGLE, low=-90, high=90),
    Number(
        "longitude", "Degrees, east positive: negative in the Americas.", unit=u.ANGLE, low=-180, high=180
    ),
    Number("count", "How many to list.", low=1, high=100, whole=True, default=5),
    "units",
    spills=True,
    example=(42.4, -71.1, 3),
)
def nearest(latitude: float, longitude: float, count: int) -> list[Column]:
    found = nearest_stations(latitude, longitude, count)
    site, number, *rest = _listing(found)
    return [
        site,
        number,
        Column("distance", [s.distance(latitude, longitude) for s in found], _DISTANCE),
        *rest,
    ]


def _listing(found: Sequence[Station]) -> list[Column]:
    climates = [station.climate() for station in found]
    return [
        Column("site", [station.label for station in found]),
        Column("id", [station.id for station in found]),
        *(
            Column(name, [getattr(s, name) for s in found], _POSITION[name])
            for name in ("latitude", "longitude", "elevation")
        ),
        Column("ghi", [c.ghi @ DAYS_IN_MONTH / 365 for c in climates], u.DAILY_IRRADIATION),
        Column("temp_mean", [c.temp_mean @ DAYS_IN_MONTH / 365 for c in climates], u.TEMPERATURE),
        Column("source", [station.source for station in found]),
        Column("notes", [station.notes for station in found]),
    ]
