"""Put a log's rows in order on one clock: local standard time."""

from __future__ import annotations

import datetime as dt
import re
from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError, suggest
from ..base.text import is_blank, key, shown
from ..base.types import Array, Indices, Mask, Rows, Times
from ..tabular import Stamps, to_stamps
from .timeline import HOUR

DAY = 24 * HOUR
DATE_ADVICE = "Set date_order to day_first or month_first."
LONGEST_LOG = 30  # years; our limit, which also catches a wild stamp


class Clock(NamedTuple):
    seconds: Array  # local standard time; NaN for a stamp that cannot be placed
    utc_offset: float | None
    warnings: list[str]


def written(seconds: float) -> str:
    return str(np.datetime64(int(seconds), "s"))[:16].replace("T", " ")


def as_seconds(times: Times) -> Array:
    return np.where(np.isnat(times), np.nan, times.astype("datetime64[s]").astype(np.int64))


def standard_time(stamps: Stamps, clock: str, site_offset: float | None) -> Clock:
    """Take daylight saving and time zones out of stamps that are on `clock`, or carry their own offset."""
    seconds, own = as_seconds(stamps.time), stamps.utc_offset
    zone = _zone(clock)
    if zone is None and np.isnan(own).all():
        return Clock(seconds, site_offset, _signs_of_daylight_saving(seconds[~np.isnan(seconds)]))
    offsets = own if zone is None else np.where(np.isnan(own), _offsets(seconds, zone), own)
    year = (dt.datetime(1970, 1, 1) + dt.timedelta(seconds=float(np.nanmin(seconds)))).year
    seasons = [zone.utcoffset(dt.datetime(year, month, 1)) for month in (1, 7)] if zone else []
    standard = min(seasons).total_seconds() / HOUR if seasons else float(np.nanmin(own))
    warnings = []
    if site_offset is None:
        site_offset = standard
        if standard == 0 and "/" not in clock:
            warnings.append(
                "Days and night hours are counted in UTC; give utc_offset or site for local ones."
            )
    elif "/" in clock and standard != site_offset:
        warnings.append(
            f"log_clock is {clock} (UTC{standard:+g}), but the site is at UTC{site_offset:+g}, so every time "
            "has been moved to the site's. Check that site is near the plant."
        )
    return Clock(seconds + (site_offset - offsets) * HOUR, site_offset, warnings)


def _zone(clock: str) -> Any:
    from zoneinfo import ZoneInfo, available_timezones

    if key(clock) == "standard":
        return None
    fixed = re.fullmatch(r"(?:utc|gmt)\s*(?:([-+])(0?\d|1[0-4])(?::?([0-5]\d))?)?", clock.lower())
    if fixed:
        minutes = int(fixed[2] or 0) * 60 + int(fixed[3] or 0)
        return dt.timezone(dt.timedelta(minutes=-minutes if fixed[1] == "-" else minutes))
    # Short names such as EST are left out: people use them for clocks that keep summer time and that don't.
    zones = {key(name): name for name in available_timezones() if "/" in name}
    if key(clock) not in zones:
        raise InputError(
            f'log_clock is {shown(clock)}; it must be "standard", "UTC", "UTC+1" or a zone such as '
            f'"America/Denver".{suggest(clock, zones.values())}',
            "log_clock",
        )
    return ZoneInfo(zones[key(clock)])


def _offsets(seconds: Array, zone: Any) -> Array:
    """Each stamp's UTC offset [h]. The hour that comes twice is summer time until the clock goes back."""
    import pandas as pd

    times = pd.to_datetime(seconds, unit="s")
    summer, winter = (
        (seconds - as_seconds(local.tz_convert(None).to_numpy())) / HOUR
        for local in (times.tz_localize(zone, np.full(len(times), flag), "NaT") for flag in (True, False))
    )
    twice = np.flatnonzero(np.abs(summer - winter) > 0)
    newest_first = np.nanmedian(np.diff(seconds)) < 0
    for night in np.split(twice, np.flatnonzero(np.abs(np.diff(seconds[twice])) > 2 * HOUR) + 1):
        rows = night[::-1] if newest_first else night
        steps = np.diff(seconds[rows])
        back = np.flatnonzero(steps < 0 if (steps < 0).any() else steps == 0)
        if len(back) == 1:
            summer[rows[back[0] + 1 :]] = winter[rows[back[0] + 1 :]]
        else:  # only one of the two hours is there, or the rows were sorted: nothing shows which is which
            summer[rows] = np.nan
    return summer


def _signs_of_daylight_saving(seconds: Array) -> list[str]:
    """Name an hour that is missing or repeated in the small hours of a Sunday in spring or autumn."""
    steps = np.diff(seconds) if seconds[-1] >= seconds[0] else -np.diff(seconds)
    usual = np.median(steps) if len(steps) else 0
    for index in np.flatnonzero(np.abs(np.abs(steps - usual) - HOUR) <= min(usual / 2, 300)):
        when = dt.datetime(1970, 1, 1) + dt.timedelta(seconds=float(seconds[index]))
        if when.weekday() == 6 and when.hour < 4 and when.month in (3, 4, 9, 10, 11):
            change = "skips" if steps[index] > usual else "repeats"
            return [
                f"The clock {change} an hour at {written(seconds[index])}, as daylight saving does, but was "
                "read as standard time. If it does change, set log_clock to its zone, such as "
                "Europe/Vienna."
            ]
    return []


def in_order(seconds: Array, columns: list[Array]) -> tuple[Indices, list[str]]:
    """The rows to keep, by time. Of rows with one stamp, one is kept if they agree; otherwise none."""
    placed = np.flatnonzero(~np.isnan(seconds))
    rows = placed[np.argsort(seconds[placed], kind="stable")]
    times = seconds[rows]
    if len(times) and times[-1] - times[0] > LONGEST_LOG * 365.25 * DAY:
        raise InputError(
            f"The log runs from {written(times[0])} to {written(times[-1])}; the limit is {LONGEST_LOG} "
            "years. Mend or remove any wrong stamp.",
            "log_data",
        )
    repeats = np.flatnonzero(np.diff(times) == 0) + 1
    differs = np.zeros(len(repeats), bool)
    for values in columns:
        this, last = values[rows[repeats]], values[rows[repeats - 1]]
        differs |= (this != last) & ~(np.isnan(this) & np.isnan(last))
    clash = np.isin(times, times[repeats[differs]])
    copy = np.isin(np.arange(len(rows)), repeats) & ~clash
    warnings = [
        f"{count(mask.sum(), 'row')} {what}, the first at {written(times[mask][0])}."
        for mask, what in (
            (copy, "repeated another and counted once"),
            (clash, "dropped for having the same stamp but different readings"),
        )
        if mask.any()
    ]
    steps = np.diff(seconds[placed])
    if (steps < 0).any() and (steps > 0).any():
        warnings.append("The rows were not in order of time, and have been sorted.")
    return rows[~(clash | copy)], warnings


def excluded(seconds: Array, periods: Rows, order: str | None) -> Mask:
    """Which stamps fall in one of the user's from-to periods."""
    mask = np.zeros(len(seconds), bool)
    for row in periods:
        first, last = (*row, None)[:2]
        if (is_blank(first) and is_blank(last)) or key(str(first)) == "from":
            continue
        cells = [first, first if is_blank(last) else last]
        start, end = as_seconds(to_stamps(cells, order=order, advice=DATE_ADVICE).time)
        if not start <= end:
            raise InputError(
                f"log_exclude has {shown(first)} to {shown(last)}; each row must be a date and a later one.",
                "log_exclude",
            )
        mask |= (seconds >= start) & (seconds < end + (DAY if end % DAY == 0 else 1))
    return mask


def count(number: Any, noun: str) -> str:
    return f"{int(number):,} {noun}{'s' * (int(number) != 1)}"
