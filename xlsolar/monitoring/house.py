"""A house's measured heat loss and where its heat came from (Ehm 1984, section 3.3 and chapter 4)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..base.arithmetic import ratio
from ..base.errors import NoAnswer
from ..base.types import Array
from ..design import Design
from . import place
from .findings import Findings, numbered
from .log import Log
from .statistics import ratio_of_sums
from .timeline import HOUR
from .totals import JOULES_PER_KWH

NIGHT = (1, 2, 3)  # the hours that start then
METERS_AGREE = 0.20
# Ehm asks for "a high load" and "a long spell of heating" and gives no figures; these are ours.
LEAST_DIFFERENCE = 10.0  # K
SPELL = (-2, -1, 0, 1)  # the hours around that must all have heat

SOURCES = ("backup", "solar", "internal", "passive", "basement")  # in the order in which they count


def night_ua(log: Log, design: Design) -> Findings:
    """Heat delivered over indoor less outdoor temperature, in screened winter night hours."""
    log.need("indoor_temp", "ambient_temp")
    line, warnings = log.timeline, []
    sources = log.total("solar_space", "backup_space")
    if not log.has("space_load"):
        log.need("backup_space" if sources is not None else "space_load")
    heat = line.hourly(log.rate("space_load") if log.has("space_load") or sources is None else sources)
    difference = log.hourly("indoor_temp") - log.hourly("ambient_temp")
    starts = line.hours.starts
    southern = (place.latitude(design) or 0) < 0
    winter = np.isin(line.hours.months, range(3, 9), invert=not southern)
    keep = winter & np.isin(starts.astype(int) % 24, NIGHT) & (difference >= LEAST_DIFFERENCE)
    heated = np.pad(heat > 0.02 * np.nanmax(heat, initial=0), 2)
    for shift in SPELL:
        keep &= np.roll(heated, -shift)[2:-2]
    if sources is not None and log.has("backup_space") and log.has("space_load"):
        supplied = line.hourly(sources)
        keep &= np.abs(heat - supplied) <= METERS_AGREE * supplied
    days = line.periods("day")
    day = (starts.astype("datetime64[D]") - days.starts[0]).astype(int)
    if log.has("irradiance"):
        seconds, joules = line.integrate(days, log.rate("irradiance"))
        dull = (seconds > 0.9 * days.seconds) & (joules / JOULES_PER_KWH <= design.sunny_day)
        keep &= np.concatenate([[False], dull])[day]
    else:
        warnings.append(
            "Without irradiance, nights after sunny days count in the house's UA and may lower it."
        )
    if keep.sum() < 2:
        raise NoAnswer("fewer than two cold winter night hours pass the screening")
    each = heat[keep] / difference[keep]
    # The hours of one night are alike, so each night is one observation.
    nights = np.unique(day[keep], return_inverse=True)[1]
    figures = ratio_of_sums(np.bincount(nights, each), np.bincount(nights).astype(float)).named("house_ua")
    figures |= {"house_ua_deviation": float(each.std(ddof=1)), "night_hours": int(keep.sum())}
    if design.building_ua:
        figures["design_house_ua"] = design.building_ua * design.dwellings
    table = {
        "start": line.hours.labels_at(keep),
        "temp_difference": difference[keep],
        "heat_rate": heat[keep],
        "house_ua": each,
    }
    return Findings(table, figures, tuple(warnings))


def five_sources(
    design: Design,
    hours: Array,
    indoor_temp: Array,
    ambient_temp: Array,
    solar: Array,
    backup: Array,
    labels: Sequence[Any] | None = None,
) -> Findings:
    """Share each month's heating requirement among backup, solar, internal, passive and basement heat.

    Parameters
    ----------
    design : Design
        Needs ``measured_ua`` [W/K]. It also gives ``basement_ua`` [W/K], ``internal_gains`` [W],
        ``indoor_temp`` (the comfort setting) and ``degree_day_base`` [°C].
    hours, indoor_temp, ambient_temp : ndarray
        Each month's length [h] and mean temperatures [°C].
    solar, backup : ndarray
        Heat metered into the rooms from each [kWh].
    labels : sequence, optional
        The months' names; by default, numbers from 1.

    Returns
    -------
    Findings
        The requirement and each source's useful heat [kWh], by month and in all, with their shares [-].

    Notes
    -----
    The sources fill the requirement in the order above. Passive gain is what is left of the loss, and
    counts as none if negative. The basement's gain is calculated, not metered.

    References
    ----------
    Ehm, Evaluation of the Boleyn Solar Home, Oregon State University (1984), chapter 4.

    Examples
    --------
    A house of 200 W/K, 20 K above the air for 720 h, loses 2,880 kWh:

    >>> month = (np.array([value]) for value in (720.0, 20, 0, 1000, 1500))
    >>> found = five_sources(Design(measured_ua=200, indoor_temp=20), *month).figures
    >>> round(found["useful_passive"]), found["coil_fraction"]
    (380, 0.4)
    """
    design.require("measured_ua")
    ua = design.measured_ua + design.basement_ua
    kilo_degree_hours = np.maximum(indoor_temp - ambient_temp, 0) * hours / 1000
    loss, basement = ua * kilo_degree_hours, design.basement_ua * kilo_degree_hours
    internal = np.mean(design.internal_gains) * design.dwellings * hours / 1000
    passive = loss - internal - solar - basement - backup
    at_setting = ua * np.maximum(design.indoor_temp - ambient_temp, 0) * hours / 1000
    requirement = left = np.minimum(loss, at_setting)
    table = {
        "hours": hours,
        "degree_days": np.maximum(design.degree_day_base - ambient_temp, 0) * hours / 24,
        "heat_loss": loss,
        "internal_gain": internal,
        "basement_gain": basement,
        "passive_gain": passive,
        "requirement": requirement,
    }
    for name, gain in zip(SOURCES, (backup, solar, internal, passive, basement), strict=True):
        table[f"useful_{name}"] = np.clip(gain, 0, left)
        left = left - table[f"useful_{name}"]
    table["setback_saving"] = at_setting - requirement
    total = {name: float(np.nansum(values)) for name, values in table.items()}
    figures = total | _fractions(total)
    figures |= {
        f"share_{name}": float(ratio(total[f"useful_{name}"], total["requirement"])) for name in SOURCES
    }
    labels = labels or numbered(hours)
    warnings = []
    if short := [
        label for label, gain, lost in zip(labels, passive, loss, strict=True) if gain < -0.05 * lost < 0
    ]:
        warnings.append(
            f"The heat supplied is more than the house's loss in {', '.join(map(str, short))}, so passive "
            "gain comes out negative and counts as none. Check the house's UA and internal_gains."
        )
    return Findings({"period": labels} | table | _fractions(table), figures, tuple(warnings))


def _fractions(useful: dict[str, Any]) -> dict[str, Any]:
    solar, backup, basement = (useful[f"useful_{name}"] for name in ("solar", "backup", "basement"))
    return {
        "active_fraction": ratio(solar + basement, solar + basement + backup),
        "coil_fraction": ratio(solar, solar + backup),
    }


def balance(log: Log, design: Design) -> Findings:
    """The five-source balance over the measured time of each month."""
    names = ("indoor_temp", "ambient_temp", "solar_space", "backup_space")
    log.need(*names)
    if design.measured_ua is None:
        try:
            design = design.replace_si(measured_ua=night_ua(log, design).figures["house_ua"])
        except NoAnswer as reason:
            raise NoAnswer(f"needs measured_ua, since {reason}") from None
    months = log.timeline.periods("month")
    seconds, indoor, ambient, solar, backup = log.timeline.integrate(months, *map(log.rate, names))
    hours = np.where(seconds > 0, seconds / HOUR, np.nan)
    indoor, ambient = indoor / hours / HOUR, ambient / hours / HOUR
    found = five_sources(
        design, hours, indoor, ambient, solar / JOULES_PER_KWH, backup / JOULES_PER_KWH, months.labels
    )
    return replace(
        found, table={"period": months.labels, "coverage": seconds / months.seconds, **found.table}
    )
