"""Boleyn's measured results: the monthly balance, the collector lines and the store's losses."""

import numpy as np

from validation import tables
from validation.greenbelt_monitoring import scalar_results
from xlsolar import Design, monitoring
from xlsolar.base import units as u
from xlsolar.monitoring.collectors import mean_line
from xlsolar_udfs import call

KWH_PER_MMBTU = u.convert(1, "MMBtu", "kWh")
HEATING_MONTHS = (11, 12, 1, 2, 3)
BALANCE = {
    "heat_loss_MMBtu": "heat_loss",
    "internal_MMBtu": "internal_gain",
    "basement_MMBtu": "basement_gain",
    "passive_MMBtu": "passive_gain",
}


def run(study_dir, weather_dir):
    given = tables.parameters(study_dir)
    months = tables.read(study_dir, "energy_balance.csv")
    balance = five_sources(months, given)
    results = {
        "energy_balance.csv": months.assign(
            **{column: balance.table[name] / KWH_PER_MMBTU for column, name in BALANCE.items()}
        ),
        "collector_lines.csv": collector_lines(tables.read(study_dir, "collector_lines.csv")),
    }
    for path in sorted(study_dir.glob("tank_losses*.csv")):
        results[path.name] = tank_losses(tables.read(study_dir, path.name))
    ours = {
        **house_figures(months, balance, given),
        **design_losses(tables.read(study_dir, "envelope.csv"), given),
        **calpas3_figures(tables.read(study_dir, "calpas3_monthly.csv"), given),
        **plant_figures(results["tank_losses_1977.csv"], months, given),
    }
    saved = u.convert(given["dhw_electricity_1975"] - given["dhw_electricity_1979"], "kWh", "MMBtu")
    space = (balance.figures["useful_solar"] + balance.figures["useful_basement"]) / KWH_PER_MMBTU
    ours["dhw_share_of_solar_gain"] = saved / (space + saved)
    results["published_results.csv"] = scalar_results(study_dir, ours)
    return results


def five_sources(months, given):
    design = Design(
        units="US",
        measured_ua=given["night_UA_mean"],
        basement_ua=given["floor_UA"],
        internal_gains=given["people_gain"] + given["equipment_gain"],
        indoor_temp=given["design_indoor"],
        degree_day_base=65,
    )
    days, indoor, ambient, solar, backup = (
        tables.numbers(months[name]).to_numpy()
        for name in ("days", "indoor_F", "ambient_F", "solar_via_coil_MMBtu", "backup_MMBtu")
    )
    indoor, ambient = (u.TEMPERATURE.to_si(temp, "US") for temp in (indoor, ambient))
    return monitoring.five_sources(
        design, days * 24, indoor, ambient, solar * KWH_PER_MMBTU, backup * KWH_PER_MMBTU
    )


def house_figures(months, balance, given):
    year = balance.figures
    degree_days = u.DEGREE_DAYS.from_si(year["degree_days"], "US")
    net = u.ENERGY.from_si(year["requirement"] - year["useful_internal"] - year["useful_passive"], "US")
    winter = tables.numbers(months["month"]).isin(HEATING_MONTHS).to_numpy()
    return {
        "effective_year_degree_days": degree_days,
        "performance_index_measured": net / (degree_days * given["equivalent_floor_area"]),
        "annual_heat_loss": year["heat_loss"] / KWH_PER_MMBTU,
        "annual_basement_gain": year["basement_gain"] / KWH_PER_MMBTU,
        "total_heating_requirement": year["requirement"] / KWH_PER_MMBTU,
        **{
            f"useful_{n}_gain": year[f"useful_{n}"] / KWH_PER_MMBTU
            for n in ("internal", "passive", "basement")
        },
        **{f"share_{n}": year[f"share_{n}"] for n in ("backup", "internal", "passive", "basement")},
        "share_solar_via_coil": year["share_solar"],
        "measured_active_fraction": year["active_fraction"],
        "setback_saving_nov_mar": balance.table["setback_saving"][winter].sum() / KWH_PER_MMBTU,
    }


def design_losses(envelope, given):
    """The measured UA at the design temperatures, and with the floor's design loss added back [Btu/h]."""
    loss = given["night_UA_mean"] * (given["design_indoor"] - given["design_outdoor"])
    floor = envelope[envelope["element"] == "floor"]
    area, u_value, difference = (
        tables.numbers(floor[n]).mean() for n in ("area_ft2", "U_Btu_h_ft2_F", "design_dT_F")
    )
    return {
        "measured_design_loss": loss,
        "measured_design_loss_with_floor": loss + area * u_value * difference,
    }


def calpas3_figures(months, given):
    """Sums of another program's output, which is reference data."""
    heating = tables.numbers(months["heating_kBtu"]).sum()
    index = heating * 1000 / (given["degree_days_calpas3"] * given["equivalent_floor_area"])
    return {"calpas3_annual_heating": heating, "performance_index_calpas3": index}


def collector_lines(lines):
    """The slopes in SI. A row for the mean is worked out from the years' rows."""
    found = {
        index: {"fr_ta": intercept, "fr_ul": slope}
        for index, intercept, slope in zip(
            lines.index,
            tables.numbers(lines["FR_tau_alpha"]),
            tables.numbers(lines["FR_UL_Btu_h_ft2_F"]),
            strict=True,
        )
    }
    years = [found[index] for index in lines.index[lines["dataset"].str.fullmatch(r"\d{4}")]]
    lines = lines.copy()
    for index in lines.index[lines["dataset"].str.contains("mean|average", case=False)]:
        # With a year absent, the printed mean is the better input.
        if years and (len(years) >= 3 or np.isnan(found[index]["fr_ul"])):
            found[index] = mean_line(years)
            lines.loc[index, ["FR_tau_alpha", "FR_UL_Btu_h_ft2_F"]] = list(found[index].values())
    return lines.assign(
        FR_UL_W_m2K_converted=[u.U_VALUE.to_si(line["fr_ul"], "US") for line in found.values()]
    )


def tank_losses(periods):
    ratio = tables.numbers(periods["measured_loss_Btu"]) / tables.numbers(periods["design_loss_Btu"])
    return periods.assign(ratio_printed=ratio)


def plant_figures(losses, months, given):
    design, measured = (tables.numbers(losses[name]) for name in ("design_loss_Btu", "measured_loss_Btu"))
    both = design.notna() & measured.notna()
    thermosyphon = monitoring.thermosyphon_loss(
        u.U_VALUE.to_si(given["thermosyphon_U"], "US"),
        u.AREA.to_si(given["collector_area"], "US"),
        u.TEMPERATURE_DIFFERENCE.to_si(given["plate_minus_ambient_jan1978"], "US"),
        given["thermosyphon_hours_jan1978"],
    )
    backup_loss = 1e-6 * call(
        "TANK_LOSS",
        given["backup_tank_U"] * given["backup_tank_area"],
        given["backup_tank_temperature_jan1978"],
        given["enclosure_temperature_jan1978"],
        31 * 24,
        "US",
    )
    january = tables.numbers(months["backup_MMBtu"])[tables.numbers(months["month"]) == 1]
    return {
        "tank_loss_multiplier": measured[both].sum() / design[both].sum() if both.any() else np.nan,
        "thermosyphon_loss_jan1978": u.ENERGY.from_si(thermosyphon, "US"),
        "backup_tank_loss_jan1978": backup_loss,
        "backup_tank_efficiency": 1 - backup_loss / january.mean(),
        "pump_electricity_cut": 1 - given["pump_electricity_after"] / given["pump_electricity_before"],
        "dhw_electricity_cut": 1 - given["dhw_electricity_1979"] / given["dhw_electricity_1975"],
    }
