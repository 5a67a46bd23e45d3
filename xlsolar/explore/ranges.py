"""An input's present value, and the range over which it is moved."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..base import units as u
from ..base.errors import InputError, raise_faults
from ..base.text import is_blank, key, shown
from ..building import load_models
from ..design import Design, Result
from ..design.kinds import Number, as_rows, is_range, single
from ..design.settings import GROUP_OF, find_setting
from ..design.settings.explore import SPREAD
from ..economics import prices
from ..economics.case import Case
from ..plant import collector, tank
from ..simulation import BatchResult, simulate, simulate_batch
from ..weather import load_climate, sun
from .dependent_settings import movable

_HEADINGS = ("setting", "input", "name")


class Range(NamedTuple):
    """In SI. `now` is the design's own value; None if it has no one figure."""

    setting: Number
    low: float
    high: float
    now: float | None

    def warnings(self, units: str) -> list[str]:
        """A sentence for each end that is outside the setting's usual range."""
        found = (self.setting.warning(float(end), units) for end in (self.low, self.high))
        return [f"At one end of its range, {text}" for text in found if text]

    def words(self, units: str) -> str:
        """The setting and its two ends."""
        if self.setting.unit == u.FRACTION:
            return f"{self.setting.label}, {self.low * 100:.3g}% to {self.high * 100:.3g}%"
        low, high = self.setting.quote(self.low, units, with_unit=False), self.setting.quote(self.high, units)
        return f"{self.setting.label}, {low} to {high}".replace(" °C", "°C").replace(" °", "°")


Ranges = Mapping[str, Any]


def numeric_setting(name: object) -> Number:
    """The setting that `name` means, if it is one number that bears on a design's year."""
    setting = find_setting(name)
    if not isinstance(setting, Number) or 1 not in getattr(setting, "lengths", (1,)):
        raise InputError(
            f"{setting.name} cannot have a range; only a setting that is one number can.", setting.name
        )
    return setting


def present_value(result: Result, name: str) -> Any:
    """A setting's SI value in `result`, worked out where it is blank; None if that cannot be done."""
    design = result.design
    if name in ("tilt", "azimuth"):
        return sun.orientation(design, load_climate(design).place.latitude)[name == "azimuth"]
    worked_out = {
        "fuel_price": lambda: prices.fuel_price(Case(design, {})),
        "electricity_price": lambda: prices.electricity_price(Case(design, {})),
        "installed_cost": lambda: result["installed_cost"],
        "pump_power": lambda: collector.pump_power(design),
        "tank_ua": lambda: design.tank_volume and tank.loss_coefficient(design),
        "building_ua": lambda: load_models.dwelling_ua(design),
    }
    return worked_out[name]() if name in worked_out else single(getattr(design, name))


def as_number(design: Design, setting: Number, raw: object) -> float:
    """One value as typed, in SI."""
    value = None if is_blank(single(raw)) else single(setting.parse(raw, design.units))
    if isinstance(value, str) and setting.name == "fuel_price":  # a price by volume
        return float(prices.fuel_price(Case(design, {}, {"fuel_price": value, "fuel_price_by_year": None})))
    if not isinstance(value, float | int):
        raise InputError(
            f"{setting.name} has {shown(raw)} in its range; that must be one number.", setting.name
        )
    return value


def within(setting: Number, now: float, step: float) -> Range:
    """`step` either side of `now`, as far as the setting allows."""
    low, high = max(now - step, setting.low), min(now + step, setting.high)
    return Range(setting, round(low), round(high), now) if setting.whole else Range(setting, low, high, now)


def at_ends(design: Design, span: Range) -> BatchResult:
    """The design's year at the low and at the high of one range."""
    ends: dict[str, Any] = {span.setting.name: [span.low, span.high]}
    return simulate_batch(movable(design, ends), **ends)


def read_range(result: Result, name: object, bounds: Any) -> Range:
    """`bounds` is (low, high) as typed, or a share either side of the value in `result`."""
    setting, design = numeric_setting(name), result.design
    name, now = setting.name, present_value(result, setting.name)
    if isinstance(now, tuple):
        raise InputError(f"{name} has {len(now)} values, which a range would replace by one.", name)
    now = now if isinstance(now, float | int) else None
    if is_range(bounds):
        if len(bounds) != 2:
            raise InputError(f"{name} has {len(bounds)} values for its range; it needs low and high.", name)
        low, high = (as_number(design, setting, end) for end in bounds)
        if low > high:
            ends = " and ".join(map(shown, bounds))
            raise InputError(f"{name} has {ends} for low and high; change them over.", name)
        found = Range(setting, low, high, now)
    elif is_blank(bounds):
        raise InputError(f"{name} has no range; give low and high, or a share either side.", name)
    elif now is None or setting.unit.absolute or name == "azimuth":
        why = "is blank" if now is None else "has no true zero"
        raise InputError(f"{name} {why}, so a share of it means nothing; give low and high.", name)
    else:
        try:
            found = within(setting, now, abs(now) * SPREAD.parse(bounds))
        except InputError as error:
            raise InputError(f"For {name}, {error}", name) from None
    check_same_model(result, found)
    return found


def check_same_model(result: Result, span: Range) -> None:
    """Merely giving some of the building's inputs selects another model of its load."""
    name = span.setting.name
    if GROUP_OF[name] not in load_models.GROUPS or span.now is None or span.setting.whole:
        return
    nudged = span.now + 1e-9 * (span.high + span.low - 2 * span.now or span.high - span.now)
    if not math.isclose(
        simulate(result.design.replace_si(**{name: nudged}))["load"], result["load"], rel_tol=1e-5
    ):
        raise InputError(f"Moving {name} would change the load_model; choose load_model in the design.", name)


def read_ranges(result: Result, ranges: Ranges) -> dict[str, Range]:
    """Checked ranges by setting name, with every fault reported at once."""
    found: dict[str, Range] = {}
    faults = []
    for name, bounds in ranges.items():
        try:
            span = bounds if isinstance(bounds, Range) else read_range(result, name, bounds)
            if found.setdefault(span.setting.name, span) is not span:
                raise InputError(f"{span.setting.name} has two ranges.", span.setting.name)
        except InputError as error:
            faults.append(error)
    raise_faults(faults)
    return found


def bounds_in_row(name: object, low: Any, high: Any, spread: Any) -> Any:
    """What `read_range` takes, from a row of a table of ranges."""
    if is_blank(low) and is_blank(high):
        return spread
    if not is_blank(spread):
        raise InputError(f"{name} has a low or high and a share either side too; give one or the other.")
    return low, high


def ranges_in_table(table: object) -> dict[str, Any]:
    """Ranges from rows of name, low, high and, in their place, a share. A row of headings is passed over."""
    found: dict[str, Any] = {}
    for row in as_rows(table):
        name, low, high, spread, *rest = (*row, None, None, None)
        if all(map(is_blank, row)) or (isinstance(name, str) and key(name) in _HEADINGS):
            continue
        name = numeric_setting(name).name
        if name in found or not all(map(is_blank, rest)):
            why = "two rows" if name in found else "more than four columns"
            raise InputError(f"ranges has {why} for {name}; a row is name, low, high and ±.", "ranges")
        found[name] = bounds_in_row(name, low, high, spread)
    return found
