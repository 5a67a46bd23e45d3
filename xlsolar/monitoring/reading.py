"""From a user's sheet or file, and their table of columns, to a screened `Log`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from .. import tabular
from ..base.errors import InputError, raise_faults
from ..base.paths import resolve
from ..base.text import is_blank, key, shown, split_number
from ..base.types import Array, Rows
from ..design import Design
from ..design.settings import SETTINGS
from . import clock, log_warnings
from .channels import CHANNELS, CIRCUITS, SWITCH, Source, read_columns
from .fluids import loop_fluid
from .log import RUNNING_SHARE, Log, full_scale
from .place import site_offset
from .screening import Dropped, fill_codes, meter_faults, screen
from .timeline import Timeline

# The settings that change a Log, and so the key of its cache.
_READS = (
    *(
        "units",
        "log_data",
        "log_columns",
        "log_clock",
        "date_order",
        "log_readings",
        "max_gap",
        "log_exclude",
    ),
    *("collector_fluid", "test_fluid", "glycol", "glycol_fraction", "fluid_density", "fluid_specific_heat"),
    *("flow_meter_side", "min_flow"),
)
_TIME_HEADINGS = ("date", "time", "timestamp", "datetime", "date_time", "date/time")
_SWITCH_WORDS = {
    **dict.fromkeys(("on", "true", "yes", "open", "ein", "wahr"), 1.0),
    **dict.fromkeys(("off", "false", "no", "closed", "aus", "falsch"), 0.0),
}
_FLOW_OF = {side: f"{name}_flow" for name, c in CIRCUITS.items() for side in (c.hot, c.cold)}


def load_log(design: Design) -> Log:
    """The design's ``log_data``, read, put on one clock and screened. A changed file is read again."""
    design.require("log_data")
    values = {name: getattr(design, name) for name in _READS}
    version = None
    if isinstance(design.log_data, str):
        path = resolve(design.log_data.strip('"'))
        try:
            status = path.stat()
        except (OSError, ValueError):
            raise InputError(
                f"log_data is {shown(design.log_data)}, but there is no {path}.", "log_data"
            ) from None
        values["log_data"], version = str(path), (status.st_mtime_ns, status.st_size)
    return _load(Design().replace_si(**values), site_offset(design), version)


@lru_cache(maxsize=2)
def _load(design: Design, offset: float | None, version: object) -> Log:
    try:
        table = _table(design)
    except InputError as error:
        raise InputError(str(error), "log_data") from None
    if not len(table):
        raise InputError(f"{table.name} has headings but no rows.", "log_data")
    sources = read_columns(_with_units(design.log_columns or _by_heading(table), table), design.units)
    logged = [source for source in sources if source.channel != "time"]
    raw = _all(lambda source: _column(table, source), logged)
    stamped = _clock(table, sources, design, offset)
    seconds, warnings = stamped.seconds, list(stamped.warnings)
    if (lost := np.isnan(seconds)).any():
        warnings.append(
            f"{clock.count(lost.sum(), 'row')} dropped for a stamp that could not be read or placed, "
            f"the first in row {table.row_numbers[lost][0]}."
        )
    keep, notes = clock.in_order(seconds, [values for values, _ in raw])
    if len(keep) < 2:
        raise InputError(f"{table.name} has fewer than two rows with a time of their own.", "log_data")
    times = seconds[keep]
    timeline = Timeline.of(times, design.log_readings, design.max_gap and design.max_gap * 60)
    left_out = clock.excluded(times, design.log_exclude or (), design.date_order)
    if left_out.any():
        notes.append(f"{clock.count(left_out.sum(), 'row')} left out by log_exclude.")
    if timeline.seconds.sum() == 0:
        raise InputError(
            f"The rows of {table.name} are too far apart to integrate. If each is a mean or a meter's "
            "reading, set log_readings; or set max_gap.",
            "log_readings",
        )
    columns = {index: (values[keep], fixed) for index, (values, fixed) in enumerate(raw)}
    notes += log_warnings.bridged_gaps(timeline, times, design.max_gap)
    notes += log_warnings.endless_flows(logged, [fixed for _, fixed in raw])
    notes += log_warnings.running_meters(logged, [values for values, _ in columns.values()])
    readings, screening = _screened(timeline, times, logged, columns, left_out)
    return Log(
        timeline,
        readings,
        frozenset(s.channel for s in logged if s.form in ("total", "per_row")),
        frozenset(s.channel for s in logged if s.by_mass),
        loop_fluid(design) if "collector_flow" in readings else None,
        design.flow_meter_side == "hot",
        design.min_flow,
        stamped.utc_offset,
        screening,
        len(table),
        (*warnings, *notes),
    )


def _all(read: Callable[[Source], Any], sources: list[Source]) -> list[Any]:
    """Read each source, and report all their faults together."""
    found, faults = [], []
    for source in sources:
        try:
            found.append(read(source))
        except InputError as error:
            faults.append(InputError(f"For {source.channel}: {error}", "log_columns"))
    raise_faults(faults)
    return found


def _table(design: Design) -> tabular.Table:
    mapped = (row[1] for row in design.log_columns or () if len(row) > 1)
    wanted = {key(cell) for cell in mapped if isinstance(cell, str)} or {*CHANNELS, *_TIME_HEADINGS}

    def known(heading: str) -> bool:
        return key(heading) in wanted or tabular.split_header(heading)[0] in wanted

    if isinstance(design.log_data, str):
        return tabular.read_table(design.log_data, known=known)
    return tabular.table_from_rows(design.log_data, "The log", known)


def _by_heading(table: tabular.Table) -> Rows:
    rows = tuple(
        (name, header) for name, header in zip(table.names, table.headers, strict=True) if name in CHANNELS
    )
    if not rows:
        raise SETTINGS["log_columns"].refuse(None, why=f"no heading of {table.name} is the name of a channel")
    return rows


def _with_units(rows: Rows, table: tabular.Table) -> Rows:
    """Where the user gave no unit, take the one in the column's heading."""

    def unit(column: Any) -> str | None:
        try:
            return table.units[table.index(_heading(column))]
        except InputError:
            return None

    padded = [(*row, None, None) for row in rows]
    return tuple((*row[:2], unit(row[1]), *row[3:]) if is_blank(row[2]) else row for row in padded)


def _heading(column: Any) -> str:
    return f"{column:g}" if isinstance(column, float) else str(column)


def _column(table: tabular.Table, source: Source) -> tuple[Array, bool]:
    """A source's raw readings, and whether they are one fixed value."""
    try:
        index = table.index(_heading(source.column))
    except InputError as no_column:
        try:
            value, rest = split_number(str(source.column))
        except ValueError:
            raise no_column from None
        if rest:
            raise no_column from None
        return np.full(len(table), value), True
    values = table.numbers(index, strict=False)
    if source.limits.unit is SWITCH and table.columns[index].dtype == object:
        words = np.array([_SWITCH_WORDS.get(key(str(cell)), np.nan) for cell in table.columns[index]])
        values = np.where(np.isnan(words), values, words)
    if np.isnan(values).all():
        raise InputError(f"the column {shown(source.column)} of {table.name} has no numbers.")
    return values, False


def _clock(
    table: tabular.Table, sources: tuple[Source, ...], design: Design, offset: float | None
) -> clock.Clock:
    columns = _all(lambda s: table.index(_heading(s.column)), [s for s in sources if s.channel == "time"])
    if not columns:
        first = next(index for index, header in enumerate(table.headers) if header)
        named = (index for index, name in enumerate(table.names) if name in _TIME_HEADINGS)
        columns = sorted(named, key=lambda index: table.names[index] != "date") or [first]
        columns = columns[: 2 if table.names[columns[0]] == "date" else 1]
    if len(columns) > 2:
        raise InputError(
            "In log_columns, time may have two rows at most: the date, then the time.", "log_columns"
        )
    dates, times = table.columns[columns[0]], table.columns[columns[1]] if columns[1:] else None
    try:
        stamps = tabular.to_stamps(dates, times, design.date_order, clock.DATE_ADVICE)
    except InputError as error:
        raise InputError(str(error), "date_order") from None
    unread = np.isnat(stamps.time)
    if unread.sum() * 2 >= len(table):
        example = f", such as {shown(dates[unread][0])} in row {table.row_numbers[unread][0]}"
        raise InputError(
            f"{table.name} has no dates and times under {shown(table.headers[columns[0]])}{example}. "
            "Name the right column for time in log_columns.",
            "log_columns",
        )
    found = clock.standard_time(stamps, design.log_clock, offset)
    heading = table.headers[columns[-1]]
    if key(design.log_clock) == "standard" and "utc" in key(heading) and np.isnan(stamps.utc_offset).all():
        found.warnings.append(
            f"The column {shown(heading)} was read as local time; if it is UTC, set log_clock."
        )
    return found


def _screened(
    timeline: Timeline, times: Array, sources: list[Source], columns: dict[int, Any], left_out: Any
) -> tuple[dict[str, Array], tuple[dict[str, Any], ...]]:
    found: dict[str, list[Array]] = {}
    report: dict[int, dict[str, Any]] = {}
    faults = []
    # Flows come first: a pipe's temperature may hold steady for as long as nothing runs in it.
    for index in sorted(columns, key=lambda index: not sources[index].channel.endswith("_flow")):
        source, (raw, fixed) = sources[index], columns.pop(index)
        flow = found.get(_FLOW_OF.get(source.channel, ""), [None])[0]
        active = None if flow is None else flow > RUNNING_SHARE * full_scale(flow)
        limits = replace(source.limits, stuck=np.inf) if fixed else source.limits
        coded = fill_codes(raw)
        values, falls = _converted(timeline, np.where(coded, np.nan, raw), source)
        values[coded] = 0  # so that they count as out of range, and not as missing
        values, dropped = screen(times, values, limits, coded=coded, active=active)
        if dropped.out_of_range * 2 > len(raw) - dropped.missing + coded.sum():
            faults.append(_wrong_unit(source, raw))
        values[left_out] = np.nan
        if source.channel.endswith("irradiance"):
            values = np.maximum(values, 0)  # a pyranometer reads a little below zero at night
        found.setdefault(source.channel, []).append(values)
        dropped = Dropped(dropped.missing - falls, dropped.out_of_range, dropped.jumps + falls, dropped.stuck)
        column = f"{_heading(source.column)} (fixed)" if fixed else _heading(source.column)
        kept = int(np.isfinite(values).sum())
        report[index] = {"channel": source.channel, "column": column, "readings": kept, **dropped._asdict()}
    raise_faults(faults)
    readings = {name: _combined(name, found[name]) for name in dict.fromkeys(s.channel for s in sources)}
    return readings, tuple(report[index] for index in sorted(report))


def _converted(timeline: Timeline, raw: Array, source: Source) -> tuple[Array, int]:
    """Readings in the channel's unit, and how often a running meter went backwards."""
    if source.limits.unit is SWITCH:
        # A share of the step from 0 to 1 is kept; a pump speed or a voltage is on whenever above zero.
        on = np.clip(raw, 0, 1)
        return (1 - on if source.form == "inverted" else on), 0
    if source.form == "reading":
        return raw * source.scale + source.offset, 0
    if source.form == "per_row":
        # After a gap, nothing shows how long the amount took to build up.
        return timeline.spread(np.where(timeline.joined, raw, np.nan)) * source.scale, 0
    counted = np.where(timeline.joined, np.diff(raw, prepend=np.nan), np.nan)
    bad = meter_faults(counted)
    return timeline.spread(np.where(bad, np.nan, counted)) * source.scale, int(bad.sum())


def _wrong_unit(source: Source, raw: Array) -> InputError:
    return InputError(
        f"Most of the column {shown(source.column)} is out of range for {source.channel} when read as "
        f"{source.unit}: its middle value is {np.nanmedian(raw):.5g}. Check its unit and limits in "
        "log_columns.",
        "log_columns",
    )


def _combined(channel: str, columns: list[Array]) -> Array:
    """Several columns for one channel: flows and heat add, switches must all be on, the rest are averaged."""
    kind = CHANNELS[channel].unit
    if kind is SWITCH:
        return np.max(columns, axis=0) if channel == "shaded" else np.prod(columns, axis=0)
    averaged = kind.absolute or channel.endswith("irradiance")
    return np.mean(columns, axis=0) if averaged else np.sum(columns, axis=0)
