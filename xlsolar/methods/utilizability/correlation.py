"""Utilizability: the share of the sun on a collector that arrives above its critical level.

`klein` and `half_sine` take plain numbers, so that numba compiles them as they stand. Each gives
φ and −dφ/dx; the second, times radiation over noon irradiance, is the time above the level.
"""

from __future__ import annotations

import math

import numpy as np

from ...base.types import Array
from ...weather.monthly_sun import MEAN_DAYS, declination, sunset_angle

CLEARNESS_RANGE = (0.3, 0.7)  # of the days that Klein's correlation was fitted to


def klein(level: float, clearness: float, noon_ratio: float) -> tuple[float, float]:
    """A month's utilizability, φ = exp[(a + b Rn/R)(Xc + c Xc²)], and its fall with Xc.

    Where c is negative the fit turns back up, so Xc is held at the turn. φ is at most 1.

    Parameters
    ----------
    level : float
        Xc [-]: the critical irradiance over that at noon on the mean day. Below 0 it counts as 0.
    clearness : float
        The month's clearness index [-].
    noon_ratio : float
        Rn/R [-]: tilted over horizontal radiation at noon, over the same for the month.

    References
    ----------
    Klein, "Calculation of flat-plate collector utilizability", Solar Energy 21 (1978).

    Examples
    --------
    >>> round(klein(0.5, 0.5, 1.0)[0], 3)
    0.404
    """
    a = 2.943 - 9.271 * clearness + 4.031 * clearness**2
    b = -4.345 + 8.853 * clearness - 3.602 * clearness**2
    c = -0.170 - 0.306 * clearness + 2.936 * clearness**2
    x = max(level, 0.0) if c >= 0 else min(max(level, 0.0), -0.5 / c)
    decay = max(-(a + b * noon_ratio), 0.0)
    share = math.exp(-decay * (x + c * x * x))
    return share, decay * (1 + 2 * c * x) * share


def half_sine(level: float) -> tuple[float, float]:
    """The utilizability of a day shaped as half a sine, and its fall with `level`, a share of the peak.

    >>> round(half_sine(0.5)[0], 4)
    0.3424
    """
    x = min(max(level, 0.0), 1.0)
    return max(math.sqrt(1 - x * x) - x * math.acos(x), 0.0), math.acos(x)


def noon(
    latitude: float, tilt: float, clearness: Array, albedo: float | tuple[float, ...]
) -> tuple[Array, Array]:
    """For each month, the noon hour's share of the day's radiation [-], and Rn [-].

    Rn is tilted over horizontal radiation at noon, for a plane that faces the equator under an
    isotropic sky. The shares are Collares-Pereira and Rabl's and Liu and Jordan's.
    """
    degrees = declination(MEAN_DAYS)
    # In polar night a day of an hour stands in for none, to keep the shares finite.
    sunset_degrees = np.maximum(sunset_angle(latitude, degrees), 7.5)
    sunset, slope = np.radians(sunset_degrees), math.radians(tilt)
    diffuse = np.pi / 24 * (1 - np.cos(sunset)) / (np.sin(sunset) - sunset * np.cos(sunset))
    total = diffuse * (1.0699 + 0.0249 * np.sin(sunset - np.pi / 3))
    zenith = np.radians((latitude - degrees) * (1 if latitude >= 0 else -1))
    sky = np.minimum(_daily_diffuse_share(clearness, sunset_degrees) * diffuse / total, 1)
    beam = np.maximum(np.cos(zenith - slope), 0) / np.maximum(np.cos(zenith), 0.02)
    ground = np.resize(albedo, 12) * (1 - math.cos(slope)) / 2
    return total, (1 - sky) * beam + sky * (1 + math.cos(slope)) / 2 + ground


def _daily_diffuse_share(k: Array, sunset: Array) -> Array:
    """Erbs, Klein and Duffie's (1982) correlation for one day."""
    winter = np.where(k < 0.715, np.polyval([9.3879, -11.9514, 2.4495, -0.2727, 1], k), 0.143)
    summer = np.where(k < 0.722, np.polyval([0.8448, -2.5557, 0.2832, 1], k), 0.175)
    return np.where(sunset <= 81.4, winter, summer)
