"""What each way of exploring costs, in simulated years of the same design on loaded weather."""

from itertools import count
from time import process_time

from xlsolar import simulate
from xlsolar.explore import best_design, risk, tornado
from xlsolar_udfs.books import build, buttons

RANGES = {"fuel_price": 0.3, "installed_cost": 0.15, "hot_water_per_day": 0.25, "radiation_scale": 0.05}


def seconds(work, times=1):
    work()
    start = process_time()
    for _ in range(times):
        work()
    return (process_time() - start) / times


def measured(name):
    design = buttons.press("run", build.prepare(name).grid, write=False).result.design
    seeds = count()  # new weather years each time
    year = seconds(lambda: simulate(design)["npv"], 200)
    jobs = {
        "best design": lambda: best_design(design),
        "tornado": lambda: tornado(design),
        "risk": lambda: risk(design.replace(risk_seed=next(seeds)), RANGES),
    }
    times = {job: seconds(work) for job, work in jobs.items()}
    return f"{name}: " + "; ".join(
        f"{job} {took:.1f} s ({took / year:,.0f} years)" for job, took in times.items()
    )


def run():
    return [measured(name) for name in ("hot-water", "space-heating", "seasonal-storage")]
