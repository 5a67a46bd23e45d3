"""The inputs of the f-chart workbook, and the formulas that name any that are wrong or unusual."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from xlsolar.base import units as u
from xlsolar.base.constants import MONTHS
from xlsolar.design.kinds import Choice, Number, Setting, Text
from xlsolar.design.settings import SETTINGS

from ...grid.syntax import literal
from ...layout import Inputs, InputTable
from ...layout.hidden_sheet import UNITS_NAME
from ...layout.page import defined_name
from . import lambdas as f
from .definition import to_si, within

IS_US = f'{UNITS_NAME}="US"'


def _price(name: str, meaning: str) -> Number:
    """A plain number, as a formula cannot read "1.20 $/therm"."""
    return Number(name, meaning, unit=SETTINGS[name].unit, low=0, high=1e6, usual=(0.005, 0.7))


def _other_rating(name: str) -> Setting:
    return f.required(name, if_blank="rated the other way")


_PROJECT = (
    Text("project_name", "A title for the results.", label="Project", if_blank="none"),
    Text("place", "A label only: the climate is the table below.", if_blank="none"),
)
_HEAT: dict[str, list[Setting]] = {
    "Site": [f.LATITUDE, replace(f.ALBEDO, default=None), replace(f.SKY_MODEL, default=None)],
    "Collectors": [
        *(f.required("collector_area"), SETTINGS["tilt"], SETTINGS["azimuth"]),
        *map(_other_rating, ("fr_ta", "fr_ul", "eta0_b", "a1", "a2")),
        *map(f.required, ("iam_b0", "test_flow", "hx_effectiveness")),
    ],
    "Store and loads": [
        *map(f.required, ("tank_volume", "hot_water_per_day", "hot_water_temp")),
        f.required(
            "building_ua", meaning="Heat loss of the building per degree.", if_blank="no space heating"
        ),
    ],
}
_MONEY: list[Setting] = [
    *map(f.required, ("fixed_cost", "cost_per_area", "cost_per_volume", "upkeep_rate")),
    _price("fuel_price", "Per kWh of fuel: divide a price per therm by 29.3."),
    f.required("backup_efficiency", meaning="Heat out over fuel in; a heat pump's COP.", advice=""),
    *(f.required("fuel_escalation"), SETTINGS["pump_power"]),
    _price("electricity_price", "For the pump."),
    *map(f.required, ("electricity_escalation", "discount_rate", "years")),
]
_CLIMATE = (
    replace(f.GHI, label="Horizontal radiation"),
    replace(f.AIR_TEMP, label="Mean air"),
    replace(f.DHI, label="Diffuse"),
    replace(f.DEGREE_DAYS, label="Degree-days", high=3000, if_blank="from the temperatures"),
    replace(f.MAINS, label="Mains", if_blank="from the temperatures"),
)

INPUTS = Inputs("Design", {"Project": _PROJECT, **_HEAT, "Money": _MONEY})
CLIMATE = InputTable(
    "climate",
    "Monthly climate",
    _CLIMATE,
    labels=("Month", MONTHS),
    note="The first two columns are needed. A blank in the other three is estimated from them, so for "
    "another place, clear what you do not replace. Degree-days are used only with building_ua; the "
    "estimate is to a base of 18.3 °C (65 °F).",
)

_OWN_DEFAULTS = {
    "albedo": 0.2,
    "collector_area": 6.0,
    "tank_volume": 300.0,
    "hot_water_per_day": 200.0,
    "upkeep_rate": 0.01,
    "fuel_price": 0.17,
    "electricity_price": 0.17,
    "electricity_escalation": 0.0,
    "a2": None,
}
DEFAULTS = {
    setting.name: SETTINGS[setting.name].default for setting in INPUTS.settings if setting.name in SETTINGS
} | _OWN_DEFAULTS


def in_si(term: str, unit: u.Unit) -> str:
    return to_si(term, unit, IS_US)


def _is_sound(term: str, setting: Setting) -> str:
    if isinstance(setting, Choice):
        test = f"OR({','.join(f'{term}={literal(option)}' for option in setting.options)})"
    else:
        assert isinstance(setting, Number)
        test = f"IF(ISNUMBER({term}),AND({','.join(within(in_si(term, setting.unit), setting))}),FALSE)"
    return f"OR(ISBLANK({term}),{test})" if setting.optional else test


def _unsound(cells: Iterable[tuple[str, Setting]]) -> str:
    """A formula that lists the names of those whose cells are blank, text or out of range."""
    return "&".join(f'IF(IFERROR({_is_sound(c, s)},FALSE),""," {s.name}")' for c, s in cells)


def _named(settings: Iterable[Setting]) -> list[tuple[str, Setting]]:
    return [(defined_name(setting.name), setting) for setting in settings]


_HEAT_CELLS = _named(setting for section in _HEAT.values() for setting in section)

UNSOUND_HEAT, UNSOUND_MONEY = _unsound(_HEAT_CELLS), _unsound(_named(_MONEY))
UNSOUND_MONTH = "=" + _unsound((f"[climate.{column.name}]", column) for column in _CLIMATE)
UNUSUAL = "&".join(
    f'IF(ISNUMBER({cell}),IF(AND({",".join(within(in_si(cell, setting.unit), usual))}),""," '
    f'{setting.name}"),"")'
    for cell, setting in (*_HEAT_CELLS, *_named(_MONEY))
    if isinstance(setting, Number) and setting.usual
    for usual in [Number("", "", low=setting.usual[0], high=setting.usual[1])]
)
