"""Greenbelt (NASA TM 79612, 1978): the envelope, the first sizing estimate and the f-chart."""

from validation import tables
from validation.rows import recomputed, scalar
from xlsolar import Design, simulate
from xlsolar.base.constants import WATER_CP
from xlsolar.base.units import convert
from xlsolar_udfs import call

GJ = convert(1, "kWh", "GJ")
DECEMBER = 12
# Table 6 gives its infiltration as 0.4 of a figure that it does not explain.
LEAKAGE = ["infiltration", 666, 0.4]


class Study:
    """The report's inputs, as xlsolar takes them."""

    def __init__(self, folder):
        self.folder, self.p = folder, tables.parameters(folder)
        months = tables.in_order(tables.read(folder, "fchart_inputs.csv"))
        climate = months[["month", "HT_MJ_m2_day", "ambient_C_inferred", "degree_days_Cday"]]
        headings = ["month", "tilted (MJ/m² day)", "temp_mean (°C)", "degree_days (K·day)"]
        p = self.p
        self.design = Design(
            preset="greenbelt",
            site=[headings, *climate.astype(float).to_numpy().tolist()],
            latitude=p["latitude"],
            tilt=p["tilt"],
            collector_area=p["collector_area"],
            fr_ta=p["FR_tau_alpha_normal"],
            fr_ul=p["FR_UL"],
            tank_volume=f"{p['storage_water']} gal",
            building_ua=p["building_UA_fchart"],
            # The volume of xlsolar's water that has the heat capacity of the report's.
            hot_water_per_day=p["occupants"] * p["dhw_per_person"] * p["water_specific_heat"] / WATER_CP,
            hot_water_temp=p["dhw_delivery_temperature"],
            mains_temp=months["mains_C"].tolist(),
        )
        self.year = simulate(self.design)

    def month(self, row):
        return {name: values[int(row.month) - 1] for name, values in self.year.monthly.items()}

    def estimate(self, quantity, month):
        p = self.p
        degree_days, radiation = (
            tables.read(self.folder, name).set_index("month")[column][str(month)]
            for name, column in (
                ("degree_days.csv", "daily_Fday_per_day"),
                ("radiation.csv", "tilt54_Btu_ft2_day"),
            )
        )
        return call(
            "FIRST_ESTIMATE",
            *(
                quantity,
                p["building_UA_first_estimate"],
                degree_days,
                p["dhw_load_first_estimate"],
                radiation,
            ),
            *(p["collector_count"] * p["collector_unit_area"], p["first_estimate_efficiency"]),
            *(p["storage_design_swing"], "US"),
        )


def _ua(*surfaces):
    return call("ENVELOPE_UA", [["element", "area", "u_value"], *surfaces], None, None, "units", "US")


def envelope(study, row):
    return {"UA_Btu_h_F": _ua([row.element, row.area_ft2, row.U_Btu_h_ft2_F] if row.area_ft2 else LEAKAGE)}


def first_estimate(study, row):
    return {"max_solar_percent": 100 * study.estimate("share", row.month)}


def fchart_inputs(study, row):
    month = study.month(row)
    names = {"space_load_GJ": "space_load", "dhw_load_GJ": "hot_water_load", "total_load_GJ": "load"}
    return {column: month[name] * GJ for column, name in names.items()}


def fchart_results(study, row):
    month = study.month(row)
    return {
        "incident_GJ": month["incident"] * study.design.collector_area * GJ,
        "total_load_GJ": month["load"] * GJ,
        "f": month["solar_fraction"],
        "solar_delivered_GJ": month["solar"] * GJ,
        "system_efficiency": month["efficiency"],
    }


def published_results(study, row):
    def conduction():
        surfaces = tables.read(study.folder, "envelope.csv")[["element", "area_ft2", "U_Btu_h_ft2_F"]]
        return _ua(*surfaces[surfaces["area_ft2"] != ""].to_numpy().tolist())

    def fraction(area):
        return simulate(study.design.replace(collector_area=area))["solar_fraction"]

    figure = {
        "conduction_UA": conduction,
        "december_load": lambda: study.estimate("load", DECEMBER),
        "collectors_for_full_december_load": lambda: (
            study.estimate("full_area", DECEMBER) / study.p["collector_unit_area"]
        ),
        "storage_for_one_december_day": lambda: study.estimate("storage", DECEMBER),
        "annual_space_load": lambda: study.year["space_load"] * GJ,
        "annual_dhw_load": lambda: study.year["hot_water_load"] * GJ,
        "annual_solar_fraction": lambda: study.year["solar_fraction"],
        "fraction_gain_50_to_100_m2": lambda: fraction(100) - fraction(50),
    }.get(row.name)
    return scalar(figure and figure())


def run(study_dir, weather_dir):
    computes = (envelope, first_estimate, fchart_inputs, fchart_results, published_results)
    return recomputed(study_dir, Study(study_dir), computes)
