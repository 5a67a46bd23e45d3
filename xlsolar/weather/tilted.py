"""Work back from a table's radiation on a tilted plane to the horizontal radiation that gives it."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base.arithmetic import ratio_or_zero
from ..base.types import Array
from ..design import Design
from . import monthly_sun, sun
from .monthly_table.checks import CLEAREST_MONTH, DULLEST_YEAR, TWILIGHT
from .monthly_table.table import MonthlyTable, table_error
from .synthetic import synthesize
from .types import Climate

CLEAREST = 0.9  # monthly clearness index; our choice, beyond any real month


class TablePlane(NamedTuple):
    """The plane that a table's radiation is for, and how the design transposes to it."""

    tilt: float
    azimuth: float
    sky_model: str
    albedo: tuple[float, ...]
    stated: bool  # by a setting or the heading, and not just taken from the collectors


def table_plane(table: MonthlyTable, design: Design, site: Design) -> tuple[TablePlane, bool]:
    """The table's plane, and whether the design's collectors lie in it."""
    assert table.tilted is not None
    latitude, heading = table.place.latitude, table.tilted.heading
    own = sun.orientation(design, latitude)
    tilt = heading.tilt(latitude) if site.table_tilt is None else site.table_tilt
    azimuth = heading.azimuth() if site.table_azimuth is None else site.table_azimuth
    if azimuth is None:
        azimuth = own[1] if tilt is None else 180.0 * (latitude >= 0)
    plane = TablePlane(
        own[0] if tilt is None else tilt, azimuth, design.sky_model, design.albedo, tilt is not None
    )
    return plane, (plane.tilt, plane.azimuth % 360) == (own[0], own[1] % 360)


@lru_cache(maxsize=32)
def from_tilted(table: MonthlyTable, plane: TablePlane, year: int) -> Climate:
    """The climate whose synthetic year puts the table's radiation on the plane, month by month."""
    assert table.tilted is not None
    wanted, top = table.tilted.daily, monthly_sun.extraterrestrial(table.place.latitude)

    def on_plane(ghi: Array) -> Array:
        weather = synthesize(table.climate(ghi), year)
        return weather.monthly_mean(sun.plane.__wrapped__(weather, *plane[:4]).total) * 24 / 1000

    # False position, halving the weight of an end that stays put (the Illinois method).
    low, high = np.zeros(12), CLEAREST * top
    under, over = -wanted, on_plane(high) - wanted
    # A plane that the sun seldom reaches gets most under a hazy sky.
    if (over < -TWILIGHT).any():
        hazy = on_plane(0.5 * top) - wanted
        high, over = np.where(hazy > over, 0.5 * top, high), np.maximum(hazy, over)
    if (over < -TWILIGHT).any():
        sky = (
            f"the clearest sky could give at latitude {table.place.latitude:g}, tilt {plane.tilt:g}° "
            f"and azimuth {plane.azimuth:g}°"
        )
        raise table_error(table.name, table.tilted.too_much(over + wanted, sky))
    reachable, moved = over > 0, np.zeros(12)
    for _ in range(30):
        ghi = np.where(reachable, low + (high - low) * ratio_or_zero(-under, over - under), high)
        miss = (on_plane(ghi) - wanted) * reachable
        if np.abs(miss).max() < 1e-7:
            break
        short, again = miss < 0, np.where(np.sign(miss) == moved, 0.5, 1.0)
        low, under = np.where(short, ghi, low), np.where(short, miss, under * again)
        high, over = np.where(short, high, ghi), np.where(short, over * again, miss)
        high, moved = np.where(reachable, high, ghi), np.sign(miss)
    return replace(table.climate(ghi), warnings=(*table.warnings, *_doubts(table, plane, ghi, top)))


def _doubts(table: MonthlyTable, plane: TablePlane, ghi: Array, top: Array) -> list[str]:
    doubts = []
    if not plane.stated:
        doubts.append(
            "The monthly table's tilted radiation is taken to be on the collectors, whatever their tilt and "
            "azimuth. To compare orientations, give table_tilt."
        )
    listed = table.figures.get("ghi")
    if listed is not None and listed.any() and abs(change := ghi.sum() / listed.sum() - 1) > 0.1:
        doubts.append(
            f"The monthly table's tilted radiation is used. It implies {abs(change):.0%} "
            f"{'more' if change > 0 else 'less'} horizontal radiation than the table gives."
        )
    if not DULLEST_YEAR < (clearness := ghi.sum() / top.sum()) < CLEAREST_MONTH:
        doubts.append(
            "The monthly table's tilted radiation implies a clearness index of "
            f"{clearness:.2f}, outside that "
            "of known climates. Check its unit and its plane."
        )
    return doubts
