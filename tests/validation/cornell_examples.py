"""The Cornell study's worked examples."""

from validation.cornell import AS_PRINTED, MMBTU, energy_figures, filled, study_in
from xlsolar import Design, simulate
from xlsolar.base.units import convert
from xlsolar.economics import capital_recovery_factor, cash_flow
from xlsolar.methods.mean_day.method import day
from xlsolar_udfs import call

KELVIN = 273.15


def new_york(study, cost, displaced, **changes):
    """The yearly table of the New York example, on gas. `displaced` is in MMBtu a year."""
    design = study.priced("New York", "gas").replace(
        installed_cost=cost, heat_stress=7.9, cold_stress=1515, **AS_PRINTED
    )
    design = design.replace(pump_cost=0.972 * MMBTU * design.electricity_price, **changes)
    flow = cash_flow(design, displaced * MMBTU * design.fuel_price)
    table = flow.table()
    table["displaced"] = displaced * flow.output[:, 0]
    table["tax"] = table["incentives"] + table["tax_saving"] - table["sales_tax"]
    return table


def new_york_cash_flow(study):
    # The 12.00 MMBtu is inferred from the table, in which the pump's use does not grow.
    table = new_york(study, 3000, 12.00, pump_ageing=0)
    columns = {
        "loan_principal_usd": "loan_balance",
        "loan_interest_usd": "loan_interest",
        "fuel_displaced_MMBtu": "displaced",
        "operation_cost_usd": "pump_cost",
        "maintenance_cost_usd": "upkeep",
        "capital_cost_usd": "loan_payment",
        "fuel_saving_usd": "fuel_saving",
        "tax_saving_usd": "tax",
        "net_saving_usd": "net",
        "pv_net_saving_usd": "present_value",
        "cumulative_pv_usd": "cumulative_present_value",
    }
    frame = study.read("ex_new_york_cash_flow.csv")
    return filled(frame, lambda row: {its: table[ours][int(row.year)] for its, ours in columns.items()})


def finance_equations(study):
    """An intermediate figure is read from the table with the later steps switched off."""

    def example(**changes):
        return new_york(study, 2400, 12.12, **changes)

    whole, real, untaxed = example(), example(inflation=0), example(fuel_sales_tax=0)
    steady = example(pump_ageing=0, electricity_sales_tax=0)
    state_only = example(income_tax_rate=0)["tax_saving"][8]
    gas_price = untaxed["fuel_saving"][1:] / untaxed["displaced"][1:]
    values = {
        "1": whole["loan_payment"][1],
        "2": example(state_credit=0)["incentives"][1],
        "3": example(federal_credit=0)["incentives"][1],
        "5a": real["upkeep"][1],
        "5b": real["upkeep"][8],
        "6": whole["upkeep"][8],
        "7": steady["pump_cost"][8] / 0.972,
        "8": 0.972 * whole["pump_cost"][8] / example(pump_ageing=0)["pump_cost"][8],
        "9": whole["pump_cost"][8],
        "10a": whole["displaced"][1],
        "10b": whole["displaced"][2],
        "10c": whole["displaced"][8],
        "11a": gas_price[1],
        "11b": gas_price[7],
        "12": whole["fuel_saving"][8],
        "13": whole["loan_interest"][8],
        "14": state_only,
        "15": whole["tax_saving"][8] - state_only,
        "18": whole["tax"][8],
        "19": whole["net"][8],
        "21": whole["present_value"][8],
        "22": whole["loan_balance"][9],
        "23": float(capital_recovery_factor(study.design.discount_rate, study.design.years)),
    }
    return filled(study.read("ex_finance_equations.csv"), lambda row: {"value": values.get(row.equation)})


def present_values(study):
    def worth(amount, year):
        """One sum at the end of `year`, at 10 %."""
        cost, later = (amount, []) if year == 0 else (0, ["replacements", [[year, amount]]])
        return 0 - call("NPV_SOLAR", cost, 0, 100, 0.1, 0, *later)

    def results(row):
        costs = float(row.cost_solar_usd), float(row.cost_no_solar_usd)
        solar, plain = (worth(cost, int(row.year)) for cost in costs)
        return {
            "net_saving_usd": costs[1] - costs[0],
            "pv_cost_solar_usd": solar,
            "pv_cost_no_solar_usd": plain,
            "pv_net_saving_usd": plain - solar,
        }

    return filled(study.read("ex_present_value.csv"), results)


def conventional_heater(study):
    """Table 4. The tank's surface is not printed; 17.2 ft² is fitted to the first row's loss."""

    def results(row):
        heater = Design(
            units="US",
            method="mean_day",
            site="Syracuse, NY",  # any site: with no collectors, mains and room given, none of it counts
            collector_area=0,
            tank_volume=30,
            hot_water_per_day=80,
            hot_water_temp=row.set_temperature_F,
            mains_temp=60,
            tank_ambient_temp=68,
            backup_efficiency=0.7,
        )
        end_use, year = simulate(heater)["load"] / MMBTU, simulate(heater.replace(backup_tank_ua=17.2 / 3))
        total = year["fuel_used"] / MMBTU + 3.33
        return {
            "end_use_MMBtu": end_use,
            "storage_loss_MMBtu": year["load"] / MMBTU - end_use,
            "subtotal_MMBtu": year["load"] / MMBTU,
            "fuel_at_70pct_MMBtu": year["fuel_used"] / MMBTU,
            "pilot_MMBtu": 3.33,
            "total_MMBtu": total,
            "seasonal_efficiency_pct": 100 * end_use / total,
        }

    return filled(study.read("ex_conventional_gas_heater.csv"), results)


def bakersfield_day(study):
    """Appendix A. Its weather is not printed, and is fitted to the table."""
    months = [[month, 0.638 * 1353 / 1367, 280.07 - KELVIN, 293.56 - KELVIN] for month in range(1, 13)]
    design = study.design.replace(
        site=[["month", "clearness", "temp_min", "temp_max"], *months],
        latitude=35.42,
        albedo=0.25,
        mains_temp="288.92 K",
        tank_ambient_temp="289.9 K",
        system_type="draindown",
        collector_area=3,
        tank_volume=225,
    )
    steps = day(design, 3)
    temperatures = {
        "air_K": "air_temp",
        "collector_K": "plate_temp",
        "preheat_tank_K": "tank_temp",
        "backup_tank_K": "backup_temp",
    }
    others = {
        "draw_L": "draw",
        "collector_loss_Wh": "collector_loss",
        "collector_U_W_per_m2K": "collector_u",
        "collected_Wh": "gain",
        "load_Wh": "water_load",
        "preheat_to_backup_Wh": "to_backup",
        "backup_heat_added_Wh": "backup_heat",
        "pipe_loss_Wh": "pipe_loss",
        "preheat_loss_Wh": "store_loss",
        "backup_loss_Wh": "backup_loss",
    }
    columns = {
        its: steps[ours] + KELVIN * (its in temperatures) for its, ours in (temperatures | others).items()
    }
    frame = study.read("ex_bakersfield_march_day.csv")
    return filled(
        frame, lambda row: {name: v[round(2 * float(row.solar_time_h))] for name, v in columns.items()}
    )


def tanks_and_set_point(study):
    """Tables 5 and 6. The report works in whole kelvins, and its glycol systems are taken as selective."""

    def results(row):
        name = "glycol_selective" if row.fluid == "glycol" else row.fluid
        design = study.sized(row.city, "electric", name, float(row.area_m2)).replace(
            tank_layout="one_tank" if float(row.tanks) == 1 else "preheat",
            hot_water_temp=f"{round(convert(float(row.set_temperature_F), 'F', 'K', absolute=True))} K",
        )
        year = simulate(design)
        conventional, net, percent = energy_figures(year)
        return {
            "operating_MMBtu_per_yr": year["pump_energy"] / MMBTU,
            "gross_displaced_MMBtu_per_yr": year["fuel_saved"] / MMBTU,
            "net_displaced_MMBtu_per_yr": net / MMBTU,
            "conventional_MMBtu_per_yr": conventional / MMBTU,
            "net_solar_fraction_pct": percent,
        }

    return filled(study.read("ex_tanks_and_set_point.csv"), results)


def run(study_dir, weather_dir):
    study = study_in(study_dir)
    return {
        "ex_new_york_cash_flow.csv": new_york_cash_flow(study),
        "ex_finance_equations.csv": finance_equations(study),
        "ex_present_value.csv": present_values(study),
        "ex_conventional_gas_heater.csv": conventional_heater(study),
        "ex_bakersfield_march_day.csv": bakersfield_day(study),
        "ex_tanks_and_set_point.csv": tanks_and_set_point(study),
    }
