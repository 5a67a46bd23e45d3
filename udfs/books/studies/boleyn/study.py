"""The Boleyn house near Portland (Ehm, M.S. thesis, Oregon State University, 1984)."""

from __future__ import annotations

from xlsolar.base import units as u
from xlsolar.design.presets.boleyn import PRESET

from ....layout import Chart, Comparison, Field, Note, Plot
from ....layout import style as s
from ....layout.hidden_sheet import CLIMATE_TABLE, USE_TABLE
from ...space_heating.template import TEMPLATE
from ..cover_sheet import NO_EXAMPLE, cover, published
from . import monitoring

# fmt: off
# Not from the thesis: an unchecked reconstruction of Portland's normals of the period.
_HORIZONTAL = (3.52, 6.29, 10.16, 14.85, 18.89, 20.13, 23.14, 19.01, 13.82, 8.22, 4.40, 2.95)  # MJ/m² a day
_AIR = (3.4, 6.0, 7.6, 10.3, 13.7, 16.7, 19.5, 19.2, 16.8, 12.1, 7.4, 4.8)  # °C
_DEGREE_DAYS = (463, 346, 332, 240, 147, 71, 27, 31, 66, 193, 328, 418)  # K·day
# Table 3.1.
_ENVELOPE = (
    ("Walls", 1681, 0.068), ("Roof", 1576, 0.049), ("Glass", 240, 0.47), ("Door", 20, 0.43),
    ("Floor", 1125, 0.25, None, None, None, "over_basement"),
    ("Basement walls", 1230, 0.21, None, None, None, "basement_wall"),
)
# fmt: on

_SEASON = 'live_envelope_ua,"4635 F day"'
_GAINS = '"2000 Btu/h"'
_TANK = '"1269 gal","19 h ft2 F/Btu"'  # 6 ft across and 6 ft high


def _ua(label: str) -> Field:
    return Field("ua", label, u.CONDUCTANCE, s.TENTHS)


def _energy(label: str) -> Field:
    return Field("energy", label, u.ENERGY)


_COVER = cover(
    "Boleyn: a solar house near Portland",
    "Ehm, Evaluation of the Boleyn Solar Home, Oregon State University, 1984. The Inputs sheet holds the "
    "thesis's F-chart run, and the Envelope sheet its design heat loss.",
    [
        Comparison(
            "Design heat loss, chapter 3",
            [
                published(
                    Field("loss", "Design heat loss", u.POWER),
                    35_129,
                    "Btu/h",
                    f"=DESIGN_HEAT_LOSS(live_envelope_ua,indoor_temp,design_outdoor_temp,{_GAINS},units)",
                    "Less 2,000 Btu/h of gains, with the basement at 42 °F.",
                ),
                published(
                    Field("leakage", "Of which air leakage", u.POWER),
                    12_043,
                    "Btu/h",
                    "=INFILTRATION_UA(heated_volume,air_changes,units)*(indoor_temp-design_outdoor_temp)",
                ),
                published(
                    _energy("A year's need, gross"),
                    53.19,
                    "MMBtu",
                    f"=DEGREE_DAY_LOAD({_SEASON},0,365,17,units)",
                    "At 17 hours a day.",
                ),
                published(
                    _energy("A year's need, net"),
                    35.69,
                    "MMBtu",
                    f"=DEGREE_DAY_LOAD({_SEASON},{_GAINS},365,17,units)",
                ),
            ],
        ),
        Comparison(
            "The F-chart run, appendix D",
            [
                published(
                    Field("solar_fraction"),
                    66.3,
                    "%",
                    "=year_run_solar_fraction",
                    "On reconstructed weather.",
                ),
                published(Field("space_load"), 23.62, "GJ", "=year_run_space_load"),
                published(
                    Field("hot_water_load"),
                    22.48,
                    "GJ",
                    "=year_run_hot_water_load",
                    "The program's water holds 0.2 % more heat.",
                ),
                published(
                    _energy("Sun on the collectors"), 173.73, "GJ", "=year_run_incident*collector_area"
                ),
            ],
        ),
        Comparison(
            "The three tanks, appendix E",
            [
                published(
                    _ua("Insulation alone, UA"), 25.5, "Btu/h·°F", f"=3*TANK_PARTS_UA({_TANK},0,0,1,units)"
                ),
                published(
                    _ua("With bare parts and pipes"),
                    58,
                    "Btu/h·°F",
                    f'=3*TANK_PARTS_UA({_TANK},"3.667 ft2","3.405 Btu/h F",1,units)',
                    "With the thesis's pipe areas, which are twice the true ones.",
                ),
            ],
        ),
        Chart(
            "stacked",
            "The F-chart run, as computed",
            "monthly.month",
            ["monthly.solar", Plot("monthly.auxiliary", colour=s.SLATE)],
        ),
        Note(
            "The thesis prints neither its monthly weather nor its program's equations. The climate table is "
            "an unchecked reconstruction of Portland's normals, and the preset boleyn holds the choices that "
            "fit the printed totals, so agreement on 66.3 % is not independent evidence. The run's building "
            "UA is under half the envelope's, which is why the Heat loss sheet is far below 35,129 Btu/h; "
            "empty building_ua to use the envelope. The thesis has no costs: those shown are xlsolar's "
            "defaults.",
            "What these figures rest on",
        ),
    ],
)

_DESIGN = TEMPLATE.extended(
    first=[_COVER],
    name="boleyn",
    title="Boleyn: a solar house near Portland",
    units="US",
    press=["run", "compare"],
    values=NO_EXAMPLE
    | {
        "project_name": "Boleyn house",
        "preset": "boleyn",
        **{
            name: PRESET[name] for name in ("method", "collector", "load_model", "sky_model")
        },  # shown in their cells
        "site": USE_TABLE,
        "latitude": 45.6,
        CLIMATE_TABLE: [
            {"ghi": f"{sun} MJ/m2 day", "temp_mean": f"{air} C", "degree_days": f"{cold} K day"}
            for sun, air, cold in zip(_HORIZONTAL, _AIR, _DEGREE_DAYS, strict=True)
        ],
        "tilt": 60,
        "collector_area": "39.9 m2",
        "tank_volume": "9531 L",  # the run's 999 kJ/K·m², the most that its program took
        "load_hx_ratio": 5,
        "building_ua": "14500 kJ/K day",
        "internal_gains": "50000 kJ/day",
        "hot_water_per_day": "300 L",
        "hot_water_temp": 140,
        "mains_temp": 51.8,
        "envelope": _ENVELOPE,
        "heated_volume": 16_220,
        "air_changes": 0.75,
        "indoor_temp": 70,
        "design_outdoor_temp": 15,
        "basement_temp": 42,
        "scenarios": [
            {"name": f"{panels} panels", "collector_area": 19.5 * panels} for panels in (0, 6, 11, 16, 22, 33)
        ],
    },
)
STUDY = monitoring.extend(_DESIGN)
