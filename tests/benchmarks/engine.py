"""A simulated year against SAM's, the two timed in turn on the same plant and weather."""

import itertools
import statistics
import time

from PySAM import Swh

from validation.sam import sams_plant, weather_file
from xlsolar import Design
from xlsolar.weather import load_weather
from xlsolar_udfs import call

ROUNDS = 15
SITE = weather_file("Greensboro")
PLANT = sams_plant(2)
AREA, VOLUME, DRAW = (PLANT.pop(name) for name in ("collector_area", "tank_volume", "hot_water_per_day"))
SETTINGS = [list(row) for row in PLANT.items()]  # as a range of names and values
_nudges = (step * 1e-6 for step in itertools.count(1))  # no two calls are alike, so no cached answer counts


def sam_model():
    weather = load_weather(Design(site=SITE))
    place, hours = weather.place, range(8760)
    starts = {month: weather.day_of_year[weather.month == month][0] for month in range(12)}
    model = Swh.default("SolarWaterHeatingNone")
    model.SWH.assign({"tilt": 30, "azimuth": 180, "sky_model": 0})
    model.SolarResource.solar_resource_data = {
        "lat": place.latitude, "lon": place.longitude, "tz": place.utc_offset, "elev": place.elevation,
        "year": [2022] * 8760, "month": (weather.month + 1).tolist(), "minute": [30] * 8760,
        "day": [int(weather.day_of_year[i] - starts[weather.month[i]] + 1) for i in hours],
        "hour": [i % 24 for i in hours], "dn": weather.dni.tolist(), "df": weather.dhi.tolist(),
        "gh": weather.ghi.tolist(), "tdry": weather.temp_air.tolist(), "wspd": [2.0] * 8760,
    }  # fmt: skip
    return model


def new_tilt():
    call("SOLAR_FRACTION", SITE, AREA, VOLUME, DRAW, SETTINGS, "tilt", 30 + next(_nudges))


def new_area(*more):
    call("SOLAR_FRACTION", SITE, AREA + next(_nudges), VOLUME, DRAW, SETTINGS, *more)


def grid():
    areas = [[2 + 0.1 * i + next(_nudges)] for i in range(100)]
    call("SOLAR_FRACTION", SITE, areas, [[150 + 5 * i for i in range(100)]], DRAW, SETTINGS)


# What is timed, how many calls make a round, how many designs a call holds, and the target ratio.
CASES = {
    "new tilt on loaded weather": (new_tilt, 20, 1, 30),
    "new area on the same plane": (new_area, 100, 1, 200),
    "per design in a 100 x 100 grid": (grid, 1, 10_000, 2000),
    "new area with a 10-node tank": (lambda: new_area("tank_nodes", 10), 10, 1, 20),
}


def seconds(work, calls=1):
    start = time.perf_counter()
    for _ in range(calls):
        work()
    return (time.perf_counter() - start) / calls


def run():
    model = sam_model()
    for name, (work, calls, designs, target) in CASES.items():
        work()
        rounds = [(seconds(model.execute), seconds(work, calls) / designs) for _ in range(ROUNDS)]
        ratio = statistics.median(theirs / ours for theirs, ours in rounds)
        theirs, ours = map(statistics.median, zip(*rounds, strict=True))
        verdict = "met" if ratio >= target else "MISSED"
        times = f"SAM {theirs * 1e3:.0f} ms, ours {ours * 1e6:,.0f} µs"
        yield f"{name}: ratio {ratio:,.0f} (target {target:,}, {verdict}); {times}"
