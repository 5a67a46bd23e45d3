"""The Cornell study (Heinze Fry, 1984): its per-city tables, its claims and the optimiser's choices.

The report prints no climate, so everything that needs one rests on the TMY3 stand-in.
"""

from functools import cache, cached_property

import numpy as np
import pandas as pd

from validation import tables
from xlsolar import Design, simulate
from xlsolar.base.units import convert
from xlsolar.cities import compare_cities, rank_systems
from xlsolar.cities import tables as city_tables
from xlsolar.economics import capital_recovery_factor, cash_flow
from xlsolar.weather.regions import STATES
from xlsolar_udfs import call

MMBTU = convert(1.0, "MMBtu", "kWh")
FUELS = {"electric": "electricity", "gas": "gas"}
# MMBtu a year. The report does not tabulate them: they are worked back from its operating costs.
OPERATING_ENERGY = {
    "thermosyphon": 0.15,
    "draindown": 0.61,
    "drainback": 0.61,
    "glycol_regular": 0.84,
    "glycol_selective": 0.90,
    "silicone": 1.36,
}
ANNUALIZED = {
    "operation_cost_usd_per_yr": "annualized_pump_cost",
    "maintenance_cost_usd_per_yr": "annualized_upkeep",
    "capital_cost_usd_per_yr": "annualized_capital",
    "fuel_saving_usd_per_yr": "annualized_fuel_saving",
    "tax_saving_usd_per_yr": "annualized_tax_saving",
    "net_saving_usd_per_yr": "annualized_saving",
}
# The finance equations as printed, where the preset follows Appendix C.
AS_PRINTED = {"output_factor": 1, "price_convergence": "geometric"}


def store_for(area):
    return 225 if area <= 3 else 305


class Study:
    """The study's input tables, as designs."""

    def __init__(self, folder):
        self.folder = folder
        self.prices = self.read("in_fuel_prices.csv").set_index("city")
        self.costs = {
            (row.system_type, float(row.area_m2)): float(row.installed_cost_usd)
            for row in self.read("in_installed_costs.csv").itertuples()
        }
        assumed = tables.parameters(folder, "in_economic_assumptions.csv")
        physical = tables.parameters(folder, "in_physical_parameters.csv")
        rate = assumed["loan_and_discount_rate"] / 100
        self.design = Design(
            preset="cornell",
            hot_water_per_day=physical["daily_draw"],
            hot_water_temp=f"{physical['set_temperature']} K",
            draw_profile=tables.numbers(self.read("in_draw_profile.csv").share_of_daily_draw_pct),
            years=assumed["loan_term"],
            discount_rate=rate,
            loan_rate=rate,
            inflation=assumed["general_inflation"] / 100,
            early_years=assumed["early_period"],
            electricity_escalation=assumed["operating_elec_real_escalation"] / 100,
            national_electricity_price=assumed["national_elec_marginal"] / MMBTU,
            federal_credit=assumed["federal_credit"] / 100,
            income_tax_rate=assumed["federal_marginal_rate"] / 100,
            system_options=[
                ["system_type", "collector_area", "tank_volume", "installed_cost"],
                *([name, area, store_for(area), cost] for (name, area), cost in self.costs.items()),
            ],
        )
        self.fuels = pd.DataFrame(
            {
                "backup_fuel": FUELS[fuel],
                "backup_efficiency": physical[f"backup_efficiency_{fuel}"],
                "fuel_escalation": assumed[f"{short}_real_escalation_early"] / 100,
                "late_escalation": assumed[f"{short}_real_escalation_late"] / 100,
                "national_fuel_price": assumed[f"national_{short}_{tariff}"] / MMBTU,
                "national_average_price": assumed[f"national_{short}_average"] / MMBTU,
            }
            for fuel, short, tariff in (("electric", "elec", "all_electric"), ("gas", "gas", "marginal"))
        )

    def read(self, name):
        return tables.read(self.folder, name)

    @cached_property
    def cities(self):
        taxes = self.read("in_state_taxes.csv").set_index("city").loc[self.prices.index]
        prices = {
            "electricity_price": "elec_all_electric",
            "gas_price": "gas_marginal",
            "pump_price": "elec_marginal",
            "electricity_average_price": "elec_avg",
            "gas_average_price": "gas_avg",
        }
        shares = {
            "state_credit": "state_credit",
            "state_tax_rate": "state_marginal_tax_45000",
            "sales_tax": "sales_tax_system",
            "electricity_sales_tax": "sales_tax_elec",
            "gas_sales_tax": "sales_tax_gas",
        }
        return pd.DataFrame(
            {
                ours: tables.numbers(self.prices[f"{its}_usd_per_MMBtu"]) / MMBTU
                for ours, its in prices.items()
            }
            | {ours: tables.numbers(taxes[f"{its}_pct"]) / 100 for ours, its in shares.items()}
            | {"electricity_rebate": 0.12 * (self.prices.index == "Miami")}
        )

    @cached_property
    def climates(self):
        months = self.read("in_climate_standin_tmy3.csv")
        names = {
            "latitude_deg": "latitude",
            "clearness_KT_1367": "clearness",
            "tmin_C": "temp_min",
            "tmax_C": "temp_max",
        }
        months = months[months.city.isin(self.prices.index)]
        return months[["city"]].join(months[["month", *names]].astype(float).rename(columns=names))

    @cached_property
    def comparison(self):
        return compare_cities(self.design, self.cities, self.fuels, climates=self.climates)

    @cached_property
    def _records(self):
        rows = city_tables.CITIES.records(city_tables.CITIES.parse(self.cities))
        return {row["city"]: row for row in rows}

    def outcome(self, city, fuel):
        return next(o for o in self.comparison.outcomes if (o.city, o.fuel) == (city, FUELS[fuel]))

    def priced(self, city, fuel):
        terms = self.fuels.set_index("backup_fuel").loc[FUELS[fuel]].to_dict()
        return self.design.replace(**city_tables.money_settings(self._records[city], FUELS[fuel], terms))

    def sized(self, city, fuel, system_type, area):
        months = self.climates[self.climates.city == city].drop(columns="city")
        return self.priced(city, fuel).replace(
            site=months, system_type=system_type, collector_area=area, tank_volume=store_for(area)
        )

    @cache  # noqa: B019 - a study lives as long as the run
    def _by_city(self, name):
        return self.read(name).drop_duplicates("city").set_index("city")

    def published(self, name, city, column):
        """A cell of another table, or "" if that table does not hold it."""
        return self._by_city(name)[column].get(city, "") if (self.folder / name).exists() else ""

    def system(self, city, fuel):
        """The system that the report lists for a city; failing that, the optimiser's."""
        name, area = (self.published(f"out_energy_{fuel}.csv", city, c) for c in ("system_type", "area_m2"))
        return (name, float(area)) if name and area else self.outcome(city, fuel).system[:2]

    @cache  # noqa: B019
    def year(self, city, fuel):
        return simulate(self.sized(city, fuel, *self.system(city, fuel)))


@cache
def study_in(folder):
    return Study(folder)


def filled(frame, results):
    """The table with `results(row)`, a dict, written into each row."""
    found = pd.DataFrame([results(row) for row in frame.itertuples()], index=frame.index)
    return frame.assign(**{name: found[name] for name in found})


def energy_figures(year):
    """Conventional and net displaced fuel [kWh], the pump's electricity taken off one for one."""
    conventional, net = year["fuel_used"] + year["fuel_saved"], year["fuel_saved"] - year["pump_energy"]
    return conventional, net, 100 * net / conventional


def energy(study, fuel):
    unit, size = ("kWh", 1.0) if fuel == "electric" else ("MMBtu", MMBTU)

    def results(row):
        listed = row.system_type and row.area_m2
        name, area = (
            (row.system_type, float(row.area_m2)) if listed else study.outcome(row.city, fuel).system[:2]
        )
        conventional, net, percent = energy_figures(simulate(study.sized(row.city, fuel, name, area)))
        return {
            "system_type": name,
            "area_m2": row.area_m2 or area,
            f"conventional_fuel_{unit}_per_yr": conventional / size,
            f"net_fuel_displaced_{unit}_per_yr": net / size,
            "net_solar_fraction_pct": percent,
        }

    return filled(study.read(f"out_energy_{fuel}.csv"), results)


def annualized(study, fuel):
    """From the published energy and stress tables; from climate for whatever those do not hold."""
    unit, size = ("kWh", 1.0) if fuel == "electric" else ("MMBtu", MMBTU)

    def results(row):
        name, area = study.system(row.city, fuel)
        if net := study.published(f"out_energy_{fuel}.csv", row.city, f"net_fuel_displaced_{unit}_per_yr"):
            pump = OPERATING_ENERGY[name] * MMBTU
            gross = float(net) * size + pump
        else:
            gross, pump = (study.year(row.city, fuel)[figure] for figure in ("fuel_saved", "pump_energy"))
        stress = {
            ours: study.published("out_temperature_stress.csv", row.city, its)
            or study.year(row.city, fuel)[ours]
            for ours, its in (
                ("cold_stress", "cold_stress_index"),
                ("heat_stress", f"heat_stress_index_{fuel}_system"),
            )
        }
        design = study.priced(row.city, fuel)
        cost = float(row.implied_installed_cost_usd or study.costs[name, area])
        # The rebate is in the report's net saving but in none of its columns.
        plain, rebated = (
            annualize(design.replace(system_type=name, utility_rebate=rebate, **stress), cost, gross, pump)
            for rebate in (0, design.utility_rebate)
        )
        ours = plain | {"annualized_saving": rebated["annualized_saving"]}
        return {"implied_installed_cost_usd": cost} | {
            its: ours[figure] for its, figure in ANNUALIZED.items()
        }

    return filled(study.read(f"out_annualized_{fuel}.csv"), results)


def annualize(design, cost, gross, pump):
    """SOLAR_ANNUALIZED for yearly fuel displaced and pump electricity in kWh."""
    settings = [
        item for pair in design.replace(system_options=None, draw_profile=None).given.items() for item in pair
    ]
    terms = (design.years, design.discount_rate, None, "pump_cost", pump * design.electricity_price)
    return {
        name: value
        for name, value, _ in call("SOLAR_ANNUALIZED", cost, gross * design.fuel_price, *terms, *settings)
    }


def stress(study):
    def results(row):
        heat = {
            f"heat_stress_index_{fuel}_system": study.year(row.city, fuel)["heat_stress"] for fuel in FUELS
        }
        return {"cold_stress_index": study.year(row.city, "gas")["cold_stress"]} | heat

    return filled(study.read("out_temperature_stress.csv"), results)


def tax_shares(study):
    codes = {names.split(",")[0]: code for code, names in STATES.items()}

    def results(row):
        city = study.prices.index[study.prices.state == codes[row.state_name]][0]
        design = study.priced(city, "gas").replace(installed_cost=100, wear_model="none")
        return {
            "pv_tax_saving_pct_of_cost": cash_flow(design, 0)
            .present("incentives", "tax_saving", "sales_tax")
            .item()
        }

    return filled(study.read("out_tax_share_by_state.csv"), results)


def conventional_costs(study):
    """Table 15: use grows by 1 % a year, gas has a pilot of 3.3 MMBtu, and the heater costs $20 a year."""

    def cost(city, fuel):
        design = study.priced(city, fuel).replace(installed_cost=0, wear_model="none", **AS_PRINTED)
        path = cash_flow(design, design.fuel_price).table()
        use = energy_figures(study.year(city, fuel))[0] * np.exp(0.01 * path["year"]) + 3.3 * MMBTU * (
            fuel == "gas"
        )
        worth = path["present_value"] @ use
        return float(worth * capital_recovery_factor(design.discount_rate, design.years)) + 20

    frame = study.read("out_conventional_heater_cost.csv")
    return filled(frame, lambda row: {f"{fuel}_heater_usd_per_yr": cost(row.city, fuel) for fuel in FUELS})


# Each claim as the variation that it is about, and its test of the net saving there and in the base case.
CLAIMS = {
    "net saving above $100, base case": ("Base case", lambda net, base: net > 100),
    "becomes viable at average prices": ("Average prices", lambda net, base: base <= 0 < net),
    "stops being viable at average prices": ("Average prices", lambda net, base: net <= 0 < base),
    "becomes viable with +$30/yr": ("30 a year more", lambda net, base: base <= 0 < net),
    "stops being viable with -$30/yr": ("30 a year less", lambda net, base: net <= 0 < base),
    "viable with no credits, 25% cheaper system and fuel saving +58%": (
        "Marginal-cost gas, +58 %, no credits",
        lambda net, base: net > 0,
    ),
}


def claims(study):
    """The table has no figures, so our verdict, from climate and the optimiser, goes in its note."""

    def results(row):
        if row.claim not in CLAIMS:
            return {"note": "not tested"}
        (variation, holds), outcome = CLAIMS[row.claim], study.outcome(row.city, row.backup_fuel)
        net, base = outcome.variations[variation], outcome.net_saving
        return {
            "note": f"{'holds' if holds(net, base) else 'does not hold'}: {net:.0f} $/yr, base {base:.0f}"
        }

    return filled(study.read("out_city_claims.csv"), results)


def choices(study):
    """The optimiser's choice on the stand-in climate, and again nearer to the report's own.

    The second takes the published cold stress, and allows the published type whatever the frosts.
    """

    def informed(city, fuel):
        listed, area = study.system(city, fuel)
        design = study.sized(city, fuel, listed, area)
        limits = {"thermosyphon": "thermosyphon_min_temp", "draindown": "draindown_min_temp"}
        design = design.replace(
            system_type=None,
            cold_stress=study.published("out_temperature_stress.csv", city, "cold_stress_index"),
            **({limits[listed]: -90} if listed in limits else {}),
        )
        best = rank_systems(design)[0].design
        return {"informed_system_type": best.system_type, "informed_area_m2": best.collector_area}

    return pd.DataFrame(
        {"city": o.city, "backup_fuel": fuel, "system_type": o.system.system_type}
        | {"area_m2": o.system.collector_area, "net_saving_usd_per_yr": o.net_saving}
        | (informed(o.city, fuel) if study.published(f"out_energy_{fuel}.csv", o.city, "system_type") else {})
        for fuel, ours in FUELS.items()
        for o in study.comparison.outcomes
        if o.fuel == ours
    )


def viable_counts(study):
    found = study.comparison
    return pd.DataFrame(
        {"case": case, "backup_fuel": fuel, "viable_cities": len(found.viable(ours, case))}
        | {
            "of": len(study.prices),
            "published": {"electric": 44, "gas": 5}[fuel] if case == "Base case" else "",
        }
        for fuel, ours in FUELS.items()
        for case in found.ranked(ours)[0].variations
    )


def run(study_dir, weather_dir):
    study = study_in(study_dir)
    return {
        **{f"out_energy_{fuel}.csv": energy(study, fuel) for fuel in FUELS},
        **{f"out_annualized_{fuel}.csv": annualized(study, fuel) for fuel in FUELS},
        "out_temperature_stress.csv": stress(study),
        "out_tax_share_by_state.csv": tax_shares(study),
        "out_conventional_heater_cost.csv": conventional_costs(study),
        "out_city_claims.csv": claims(study),
        # Ours alone: the report gives these in its text, or inside the energy tables.
        "optimiser_choices.csv": choices(study),
        "viable_cities.csv": viable_counts(study),
    }
