"""The built-in table of weather stations and their monthly means; see stations-credit.txt."""

from __future__ import annotations

import csv
import gzip
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np

from ..base.types import Array
from .regions import COUNTRIES
from .types import Climate, Place

EARTH_RADIUS = 6371.0  # km

# The table's notes on a station, as warnings. Wind, and a clock that was off, change no figure used here.
_NOTES = {
    r"GHI low against TMY2 (\d+)": "its radiation is 10 to 17% below that of the older TMY2 year at "
    "station {} nearby, and probably too low. Compare with NEAREST_STATIONS.",
    "temperature spike": "the hours behind its monthly means include impossible ones above 53 °C. "
    "Check the temperatures with SOLAR_CLIMATE.",
}

_SPOILED = {"703884": "its July mean of 37.8 °C is a fault in the source, some 25 K too warm."}


@dataclass(frozen=True, eq=False)
class Station:
    """One row of the table. Angles are degrees, north and east positive."""

    id: str
    name: str
    alt_name: str
    state: str
    country: str
    latitude: float
    longitude: float
    utc_offset: float  # h
    elevation: float  # m
    source: str
    long_record: bool  # also a TMY2 station; these have the better radiation data
    notes: str
    _months: str

    @property
    def region(self) -> str:
        return self.state or COUNTRIES[self.country].partition(",")[0]

    @property
    def label(self) -> str:
        """The name that results show. Typed as a site, it finds this station."""
        return f"{self.name}, {self.region} ({self.id})"

    def climate(self) -> Climate:
        ghi, dhi, mean, low, high, degree_days = np.array(self._months.split(), float).reshape(6, 12)
        place = Place(self.label, self.latitude, self.longitude, self.utc_offset, self.elevation)
        warnings = tuple(
            f"{self.label}: {words.format(*note.groups())}"
            for pattern, words in _NOTES.items()
            if (note := re.search(pattern, self.notes))
        )
        if self.id in _SPOILED:
            warnings = (f"{self.label}: {_SPOILED[self.id]} Give local_temp, or use another station.",)
        return Climate(
            place, ghi / 3.6, mean, low, high, degree_days, np.minimum(dhi, ghi) / 3.6, warnings=warnings
        )

    def distance(self, latitude: float, longitude: float) -> float:
        """The great-circle distance to a point [km]."""
        return float(_distance(self.latitude, self.longitude, latitude, longitude))


@cache
def stations() -> dict[str, Station]:
    """Every station, by its six-digit id."""
    text = gzip.decompress(files(__package__).joinpath("stations.csv.gz").read_bytes()).decode()
    return {
        id: Station(
            id, name, alt, state, country, float(lat), float(lon), float(zone), float(height), source,
            tmy2 == "1", notes, months,
        )
        for id, name, alt, state, country, lat, lon, zone, height, source, tmy2, notes, months in csv.reader(
            text.splitlines()[1:]
        )
    }  # fmt: skip


def nearest_stations(latitude: float, longitude: float, count: int) -> list[Station]:
    """The `count` stations closest to a point, nearest first."""
    table = list(stations().values())
    north, east = np.array([(station.latitude, station.longitude) for station in table]).T
    order = np.argsort(_distance(north, east, latitude, longitude), kind="stable")
    return [table[index] for index in order[:count]]


def _distance(north: float | Array, east: float | Array, latitude: float, longitude: float) -> Array:
    a, b = np.radians(north), np.radians(latitude)
    haversine = (
        np.sin((a - b) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin(np.radians(east - longitude) / 2) ** 2
    )
    return 2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
