"""A new store's first years."""

from __future__ import annotations

from ..base.errors import InputError
from ..design import Design, Result, quote
from ..design.kinds import Number
from ..weather import load_climate

YEAR_COUNT = Number("count", "How many years to run; 5 if left blank.", low=1, high=50, whole=True, default=5)


def season_start(design: Design) -> int:
    """The month, from 1, in which charging starts."""
    return design.season_start or (4 if load_climate(design).place.latitude >= 0 else 10)


def check_below_top(design: Design, name: str) -> None:
    """Refuse a temperature setting that is not below the store's top temperature."""
    if getattr(design, name) >= design.tank_max_temp:
        raise InputError(
            f"{name} is {quote(design, name)}; it must be below tank_max_temp, "
            f"{quote(design, 'tank_max_temp')}.",
            name,
        )


def first_years(design: Design, count: int = 5) -> list[Result]:
    """Each year of a store filled at ``fill_temp`` [°C] on the first of ``season_start``, hour by hour.

    Parameters
    ----------
    design : Design
        One that `simulate` can run by the hourly method.
    count : int
        How many years, from 1 to 50.

    Returns
    -------
    list of Result
        One a year. Its months are in calendar order, though it begins at ``season_start``.

    Notes
    -----
    The ground is at its usual temperature from the start: the heat that warms it is left out.

    Examples
    --------
    >>> district = Design(site="Boston, MA", building_type="house_standard", dwellings=50)
    >>> district = district.replace(hot_water_per_day=10_000, tank_location="buried")
    >>> years = first_years(district.replace(collector_area=2400, tank_volume="6000 m3"), 3)
    >>> [round(year["solar_fraction"], 2) for year in years]
    [0.83, 0.89, 0.89]
    """
    from ..methods import hourly

    if design.method != "hourly":
        raise InputError(f"method is {design.method}; the first years need the hourly method.", "method")
    design.require("site")
    check_below_top(design, "fill_temp")
    return hourly.first_years(design, YEAR_COUNT.parse(count), design.fill_temp, season_start(design))
