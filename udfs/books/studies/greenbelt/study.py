"""Four town houses at Greenbelt, Maryland (Hymowitz, Hannemann, Millman and Pownell, NASA TM 79612, 1978)."""

from __future__ import annotations

from xlsolar.base import units as u
from xlsolar.base.units import convert
from xlsolar.design.presets.greenbelt import PRESET

from ....layout import Beside, Comparison, Field, Note, Table
from ....layout import style as s
from ....layout.hidden_sheet import CLIMATE_TABLE, USE_TABLE
from ...space_heating.template import TEMPLATE
from ..cover_sheet import MONTH, NO_EXAMPLE, cover, month_chart, published
from . import economics, monitoring

# fmt: off
# Tables C.1 and C.2. The air temperature is not listed there; it is the mean of table 1's high and low.
_TILTED = (14.14, 15.28, 16.98, 17.28, 16.95, 17.04, 16.31, 16.70, 18.18, 17.54, 14.92, 13.41)  # MJ/m² a day
_AIR = (2.72, 3.19, 7.11, 13.17, 18.75, 23.42, 25.64, 24.69, 20.92, 14.97, 8.72, 3.36)
_DEGREE_DAYS = (502, 439, 363, 171, 46, 0, 0, 0, 23, 134, 307, 483)
_MAINS = (13, 13, 14, 14, 15, 15, 15, 15, 14, 14, 13, 13)
_FRACTIONS = (0.232, 0.265, 0.381, 0.626, 0.993, 1, 1, 1, 1, 0.747, 0.366, 0.224)
_LOADS = (70.78, 62.05, 52.63, 27.57, 11.42, 5.28, 5.46, 5.46, 8.39, 22.95, 45.31, 68.31)  # GJ
# Tables 2, 5, 6 and 7, for the first estimate.
_DAILY_SUN = (1476, 1556, 1505, 1314, 1464, 1397, 1461, 1517, 1722, 1905, 1558, 1337)  # Btu/ft²
_DAILY_COLD = (29.0, 28.0, 21.2, 10.3, 2.6, 0, 0, 0, 1.4, 7.8, 18.4, 28.0)  # °F·day
_SHARES = (0.345, 0.373, 0.467, 0.756, 1, 1, 1, 1, 1, 1, 0.56, 0.325)
_SURFACES = (
    ("Walls", 3658, 0.241), ("Ceiling", 2243, 0.134), ("Foundation", 2243, 0.331), ("Windows", 688, 0.40),
    ("Doors", 120, 0.25),
)
# fmt: on

_FIRST_HOUSE = '"2496 Btu/h F"'
_FIRST_WATER = '"192000 Btu/day"'


def _in_december(quantity: str) -> str:
    day = f'"28 F day",{_FIRST_WATER},"1337 Btu/ft2 day"'
    return f'FIRST_ESTIMATE("{quantity}",{_FIRST_HOUSE},{day},collector_area,,,units)'


def _in_si(values: tuple[float, ...], unit: str, kind: u.Unit) -> list[float]:
    return [convert(value, unit, kind.si) for value in values]


def _fractions(theirs: tuple[float, ...], formula: str) -> tuple[Field, Field]:
    return (
        Field("published", "Fraction, published", u.FRACTION, values=theirs),
        Field("computed", "Fraction, computed", u.FRACTION, formula=formula),
    )


_COVER = cover(
    "Greenbelt: four town houses in Maryland",
    "Hymowitz, Hannemann, Millman and Pownell, NASA TM 79612, 1978. The inputs are those of the report's "
    "f-chart, in its appendix C.",
    [
        Comparison(
            "Published beside computed",
            [
                published(Field("solar_fraction"), 40, "%", "=year_run_solar_fraction", "By the f-chart."),
                published(Field("space_load"), 319.8, "GJ", "=year_run_space_load", "Table C.1."),
                published(
                    Field("hot_water_load"),
                    65.8,
                    "GJ",
                    "=year_run_hot_water_load",
                    "The report's water holds 0.2 % more heat.",
                ),
                published(
                    Field("conduction", "Conduction, UA", u.CONDUCTANCE, s.WHOLE),
                    2230,
                    "Btu/h·°F",
                    "=live_envelope_ua",
                    "Table 6. The f-chart takes a UA of its own, 1,500 W/K.",
                ),
                published(
                    Field("area", "Area for December's whole load", u.AREA),
                    172 * 16.2,
                    "ft²",
                    f"={_in_december('full_area')}",
                    "172 collectors; the report drops the fraction.",
                ),
                published(
                    Field("store", "Store for a December day", u.VOLUME),
                    1828,
                    "gal",
                    f"={_in_december('storage')}",
                ),
            ],
        ),
        Table(
            "fchart_months",
            "The f-chart, table C.2",
            [
                MONTH,
                Field("published_load", "Load, published", u.ENERGY, values=_in_si(_LOADS, "GJ", u.ENERGY)),
                Field("load", "Load, computed", formula="=[monthly.space_load]+[monthly.hot_water_load]"),
                *_fractions(_FRACTIONS, "=[monthly.solar_fraction]"),
            ],
        ),
        Table(
            "first_months",
            "The first estimate, table 7",
            [
                MONTH,
                Field(
                    "cold",
                    "Degree-days, a day",
                    u.DEGREE_DAYS,
                    s.TENTHS,
                    values=_in_si(_DAILY_COLD, "°F·day", u.DEGREE_DAYS),
                ),
                Field(
                    "sun",
                    "Sun on the collectors",
                    u.DAILY_IRRADIATION,
                    values=_in_si(_DAILY_SUN, "Btu/ft²·day", u.DAILY_IRRADIATION),
                ),
                *_fractions(
                    _SHARES,
                    f'=FIRST_ESTIMATE("share",{_FIRST_HOUSE},[cold],{_FIRST_WATER},[sun],collector_area,,,units)',
                ),
            ],
        ),
        Beside(
            month_chart("The f-chart", "fchart_months"), month_chart("The first estimate", "first_months")
        ),
        Note(
            "The report has two sets of radiation and two UAs, one of each for the first estimate and for "
            "the f-chart. It lists no air temperatures for the f-chart; these are the means of its daily "
            "highs and lows. April and November of table 7 follow from degree-days rounded to 10 and 18. The "
            "preset greenbelt gives the collector, an incidence factor of 0.94 and no storage correction.",
            "What these figures rest on",
        ),
    ],
)

_DESIGN = TEMPLATE.extended(
    first=[_COVER],
    name="greenbelt",
    title="Greenbelt: four town houses in Maryland",
    press=["run", "compare"],
    values=NO_EXAMPLE
    | {
        "project_name": "Greenbelt homes",
        "preset": "greenbelt",
        **{name: PRESET[name] for name in ("method", "collector", "load_model")},  # shown in their cells
        "site": USE_TABLE,
        "latitude": 39.005,
        CLIMATE_TABLE: [
            {"tilted": f"{sun} MJ/m2 day", "temp_mean": air, "degree_days": cold}
            for sun, air, cold in zip(_TILTED, _AIR, _DEGREE_DAYS, strict=True)
        ],
        "tilt": 54,
        "collector_area": 84.3,
        "tank_volume": "2000 gal",
        "building_ua": 1500,
        "envelope": [(name, f"{area} ft2", f"{u_value} Btu/h ft2 F") for name, area, u_value in _SURFACES],
        "hot_water_per_day": 1000,
        "hot_water_temp": 57,
        "mains_temp": _MAINS,
        # Appendix D, which leaves out the pumps' electricity.
        "backup_fuel": "oil",
        "backup_efficiency": 0.48,
        "fuel_price": "0.48 $/gal",
        "fuel_heating_value": "140000 Btu/gal",
        "installed_cost": 20_000,
        "upkeep_rate": 0.01,
        "pump_power": 0,
        "discount_rate": 0.08,
        "fuel_escalation": 0.10,
        "inflation": 0.06,
        "scenarios": [
            {"name": f"{area} m²", "collector_area": area, "installed_cost": area and 2000 + 200 * area}
            for area in (0, 10, 20, 30, 40, 50, 60, 70, 84.3, 100)
        ],
    },
)
STUDY = monitoring.extend(economics.extend(_DESIGN))
