"""A park residence at Hawaii Volcanoes (Polagye and Malte, University of Washington, 2003)."""

from __future__ import annotations

from typing import Any

from xlsolar import simulate
from xlsolar.base import units as u
from xlsolar.economics.fuel_choice import with_cheaper_fuel

from ....layout import Beside, Chart, Comparison, Field, Macro, Note, Plot, Sheet, Table
from ....layout import style as s
from ....macros import Book
from ...space_heating.template import TEMPLATE
from ..cover_sheet import NO_EXAMPLE, cover, published
from . import figures as data


def _design(envelope: str, panels: int, emitter: str) -> dict[str, Any]:
    supply, back = data.LOOP_TEMPS[emitter]
    return {
        "emitter": emitter,
        "variant": envelope,
        "collector_area": f"{panels * data.PANEL:.6g} ft2",
        "supply_temp": f"{supply} F",
        "return_temp": f"{back} F",
    }


def recompute(book: Book) -> str:
    columns: dict[str, list[Any]] = {"fchart": [], "hourly": [], "cost": [], "fuel": []}
    for done, (setpoint, envelope, panels, emitter, *_) in enumerate(data.RESULTS):
        book.progress("Running the report's designs", done / len(data.RESULTS))
        design = book.design.replace(indoor_temp=f"{setpoint} F", **_design(envelope, panels, emitter))
        year = with_cheaper_fuel(simulate(design))
        columns["fchart"].append(
            simulate(design.replace(method="fchart"))["solar_fraction"] if panels else None
        )
        columns["hourly"].append(year["solar_fraction"] if panels else None)
        columns["cost"].append(year["life_cycle_cost"])
        columns["fuel"].append(year.design.backup_fuel)
    book.put("havo", columns)
    return f"{len(data.RESULTS)} designs were run."


_SETPOINTS, _ENVELOPES, _PANELS, _EMITTERS, _FCHART, _HOURLY, _COSTS = zip(*data.RESULTS, strict=True)


def _pair(key: str, label: str, unit: u.Unit, values: Any, shown: str = "") -> tuple[Field, Field]:
    return (
        Field(f"published_{key}", f"{label}, published", unit, shown, values=values),
        Field(key, f"{label}, computed", unit),
    )


def _agreement(key: str, title: str, **axes: Any) -> Chart:
    plots = [
        Plot(f"havo.{key}", "Computed"),
        Plot(f"havo.published_{key}", "Equal", kind="curve", colour=s.SLATE),
    ]
    return Chart("scatter", title, f"havo.published_{key}", plots, x_axis=axes, y_axis=axes)


_TABLES = Sheet(
    "Published tables",
    "The report's tables",
    [
        Beside(
            _agreement("hourly", "Hourly solar fraction", min=0, max=1),
            _agreement("cost", "Life-cycle cost", min=15_000, max=55_000),
        ),
        Table(
            "havo",
            "",
            [
                Field("setpoint", "Thermostat, °F", format="0", values=_SETPOINTS),
                Field("fabric", "Envelope", values=_ENVELOPES),
                Field("panels", format="0", values=_PANELS),
                Field("emitter", values=_EMITTERS),
                *_pair("fchart", "f-chart", u.FRACTION, [value and value / 100 for value in _FCHART], "0%"),
                *_pair("hourly", "Hourly", u.FRACTION, [value and value / 100 for value in _HOURLY], "0%"),
                *_pair("cost", "Life-cycle cost", u.MONEY, _COSTS),
                Field("fuel", "Cheaper backup", format=s.TEXT),
            ],
        ),
    ],
    about="The rows of tables 7.4.1, 7.4.2, 8.3.2.2 and 8.3.2.3 that the reference data holds. The published "
    "hourly fractions of the base envelope are too high: 21 % is more than one panel could collect.",
    buttons=[Macro("tables", "Recompute", recompute)],
    widths=(12, 12, 8, 14, *[12] * 7),
)

_FRACTION = Field("solar_fraction")

_COVER = cover(
    "HAVO: a park residence at Hawaii Volcanoes",
    "Polagye and Malte, University of Washington, 2003. The inputs are their recommended design: the house "
    "insulated and at 70 °F, four panels, baseboard and propane. On the Scenarios sheet, "
    "4bb is four panels with baseboard and 4rf four with a radiant floor.",
    [
        Comparison(
            "Published beside computed",
            [
                published(
                    _FRACTION, 80, "%", "=year_run_solar_fraction", "Table 7.4.1. Rests on two fitted inputs."
                ),
                published(
                    Field("fchart", "Solar fraction, f-chart", u.FRACTION),
                    91,
                    "%",
                    "=year_fchart_solar_fraction",
                ),
                published(
                    Field("life_cycle_cost"),
                    25_187,
                    "$",
                    "=money_life_cycle_cost",
                    "Without the space-heat labour.",
                ),
                published(
                    Field("building_ua", format=s.WHOLE),
                    483,
                    "Btu/h·°F",
                    "=live_envelope_ua",
                    "Appendices A and B.",
                ),
                published(
                    Field("loss", "Design heat loss", u.POWER),
                    14_477,
                    "Btu/h",
                    "=house_design_loss",
                    "At 40 °F.",
                ),
                published(
                    Field("baseboard", "Baseboard", u.LENGTH),
                    28,
                    "ft",
                    '=BASEBOARD_LENGTH(house_design_loss,"517 Btu/h ft",,,,units)',
                    "The rating is not printed; it is the one that these figures imply.",
                ),
                published(
                    Field("vessel", "Expansion tank, share of the loop", u.FRACTION),
                    9,
                    "%",
                    '=EXPANSION_TANK(1,"50 F","200 F","10 psi","50 psi","plain")',
                ),
            ],
        ),
        Note(
            "The report's weather is lost. This workbook makes a year from the built-in Hilo station, "
            "shifted to the site's monthly temperatures. That year has 2.5 % less sun than the one used for "
            "validation, and gives about two points less. The house's thermal mass and the tank's UA are not "
            "in the report: they were fitted to its results, so agreement here is a calibration and not a "
            "proof. The collector's rating is its SRCC listing; the draw profile and the windows' height and "
            "directions are assumed.",
            "What these figures rest on",
        ),
        Note(
            "The preset havo, at the foot of the Inputs sheet, keeps the report's conventions and mistakes: "
            "one explicit step an hour, the beam's angle loss on all light, overhangs shaded by the "
            "incidence angle, no venting, capital discounted by a year, and no labour for the space heating. "
            "It also gives the collector's rating. The ceiling and floor are at "
            "twice their true area, as in the report. For a design of your own, start from the space-heating "
            "template.",
            "What is kept from the report",
        ),
    ],
)

_SHORT = {data.BASEBOARD: "bb", data.RADIANT: "rf"}  # short, for the chart
_SCENARIOS = [
    {"name": f"{envelope} {panels}{_SHORT[emitter]}", **_design(envelope, panels, emitter)}
    for envelope in ("base", "insulated", "windows")
    for emitter in _SHORT
    for panels in range(emitter != data.BASEBOARD, 5)
]

STUDY = TEMPLATE.extended(
    first=[_COVER, _TABLES],
    name="havo",
    title="HAVO: a park residence at Hawaii Volcanoes",
    units="US",
    press=["run", "compare", "tables"],
    values=NO_EXAMPLE
    | _design("insulated", 4, data.BASEBOARD)
    | {
        "project_name": "HAVO residence",
        "preset": "havo",
        "site": "Hilo, HI",
        "local_temp": data.AIR_TEMPS,
        "local_temp_range": 12,
        "tilt": 15,
        "tank_volume": 200,
        "tank_ua": 5.6,
        "tank_location": "outdoors",
        "pump_power": 0,
        "tank_max_temp": 200,
        "hot_water_per_day": "152 L",
        "hot_water_temp": 120,
        "mains_temp": data.AIR_TEMPS,
        "draw_profile": data.DRAW,
        "envelope": data.ENVELOPE,
        "layers": data.LAYERS,
        "rooms": data.ROOMS,
        "indoor_temp": 70,
        "design_outdoor_temp": 40,
        "internal_gains": data.GAINS,
        "thermal_mass": 1800,
        "windows_south": 19.54,
        **dict.fromkeys(("windows_north", "windows_east", "windows_west"), 58.62),
        "window_shgc": 0.809,  # a transmittance of 0.87, of which the rooms keep 93 %
        "window_height": 4.5,
        "overhang_depth": 1.5,
        "overhang_gap": "5 in",
        "load_hx_approach": 2,
        "distribution_loss": 0.02,
        "bill": data.BILL,
        "labour_rate": 30,
        "panel_area": data.PANEL,
        "backup_fuel": "propane",
        "backup_efficiency": 0.95,
        "fuel_price": "1.30 $/gal",
        "fuel_heating_value": 92_000,
        "other_fuel": "electricity",
        "electricity_price": 0.22,
        "years": 20,
        "discount_rate": 0.02,
        "inflation": 0.03,
        "fuel_escalation": 0.03,
        "scenarios": _SCENARIOS,
    },
)
