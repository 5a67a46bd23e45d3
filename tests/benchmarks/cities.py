"""The Cornell study's 69 cities, optimised for both fuels with every variation."""

from time import perf_counter, process_time

from xlsolar import Design
from xlsolar.cities import compare_cities, us_1984
from xlsolar_udfs.books import build, buttons

TARGET = 5.0  # s, once warm


def best_of_three(work):
    """Seconds by the clock and of the processor."""
    work()
    times = []
    for _ in range(3):
        wall, busy = perf_counter(), process_time()
        work()
        times.append((perf_counter() - wall, process_time() - busy))
    return min(times)


def run():
    study = Design(us_1984.settings(), preset="cornell")
    hourly = Design(us_1984.settings(), hot_water_per_day=230, hot_water_temp=46.85)
    workbook = build.prepare("cornell").grid
    jobs = {
        "mean day": lambda: compare_cities(study, us_1984.cities(), us_1984.fuels()),
        "the Cornell workbook's Run button": lambda: buttons.press("run", workbook),
        "hourly": lambda: compare_cities(hourly, us_1984.cities(), us_1984.fuels()),
    }
    return [
        "69 cities, both fuels, {}: {:.1f} s ({:.1f} s of processor time); the target is {:g} s".format(
            name, *best_of_three(work), TARGET
        )
        for name, work in jobs.items()
    ]
