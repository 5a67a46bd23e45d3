"""Choose a design's load model, check that its inputs belong together, and run it.

A model is the module of this package named by ``load_model``. It gives:

``USES``
    The names of the building inputs that it reads. Any other is refused, or draws a warning if the
    user chose the model.
``GROUPS``
    The groups of settings that it reads, beside the building's own.
``hourly(design, weather, climate, ua)``
    One dwelling's load in each hour [W].
``monthly(design, climate, ua)``
    One dwelling's load in each month [kWh]. Without it, the hours are summed.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from types import ModuleType

import numpy as np

from ..base.errors import InputError
from ..base.types import Array
from ..design import Design, quote
from ..design.settings import GROUP_OF, SETTINGS
from ..weather import Climate, Weather, load_climate, load_weather
from .envelope import INFILTRATION, losses
from .types import MonthlySpaceLoad, SpaceLoad

GROUPS = ("building", "envelope", "windows", "day_night", "variant")
DESIGN_PERCENTILE = 1.0  # ASHRAE's 99 % heating design temperature
UA_AGREEMENT = (0.2, 1.5)  # our choice: own loads over UA times degree-days, allowing for gains and losses

_INPUTS = frozenset(name for name, group in GROUP_OF.items() if group in (*GROUPS, "emitter")) - {"variant"}
_ANY_MODEL = frozenset(
    {"load_model", "building_ua", "dwellings", "indoor_temp", "design_outdoor_temp", "distribution_loss"}
    | {name for name, group in GROUP_OF.items() if group in ("envelope", "emitter")}
)
_OWN_LOADS = ("monthly_heat_load", "hourly_heat_load")


@dataclass(frozen=True)
class _Plan:
    model: ModuleType
    ua: float | None  # of one dwelling; None with the user's own loads alone
    own: bool
    warnings: tuple[str, ...]


def space_load(design: Design, weather: Weather, climate: Climate | None = None) -> SpaceLoad | None:
    """The space-heating load of all the dwellings in each hour, by the design's ``load_model``.

    Parameters
    ----------
    design : Design
        Gives ``building_ua`` [W/K], an ``envelope`` or its own loads, for one dwelling; and ``site``,
        unless `climate` is given.
    weather : Weather
        The hours to be covered.
    climate : Climate, optional
        Gives the degree-days, where `weather` is not the site's own.

    Returns
    -------
    SpaceLoad or None
        The load [W], never below 0; None if the design heats only water.

    Notes
    -----
    The ``house`` model solves C dT/dt = heating + gains − UA (T − outdoor) exactly in each hour.
    docs/space-heating.md has all four models.

    References
    ----------
    Sillman, SERI/TR-721-907 (1981), appendix B: the ``day_night`` model.

    Examples
    --------
    >>> house = Design(site="Boston, MA", building_ua=250)
    >>> load = space_load(house, load_weather(house))
    >>> load.hourly.size, round(load.hourly.sum() / 1000)
    (8760, 19256)
    """
    plan = _plan_for(design)
    if plan is None:
        return None
    return _hourly(plan, design.only(*GROUPS, *plan.model.GROUPS), weather, climate or load_climate(design))


def monthly_space_load(design: Design) -> MonthlySpaceLoad | None:
    """The space-heating load of all the dwellings in each month: the sums of `space_load`.

    Parameters
    ----------
    design : Design
        Needs ``site``, and ``building_ua`` [W/K], an ``envelope`` or its own loads.

    Returns
    -------
    MonthlySpaceLoad or None
        Twelve loads [kWh]; None if the design heats only water.

    Notes
    -----
    By the ``degree_days`` model, which a UA alone selects, a month's load is
    max(UA · degree-days − gains · days, 0) · 24 / 1000. Giving gains selects the ``house`` instead,
    unless ``load_model`` is set.

    References
    ----------
    Erbs, Klein and Beckman (1983): degree-days to a base other than 18.3 °C.

    Examples
    --------
    >>> house = Design(site="Boston, MA", building_ua=250)
    >>> round(monthly_space_load(house).monthly[0]), round(0.250 * 24 * load_climate(house).degree_days[0])
    (4038, 4038)
    """
    plan = _plan_for(design)
    if plan is None:
        return None
    building, climate = design.only(*GROUPS, *plan.model.GROUPS), load_climate(design)
    return _monthly(plan, building, climate) or _summed(plan, building, load_weather(design), climate)


def dwelling_ua(design: Design) -> float | None:
    """One dwelling's UA [W/K], as given or from its envelope; None if there is neither."""
    return _given_ua(design)[0]


def design_outdoor_temp(design: Design, weather: Weather) -> float:
    """The outdoor temperature for which the heating is sized [°C]."""
    if design.design_outdoor_temp is not None:
        return design.design_outdoor_temp
    return min(float(np.percentile(weather.temp_air, DESIGN_PERCENTILE)), design.indoor_temp - 1)


def _plan_for(design: Design) -> _Plan | None:
    given = _INPUTS.intersection(design.given)
    return _plan(design.only(*GROUPS, "emitter"), given) if given else None


@lru_cache(maxsize=256)
def _plan(design: Design, given: frozenset[str]) -> _Plan | None:
    # A template shows defaults in its cells, so only a changed value says what the user wants.
    changed = sorted(name for name in given if design.is_changed(name))
    own = any(name in given for name in _OWN_LOADS)
    ua, warnings = _given_ua(design)
    if ua is None and not own:
        if changed:
            raise InputError(
                f"building_ua is blank, so there is no heating load for {', '.join(changed)} to act on. "
                "Give building_ua, an envelope table, monthly_heat_load or hourly_heat_load; "
                "or building_ua 0 for hot water alone.",
                "building_ua",
            )
        return None
    if ua == 0:
        if own:
            raise SETTINGS["building_ua"].refuse(0, design.units, "your own loads need it blank or above 0")
        return None
    if design.design_outdoor_temp is not None and design.design_outdoor_temp >= design.indoor_temp:
        outdoor, indoor = (quote(design, name) for name in ("design_outdoor_temp", "indoor_temp"))
        raise InputError(
            f"design_outdoor_temp is {outdoor}; it must be below indoor_temp, {indoor}.",
            "design_outdoor_temp",
        )
    name = design.load_model or _model_for(changed, given)
    if ua is None and name != "own_loads":
        raise SETTINGS["building_ua"].refuse(None, design.units, f"load_model is {name}")
    model = import_module(f"{__package__}.{name}")
    if unused := [idle for idle in changed if idle not in _ANY_MODEL and idle not in model.USES]:
        passed_over = f"load_model {name} does not use {', '.join(unused)}."
        if "load_model" not in given:
            raise InputError(
                f"{passed_over} Clear what is not wanted, or choose load_model yourself.", unused[0]
            )
        warnings += (passed_over,)
    if name == "degree_days" and "indoor_temp" in changed and "degree_day_base" not in changed:
        warnings += ("indoor_temp does not change a degree-day load; degree_day_base does.",)
    return _Plan(model, ua, name == "own_loads", warnings)


def _given_ua(design: Design) -> tuple[float | None, tuple[str, ...]]:
    fabric = [name for name, group in GROUP_OF.items() if group == "envelope" and design.is_set(name)]
    if design.building_ua is not None:
        unused = f"building_ua is given, so these are not used: {', '.join(fabric)}."
        return design.building_ua, (unused,) if fabric else ()
    if design.envelope is None:
        if fabric:
            raise InputError(
                f"envelope is blank, but {', '.join(fabric)} cannot be used without it.", "envelope"
            )
        return None, ()
    parts = losses(design)
    airtight = "The building has no air leakage; give rooms, or heated_volume and air_changes."
    return sum(part.ua for part in parts), () if parts[-1].element == INFILTRATION else (airtight,)


def _model_for(changed: list[str], given: frozenset[str]) -> str:
    if any(name in given for name in _OWN_LOADS):
        return "own_loads"
    if any(GROUP_OF[name] == "day_night" for name in changed):
        return "day_night"
    if "degree_day_base" in changed:
        return "degree_days"
    return "house" if "indoor_temp" in given or set(changed) - _ANY_MODEL else "degree_days"


def _for_all(design: Design, load: Array) -> Array:
    total = load * (design.dwellings * (1 + design.distribution_loss))
    total.flags.writeable = False
    return total


def _ua(plan: _Plan, design: Design, climate: Climate) -> tuple[float, tuple[str, ...]]:
    """One dwelling's UA, and the load's warnings. It sizes the load exchanger, so must suit own loads."""
    if plan.ua is not None and not plan.own:
        return plan.ua, plan.warnings
    year = plan.model.monthly(design, climate, 0.0).sum()
    implied = max(float(year * 1000 / (24 * max(climate.degree_days.sum(), 1.0))), 1e-6)
    said = f"Your loads and the site's degree-days imply a UA of {quote(design, 'building_ua', implied)}"
    if plan.ua is None:
        return implied, (
            *plan.warnings,
            f"{said}, which sizes the load exchanger. Give building_ua if you know it.",
        )
    if not UA_AGREEMENT[0] <= implied / plan.ua <= UA_AGREEMENT[1]:
        other = quote(design, "building_ua", plan.ua)
        return plan.ua, (
            *plan.warnings,
            f"{said}, far from the building's {other}, which sizes the load exchanger.",
        )
    return plan.ua, plan.warnings


@lru_cache(maxsize=64)
def _hourly(plan: _Plan, design: Design, weather: Weather, climate: Climate) -> SpaceLoad:
    ua, warnings = _ua(plan, design, climate)
    return SpaceLoad(
        _for_all(design, plan.model.hourly(design, weather, climate, ua)),
        ua * design.dwellings,
        design.indoor_temp,
        design_outdoor_temp(design, weather),
        warnings,
    )


@lru_cache(maxsize=256)
def _monthly(plan: _Plan, design: Design, climate: Climate) -> MonthlySpaceLoad | None:
    if not hasattr(plan.model, "monthly"):
        return None
    ua, warnings = _ua(plan, design, climate)
    months = _for_all(design, plan.model.monthly(design, climate, ua))
    return MonthlySpaceLoad(months, ua * design.dwellings, warnings)


@lru_cache(maxsize=64)
def _summed(plan: _Plan, design: Design, weather: Weather, climate: Climate) -> MonthlySpaceLoad:
    load = _hourly(plan, design, weather, climate)
    return MonthlySpaceLoad(weather.monthly_sum(load.hourly) / 1000, load.ua, load.warnings)
