"""Where the plant stands, and the sun on its collectors in each logged hour."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.errors import NoAnswer
from ..base.types import Array
from ..design import Design
from ..plant import optics
from ..weather import Place, load_climate, sun
from .log import Log

_CLEARNESS = np.linspace(0.02, 0.9, 45)


class Sky(NamedTuple):
    """Hourly means [W/m²] that go with a measured irradiance on the plane."""

    transmitted: Array  # on the plane, weighted by the collector's angle modifiers
    ghi: Array
    dni: Array
    dhi: Array


def site_offset(design: Design) -> float | None:
    """The hours by which the plant's standard time is ahead of UTC, if the design shows them."""
    return _of_site(design, "utc_offset")


def latitude(design: Design) -> float | None:
    return _of_site(design, "latitude")


def _of_site(design: Design, name: str) -> float | None:
    if getattr(design, name) is not None or design.site is None:
        return getattr(design, name)
    return getattr(load_climate(design).place, name)


def sky(log: Log, design: Design, total: Array) -> Sky:
    """The sky that gives `total` on the plane in each of the log's hours.

    The beam's share is as logged; failing that, it is that of the sky which, by Erbs's correlation
    and Hay and Davies's spread of diffuse light, comes nearest to `total`.
    """
    from pvlib import irradiance

    north, east = latitude(design), _of_site(design, "longitude")
    if north is None or east is None or log.utc_offset is None:
        raise NoAnswer("needs site, or latitude, longitude and utc_offset, to place the sun")
    tilt, azimuth = sun.orientation(design, north)
    found = Sky(*np.tile(total * 0, (4, 1)))
    lit = np.flatnonzero(total > 0)
    if not len(lit):
        return found
    starts, total = log.timeline.hours.starts[lit], total[lit]
    day = (starts.astype("datetime64[D]") - starts.astype("datetime64[Y]")).astype(int) + 1
    place = Place("the plant", north, east, log.utc_offset)
    at = sun.position(place, day, starts.astype(int) % 24 + 0.5, span=1, year=starts[0].item().year)
    facing = np.maximum(irradiance.aoi_projection(tilt, azimuth, at.zenith, at.azimuth), 0)

    height = np.maximum(np.cos(np.radians(at.zenith)), 0.065)
    ghi = _CLEARNESS[:, None] * at.dni_extra * height
    split = irradiance.erbs(ghi, at.zenith, day)
    dni, dhi = split["dni"], split["dhi"]
    around_sun = dhi * dni / at.dni_extra * (design.sky_model != "isotropic")
    parts = (
        dni * facing,
        around_sun * facing / height,
        irradiance.isotropic(tilt, dhi - around_sun),
        irradiance.get_ground_diffuse(tilt, ghi, np.mean(design.albedo)),
    )
    on_plane = np.sum(parts, axis=0)
    nearest = np.abs(on_plane - total).argmin(axis=0), np.arange(len(lit))
    scale = total / on_plane[nearest]
    for hours, values in zip(found[1:], (ghi, dni, dhi), strict=True):
        hours[lit] = values[nearest] * scale

    beam, near_sun, _, ground = (part[nearest] * scale for part in parts)
    if log.has("beam_irradiance"):
        logged = log.hourly("beam_irradiance")[lit]
        beam = np.where(np.isnan(logged), beam, np.minimum(logged, total))
    # As in the simulation: a certificate's Kd covers all diffuse light, else light near the sun is beam.
    beam = np.minimum(beam + near_sun * (design.kd is None), total)
    ground = np.minimum(ground, total - beam)
    direct = optics.modifier_towards(design, tilt, azimuth, at.zenith, at.azimuth)
    from_sky, from_ground = optics.diffuse_modifiers(design, tilt)
    found.transmitted[lit] = direct * beam + from_sky * (total - beam - ground) + from_ground * ground
    return found


def transmitted(log: Log, design: Design, total: Array) -> Array:
    """`total` less the collector's angle loss. A collector with none needs no site."""
    if design.iam_b0 == design.iam_b1 == 0 and design.iam_table is None and design.kd is None:
        return total
    return sky(log, design, total).transmitted
