"""Sillman, SERI/TR-721-907 (1981), recomputed on the 1978 TMY scaled to what its tables imply.

Beside the published tables this writes appendix_c_other_methods.csv: for each row of Appendix C, the
unconstrained volume at its area, its results by the daily and utilizability methods, and the
Drew-Selvage sizes for its building.
"""

import math
from functools import cache

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from xlsolar import Design, NoAnswer, seasonal, simulate
from xlsolar.base.constants import MONTHS, WATER_CP
from xlsolar.building import space_load
from xlsolar.building.day_night import period_means
from xlsolar.weather import load_weather, sun

from . import tables

APPENDIX_C, OTHER_METHODS = "appendix_c_results.csv", "appendix_c_other_methods.csv"
TABLE_3_1, TABLE_4_1 = "table_3_1_combined_vs_separate.csv", "table_4_1_break_even.csv"
TABLE_B1, TABLE_B2 = "table_b1_passive_load_check.csv", "table_b2_building_parameters.csv"
TABLE_B3 = "table_b3_building_loads.csv"

GJ = 1000 / 3.6  # kWh
HOT_WATER_RISE = 39.0  # K
# Table B-1's building, which is fifty houses: UA, gains, passive area and mass, in Table B-2's units.
MADISON_HOUSES = (48, 80, 700, 10)
# Typical of the four cities; Madison has no implied weather of its own.
MADISON_WEATHER = {"temp_offset": 0.8, "radiation_scale": 1.05}
STEEPER = {"poa_tilt_lat_plus_10_GJ_per_m2_yr": 10, "poa_tilt_lat_GJ_per_m2_yr": 0}


def building(ua, gains, area, mass):
    """Settings for a building in Table B-2's units."""
    return {
        "load_model": "day_night",
        "building_ua": ua / 0.0036,
        "internal_gains": gains / 0.0036,
        "passive_area": area,
        "passive_storage": mass * GJ,
    }


def hourly_load(design):
    return space_load(design, load_weather(design))


def yearly_load(design):
    """The space-heating load [GJ]."""
    return hourly_load(design).hourly.sum() / 1000 / GJ


def number(text):
    return float(text) if text else math.nan


def answer(find, design):
    try:
        return find(design)
    except NoAnswer:
        return math.nan


class Study:
    """The report's inputs, and its systems as designs."""

    def __init__(self, study_dir, weather_dir):
        self.folder, self.weather_dir = study_dir, weather_dir
        self.systems = self.read(APPENDIX_C)
        self.site, self.loads = cache(self._site), cache(self._loads)

    def read(self, name):
        return tables.read(self.folder, name)

    def row(self, name, **wanted):
        """The first row of a table that has these values, or None."""
        rows = _records(self.folder, name)
        return next((row for row in rows if all(row[key] == value for key, value in wanted.items())), None)

    def weather_file(self, city):
        return next(self.weather_dir.glob(f"{city.lower()}_*_tmy1.epw*"))

    def _site(self, city, steeper):
        """The city's weather, with the implied radiation on the plane and the implied degree-days."""
        implied = self.row("implied_weather.csv", city=city)
        design = Design(preset="seri", site=self.weather_file(city))
        weather = load_weather(design)
        design = design.replace(tilt=weather.place.latitude + steeper)
        column = next(name for name, angle in STEEPER.items() if angle == steeper)
        scale = float(implied[column]) * GJ * 1000 / sun.design_plane(design, weather).total.sum()
        periods, wanted = period_means(weather.temp_air), float(implied["degree_days_base20C_K_day"])
        shift = brentq(lambda shift: np.maximum(20 - shift - periods, 0).sum() / 2 - wanted, -10, 10)
        return design.replace(radiation_scale=scale, temp_offset=shift)

    def building(self, city, kind, construction):
        """A building on its city's weather. SUB1 is a fiftieth of SUB50."""
        row = self.row(TABLE_B2, city=city, building=kind.replace("SUB1", "SUB50"), construction=construction)
        columns = ("shell_ua_MJ_per_h_K", "misc_gain_MJ_per_h", "passive_area_m2", "thermal_mass_GJ")
        settings = building(*(float(row[column]) for column in columns))
        return self.site(city, 10).replace(**settings, dwellings=1 / 50 if kind == "SUB1" else 1)

    def _loads(self, city, kind, construction):
        """Settings for the space load, scaled to the report's total, and the hot water [L/day]."""
        share, which = (1 / 50, "SUB50") if kind == "SUB1" else (1, kind)
        names = {"city": city, "building": which, "construction": construction}
        totals = self.row(TABLE_B3, **names)
        water = float(totals["hot_water_load_TJ_per_yr"]) * 1000
        # Appendix C repeats the loads as an input, so Table B-3's own result is only the second choice.
        known = [
            number(system["annual_load_GJ"]) / share - other
            for service, other in (("combined", water), ("space_only", 0))
            if (system := self.row(APPENDIX_C, **names | {"building": kind}, service=service))
        ]
        known.append(number(totals["space_load_TJ_per_yr"]) * 1000)
        design = self.building(city, kind, construction)
        scale = next((total * share / yearly_load(design) for total in known if total > 0), 1.0)
        ours = hourly_load(design)
        space = {"building_ua": ours.ua, "hourly_heat_load": ours.hourly * scale}
        return space, water * share * 1e9 / (365 * HOT_WATER_RISE * WATER_CP)

    def design(self, row):
        """The system in a row of Appendix C or Table 3-1."""
        space, litres = self.loads(row["city"], row["building"], row["construction"])
        site = self.site(row["city"], float(row.get("tilt_minus_latitude_deg", 10)))
        control = "single_use" if row["service"] == "space_only" else "dual_use"
        return site.replace(
            **({} if row["service"] == "hot_water_only" else space),
            hot_water_per_day=0 if row["service"] == "space_only" else litres,
            collector=f"seri_{row['collector']}",
            two_tanks=control if float(row["tanks"]) == 2 else "none",
            collector_area=row["collector_area_m2"] and float(row["collector_area_m2"]),
            tank_volume=row["storage_volume_m3"] and float(row["storage_volume_m3"]) * 1000,
        )

    def priced_system(self, city, construction):
        """The system behind a cell of Table 4-1: as printed if Appendix C has it, else sized by its rule."""
        names = {"city": city, "building": "SUB50", "construction": construction}
        if self.row(TABLE_B2, **names) is None:
            names["construction"] = "semipassive"  # Albuquerque has no superinsulated house
        names |= {"collector": "flat_plate", "tanks": "2", "service": "combined"}
        if printed := self.row(APPENDIX_C, **names):
            return self.design(printed)
        design = self.design(names | {"collector_area_m2": "", "storage_volume_m3": ""})
        design = design.replace(seasonal_target=0.95, seasonal_target_of="space_heat")
        return seasonal.unconstrained_size(design).applied_to(design)


@cache
def _records(folder, name):
    return tables.read(folder, name).to_dict("records")


def filled(frame, compute):
    """The table with the cells that `compute` gives for each row in place of the published ones."""
    ours = pd.DataFrame([compute(row) for row in frame.to_dict("records")], index=frame.index)
    return frame.assign(**{column: ours[column].round(5) for column in ours})


def performance(design):
    result = simulate(design)
    return {
        "efficiency_frac": result["efficiency"],
        "solar_fraction": result["solar_fraction"],
        "diurnal_solar_fraction": seasonal.diurnal_fraction(design),
        "net_added_energy_MJ_per_m3_yr": answer(seasonal.net_added_energy, design) * 3.6,
    }


def appendix_c(design):
    return performance(design) | {"trade_off_m2_per_m3": answer(seasonal.trade_off_rate, design)}


def other_methods(design):
    figures = {"unconstrained_volume_m3": answer(seasonal.unconstrained_volume, design) / 1000}
    for method in ("daily", "utilizability")[: 1 + (design.two_tanks == "none")]:
        figures |= {f"{method}_{name}": x for name, x in performance(design.replace(method=method)).items()}
    if design.two_tanks == "none" and isinstance(size := answer(seasonal.drew_selvage, design), tuple):
        built = seasonal.Size(*size[:2]).applied_to(design)
        figures |= {
            "direct_area_m2": size.collector_area,
            "direct_volume_m3": size.tank_volume / 1000,
            "direct_solar_fraction": size.solar_fraction,
            "direct_hourly_solar_fraction": simulate(built)["solar_fraction"],
        }
    return figures


def table_3_1(design):
    year = simulate(design).annual
    return {
        "space_heat_fraction": np.nan_to_num(year["space_fraction"]),
        "hot_water_fraction": np.nan_to_num(year["hot_water_fraction"]),
        "efficiency_frac": year["efficiency"],
    }


def table_4_1(design, row):
    # The report takes escalation off the discount rate, and divides by the whole load, not the solar heat.
    price = seasonal.break_even_price(design.replace(discount_rate=row["equivalent_discount_rate_frac"]))
    return {"break_even_cents_per_kWh": 100 * price * simulate(design)["solar_fraction"]}


def table_b1(study):
    design = Design(building(*MADISON_HOUSES) | MADISON_WEATHER, site=study.weather_file("Madison"))
    weather, load = load_weather(design), hourly_load(design).hourly / 50 / 1000 / GJ

    def period(row):
        name, _, day = row["period"].partition(" ")
        hours = load[weather.month == MONTHS.index(name[:3])]
        return {"algorithm_load_GJ": hours.reshape(-1, 24)[int(day) - 1].sum() if day else hours.sum()}

    return filled(study.read(TABLE_B1), period)


def table_b3(design):
    no_sun = design.replace(passive_area=0, passive_storage=0)
    gross, less_gains, net = map(yearly_load, (no_sun.replace(internal_gains=0), no_sun, design))
    return {
        "gross_shell_loss_TJ_per_yr": gross / 1000,
        "misc_share_frac": 1 - less_gains / gross,
        "passive_share_frac": (less_gains - net) / gross,
        "space_load_TJ_per_yr": net / 1000,
    }


def run(study_dir, weather_dir):
    study = Study(study_dir, weather_dir)
    priced = cache(study.priced_system)
    others = filled(study.systems, lambda row: other_methods(study.design(row)))
    return {
        APPENDIX_C: filled(study.systems, lambda row: appendix_c(study.design(row))),
        OTHER_METHODS: others.drop(columns=study.systems.columns.drop("id")),
        TABLE_3_1: filled(study.read(TABLE_3_1), lambda row: table_3_1(study.design(row))),
        TABLE_4_1: filled(
            study.read(TABLE_4_1), lambda row: table_4_1(priced(row["city"], row["construction"]), row)
        ),
        TABLE_B1: table_b1(study),
        TABLE_B2: study.read(TABLE_B2),  # it holds only inputs
        TABLE_B3: filled(
            study.read(TABLE_B3),
            lambda row: table_b3(study.building(row["city"], row["building"], row["construction"])),
        ),
    }
