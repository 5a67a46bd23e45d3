"""HAVO (Polagye and Malte, 2003): envelope, costs, solar fractions and life-cycle costs."""

from functools import cache
from itertools import chain

import numpy as np
import pandas as pd

from validation import tables
from validation.rows import recomputed, scalar
from xlsolar import Design, simulate
from xlsolar.base.units import convert
from xlsolar.economics.fuel_choice import with_cheaper_fuel, with_other_fuel
from xlsolar.weather.monthly_sun import declination, sunset_angle
from xlsolar.weather.sun import equation_of_time
from xlsolar_udfs import call

EMITTERS = {"baseboard": "baseboard", "radiant": "radiant_floor"}
FUELS = {"propane": "propane", "electric": "electricity"}
MAIN_ROOMS = ("bedroom 1", "bedroom 2", "kitchen", "living room", "bath")
WEATHERSTRIP = 2 / 3  # of the air leakage is left; section 5.9.3
BASEBOARD_RATING = 517  # Btu/h·ft. Not printed: the report's design load over its 28 ft.
MMBTU = convert(1, "kWh", "MMBtu")
BILL_HEADINGS = "item group quantity unit_cost labour_hours per upkeep life only_with variant".split()  # noqa: SIM905
STAND_IN = "weather_standin_hourly.csv"
BILL_GROUPS = {"collector": "solar", "structure": "building"}


class Study:
    """The report's inputs, as xlsolar takes them.

    `hours` is the file of the stand-in year. Without it, a built-in station serves what rests on no weather.
    """

    def __init__(self, folder, hours=None):
        self.folder, self.p = folder, tables.parameters(folder)
        self.layers = [["assembly", "layer", "r_value (h ft2 F/Btu)"]] + [
            [f"path {row.path_id}", row.layer, row.r_h_ft2_f_btu] for row in self.rows("envelope_layers.csv")
        ]
        self.envelope = [["element", "area (ft2)", "assembly", "variant"]] + [
            [row.surface, row.area_ft2, f"path {row.path_id}", row.envelopes]
            for row in self.rows("envelope_paths.csv")
        ]
        self.rooms = [["room", "volume (ft3)", "air_changes", "variant"]] + [
            [row.room, row.volume_ft3, float(row.air_changes_per_h) * factor, variant]
            for variant, factor in (("base", 1), ("insulated, windows", WEATHERSTRIP))
            for row in self.rows("infiltration_rooms.csv")
        ]
        self.items = [self._bill_row(row) for row in self.rows("cost_items.csv")]
        self.base = self._design(self._weather(hours) if hours else "Hilo, HI")
        self.year = cache(self._year)

    def rows(self, name):
        return list(tables.read(self.folder, name).itertuples())

    def in_order(self, name):
        return tables.in_order(tables.read(self.folder, name)).itertuples()

    def gains(self):
        """Each hour's gains [W], by source."""
        watts = {row.item: float(row.unit_w) for row in self.rows("internal_gain_units.csv")}
        hours = tables.in_order(tables.read(self.folder, "internal_gains_hourly.csv"))
        sources = {
            "occupant": ("occupants", "occupant"),
            "fridge": ("fridge_duty", "refrigerator"),
            "stove": ("stove_duty", "stove"),
            "lights": ("lights_on", "light"),
        }
        return pd.DataFrame(
            {name: tables.numbers(hours[count]) * watts[item] for name, (count, item) in sources.items()}
        )

    def _bill_row(self, row):
        p, scope = self.p, row.applies_to
        upkeep = {"collector": p["maintenance_collector"], "structure": 0}.get(
            row.group, p["maintenance_heating"]
        )
        return [
            row.item,
            BILL_GROUPS.get(row.group, row.group),
            row.quantity,
            row.unit_usd,
            row.labor_h,
            "panel" if scope == "per_panel" else None,
            upkeep,
            p["pump_life"] if "pump" in row.item else None,
            (FUELS | EMITTERS).get(scope),
            scope if row.group == "structure" else None,
        ]

    def bill(self, glycol=True):
        """Appendix K. The report pays for one panel's labour, however many there are."""
        p, rows = self.p, [BILL_HEADINGS]
        for item, group, quantity, price, hours, per, upkeep, *rest in self.items:
            rows.append([item, group, quantity, price, None if per else hours, per, upkeep, *rest])
            if per:
                rows.append([f"{item}, labour", group, 0, 0, hours, None, upkeep, *rest])
        for name, per in (("glycol_per_panel", "panel"), ("glycol_in_pipe", None)) if glycol else ():
            rows.append([name, "solar", p[name], p["glycol_price"], None, per, 0, p["glycol_interval"]])
        return rows

    def _sun(self, day, hour):
        """The zenith's cosine and the radiation above the air in each hour, by the specification's section 4.

        It keeps the beam of a sun down to 1°, which the reader of weather tables would count as diffuse.
        """
        p = self.p
        solar_time = hour + (p["standard_meridian"] - p["longitude"]) / 15 + equation_of_time(day)
        sunset = np.radians(sunset_angle(p["latitude"], declination(day)))
        start, end = (np.clip(np.radians(15 * (solar_time + h - 12)), -sunset, sunset) for h in (0, 1))
        latitude, sun = np.radians(p["latitude"]), np.radians(declination(day))
        daily, level = np.cos(latitude) * np.cos(sun), np.sin(latitude) * np.sin(sun)
        normal = 1367 * (1 + 0.033 * np.cos(2 * np.pi * day / 365))
        top = normal * 12 / np.pi * (daily * (np.sin(end) - np.sin(start)) + level * (end - start))
        return np.maximum(daily * np.cos((start + end) / 2) + level, 0.01745), top

    def _weather(self, path):
        """The stand-in year. Its beam is global less diffuse, as the specification takes it."""
        hours = pd.read_csv(path)
        day = hours["day_of_year"] - hours.groupby("month")["day_of_year"].transform("min") + 1
        cosine, top = self._sun(hours["day_of_year"], hours["hour_start_lst"])
        ghi = hours["ghi_wh_m2"]
        beam = np.clip(ghi - hours["dhi_wh_m2"], 0, top)
        return pd.DataFrame(
            {"month": hours["month"], "day": day, "hour": hours["hour_start_lst"]}
            | {"ghi (W/m²)": ghi, "dhi (W/m²)": ghi - beam, "dni (W/m²)": beam / cosine}
            | {"temp_air (°F)": hours["t_ambient_f"]}
        )

    def _design(self, site):
        p = self.p
        south = p["window_area"] * p["window_share_south"]
        absorbed = p["room_absorptance"]
        escaping = (
            (1 - absorbed) * p["glazing_diffuse_transmittance"] * p["window_area"] / p["room_surface_area"]
        )
        return Design(
            preset="havo",
            units="US",
            site=site,
            weather_stamp="start",
            latitude=p["latitude"],
            longitude=-p["longitude"],
            utc_offset=-p["standard_meridian"] / 15,
            tilt=p["collector_tilt"],
            albedo=p["ground_reflectance"],
            tank_volume=p["tank_volume"],
            tank_ua=p["tank_ua"],
            tank_max_temp=p["tank_max"],
            hot_water_per_day=f"{p['occupants'] * p['hot_water_per_person']} L",
            hot_water_temp=p["hot_water_delivery"],
            mains_temp=[row.hourly_mean_and_supply_f for row in self.in_order("monthly_temperature.csv")],
            draw_profile=[row.share_pct for row in self.in_order("hot_water_profile_assumed.csv")],
            envelope=self.envelope,
            layers=self.layers,
            rooms=self.rooms,
            design_outdoor_temp=p["design_ambient"],
            thermal_mass=p["house_capacitance"],
            internal_gains=convert(self.gains().sum(axis=1).to_numpy(), "W", "Btu/h"),
            distribution_loss=p["distribution_loss"],
            windows_south=south,
            **{f"windows_{side}": (p["window_area"] - south) / 3 for side in ("north", "east", "west")},
            window_shgc=p["glazing_transmittance"] * absorbed / (absorbed + escaping),
            window_height=f"{p['window_height']} in",
            overhang_depth=f"{p['overhang_projection']} in",
            overhang_gap=f"{p['overhang_gap']} in",
            load_hx_approach=p["load_hx_approach"],
            bill=self.bill(),
            labour_rate=p["labor_rate"],
            panel_area=f"{p['panel_area']} m2",
            backup_fuel="propane",
            backup_efficiency=p["propane_efficiency"],
            fuel_price=f"{p['propane_price']} $/gal",
            fuel_heating_value=p["propane_heat_content"],
            other_fuel="electricity",
            other_fuel_efficiency=p["electric_efficiency"],
            electricity_price=p["electricity_price"],
            years=p["life"],
            discount_rate=p["discount_rate"],
            inflation=p["inflation_rate"],
            fuel_escalation=p["inflation_rate"],
        )

    def design(self, setpoint, envelope, panels, emitter="baseboard"):
        supply = self.p[f"{emitter}_supply"]
        return self.base.replace(
            indoor_temp=setpoint,
            variant=envelope,
            collector_area=f"{float(panels) * self.p['panel_area']} m2",
            emitter=EMITTERS[emitter],
            supply_temp=supply,
            return_temp=supply - self.p["emitter_drop"],
        )

    def _year(self, setpoint, envelope, panels, emitter="baseboard", **changes):
        return simulate(self.design(setpoint, envelope, panels, emitter).replace(**changes))

    def fchart(self, row):
        """The f-chart's percentage, on the straight line that the specification infers."""
        line = {
            "fr_ul": f"{self.p['fchart_frul'] * self.p['collector_hx_factor']} W/m2K",
            "fr_ul2": 0,
        }
        return (
            100
            * self.year(row.setpoint_f, row.envelope, row.panels, method="fchart", **line)["solar_fraction"]
        )

    def losses(self, envelope):
        """UA by surface [Btu/h·°F]."""
        _, *rows = call(
            "ENVELOPE_LOSSES", self.envelope, self.layers, self.rooms, "variant", envelope, "units", "US"
        )
        names = {"Air leakage": "infiltration", "Total": "total"}
        return (
            pd.Series([row[3] for row in rows], [names.get(row[0], row[0]) for row in rows])
            .groupby(level=0)
            .sum()
        )

    def design_load(self):
        return call(
            "DESIGN_HEAT_LOSS", self.losses("insulated")["total"], 70, self.p["design_ambient"], None, "US"
        )

    def priced(self, bill, panels=1, **settings):
        """A bill's rows as priced."""
        pairs = {"labour_rate": self.p["labor_rate"], "panel_area": 1, "collector_area": panels} | settings
        headings, *rows, _ = call("BILL_COSTS", bill, *chain(*pairs.items()))
        return pd.DataFrame(rows, columns=[heading.split()[0] for heading in headings])

    def capital(self, group, **settings):
        """Material and labour of one group."""
        rows = self.priced(self.bill(glycol=False), **settings)
        return rows.loc[rows["group"] == group, ["material", "labour"]].sum()


def fuel_word(year):
    return "propane" if year.design.backup_fuel == "propane" else "electric"


def solar_fraction(study, row):
    hourly = {
        f"{emitter}_pct": 100
        * study.year(row.setpoint_f, row.envelope, row.panels, emitter)["solar_fraction"]
        for emitter in EMITTERS
    }
    return {"fchart_pct": study.fchart(row), **hourly}


def lifecycle_cost(study, row):
    year = with_cheaper_fuel(study.year(row.setpoint_f, row.envelope, row.panels, row.emitter))
    return {"lcc_usd": year["life_cycle_cost"], "aux_fuel_inferred": fuel_word(year)}


def reference_run(study, row):
    case = (row.setpoint_f, row.envelope, row.panels, row.emitter)
    year = with_cheaper_fuel(study.year(*case))
    paid = study.year(*case, labour_left_out="none")
    return {
        "load_mmbtu": year["load"] * MMBTU,
        "aux_mmbtu": year["auxiliary"] * MMBTU,
        "solar_fraction_pct": 100 * year["solar_fraction"],
        "fchart_pct": study.fchart(row),
        "aux_fuel": fuel_word(year),
        "lcc_as_published_usd": year["life_cycle_cost"],
        "lcc_all_labor_usd": (paid if fuel_word(year) == "propane" else with_other_fuel(paid))[
            "life_cycle_cost"
        ],
    }


def reference_monthly(study, row):
    year, month = study.year("70", "insulated", "4"), int(row.month)
    months = {name: values[month - 1] for name, values in year.monthly.items()}
    settings = [cell for pair in year.design.given.items() if pair[0] != "units" for cell in pair]
    return {
        "ghi_kwh_m2": months["horizontal"],
        "collector_plane_kwh_m2": months["incident"],
        "passive_gain_mmbtu": call("WINDOW_GAIN", year.design.site, month, *settings) * MMBTU,
        "hot_water_mmbtu": months["hot_water_load"] * MMBTU,
        "space_heat_insulated_70f_mmbtu": months["space_load"] * MMBTU,
    }


def envelope_paths(study, row):
    u_value = call("ASSEMBLY_U", study.layers, f"path {row.path_id}", None, "US")
    ua = float(row.area_ft2) * u_value
    return {"r_total_h_ft2_f_btu": 1 / u_value, "ua_printed_btu_h_f": ua, "ua_recomputed_btu_h_f": ua}


def envelope_ua(study, row):
    losses = study.losses(row.envelope)
    halved = losses[["ceiling", "floor"]] / 2  # table 5.9.1 alone has their true areas
    return {
        "ua_btu_h_f": losses[row.surface],
        "share_pct": 100 * losses[row.surface] / losses["total"],
        "ua_table_5_9_1_btu_h_f": halved.get(
            row.surface, losses[row.surface] - halved.sum() * (row.surface == "total")
        ),
    }


def internal_gains_hourly(study, row):
    gains = convert(study.gains().loc[row.Index], "W", "Btu/h")
    return {f"{name}_btu_h": value for name, value in gains.items()} | {"total_btu_h": gains.sum()}


def _one_item(study, quantity, price, hours):
    return study.priced([BILL_HEADINGS[:5], ["item", "other", quantity, price, hours]]).iloc[0]


def cost_items(study, row):
    line = _one_item(study, row.quantity, row.unit_usd, row.labor_h)
    return {
        "material_usd": line["material"],
        "labor_usd": line["labour"],
        "total_printed_usd": line["installed"],
    }


def cost_tables_in_text(study, row):
    # Table 8.2.5.1's totals are those of appendix K's rows, labour included.
    same = [item for item in study.items if item[1] == "building" and item[0].startswith(row.item)]
    line = _one_item(study, *(same[0][2:5] if same else (row.quantity, row.unit_usd, 0)))
    return {"total_usd": line["installed"]}


def capital_summary(study, row):
    subject, *options = row.item.split(", ")
    if subject == "collector loop":
        cost = study.capital("solar", panels=int(options[0].split()[0]))
    elif subject == "hot water":
        cost = study.capital("hot_water", backup_fuel=FUELS[options[0]])
    elif subject == "space heat":
        cost = study.capital("space_heat", emitter=EMITTERS[options[0]], backup_fuel=FUELS[options[1]])
    else:
        cost = study.capital("building", variant="insulated")
        if subject == "windows":
            cost = study.capital("building", variant="windows") - cost
    columns = (("equipment", cost["material"]), ("labor", cost["labour"]))
    return {f"{name}_{kind}_usd": value for name, value in columns for kind in ("printed", "use")}


def baseboard_lengths(study, row):
    heated = sum(
        float(room.area_ft2) for room in study.rows("infiltration_rooms.csv") if room.room in MAIN_ROOMS
    )
    loss = study.design_load() * float(row.floor_area_ft2) / heated
    return {"length_ft": round(call("BASEBOARD_LENGTH", loss, BASEBOARD_RATING, None, None, None, "US"))}


def check_values(study, row):
    p = study.p

    def plant(fuel):
        groups = ("hot_water", "space_heat")
        return sum(study.capital(group, backup_fuel=fuel, emitter="baseboard").sum() for group in groups)

    def electric_less_propane(setpoint):
        year = study.year(setpoint, "insulated", "4")
        return with_other_fuel(year)["life_cycle_cost"] - year["life_cycle_cost"]

    def heat_price():
        year = study.year("70", "insulated", "0")
        return year["fuel_cost"] / year["auxiliary"]

    def break_even():
        # The difference is a straight line in the fuel burned, so two years give its zero.
        gallons = [study.year(setpoint, "insulated", "4")["fuel_quantity"] for setpoint in ("70", "65")]
        gaps = [electric_less_propane(setpoint) for setpoint in ("70", "65")]
        return gallons[0] - gaps[0] * (gallons[1] - gallons[0]) / (gaps[1] - gaps[0])

    leakage = study.losses("base")["infiltration"]
    figure = {
        "wall U, base cavity": lambda: call("ASSEMBLY_U", study.layers, "path 5", None, "US"),
        "mean air changes": lambda: leakage / call("INFILTRATION_UA", p["house_volume"], 1, "US"),
        "infiltration UA": lambda: leakage,
        "design load, insulated, 70 F in, 40 F out": study.design_load,
        "expansion tank share of loop volume": lambda: call(
            "EXPANSION_TANK", 100, 50, 200, 10, 50, "plain", None, None, "US"
        ),
        "propane capital less electric capital": lambda: plant("propane") - plant("electricity"),
        "propane heat price": heat_price,
        "propane/electric break-even": break_even,
        "electric less propane LCC, recommended design, 70 F": lambda: electric_less_propane("70"),
        "propane less electric LCC, recommended design, 65 F": lambda: -electric_less_propane("65"),
    }.get(row.quantity)
    return scalar(figure and figure())


TABLES = (
    *(solar_fraction, lifecycle_cost, reference_run, reference_monthly, envelope_paths, envelope_ua),
    *(
        internal_gains_hourly,
        cost_items,
        cost_tables_in_text,
        capital_summary,
        baseboard_lengths,
        check_values,
    ),
)


def run(study_dir, weather_dir):
    return recomputed(study_dir, Study(study_dir, study_dir / STAND_IN), TABLES)
