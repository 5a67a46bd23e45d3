"""Boleyn (Ehm, 1984): the design heat loss, the F-chart run and the store's UA."""

import math

from validation import tables
from validation.rows import recomputed, scalar
from xlsolar import Design, simulate
from xlsolar.base.constants import WATER_CP
from xlsolar.base.units import convert
from xlsolar_udfs import call

GJ = convert(1, "kWh", "GJ")
PROGRAM_CP = 4190  # J/kg K
KINDS = {"floor": "over_basement", "basement_wall": "basement_wall"}
BASEMENT = 42  # °F, to which the thesis rounds it for table 3.2
# Appendix B works in SI, with a basement wall a little unlike table 3.1's [m², W/m²K].
APPENDIX_B_WALL = 119, 1.25


class Study:
    """The thesis's inputs, as xlsolar takes them."""

    def __init__(self, folder):
        self.folder, self.p = folder, tables.parameters(folder)
        self.design = self._fchart()
        self.year = simulate(self.design)
        self.figures = self._heat_loss() | self._fchart_totals() | self._store()

    def _fchart(self):
        run = dict(tables.read(self.folder, "fchart_inputs.csv")[["name", "value"]].to_numpy())
        months = tables.read(self.folder, "portland_monthly_reconstructed.csv")
        climate = months[["month", "horizontal_MJ_m2_day", "ambient_C", "degree_days_Cday"]].astype(float)
        headings = ["month", "ghi (MJ/m² day)", "temp_mean (°C)", "degree_days (K·day)"]
        return Design(
            preset="boleyn",
            site=[headings, *climate.to_numpy().tolist()],
            latitude=run["latitude"],
            tilt=run["tilt"],
            collector_area=run["collector_area"],
            fr_ta=run["FRprime_tau_alpha_normal"],
            fr_ul=run["FRprime_UL"],
            tank_volume=float(run["storage_capacity"]) * float(run["collector_area"]) * 1000 / WATER_CP,
            load_hx_ratio=run["load_exchanger_ratio"],
            building_ua=f"{run['building_UA']} kJ/K day",
            internal_gains=[f"{run['internal_generation']} kJ/day"],
            hot_water_per_day=float(run["hot_water_use"]) * PROGRAM_CP / WATER_CP,  # the same heat capacity
            hot_water_temp=run["hot_water_temperature"],
            mains_temp=run["mains_temperature"],
        )

    def _heat_loss(self):
        p = self.p
        indoor, outdoor, gains = (
            p["design_indoor"],
            p["design_outdoor"],
            p["people_gain"] + p["equipment_gain"],
        )
        envelope = [["element", "area", "u_value", "kind"]] + [
            [row.element, row.area_ft2, row.U_Btu_h_ft2_F, KINDS.get(row.element)]
            for row in tables.read(self.folder, "envelope.csv").itertuples()
        ]
        settings = [
            *(
                ["units", "US"],
                ["indoor_temp", indoor],
                ["design_outdoor_temp", outdoor],
                ["basement_temp", BASEMENT],
            ),
            *(["heated_volume", p["heated_volume"]], ["air_changes", p["air_changes"]]),
        ]
        _, *rows = call("ENVELOPE_LOSSES", envelope, None, None, settings)
        self.design_loss = {row[0]: row[-1] for row in rows}
        ua, floor_ua = rows[-1][3], next(row[1] * row[2] for row in rows if row[0] == "floor")
        season = (ua, p["degree_days_handbook"])
        net = call("DEGREE_DAY_LOAD", *season, gains, 365, p["heating_hours_per_day"], "US")
        walls = f"{math.prod(APPENDIX_B_WALL)} W/K"
        return {
            "basement_design_temperature": call(
                "UNHEATED_SPACE_TEMP", floor_ua, walls, indoor, outdoor, "US"
            ),
            "transmission_loss": self.design_loss["Total"] - self.design_loss["Air leakage"],
            "infiltration_loss": self.design_loss["Air leakage"],
            "design_heat_loss": call("DESIGN_HEAT_LOSS", ua, indoor, outdoor, gains, "US"),
            "annual_requirement_gross": call(
                "DEGREE_DAY_LOAD", *season, 0, None, p["heating_hours_per_day"], "US"
            )
            / 1e6,
            "annual_requirement_net": net / 1e6,
            "performance_index_ashrae": net / (p["degree_days_handbook"] * p["equivalent_floor_area"]),
        }

    def _fchart_totals(self):
        p, design = self.p, self.design
        slower = design.load_hx_ratio * p["tank_side_flow_after"] / p["tank_side_flow_before"]
        months = range(1, 13)
        return {
            "fchart_degree_days": sum(
                call("CLIMATE_VALUE", "degree_days", design.site, month, "latitude", design.latitude)
                for month in months
            ),
            "fchart_space_load": self.year["space_load"] * GJ,
            "fchart_water_load": self.year["hot_water_load"] * GJ,
            "fchart_incident": self.year["incident"] * design.collector_area * GJ,
            "fchart_fraction_6gpm": self.year["solar_fraction"],
            "fchart_fraction_4gpm": simulate(design.replace(load_hx_ratio=slower))["solar_fraction"],
        }

    def _store(self):
        p = self.p
        count, height = p["tank_count"], p["tank_height"]
        litres = convert(math.pi / 4 * p["tank_diameter"] ** 2 * height, "ft3", "L")
        parts = {row.part: row for row in tables.read(self.folder, "tank_ua.csv").itertuples()}
        # The thesis's own pipe areas, which are twice the true ones.
        pipes = sum(part_ua(row) for name, row in parts.items() if "pipe" in name)

        def ua(bare_area, pipes_ua):
            one = (f"{litres} L", p["tank_insulation_R"], bare_area / count, pipes_ua / count)
            return count * call("TANK_PARTS_UA", *one, height / p["tank_diameter"], "US")

        design, fuller = ua(0, 0), ua(float(parts["bare_tank"].area_ft2), pipes)
        return {
            "tank_UA_design": design,
            "tank_UA_with_bare_parts": fuller,
            "tank_loss_share_explained": fuller / (p["tank_loss_multiplier"] * design),
            "storage_heat_capacity": convert(count * p["tank_volume_each"] * WATER_CP, "gal J/L K", "Btu/F"),
        }


def part_ua(row):
    surface = [["element", "area", "u_value"], [row.part, row.area_ft2, row.U_Btu_h_ft2_F]]
    return call("ENVELOPE_UA", surface, None, None, "units", "US")


def envelope(study, row):
    return {"design_loss_Btu_h": "" if row.element == "basement_wall" else study.design_loss[row.element]}


def tank_ua(study, row):
    return {"UA_Btu_h_F": part_ua(row)}


def portland_monthly_reconstructed(study, row):
    incident, fraction = (
        study.year.monthly[name][int(row.month) - 1] for name in ("incident", "solar_fraction")
    )
    return {"HT60_MJ_m2_day_computed": incident * 3.6 / float(row.days), "f_computed": fraction}


def published_results(study, row):
    return scalar(study.figures.get(row.name))


def run(study_dir, weather_dir):
    computes = (envelope, tank_ua, portland_monthly_reconstructed, published_results)
    return recomputed(study_dir, Study(study_dir), computes)
