"""The hot-water load: mains temperature, draw profile and holding losses."""

from __future__ import annotations

import numpy as np

from ..base.arithmetic import mean_by_month
from ..base.constants import DAYS_IN_MONTH, MONTH_OF_DAY, WATER_WH_PER_LITRE_K
from ..base.errors import InputError
from ..base.types import Array, Indices, Numeric
from ..design import Design, quote
from ..weather import load_climate
from ..weather.types import Climate

MAINS_FLOOR = 1.0  # °C. Our choice: the correlation falls below freezing in very cold climates.
RECIRCULATION_DROP = 5.0  # K from supply to return of a circulation loop, the usual design figure


# fmt: off
PROFILES = {
    # The default of NREL's SAM, in kg for a day of 200 kg.
    "household": (5.12, 2.36, 1.11, 0.83, 0.97, 2.02, 6.77, 15.57, 17.41, 15.83, 13.47, 11.20,
                  9.36, 7.96, 7.04, 6.35, 6.58, 7.73, 10.15, 11.98, 12.07, 10.93, 9.62, 7.57),
    "flat": (1,) * 24,
    "morning": (0,) * 6 + (1,) * 3 + (0,) * 15,  # 06:00 to 09:00
    "evening": (0,) * 18 + (1,) * 4 + (0,) * 2,  # 18:00 to 22:00
    "daytime": (0,) * 8 + (1,) * 10 + (0,) * 6,  # 08:00 to 18:00
}
# fmt: on


def draw_shares(profile: str | tuple[float, ...], steps: int = 24) -> Array:
    """The day's draw in 24 or 48 shares that add up to 1."""
    shares = np.array(PROFILES[profile] if isinstance(profile, str) else profile, float)
    if shares.sum() <= 0:
        raise InputError("draw_profile is all zeros; at least one share must be above 0.", "draw_profile")
    halves = np.repeat(shares, 48 // len(shares))
    return halves.reshape(steps, -1).sum(axis=1) / halves.sum()


def mains_burch_christensen(
    day_of_year: Indices, annual_mean: float, monthly_range: float, latitude: float
) -> Array:
    """Mains temperature [°C] after Burch and Christensen (2007), no lower than `MAINS_FLOOR`.

    `annual_mean` is the air's [°C], and `monthly_range` its warmest less its coldest month [K].
    """
    above_44f = annual_mean * 1.8 + 32 - 44
    ratio, lag = max(0.4 + 0.01 * above_44f, 0), 35 - above_44f
    phase = 0.986 * (np.asarray(day_of_year) - 15 - lag) + (-90 if latitude >= 0 else 90)
    return np.maximum(
        annual_mean + 6 / 1.8 + ratio * monthly_range / 2 * np.sin(np.radians(phase)), MAINS_FLOOR
    )


def daily_mains(design: Design, climate: Climate | None = None) -> Array:
    """Mains temperature [°C] on each of 365 days."""
    if design.mains_temp is not None:
        return np.resize(design.mains_temp, 12)[MONTH_OF_DAY]
    climate = climate or load_climate(design)
    mean = float(np.average(climate.temp_mean, weights=DAYS_IN_MONTH))
    return mains_burch_christensen(
        np.arange(1, 366), mean, float(np.ptp(climate.temp_mean)), climate.place.latitude
    )


def monthly_mains(design: Design) -> Array:
    """Each month's mean mains temperature [°C]."""
    return mean_by_month(daily_mains(design))


def check_above_mains(design: Design, warmest_mains: float) -> None:
    """Refuse a delivery temperature that the mains would reach unheated."""
    too_cold = (design.hot_water_temp <= warmest_mains) & (design.hot_water_per_day > 0)
    if too_cold is not False and np.any(too_cold):
        given = quote(design, "hot_water_temp", np.min(design.hot_water_temp))
        raise InputError(
            f"hot_water_temp is {given}; it must be above "
            f"the mains temperature, which reaches {quote(design, 'hot_water_temp', warmest_mains)}.",
            "hot_water_temp",
        )


def holding_loss(design: Design) -> Numeric:
    """Heat [W] to keep a circulation loop and a backup tank hot. The backup tank stands in the tank room."""
    above_room = design.hot_water_temp - design.tank_ambient_temp
    return design.recirculation_loss + design.backup_tank_ua * above_room * (above_room > 0)


def load(design: Design, mains: Numeric, days: Numeric | Indices) -> Numeric:
    """Heat [kWh] to supply the hot water for `days` from `mains` °C."""
    heating = design.hot_water_per_day * WATER_WH_PER_LITRE_K * (design.hot_water_temp - mains)
    return (heating + 24 * holding_loss(design)) * days / 1000


def monthly_load(design: Design) -> Array:
    """Each month's hot-water load [kWh]."""
    mains = monthly_mains(design)
    check_above_mains(design, float(mains.max()))
    return np.asarray(load(design, mains, DAYS_IN_MONTH))
