"""A file's readings as they stand: in SI, with missing values marked, on the file's own clock."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...base import units as u
from ...base.errors import InputError
from ...base.text import shown
from ...base.types import Array, Mask, Times
from ...tabular import Table, month_number, to_numbers, to_stamps
from .headings import recognise

LABELS = {
    "ghi": "global radiation",
    "dni": "direct radiation",
    "dhi": "diffuse radiation",
    "temp_air": "air temperature",
}
# Our choices, just past what has been measured on Earth. Every publisher's missing-value code lies outside.
RADIATION_RANGE = (-50.0, 1700.0)  # W/m²; a pyranometer reads a little below zero at night
TEMPERATURE_RANGE = (-90.0, 60.0)  # °C

_NOT_A_UNIT = re.compile(r"|-|avg|average|mean|hourly|2 ?m|ghi|dni|dhi", re.IGNORECASE)


@dataclass
class Source:
    """What a file says of its site and its clock. None is for what it leaves unsaid."""

    name: str  # for messages
    title: str = ""  # for results
    latitude: float | None = None
    longitude: float | None = None
    elevation: float | None = None
    utc_offset: float | None = None  # h, of local standard time
    row_offset: float | None = None  # h ahead of UTC, where the rows are not in local standard time
    solar_time: bool = False
    mark: str | None = None  # "start", "middle" or "end": the part of its interval that a stamp marks
    sun_offset: float | None = None  # h from a stamp to the instant at which radiation was sampled
    units: str | None = None  # "SI" or "US" for a plain table's bare headings; None in a published format
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Records:
    source: Source
    time: Times
    step: float  # s
    values: dict[str, Array]  # W/m² and °C, NaN where missing


def read_records(table: Table, columns: dict[str, int], source: Source) -> Records:
    """The readings in a table whose columns are known."""
    if len(table) < 2:
        raise InputError(
            f"{table.name} has no rows of readings under its header; it may have been cut short."
        )
    _require_columns(table, columns)
    time, offsets = _times(table, columns)
    dated = ~np.isnat(time)
    _refuse_undated(table, columns, dated)
    table, time, offsets = table.take(dated), time[dated], offsets[dated]
    if np.isfinite(offsets).any():
        if np.isnan(offsets).any():
            row = table.row_numbers[np.isnan(offsets).argmax()]
            raise InputError(f"{table.name}, row {row}: the time has no UTC offset, though others have.")
        # Of two offsets the lower is standard time.
        source.row_offset = float(offsets.min())
        time = time - np.rint((offsets - source.row_offset) * 3600).astype("timedelta64[s]")
    step = _step(time, table.name)
    values = {role: _values(table, columns[role], role, step, source) for role in LABELS if role in columns}
    return Records(source, time, step, values)


def _require_columns(table: Table, columns: dict[str, int]) -> None:
    has = ", ".join(filter(None, table.headers[:12]))[:200]
    if "ghi" not in columns and not {"dni", "dhi"} <= columns.keys():
        raise InputError(
            f"{table.name} is not a weather file that xlsolar knows (TMY3, TMY2, EPW, PVGIS, NSRDB, SAM), "
            "and has "
            f'no column of global horizontal radiation, headed for example "GHI (W/m²)". Its headings: {has}.'
        )
    if "temp_air" not in columns:
        raise InputError(
            f"{table.name} has no air temperature, which the collector's losses depend on. Get it again with "
            f'temperature included, or add a column headed "Temperature (°C)". Its headings: {has}.'
        )


def _times(table: Table, columns: dict[str, int]) -> tuple[Times, Array]:
    no_offsets = np.full(len(table), np.nan)
    cells = {role: table.columns[index] for role, index in columns.items()}
    clock = cells.get("hour", cells.get("stamp"))
    if "day" in cells and clock is not None and ("month" in cells or not cells.keys() & {"date", "stamp"}):
        time = _from_parts(cells, clock)
        if not np.isnat(time).all():
            return time, no_offsets
    advice = "Weather must cover a whole year."
    tries = [(cells.get("date"), cells.get("stamp")), (cells.get("stamp"), None)]
    if "hour" in cells:
        tries += [(cells.get("date", cells.get("stamp")), cells["hour"])]
    # A saved DataFrame leaves its index without a heading.
    tries += [(cells.get("date", table.columns[0] if 0 not in columns.values() else None), None)]
    daily = None
    for dates, times in tries:
        if dates is None:
            continue
        try:
            stamps = to_stamps(dates, times, advice=advice)
        except InputError as error:
            raise InputError(f"{table.name}: {error}") from None
        read = stamps.time[~np.isnat(stamps.time)]
        if len(read) > len(table) / 2:
            if (read != read.astype("datetime64[D]")).any():
                return stamps.time + _minutes(cells if times is cells.get("hour") else {}), stamps.utc_offset
            daily = stamps.time
    return _counted(table, clock, daily) + _minutes(cells), no_offsets


def _minutes(cells: dict[str, Any]) -> Any:
    minutes = np.nan_to_num(to_numbers(cells["minute"])[0]) if "minute" in cells else np.zeros(1)
    return np.rint(np.clip(minutes, 0, 60) * 60).astype("timedelta64[s]")


def _from_parts(cells: dict[str, Any], clock: NDArray[Any]) -> Times:
    day = to_numbers(cells["day"])[0]
    month, has_months = np.ones(len(day)), "month" in cells and (day > 31).mean() < 0.5  # or days of the year
    if has_months:
        month, words = to_numbers(cells["month"])
        for index in words:
            month[index] = month_number(str(cells["month"][index])) or np.nan
    year = to_numbers(cells["year"])[0] if "year" in cells else np.full(len(day), 2001.0)
    year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    # A typical year's label need not be a leap year, nor a year at all.
    year = np.where((year < 1800) | (year > 2200), 2001, year)
    year[(year % 4 > 0) & (((month == 2) & (day == 29)).any() or (day == 366).any())] = 2004
    good = (month >= 1) & (month <= 12) & (day >= 1) & (day <= 366) & np.isfinite(year)
    first = np.where(good, (year - 1970) * 12 + month - 1, 0).astype(np.int64).astype("datetime64[M]")
    date = first.astype("datetime64[D]") + np.where(good, day - 1, 0).astype("timedelta64[D]")
    if has_months:
        good &= date.astype("datetime64[M]") == first
    time = to_stamps(np.where(good, date.astype(float) + 25_569, np.nan), clock).time
    return time + _minutes(cells) if "hour" in cells else time


def _counted(table: Table, clock: NDArray[Any] | None, daily: Any) -> Times:
    """Stamps for a table that numbers the hours of the year, or has just one row for each."""
    hours = np.arange(len(table), dtype=float) if clock is None else to_numbers(clock)[0]
    if daily is not None and len(np.unique(daily)) > len(daily) / 2:
        return daily  # refused for its step
    if daily is not None and len(daily) % 24 == 0:
        days = daily.reshape(-1, 24)
        if (days == days[:, :1]).all() and len(np.unique(days)) == len(days):
            return (days + np.arange(24).astype("timedelta64[h]")).ravel()
    if clock is not None and np.array_equal((hours - hours[:1]) % 24, np.arange(len(table)) % 24):
        hours = hours[:1] + np.arange(len(table))
    elif clock is not None and not 8000 < np.nanmax(hours, initial=0) <= 8784:
        hours = np.array([])
    if daily is not None or not len(hours) or (clock is None and len(table) not in (8760, 8784)):
        raise InputError(
            f"{table.name} has {len(table):,} rows and no dates and times that can be read. Give it a column "
            'headed "Timestamp" (2024-01-31 13:00), or "Date" and "Time", or "Month", "Day" and "Hour".'
        )
    start = np.datetime64("2004-01-01" if 8783 <= np.nanmax(hours) <= 8784 else "2001-01-01", "s")
    return start + np.where(hours >= 0, np.rint(hours * 3600), np.nan).astype("timedelta64[s]")


def _refuse_undated(table: Table, columns: dict[str, int], dated: Mask) -> None:
    """Notes, repeated headers and totals under the data have no stamp; a row of readings must."""
    inside = np.flatnonzero(~dated[: len(dated) - int(dated[::-1].argmax())])
    numbers = [to_numbers(table.columns[columns[role]][inside])[0] for role in LABELS if role in columns]
    # Another site's header, where two files were joined, shows by its many numbers.
    count = np.isfinite([to_numbers(cells[inside])[0] for cells in table.columns]).sum(axis=0)
    for index in inside[np.isfinite(numbers).all(axis=0) | (count > 3)]:
        parts = [table.columns[at][index] for role, at in columns.items() if role not in LABELS]
        written = ", ".join(shown(part) for part in parts or [table.columns[0][index]] if part == part)
        raise InputError(
            f"{table.name}, row {table.row_numbers[index]}: "
            f"the date and time cannot be read ({written or 'blank'})."
        )


def _step(time: Times, name: str) -> float:
    steps = np.diff(np.unique(time)).astype(float)
    if not steps.size:
        raise InputError(f"{name} has the same time in every row.")
    step = float(np.median(steps))
    if step > 3700:
        raise InputError(
            f"{name} has a reading every {step / 3600:.3g} hours; it needs one at least every hour."
        )
    return 3600 / round(3600 / step)


def _values(table: Table, column: int, role: str, step: float, source: Source) -> Array:
    raw, heading, unit = table.numbers(column), table.headers[column], table.units[column]
    if (known_as := recognise(heading)) and known_as[1] is not None:
        unit = known_as[1]
    elif _NOT_A_UNIT.fullmatch(unit):
        unit = ""
    code = np.isin(raw, (-99, -99.9, -999, -999.9, -9900, -9999, -9999.9, 9999, 9999.9, 99999, -7999, -6999))
    raw = np.where(code, np.nan, raw)
    kind, (low, high) = (
        (u.TEMPERATURE, TEMPERATURE_RANGE) if role == "temp_air" else (u.IRRADIANCE, RADIATION_RANGE)
    )
    if source.units:
        raw[
            _stands_out(raw, (99, 99.9), 20) if role == "temp_air" else _stands_out(raw, (999, 999.9), 500, 3)
        ] = np.nan
    known = raw[np.isfinite(raw)]
    in_kelvin = role == "temp_air" and known.size and 220 < np.median(known) < 320 and known.std() < 25
    read_as = unit or ("K" if in_kelvin else kind.label(source.units or "SI"))
    try:
        values = _to_si(raw, read_as, kind, step)
    except ValueError as error:
        raise InputError(f"{table.name}, column {shown(heading)}: {error}.") from None
    impossible = (values < low) | (values > high)
    # A code is one value over and over; a wrong unit gives many.
    wrong_unit = len(np.unique(raw[impossible])) > 5 and impossible.mean() > 0.002
    # Degrees Celsius read as Fahrenheit are possible hour by hour, but make a year with no summer.
    too_cold = read_as == "°F" and not unit and known.size and np.percentile(known, 99.9) < 50
    if wrong_unit or too_cold:
        extreme = known.max() if too_cold else raw[impossible][np.abs(raw[impossible]).argmax()]
        examples = "(°C) or (°F)" if role == "temp_air" else "(W/m²), (kJ/m²) or (Btu/h·ft²)"
        raise InputError(
            f"{table.name}: {shown(heading)} reaches {'only ' * bool(too_cold)}{extreme:g}, which cannot be "
            f"{LABELS[role]} in {read_as}. Put the right unit in the heading, such as {examples}."
        )
    return np.where(impossible, np.nan, values)


def _stands_out(raw: Array, codes: tuple[float, ...], jump: float, run: int = 10**9) -> Mask:
    """Where a value that could be real is a code: it repeats `run` times, or jumps from its neighbours."""
    found = np.isin(raw, codes)
    for start, end in runs(found):
        beside = np.concatenate([raw[max(start - 1, 0) : start], raw[end : end + 1]])
        found[start:end] = end - start >= run or not (np.abs(beside - raw[start]) < jump).any()
    return found


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The start and end (exclusive) of each stretch of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _to_si(raw: Array, unit: str, kind: u.Unit, step: float) -> Array:
    # The usual spellings are known without Pint, which takes a moment to load.
    if re.fullmatch(r"[°º]?c" if kind.absolute else r"w/m\^?[2²]", unit.lower()):
        return raw
    try:
        return u.convert(raw, unit, kind.si, kind.absolute)
    except ValueError:
        if kind.absolute:
            raise
    return u.convert(raw, unit, "Wh/m²") * (3600 / step)
