"""From stamped readings to whole years of hours, still on the file's own clock."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.constants import DAYS_IN_MONTH, MONTHS
from ...base.errors import InputError
from ...base.types import Array, Indices, Mask, Times
from .readings import Records

LONGEST_GAP = 24  # h; our choice

_HOUR, _DAY = 3600, 86_400
# Readings are first laid on years of 366 days; 29 February is then taken out of those without it.
_LEAP_MONTHS = DAYS_IN_MONTH + (np.arange(12) == 1)
_MONTH_STARTS = np.cumsum(_LEAP_MONTHS) - _LEAP_MONTHS
_YEAR = 366 * _DAY
_LEAP_DAY = 59


@dataclass(frozen=True, eq=False)
class Grid:
    """Each hour's mean readings, NaN where there are none."""

    values: dict[str, Array]
    days: Indices  # of each day, counted through years of 366 days
    labels: tuple[int, ...]  # each year as the file writes it
    mark: str  # the part of its interval that a stamp was taken to mark
    lag: float  # h from the middle of an hour to the middle of its readings

    @cached_property
    def year(self) -> Indices:
        return np.repeat(self.days // 366, 24)

    @cached_property
    def month(self) -> Indices:
        return np.repeat(np.searchsorted(_MONTH_STARTS, self.days % 366, "right") - 1, 24)

    @cached_property
    def day_of_year(self) -> Indices:
        years = self.days // 366
        return np.repeat(np.arange(len(years)) - np.searchsorted(years, years) + 1, 24)

    @cached_property
    def hour(self) -> Array:
        """The middle of each hour's readings, from midnight."""
        return np.tile(np.arange(24) + 0.5 + self.lag, len(self.days))

    def when(self, index: int, end: bool = False) -> str:
        """The start or end of an hour, as a message gives it."""
        day = int(self.days[index // 24])
        year = f" {self.labels[day // 366]}" if len(set(self.labels)) > 1 else ""
        return f"{_date(day)}{year} {index % 24 + end:02d}:00"


def on_grid(records: Records) -> Grid:
    """Lay readings on the hours of whole years. A typical year's months may come from any years."""
    source, step = records.source, records.step
    time = _without_summer_time(records)
    mark = source.mark or _likely_mark(time, step)
    middle = time + np.timedelta64(round({"start": 0.5, "middle": 0, "end": -0.5}[mark] * step), "s")
    place = _places(middle, step)
    _check_repeats(place, records)
    slot = (place + 1) // _HOUR
    lag = float(np.mean((place + 1) % _HOUR - 1)) / _HOUR - 0.5
    if source.sun_offset is not None:
        lag += source.sun_offset - float((middle[0] - time[0]).astype(float)) / _HOUR
    years, keep = _whole_years(slot, records)
    slot = slot % (years * 366 * 24)
    size = years * 366 * 24
    per_day = np.bincount(np.unique(slot[keep]) // 24, minlength=years * 366)
    days = np.flatnonzero((np.arange(years * 366) % 366 != _LEAP_DAY) | (per_day > 0))
    values = {}
    for role, readings in records.values.items():
        good = keep & np.isfinite(readings)
        count = np.bincount(slot[good], minlength=size)
        # An hour stands on at least half of its readings.
        count = np.where(count >= _HOUR / step / 2, count, np.nan)
        values[role] = (np.bincount(slot[good], readings[good], size) / count).reshape(-1, 24)[days].ravel()
    written = middle.astype("datetime64[Y]").astype(int) + 1970
    of_year = [written[keep & (slot // (366 * 24) == year)] for year in range(years)]
    return Grid(values, days, tuple(int(np.median(y)) if y.size else 0 for y in of_year), mark, lag)


def _date(day: int) -> str:
    month = int(np.searchsorted(_MONTH_STARTS, day % 366, "right")) - 1
    return f"{day % 366 - _MONTH_STARTS[month] + 1} {MONTHS[month]}"


def _without_summer_time(records: Records) -> Times:
    """Standard time, from a clock that skips an hour of a spring night and repeats one in autumn."""
    time = records.time
    jump = np.diff(time, prepend=time[0]).astype(float) - records.step
    month = time.astype("datetime64[M]").astype(int) % 12 + 1
    at_night = (time.astype(np.int64) + _HOUR) % _DAY <= 5 * _HOUR
    change = np.where(
        at_night & np.isin(month, (3, 4, 9, 10, 11)) & (np.abs(jump) == _HOUR), np.sign(jump), 0
    )
    change[0] = 0
    ahead = np.cumsum(change)
    if records.source.units is None or change.max() < 1 or change.min() > -1 or np.ptp(ahead) != 1:
        return time
    records.source.warnings.append(
        f"{records.source.name} follows daylight saving time; "
        "its summer hours were put back to standard time."
    )
    return time - ((ahead - ahead.min()) * _HOUR).astype("timedelta64[s]")


def _likely_mark(time: Times, step: float) -> str:
    seconds = time.astype(np.int64)
    if abs(np.median(seconds % step) - step / 2) < step / 3:
        return "middle"
    first = min(seconds[0], seconds[-1]) if np.all(np.diff(seconds) <= 0) else seconds[0]
    return "end" if abs(first % _DAY - step) < step / 3 else "start"


def _places(time: Times, step: float) -> Indices:
    """Seconds from the start of the first year, in years of 366 days."""
    months = time.astype("datetime64[M]")
    within = _MONTH_STARTS[months.astype(int) % 12] * _DAY + (time - months).astype(np.int64)
    # A typical February taken from a leap year may spill an hour into a 29th that it does not have.
    spilt = within // _DAY == _LEAP_DAY
    if spilt.sum() * step <= 2 * _HOUR:
        within[spilt] += np.where(within[spilt] % _DAY < _DAY / 2, _DAY, -_DAY)
    ordered = np.sort(time)
    if np.diff(ordered).max() < np.timedelta64(27, "D") and len(np.unique(ordered)) > 0.75 * len(time):
        years = time.astype("datetime64[Y]").astype(np.int64)
        return (years - years.min()) * _YEAR + within
    if len(time) * step <= _YEAR + _DAY and (len(time) - len(np.unique(within))) * step <= _DAY:
        return within
    turns = np.diff(within, prepend=within[0])
    years = np.cumsum((turns < -_YEAR / 2).astype(np.int64) - (turns > _YEAR - 2 * _DAY))
    return (years - years.min()) * _YEAR + within


def _check_repeats(place: Indices, records: Records) -> None:
    order = np.argsort(place, kind="stable")
    differs = np.zeros(len(place) - 1, bool)
    for readings in records.values.values():
        differs |= np.abs(np.diff(readings[order])) > 0
    repeats = place[order][1:][(np.diff(place[order]) == 0) & differs]
    if repeats.size:
        name, first = records.source.name, f"{_date(repeats[0] // _DAY)} {repeats[0] % _DAY // _HOUR:02d}:00"
        fault = f"{name} has different readings for the same time ({repeats.size:,} in all, from {first})"
        if repeats.size * records.step > LONGEST_GAP * _HOUR:
            raise InputError(
                f"{fault}. It must hold one site, with times on a 24-hour clock or with AM and PM."
            )
        records.source.warnings.append(f"{fault}; they were averaged.")


def _whole_years(slot: Indices, records: Records) -> tuple[int, Mask]:
    """How many years the readings make, and which belong to them. May shift `slot` back by a year."""
    name, year = records.source.name, 366 * 24
    first, last = int(slot.min()), int(slot.max())
    years = (last + 1 - first + LONGEST_GAP) // year
    if not years:
        raise InputError(
            f"{name} runs only from {_date(first // 24)} to {_date(last // 24)}, and a whole year is needed. "
            "It may have been cut short."
        )
    if years > 1.5 * len(slot) * records.step / _YEAR + 1:
        raise InputError(
            f"{name} has readings for only a small part of the {years} years that its dates span."
        )
    keep = slot < first + years * year
    if (days := round((~keep).sum() * records.step / _DAY)) > 1:
        records.source.warnings.append(
            f"{name} runs past {years} whole year{'s' * (years > 1)}; its last {days} days were left out."
        )
    if first > year / 2:
        slot -= year
    return years, keep
