"""The store's heat loss, and the loss by reverse flow at night (Ehm 1984, section 5.2)."""

from __future__ import annotations

import numpy as np

from ..base.arithmetic import ratio
from ..base.constants import WATER_CP
from ..base.errors import NoAnswer
from ..base.types import Array, Numeric
from ..design import Design
from ..plant import collector, tank
from .findings import Findings
from .log import Log
from .statistics import ratio_of_sums
from .timeline import HOUR
from .totals import JOULES_PER_KWH, storing

# Our choices.
LEAST_DAY = 12 * HOUR  # measured, for a day to count in the balance
LEAST_SPELL = 4  # idle hours, for a cool-down
LEAST_EXCESS = 5.0  # K above the surroundings, for a cool-down
# Ehm's 155 hours in January are five a night. From midnight, the plate has lost the day's heat.
NIGHT_HOURS = 5

_OUTFLOWS = ("solar_space", "solar_hot_water")


def balance_loss(
    heat_in: Numeric, heat_out: Numeric, volume: Numeric, start_temp: Numeric, end_temp: Numeric
) -> Numeric:
    """The heat that a store of water lost, from its balance: in − out − C (T1 − T0).

    Parameters
    ----------
    heat_in, heat_out : float or array
        Metered over the period [kWh].
    volume : float or array
        [L].
    start_temp, end_temp : float or array
        The store's mean temperatures [°C].

    Returns
    -------
    float or array
        The loss [kWh]. It includes any flow that was not metered, and is negative for a gain.

    References
    ----------
    Ehm, Evaluation of the Boleyn Solar Home, Oregon State University (1984), section 5.2.

    Examples
    --------
    >>> round(balance_loss(30, 20, 500, 40, 50), 2)  # warming 500 L by 10 K takes 5.81 kWh
    4.19
    """
    return heat_in - heat_out - volume * WATER_CP * (end_temp - start_temp) / JOULES_PER_KWH


def cooldown_ua(
    volume: float, start_temp: float, end_temp: float, ambient_temp: float, hours: float
) -> float:
    """The loss coefficient of a mixed store that was left idle: C ln((T0 − Ta) / (T1 − Ta)) / t.

    Parameters
    ----------
    volume : float
        [L].
    start_temp, end_temp : float
        The store's mean temperatures [°C].
    ambient_temp : float
        Of its surroundings [°C].
    hours : float
        The time between [h], above 0.

    Returns
    -------
    float
        UA [W/K].

    Raises
    ------
    NoAnswer
        Unless the store ends between its start and its surroundings.

    Examples
    --------
    >>> round(cooldown_ua(500, 45, 35.23, 20, 24), 1)
    12.0
    """
    before, after = start_temp - ambient_temp, end_temp - ambient_temp
    if before * after <= 0 or abs(after) > abs(before):
        raise NoAnswer("not a cool-down: the store must end between its start and its surroundings")
    return float(volume * WATER_CP * np.log(before / after) / (hours * HOUR))


def thermosyphon_loss(
    loss_coefficient: Numeric, area: Numeric, plate_excess: Numeric, hours: Numeric
) -> Numeric:
    """The heat lost by reverse flow through the collectors at night: U A ΔT t.

    Parameters
    ----------
    loss_coefficient : float or array
        The collectors' FR·UL [W/m²K].
    area : float or array
        [m²].
    plate_excess : float or array
        The plate's temperature above the air's [K]. A colder plate counts as no loss.
    hours : float or array
        [h].

    Returns
    -------
    float or array
        The loss [kWh].

    References
    ----------
    Ehm, Evaluation of the Boleyn Solar Home, Oregon State University (1984), section 5.2.

    Examples
    --------
    The thesis's January 1978, in SI; it prints 67,000 Btu, or 19.6 kWh:

    >>> round(float(thermosyphon_loss(3.577, 39.86, 0.889, 155)), 1)
    19.6
    """
    return loss_coefficient * area * np.maximum(plate_excess, 0) * hours / 1000


def _excess(log: Log, design: Design) -> tuple[Array, list[str]]:
    """How much warmer the store is than what it loses heat to [K]."""
    log.need("tank_temp")
    if design.tank_volume is None:
        raise NoAnswer("needs tank_volume")
    if log.has("tank_ambient_temp"):
        return log.rate("tank_temp") - log.rate("tank_ambient_temp"), []
    if design.tank_location == "outdoors":
        return log.rate("tank_temp") - log.rate("ambient_temp"), []
    name = "ground_temp" if design.tank_location == "buried" else "tank_ambient_temp"
    if getattr(design, name) is None:
        raise NoAnswer(f"needs {name}, or a column for tank_ambient_temp")
    note = f"The store's surroundings are not logged; its UA rests on the setting {name}."
    return log.rate("tank_temp") - getattr(design, name), [note]


def balance(log: Log, design: Design) -> Findings:
    """UA from heat in, less heat out, less the change in store; each day is one observation."""
    excess, warnings = _excess(log, design)
    heat_in = log.total("into_store" if log.has("into_store") else "collector")
    heat_out = log.total("from_store") if log.has("from_store") else log.total(*_OUTFLOWS)
    if heat_in is None or heat_out is None:
        raise NoAnswer(
            "needs heat in (into_store or collector) and out (from_store, solar_space or solar_hot_water)"
        )
    if not log.has("into_store"):
        warnings.append(
            "The store's loss by balance includes the collector loop's pipes: into_store is not logged."
        )
    line, design_ua = log.timeline, float(tank.loss_coefficient(design))
    lost = heat_in - heat_out - storing(log, design)
    seconds, joules, kelvin_seconds = line.integrate(line.periods("day"), lost, excess)
    days = seconds >= LEAST_DAY
    estimate = ratio_of_sums(joules[days], kelvin_seconds[days])
    if np.isnan(estimate.value):
        raise NoAnswer("no day has twelve measured hours with the store warmer than its surroundings")
    month = line.periods("day").starts.astype("datetime64[M]")
    months = line.periods("month")
    rows = []
    for keep in [*(days & (month == start) for start in months.starts), days]:
        loss, designed = (
            np.sum(x[keep]) / JOULES_PER_KWH if keep.any() else np.nan for x in (joules, kelvin_seconds)
        )
        rows.append(
            {"days": int(keep.sum()), "tank_loss": loss, "design_tank_loss": designed * design_ua}
            | {"tank_loss_ratio": float(ratio(loss, designed * design_ua))}
            | ratio_of_sums(joules[keep], kelvin_seconds[keep]).named("tank_ua")
        )
    if estimate.value <= 0:
        warnings.append(
            "The store's balance shows no loss: a meter reads wrong, or some heat into it is not logged."
        )
    table = {"period": months.labels} | {name: [row[name] for row in rows[:-1]] for name in rows[0]}
    return Findings(table, rows[-1] | {"design_tank_ua": design_ua}, tuple(warnings))


def cooldown(log: Log, design: Design) -> Findings:
    """UA from spells in which no heat goes in or out: C (T0 − T1) / ∫(T − Ta) dt."""
    excess, warnings = _excess(log, design)
    line = log.timeline
    circuits = [name for name in ("collector", "into_store", "from_store", *_OUTFLOWS) if log.has(name)]
    if design.tank_layout == "one_tank":
        circuits += [name for name in ("backup_hot_water", "backup_space") if log.has(name)]
    cooling, excess = -line.hourly(storing(log, design)), line.hourly(excess)
    idle = np.isfinite(cooling) & (excess >= LEAST_EXCESS)
    for name in circuits:
        # The rows either side too, since a mean temperature carries some of its neighbours' change.
        still = log.idle(name)
        idle &= line.hourly(still * np.roll(still, 1) * np.roll(still, -1)) > 1 - 1e-9
    spell = np.cumsum(~idle)
    hours = np.bincount(spell, idle)
    spells = np.flatnonzero(hours >= LEAST_SPELL)
    if not len(spells):
        raise NoAnswer(f"the store is never warm and idle for {LEAST_SPELL} whole hours")
    used = idle & (hours[spell] >= LEAST_SPELL)
    heat, degrees = (np.bincount(spell[used], x[used])[spells] for x in (cooling, excess))
    # One long test has no other spells to be compared with, so its hours are the observations.
    estimate = (
        ratio_of_sums(heat, degrees) if len(spells) >= 3 else ratio_of_sums(cooling[used], excess[used])
    )
    if not {"from_store", *_OUTFLOWS} & set(circuits):
        warnings.append("No flow out of the store is logged, so its cool-down counts any draw as loss.")
    if not {"collector", "into_store"} & set(circuits):
        warnings.append("No flow into the store is logged; its cool-down holds only if nothing heated it.")
    if estimate.value <= 0:
        warnings.append(
            "The store does not cool while idle: heat that is not logged goes in, or it is layered."
        )
    design_ua = float(tank.loss_coefficient(design))
    table = {
        "start": line.hours.labels_at(used & ~np.append(False, used[:-1])),
        "hours": hours[spells],
        "temp_difference": degrees / hours[spells],
        "heat_rate": heat / hours[spells],
        "cooldown_ua": heat / degrees,
    }
    figures = estimate.named("cooldown_ua") | {"cooldown_ratio": float(ratio(estimate.value, design_ua))}
    return Findings(table, figures | {"design_tank_ua": design_ua}, tuple(warnings))


def thermosyphon(log: Log, design: Design) -> Findings:
    """Each month's loss from a plate that stays warmer than the air between midnight and 5 a.m."""
    log.need("plate_temp", "ambient_temp")
    if not design.collector_area:
        raise NoAnswer("needs collector_area")
    line = log.timeline
    night = (line.end - line.seconds / 2) / HOUR % 24 < NIGHT_HOURS
    if log.has("irradiance"):
        night &= log.rate("irradiance") < 10
    if log.has("collector"):
        night &= log.idle("collector") == 1
    months = line.periods("month")
    seconds, total = line.integrate(
        months, np.where(night, log.rate("plate_temp") - log.rate("ambient_temp"), np.nan)
    )
    if not seconds.any():
        raise NoAnswer("no dark hour between midnight and 5 a.m. is logged")
    excess = ratio(total, seconds)
    loss = thermosyphon_loss(
        collector.rating(design)[1], collector.rated_area(design), excess, seconds / HOUR
    )
    table = {
        "period": months.labels,
        "hours": seconds / HOUR,
        "temp_difference": excess,
        "thermosyphon_loss": loss,
    }
    return Findings(table, {"thermosyphon_loss": float(np.nansum(loss))})
