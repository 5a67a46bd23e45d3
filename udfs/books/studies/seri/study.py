"""SERI's annual-storage study (Sillman, 1981): its Boston district, with its figures beside ours."""

from __future__ import annotations

from xlsolar.base import units as u
from xlsolar.base.constants import WATER_CP
from xlsolar.design.catalogues.fuels import PRICE
from xlsolar.design.presets.seri import PRESET

from ....layout import Comparison, Field, Note, Published, Sheet, Table
from ....layout import style as s
from ....layout.hidden_sheet import CLIMATE_TABLE, USE_TABLE
from ...seasonal_storage.template import TEMPLATE
from ...seasonal_storage.year import ANSWERS, LOAD_CHART

_GJ = 1000 / 3.6  # kWh
_LATITUDE = 42.4
# Monthly means of Boston's 1978 TMY (Sandia Laboratories and NOAA), which the report seems to have used.
# The radiation is ours, for the collector plane, scaled to the 5.00 GJ/m² a year that its tables imply.
_TILTED = (2.38, 3.1, 3.8, 4.09, 4.57, 5.13, 4.85, 4.54, 4.7, 3.61, 2.62, 2.24)  # kWh/m² a day
_MEAN = (-1.7, 1.6, 2.5, 8.6, 13.6, 19.5, 22.5, 21.9, 17, 12.2, 7, 0.3)  # °C
_LOW = (-4.9, -2.1, -1.1, 4.8, 9.5, 14.7, 18.1, 17.7, 12.9, 8.4, 3.9, -2.5)
_HIGH = (1.5, 5.6, 6.3, 13.2, 18.3, 24.1, 27.3, 26.5, 21.4, 16.7, 10.1, 3.3)
_HOT_WATER = {"standard": 876, "passive": 840, "superinsulated": 548}  # GJ a year; Table B-3
_SPACE_HEAT = {"standard": 3890, "passive": 1216, "superinsulated": 322}

# Appendix C, for 50 houses in Boston with space heat and hot water: construction, collector, tanks,
# tilt past the latitude, area [m²], volume [m³], solar fraction, diurnal fraction, efficiency.
_SYSTEMS = (
    ("standard", "flat_plate", 1, 10, 3830, 8880, 0.925, 0.717, 0.230),
    ("passive", "flat_plate", 1, 10, 1800, 3960, 0.905, 0.677, 0.207),
    ("superinsulated", "flat_plate", 1, 10, 850, 1180, 0.889, 0.788, 0.183),
    ("standard", "flat_plate", 2, 10, 3550, 7840, 0.944, 0.691, 0.254),
    ("passive", "flat_plate", 2, 10, 1800, 3700, 0.944, 0.691, 0.215),
    ("superinsulated", "flat_plate", 2, 10, 850, 1180, 0.946, 0.802, 0.195),
    ("standard", "evacuated_tube", 1, 0, 3000, 9200, 0.921, 0.610, 0.284),
    ("passive", "evacuated_tube", 1, 10, 1350, 3750, 0.897, 0.608, 0.271),
    ("superinsulated", "evacuated_tube", 1, 10, 590, 1180, 0.877, 0.713, 0.258),
    ("standard", "evacuated_tube", 2, 0, 2800, 8100, 0.941, 0.612, 0.310),
    ("passive", "evacuated_tube", 2, 10, 1360, 3800, 0.942, 0.631, 0.283),
    ("superinsulated", "evacuated_tube", 2, 10, 590, 1180, 0.936, 0.734, 0.271),
)
_TABLE_4_1 = (0.075, 0.091, 0.098)  # $/kWh at 8 %, for the three flat-plate systems with two tanks


def _litres_a_day(construction: str) -> int:
    return round(_HOT_WATER[construction] * 1e9 / (365 * 39 * WATER_CP))


def _inputs(systems: tuple) -> list[Field]:
    construction, collector, tanks, steeper, area, volume = list(zip(*systems, strict=True))[:6]
    return [
        Field("building_type", values=[f"house_{name}" for name in construction]),
        Field("collector", "Collector", values=[f"seri_{name}" for name in collector]),
        Field("two_tanks", values=["dual_use" if count == 2 else "none" for count in tanks]),
        Field("tilt", values=[_LATITUDE + angle for angle in steeper]),
        Field("collector_area", format=s.WHOLE, values=area),
        Field("tank_volume", values=[1000 * size for size in volume]),
        Field("hot_water_per_day", values=[_litres_a_day(name) for name in construction]),
    ]


_ROW = "Location,Design," + ",".join(
    f'"{key}",[{key}]' for key in ("building_type", "collector", "two_tanks", "tilt")
)
_SYSTEM = f"site_weather,[collector_area],[tank_volume],[hot_water_per_day],{_ROW}"


def _pair(key: str, label: str, place: int, formula: str) -> list[Field]:
    return [
        Field(key, f"{label}, published", u.FRACTION, values=[system[place] for system in _SYSTEMS]),
        Field(f"our_{key}", f"{label}, computed", u.FRACTION, formula=formula),
    ]


_OTHERS = Sheet(
    "Other systems",
    "The report's other Boston districts",
    [
        Table(
            "appendix",
            "Appendix C",
            [
                *_inputs(_SYSTEMS),
                Field(
                    "heating",
                    "Space load, published",
                    u.ENERGY,
                    values=[_SPACE_HEAT[row[0]] * _GJ for row in _SYSTEMS],
                ),
                Field(
                    "our_heating",
                    "Space load, computed",
                    u.ENERGY,
                    formula=f'=SOLAR_RESULT("space_load",{_SYSTEM})',
                ),
                *_pair("fraction", "Solar fraction", 6, f"=SOLAR_FRACTION({_SYSTEM})"),
                *_pair(
                    "diurnal",
                    "Diurnal fraction",
                    7,
                    f"=DIURNAL_FRACTION(site_weather,[collector_area],[hot_water_per_day],{_ROW})",
                ),
                *_pair("system_efficiency", "Efficiency", 8, f'=SOLAR_RESULT("efficiency",{_SYSTEM})'),
            ],
        ),
        Note(
            "The loads are computed, not scaled to the report's, and those of the passive and superinsulated "
            "houses come out higher. The generated year has fewer bright hours than the 1978 TMY, which "
            "costs most where flat plates heat a small tank to 60 °C. The report's results for evacuated "
            "tubes with two tanks are higher than its own parameters seem to allow."
        ),
        Table(
            "break_even",
            "Table 4-1: break-even energy price, in 1979 dollars",
            [
                *_inputs(_SYSTEMS[3:6]),
                Field("published", "Published", PRICE, values=_TABLE_4_1),
                Field(
                    "per_load",
                    "Computed, over the load",
                    PRICE,
                    formula=f"=[per_solar]*SOLAR_FRACTION({_SYSTEM})",
                ),
                Field(
                    "per_solar",
                    "Computed, over solar heat",
                    PRICE,
                    formula=f"=SEASONAL_BREAK_EVEN({_SYSTEM})",
                ),
            ],
        ),
        Note(
            "The report's figures fit the yearly cost divided by the whole load. Divided by the solar heat "
            "delivered, which is all that the plant saves, the price is the higher one."
        ),
    ],
    about="Live formulas. The settings not shown here come from the Inputs sheet.",
    widths=(21, 21, 10, 7, *[11.5] * 11),
    status=None,
    live=True,
)


def _ours(name: str, row: int = 0) -> str:
    cell = f"INDEX({name},{row})" if row else name
    return f'=IF({cell}="","",{cell})'


_UNCONSTRAINED, _DIURNAL, _ADDED, _TRADE_OFF = ANSWERS
_STUDY = Sheet(
    "Study",
    "Annual storage for 50 houses in Boston, 1981",
    [
        Note(
            "Sillman, SERI/TR-721-907 (1981): standard houses, flat plates and one buried tank, for space "
            "heat and hot water. Costs are in 1979 dollars, and the fuel price is our own example. For a "
            "decision today, start from the seasonal-storage template."
        ),
        Note(
            "The report prints no weather. The monthly means of Boston's 1978 TMY (Sandia Laboratories and "
            "NOAA) stand in, scaled and shifted to the totals that the report's tables imply, and the hours "
            "are generated from them. So the sun and the loads are fitted inputs; the results are not. The "
            "TMY's own hours, which cannot be shipped, come closer: see the manual's validation page."
        ),
        Comparison(
            "Sun and loads",
            [
                Published(Field("incident"), 5.0 * _GJ, _ours("year_incident"), "Implied by Appendix C."),
                Published(Field("space_load"), 3890 * _GJ, _ours("year_space_load"), "Table B-3."),
                Published(Field("hot_water_load"), 876 * _GJ, _ours("year_hot_water_load"), "Table B-3."),
            ],
        ),
        Comparison(
            "Results at the published size (Appendix C)",
            [
                Published(Field("solar_fraction"), 0.925, _ours("year_solar_fraction")),
                Published(
                    Field("space_fraction"), 0.95, _ours("year_space_fraction"), "The report's target."
                ),
                Published(Field("efficiency"), 0.230, _ours("year_efficiency")),
                Published(_DIURNAL, 0.717, _ours("answers_diurnal_fraction")),
                Published(_ADDED, 124 / 3.6, _ours("answers_net_added_energy"), "Printed as 124 MJ/m³."),
                Published(
                    _TRADE_OFF, 0.47, _ours("answers_trade_off"), "The report does not give its interval."
                ),
                Published(_UNCONSTRAINED, 8_880_000, _ours("answers_unconstrained_volume")),
            ],
        ),
        Comparison(
            "Our own sizing for 95 % of the space heating",
            [
                Published(Field("collector_area", format=s.WHOLE), 3830, _ours("sized_collector_area", 2)),
                Published(Field("tank_volume"), 8_880_000, _ours("sized_tank_volume", 2)),
            ],
        ),
        LOAD_CHART,
    ],
    widths=(32, 13, 13, 13, 10, 38),
    status="run",
)

STUDY = TEMPLATE.extended(
    _OTHERS,
    first=[_STUDY],
    name="seri",
    title="SERI 1981: annual storage for a Boston district",
    values={
        "project_name": "SERI 1981: 50 standard houses in Boston",
        "preset": "seri",
        **{name: value for name, value in PRESET.items() if name in TEMPLATE.single_cells},
        "site": USE_TABLE,
        "latitude": _LATITUDE,
        CLIMATE_TABLE: [
            {"tilted": sun, "temp_mean": mean, "temp_min": low, "temp_max": high}
            for sun, mean, low, high in zip(_TILTED, _MEAN, _LOW, _HIGH, strict=True)
        ],
        "table_tilt": _LATITUDE + 10,
        "temp_offset": 0.94,  # fitted to the 3,492 degree-days that its tables imply
        "collector_area": 3830,
        "tank_volume": 8_880_000,
        "hot_water_per_day": _litres_a_day("standard"),
        "tilt": _LATITUDE + 10,
        "seasonal_target": 0.95,
        "seasonal_target_of": "space_heat",
        "discount_rate": 0.08,
        "upkeep_rate": 0,
        "fuel_price": 0.06,
    },
    press=["run", "size", "map"],
)
