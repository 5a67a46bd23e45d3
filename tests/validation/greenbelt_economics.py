"""Greenbelt (NASA TM 79612, 1978): the life-cycle economics of its Appendices C and D."""

from functools import cache

import numpy as np

from validation import greenbelt_design, tables
from validation.rows import recomputed, scalar
from xlsolar import Design, simulate, simulate_batch
from xlsolar.base.units import convert
from xlsolar.economics import cash_flow as flow_of
from xlsolar.economics.figures import derive
from xlsolar_udfs import call

GJ = greenbelt_design.GJ
AREAS = np.arange(1, 130.5, 0.5)  # m²


class Study(greenbelt_design.Study):
    def case(self, name):
        """A row of economic_cases.csv. Its energy cost is that of delivered heat, and it counts no pumps."""
        row = tables.read(self.folder, "economic_cases.csv").set_index("case").loc[name]
        return self.design.replace(
            fixed_cost=row.fixed_cost_usd,
            cost_per_area=row.area_cost_usd_m2,
            cost_per_volume=0,
            fuel_price=f"{row.energy_cost_usd_GJ} $/GJ",
            backup_efficiency=1,
            pump_cost=0,
            fuel_escalation=row.fuel_escalation,
            inflation=row.inflation,
            discount_rate=row.discount_rate,
            years=row.life_yr,
            upkeep_rate=row.maintenance_insurance_frac,
            property_tax=row.property_tax_frac,
            down_payment=row.down_payment_frac,
            loan_rate=row.loan_rate,
            loan_years=row.loan_yr,
            **({"building_ua": 0} if row.system == "hot water only" else {}),
        )

    @cache  # noqa: B019 - a study lives as long as the run
    def sweep(self, name):
        return simulate_batch(self.case(name), collector_area=AREAS)

    def saving(self, price):
        """A year's saving at a price per kWh. The report rounds the fraction to two places first."""
        return round(self.year["solar_fraction"], 2) * self.year["load"] * price

    @cache  # noqa: B019
    def installed(self):
        """Table D.1, which starts from whole dollars."""
        design = self.case("installed")
        return flow_of(design, round(self.saving(design.fuel_price))).table()


def cash_flow(study, row):
    columns = {
        "fuel_savings_usd": "fuel_saving",
        "maintenance_insurance_usd": "upkeep",
        "net_savings_usd": "net",
        "present_worth_usd": "present_value",
        "cumulative_usd": "cumulative_present_value",
    }
    return {its: study.installed()[ours][int(row.year)] for its, ours in columns.items()}


def published_results(study, row):
    def viable():
        return AREAS[study.sweep("simple_optimum")["npv"] > 0]

    def break_even(case):
        return study.sweep(case)["break_even_fuel_price"] / GJ

    def energy_cost(cents, percent):
        oil = Design(
            backup_fuel="oil",
            fuel_price=f"{cents} cents/gal",
            fuel_heating_value=f"{study.p['oil_heating_value']} GJ/gal",
        )
        return derive("first_year_saving", oil, {"fuel_saved": 1 / GJ / (percent / 100)})

    monthly_saving = study.year["solar"] * convert(6, "$/GJ", "$/kWh") / 12
    cumulative = study.installed()["cumulative_present_value"]
    figure = {
        "first_year_monthly_saving": lambda: monthly_saving,
        "justifiable_investment": lambda: call("SOLAR_BREAK_EVEN_COST", 12 * monthly_saving, 20, 0.07, 0.10),
        "installed_break_even_year": lambda: int((cumulative > 0).argmax()) or None,
        "installed_cumulative_year_20": lambda: cumulative[20],
        "installed_cumulative_year_21": lambda: cumulative[21],
        "simple_optimum_area": lambda: AREAS[study.sweep("simple_optimum")["npv"].argmax()],
        "simple_smallest_viable_area": lambda: viable()[0],
        "simple_largest_viable_area": lambda: viable()[-1],
        "simple_rate_of_return_48_m2": lambda: simulate(
            study.case("simple_optimum").replace(collector_area=48)
        )["rate_of_return"],
        "cooperative_installed_cost": lambda: simulate(study.case("cooperative"))["installed_cost"],
        "cooperative_break_even_energy_cost": lambda: break_even("cooperative").min(),
        "cooperative_break_even_area": lambda: AREAS[break_even("cooperative").argmin()],
        "dhw_break_even_energy_cost": lambda: break_even("cooperative_dhw").min(),
        "energy_cost_50c_45pct": lambda: energy_cost(50, 45),
        "energy_cost_48c_48pct": lambda: energy_cost(48, 48),
        "energy_cost_40c_48pct": lambda: energy_cost(40, 48),
        "energy_cost_57c_50pct": lambda: energy_cost(57, 50),
    }.get(row.name)
    return scalar(figure and figure())


def run(study_dir, weather_dir):
    return recomputed(study_dir, Study(study_dir), (cash_flow, published_results))
