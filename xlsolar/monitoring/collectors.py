"""The collectors' measured efficiency: its line (Ehm 1984, section 5.1) and its certificate (ISO 9806)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..base.arithmetic import ratio
from ..base.errors import NoAnswer
from ..base.types import Array, Indices, Mask
from ..design import Design
from ..plant import collector
from . import place
from .findings import Findings, columns_of
from .log import Log
from .statistics import least_squares

FEWEST_POINTS = 5  # for a group's own line; our choice
RATINGS = ("collector", "fr_ta", "eta0_b")


class Points(NamedTuple):
    """Hours of unbroken collection near noon."""

    hour: Indices  # the index of each among the log's hours
    efficiency: Array
    temp_difference: Array  # inlet less ambient, K
    irradiance: Array
    from_noon: Array  # h


def fit_line(
    efficiency: Array, temp_difference: Array, irradiance: Array, quadratic: bool = False, *, days: Any = None
) -> dict[str, float]:
    """Fit η = FR(τα) − FR·UL ΔT/G to measured points, by ordinary least squares.

    Parameters
    ----------
    efficiency : ndarray
        Heat gained over sun received [-].
    temp_difference : ndarray
        Inlet less ambient temperature [K].
    irradiance : ndarray
        In the collector plane [W/m²], above 0.
    quadratic : bool
        Take off FR·UL2 ΔT²/G too.
    days : ndarray, optional
        The day of each point. One day's points share its wind and dirt, which widens the intervals.

    Returns
    -------
    dict
        ``fr_ta`` [-], ``fr_ul`` [W/m²K] and any ``fr_ul2`` [W/m²K²], each with the ends of its 95 %
        interval (``_low``, ``_high``); ``points`` and ``r_squared``.

    Raises
    ------
    NoAnswer
        With no more points than coefficients, or points that are too much alike.

    References
    ----------
    Ehm, Evaluation of the Boleyn Solar Home, Oregon State University (1984), section 5.1.

    Examples
    --------
    >>> line = fit_line(np.array([0.7, 0.6, 0.5]), np.array([0.0, 20, 40]), np.full(3, 800.0))
    >>> round(line["fr_ta"], 3), round(line["fr_ul"], 3)
    (0.7, 4.0)
    """
    reduced = temp_difference / irradiance
    terms = [np.ones(len(reduced)), -reduced, -reduced * temp_difference][: 3 if quadratic else 2]
    fit = least_squares(terms, efficiency, days)
    found: dict[str, float] = {"points": len(reduced)}
    for index, name in enumerate(("fr_ta", "fr_ul", "fr_ul2")[: len(terms)]):
        found |= fit.estimate(index).named(name)
    return found | {"r_squared": fit.r_squared}


def line(log: Log, design: Design) -> Findings:
    """The straight efficiency line, for all points and for each year, season and part of the day."""
    return _lines(log, design, quadratic=False)


def curve(log: Log, design: Design) -> Findings:
    """The same, with a second-order loss."""
    return _lines(log, design, quadratic=True)


def points(log: Log, design: Design) -> Findings:
    """The hours that the line is fitted to."""
    found = _points(log, design)
    table = {
        "start": log.timeline.hours.labels_at(found.hour),
        "irradiance": found.irradiance,
        "temp_difference": found.temp_difference,
        "reduced_temp": found.temp_difference / found.irradiance,
        "efficiency": found.efficiency,
    }
    if _rated(design):
        table["rated_efficiency"] = _makers(design, found)
    return Findings(table)


def mean_line(lines: list[dict[str, float]]) -> dict[str, float]:
    """The plain mean of several lines' coefficients."""
    names = [name for name in ("fr_ta", "fr_ul", "fr_ul2") if name in lines[0]]
    return {name: float(np.mean([each[name] for each in lines])) for name in names}


def _rated(design: Design) -> bool:
    return any(map(design.is_set, RATINGS))


def _makers(design: Design, found: Points) -> Array:
    """The rated efficiency at each point. A rating on mean temperature is turned into one on the inlet."""
    rise = found.temp_difference
    if not collector.rating(design)[3]:
        return np.asarray(collector.efficiency(design, rise, found.irradiance))
    loop = collector.loop(design.replace_si(hx_effectiveness=1, pipe_ua=0))
    return (loop.intercept - (loop.slope + loop.curvature * rise) * rise / found.irradiance) / (
        1 + loop.bend * rise
    )


def _steady_hours(log: Log, design: Design) -> tuple[Array, Mask]:
    """Each hour's output [W/m²], and the hours with flow throughout and no shade."""
    log.need("collector", "irradiance", "ambient_temp", "collector_inlet")
    if not design.collector_area:
        raise NoAnswer("needs collector_area")
    usable = log.running("collector")
    if log.has("shaded"):
        usable &= log.hourly("shaded") == 0
    return log.hourly("collector") / collector.rated_area(design), usable


def _points(log: Log, design: Design) -> Points:
    output, usable = _steady_hours(log, design)
    sunshine = log.hourly("irradiance")
    difference = log.hourly("collector_inlet") - log.hourly("ambient_temp")
    # The centre of the day's sunshine is noon for a plane that faces the equator, and needs no site.
    turn = np.exp(2j * np.pi * (log.timeline.hours.starts.astype(int) % 24 + 0.5) / 24)
    from_noon = np.angle(turn * np.conj(np.nansum(turn * sunshine))) * 12 / np.pi
    near = np.abs(from_noon) <= design.fit_hours
    at = np.flatnonzero(
        usable & near & (sunshine >= design.fit_min_irradiance) & np.isfinite(output + difference)
    )
    if design.fit_angles:
        sunshine = place.transmitted(log, design, sunshine)
        at = at[sunshine[at] > 0]
    if not len(at):
        raise NoAnswer("no whole hour of collection is near enough to noon and sunny enough")
    return Points(at, output[at] / sunshine[at], difference[at], sunshine[at], from_noon[at])


def _groups(log: Log, found: Points) -> Iterator[tuple[str, Mask]]:
    hours = log.timeline.hours
    years, months = hours.starts[found.hour].astype("datetime64[Y]"), hours.months[found.hour]
    yield from ((str(year), years == year) for year in np.unique(years))
    first_hour = ~np.roll(log.running("collector"), 1)[found.hour]
    for (one, other), split in {
        ("April to September", "October to March"): (months >= 3) & (months <= 8),
        ("Morning", "Afternoon"): found.from_noon < 0,
        ("First hour", "Steady running"): first_hour,
    }.items():
        yield from ((one, split), (other, ~split))


def _lines(log: Log, design: Design, quadratic: bool) -> Findings:
    found = _points(log, design)
    days = log.timeline.hours.starts[found.hour].astype("datetime64[D]")

    def fitted(efficiency: Array, keep: Any = slice(None)) -> dict[str, Any]:
        rise, sunshine = found.temp_difference[keep], found.irradiance[keep]
        return fit_line(efficiency[keep], rise, sunshine, quadratic, days=days[keep])

    whole = fitted(found.efficiency)
    rows: list[dict[str, Any]] = [{"period": "All points", **whole}]
    if _rated(design):
        # Through the same points, so that a curved or mean-temperature rating is compared like for like.
        maker = fitted(_makers(design, found))
        rows.append({"period": "Maker"} | {k: round(v, 10) + 0.0 for k, v in mean_line([maker]).items()})
    years = []
    for name, keep in _groups(log, found):
        if FEWEST_POINTS <= keep.sum() < len(keep):
            try:
                rows.append({"period": name, **fitted(found.efficiency, keep)})
            except NoAnswer:
                continue
            years += rows[-1:] * name.isdigit()
    if len(years) > 1:
        rows.insert(rows.index(years[-1]) + 1, {"period": "Mean of the years", **mean_line(years)})
    warnings = []
    if not quadratic and not whole["fr_ul_high"] - whole["fr_ul"] < 0.25 * whole["fr_ul"]:
        warnings.append(
            f"The collector line's slope is poorly known from these {whole['points']} points; it needs "
            "hours at both low and high inlet temperatures."
        )
    return Findings(columns_of(rows), whole, tuple(warnings))


def certificate(log: Log, design: Design) -> Findings:
    """Measured output against the rating's own equation, in each unshaded hour of unbroken flow."""
    measured, usable = _steady_hours(log, design)
    if not _rated(design):
        raise NoAnswer("needs the maker's rating: collector, fr_ta or eta0_b")
    temp = log.readings["collector_inlet"]
    if collector.rating(design)[3]:  # ISO 9806 rates against the mean temperature
        log.need("collector_outlet")
        temp = (temp + log.readings["collector_outlet"]) / 2
    hours = log.timeline
    difference = hours.hourly(hours.mean(temp)) - log.hourly("ambient_temp")
    light = place.transmitted(log, design, log.hourly("irradiance"))
    rated = np.asarray(collector.rated_output(design, light, 0.0, 1.0, difference))
    if design.a5:
        rated = rated - design.a5 * hours.hourly(hours.change(temp))
    usable &= np.isfinite(measured + rated)
    if usable.sum() < 2:
        raise NoAnswer("fewer than two whole hours of unshaded collection")
    measured, rated = measured[usable], rated[usable]
    figures = {
        "output_ratio": float(ratio(measured.sum(), rated.sum())),
        "output_rmse": float(np.sqrt(np.mean((measured - rated) ** 2))),
        "correlation": float(np.corrcoef(measured, rated)[0, 1])
        if measured.std() and rated.std()
        else np.nan,
        "checked_hours": len(measured),
    }
    starts = hours.hours.labels_at(usable)
    return Findings({"start": starts, "rated_output": rated, "measured_output": measured}, figures)
