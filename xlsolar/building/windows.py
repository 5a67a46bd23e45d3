"""Solar gain through vertical windows under long overhangs."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from ..base.types import Array, Numeric
from ..design import Design
from ..design.settings.windows import FACADES
from ..weather import Weather
from ..weather.sun import plane


def shaded_share(tan_angle: Numeric, height: float, depth: float, gap: float) -> Array:
    """Share of a window in the shadow of a long overhang [-], from the tangent of the profile angle.

    >>> float(shaded_share(1.0, height=1.5, depth=0.8, gap=0.05))
    0.5
    """
    return np.clip((depth * tan_angle - gap) / height, 0, 1)


def sky_view(height: float, depth: float, gap: float) -> float:
    """View factor from a window to the sky past a long overhang [-], by Hottel's crossed strings."""
    return (math.hypot(depth, gap + height) - math.hypot(depth, gap)) / (2 * height)


def window_gain(design: Design, weather: Weather) -> Array:
    """Solar heat through one dwelling's windows in each hour [W]."""
    return _gain(design.only("windows", "plane"), weather)


@lru_cache(maxsize=16)
def _gain(design: Design, weather: Weather) -> Array:
    gain = np.zeros(weather.ghi.size)
    for quarter, (side, depth) in enumerate(zip(FACADES, np.resize(design.overhang_depth, 4), strict=True)):
        if area := getattr(design, f"windows_{side}"):
            bearing = (90 * quarter + design.building_rotation) % 360
            gain += area * design.window_shgc * _through(design, weather, bearing, depth)
    gain.flags.writeable = False
    return gain


def _through(design: Design, weather: Weather, bearing: float, depth: float) -> Array:
    """Radiation on one facade's windows [W/m²], less shade and the glazing's angle loss."""
    wall = plane(weather, 90.0, bearing, design.sky_model, design.albedo)
    cosine = np.maximum(wall.cos_incidence, 1e-9)
    by_profile = design.overhang_angle == "profile"
    rise = np.cos(np.radians(weather.zenith)) if by_profile else np.sqrt(np.maximum(1 - cosine**2, 0))
    lit = 1 - shaded_share(rise / cosine, design.window_height, depth, design.overhang_gap)
    direct = (wall.beam + wall.circumsolar) * lit * np.maximum(1 - design.window_b0 * (1 / cosine - 1), 0)

    view = design.window_sky_view
    if view is None:
        view = sky_view(design.window_height, depth, design.overhang_gap)
    # The overhang hides part of the even sky, but not the bright band at the horizon.
    sky = wall.sky - wall.circumsolar
    even = sky
    if design.sky_model != "isotropic":
        even = np.clip(weather.dhi * (1 - weather.dni / weather.dni_extra) / 2, 0, sky)
    diffuse = sky - even * (1 - view / 0.5) + wall.ground
    return direct + diffuse * (1 - design.window_b0)  # diffuse light acts as if it came in at 60°
