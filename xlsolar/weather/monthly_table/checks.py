"""Catch monthly figures that cannot be right in their unit, and say what probably went wrong."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base import units as u
from ...base.arithmetic import ratio_or_zero
from ...base.constants import DAYS_IN_MONTH, MONTHS
from ...base.types import Array
from .. import monthly_sun
from ..temperature import degree_days
from .cells import TableFault
from .headings import Heading

# Our choices. The 1,066 built-in stations have annual clearness indices from 0.25 to 0.70, no month above
# 0.78, and a warmest month from 4 to 38 °C.
TWILIGHT = 0.03  # kWh/m² a day that a month may have beyond the top of the atmosphere's, near polar night
DULLEST_YEAR, IMPOSSIBLY_DULL, CLEAREST_MONTH = 0.24, 0.1, 0.8
COLDEST, HOTTEST_MEAN, HOTTEST_HIGH = -80.0, 45.0, 55.0  # °C

_USUAL_UNITS = ("kWh/m²", "MJ/m²", "Btu/ft²", "langley", "Wh/m²", "kJ/m²")


@dataclass(frozen=True, eq=False)
class Radiation:
    """A column of radiation: its figures as typed, and the unit in which they are read."""

    heading: Heading
    typed: Array
    unit: str
    period: str

    @property
    def is_power(self) -> bool:
        return self.unit.startswith(("W/", "Btu/h"))

    @property
    def daily(self) -> Array:
        """In kWh/m² a day."""
        if self.is_power:
            return u.convert(self.typed, self.unit, "W/m²") * 24 / 1000
        return u.convert(self.typed, self.unit, "kWh/m²") / (DAYS_IN_MONTH if self.period == "month" else 1)

    @property
    def label(self) -> str:
        return self.unit if self.is_power else f"{self.unit} a {self.period}"

    def too_much(self, limit: Array, than: str, cause: str = "") -> TableFault:
        """The fault of a month that is above `limit` [kWh/m² a day]."""
        month = int(np.argmax(self.daily - limit))
        most = limit[month] * self.typed[month] / self.daily[month]
        cause = cause or self.other_unit(limit) or "Check that figure, its unit and the latitude."
        return TableFault(
            f'gives "{self.heading.text}" in {MONTHS[month]} as {self.typed[month]:g} '
            f"{self.label}, more than "
            f"the {most:,.{2 if most < 100 else 0}f} that {than}. {cause}"
        )

    def other_unit(self, limit: Array) -> str:
        """A sentence naming the units in which the figures would be usual, if they are not in this one."""
        if DULLEST_YEAR < ratio_or_zero(self.daily.sum(), limit.sum()) < CLEAREST_MONTH:
            return ""
        others = (
            Radiation(self.heading, self.typed, unit, per)
            for per in ("day", "month")
            for unit in _USUAL_UNITS
        )
        fits = [
            other.label
            for other in others
            if (other.daily <= 0.9 * limit + TWILIGHT).all()
            and other.daily.sum() > DULLEST_YEAR * limit.sum()
        ]
        return f"The figures look like {' or '.join(fits[:3])}: put the unit in the heading." if fits else ""


def check_horizontal(radiation: Radiation, latitude: float) -> list[str]:
    """Refuse more sun than reaches the top of the atmosphere, and warn of what is only unlikely."""
    ghi, top = radiation.daily, monthly_sun.extraterrestrial(latitude)
    clearness, mirrored = ratio_or_zero(ghi, top), monthly_sun.extraterrestrial(-latitude)
    cause = ""
    if (
        abs(latitude) > 10
        and ghi.std() > 0
        and np.corrcoef(ghi, top)[0, 1] < -0.5
        and (ghi <= mirrored + TWILIGHT).all()
    ):
        cause = "The seasons are those of the other hemisphere: latitude is north positive, south negative."
    if (ghi > top + TWILIGHT).any():
        raise radiation.too_much(top, f"reaches the top of the atmosphere at latitude {latitude:g}", cause)
    if (bright := (clearness > CLEAREST_MONTH) & (top > 0.5)).any():
        month = int(bright.argmax())
        cause = cause or "Check the unit and the latitude, and that the radiation is not for a tilted plane."
        return [
            f"In the monthly table {MONTHS[month]} has {clearness[month]:.0%} of the sun above the "
            f"atmosphere, more than in the clearest deserts. {cause}"
        ]
    return check_not_too_dull(radiation, top)


def check_not_too_dull(
    radiation: Radiation, whole: Array, of: str = "the sun above the atmosphere"
) -> list[str]:
    """Refuse so little radiation that its unit must be wrong. A year of zeros is taken as meant."""
    share, cause = float(ratio_or_zero(radiation.daily.sum(), whole.sum())), radiation.other_unit(whole)
    words = f'"{radiation.heading.text}", read as {radiation.label}, only {share:.1%} of {of}'
    if 0 < share < (IMPOSSIBLY_DULL if cause else 0.005):
        raise TableFault(f"has in {words}. {cause or 'Check the unit.'}")
    if share < DULLEST_YEAR and radiation.heading.kind == "ghi":
        return [f"The monthly table has in {words}: less than the dullest climates. {cause}".strip()]
    return []


def check_temperature(heading: Heading, typed: Array, scale: str, latitude: float) -> list[str]:
    """Refuse a temperature that no climate has, or that looks like the other scale when none is stated."""
    celsius = u.convert(typed, scale, "°C", absolute=True)
    hottest = HOTTEST_HIGH if heading.kind == "temp_max" else HOTTEST_MEAN
    other = "°C" if scale != "°C" else "K" if typed.min() > 180 else "°F"
    cause = f"The figures look like {other}: put the unit in the heading."
    if (wrong := (celsius < COLDEST) | (celsius > hottest)).any():
        month, instead = int(wrong.argmax()), u.convert(typed, other, "°C", absolute=True)
        fits = instead.min() >= COLDEST and 0 < instead.max() <= hottest
        raise TableFault(
            f'gives "{heading.text}" in {MONTHS[month]} as {typed[month]:g} {scale}, which no climate has. '
            + (cause if fits else "Check that figure.")
        )
    no_summer = scale == "°F" and abs(latitude) < 60 and celsius.max() < 4 and heading.kind != "temp_min"
    hot_pole = scale == "°C" and abs(latitude) > 60 and celsius.max() > 32
    if not (no_summer or hot_pole):
        return []
    words = (
        f'"{heading.text}" a warmest month of {typed.max():g} {scale}, most unlikely '
        f"at latitude {latitude:g}."
    )
    if not heading.unit:
        raise TableFault(f"has in {words} {cause}")
    return [f"The monthly table has in {words} Check the unit."]


def check_degree_days(heading: Heading, given: Array, scale: str, temp_mean: Array, base: float) -> list[str]:
    """Compare degree-days [K·day] with those that the table's own temperatures imply."""
    expected = degree_days(temp_mean, base).sum()
    # Erbs' estimate is within 350 K·day and, above 1,000, within 26% at every built-in station.
    if abs(given.sum() - expected) < max(350, 0.26 * expected):
        return []
    other, factor = ("°C", 1.8) if scale == "°F" else ("°F", 1 / 1.8)
    words = (
        f'in "{heading.text}" {given.sum() / max(expected, 1):.2g} times the degree-days '
        "that its temperatures imply."
    )
    if abs(given.sum() * factor - expected) < 0.15 * expected:
        raise TableFault(
            f"has {words} They look like {other}·day: put the unit, and the base, in the heading."
        )
    return [f"The monthly table has {words} Check their unit, and put their base in the heading."]
