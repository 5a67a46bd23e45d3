"""The weather at a design's site, as twelve months or as hours.

The same inputs give the same object, which is shared and must not be changed.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, replace
from functools import lru_cache

from ..design import Design
from .adjust import ADJUSTMENTS, adjust_climate, adjust_weather, monthly_means, reshuffle
from .monthly_table.table import MonthlyTable
from .sources import FileVersion, Source, file_version, read_source
from .synthetic import synthesize
from .tilted import TablePlane, from_tilted, table_plane
from .types import Climate, Place, Weather

__all__ = ["Climate", "Place", "Weather", "has_real_hours", "load_climate", "load_weather"]


@dataclass(frozen=True, eq=False)
class _Site:
    """A source with the settings that adjust it; compared by identity, which is cheap."""

    source: Source
    settings: Design


_last_table: deque[tuple[Design, _Site]] = deque(maxlen=1)


def load_climate(design: Design) -> Climate:
    """The monthly means at a design's site, after its adjustments.

    Parameters
    ----------
    design : Design
        Needs ``site``: a place, a station id, a table of months or hours, or a weather file.

    Returns
    -------
    Climate
        Twelve values each of radiation [kWh/m² a day], temperature [°C] and degree-days [K·day].

    References
    ----------
    Wilcox and Marion (2008): TMY3, from which most of the stations are computed.
    Erbs, Klein and Beckman (1983): the degree-days and daily range that a table lacks.

    Examples
    --------
    >>> load_climate(Design(site="Boston, MA", temp_offset=1)).temp_mean[:2].round(1).tolist()
    [-2.0, 0.5]
    """
    site = _site_of(design)
    return _climate(site, *_plane(site, design))


def load_weather(design: Design) -> Weather:
    """The hours at a design's site: as recorded, or else generated from its monthly means.

    Parameters
    ----------
    design : Design
        Needs ``site``. A ``weather_year`` above 0 gives another order of days with the same monthly totals.

    Returns
    -------
    Weather
        Whole years of radiation [W/m²], air temperature [°C] and the sun's position [°].

    Notes
    -----
    Generated mornings and afternoons are alike. docs/climate.md has the equations and their limits.

    References
    ----------
    Saunier, Reddy and Kumar (1987): the days. Graham and Hollands (1990): the hours.
    Erbs, Klein and Duffie (1982): the diffuse share. Erbs, Klein and Beckman (1983): the temperature.

    Examples
    --------
    >>> weather = load_weather(Design(site="Boston, MA"))
    >>> weather.ghi.size, round(weather.ghi.sum() / 1000)
    (8760, 1408)
    """
    site = _site_of(design)
    return _weather(site, _plane(site, design)[0])


def weather_and_climate(design: Design) -> tuple[Weather, Climate]:
    """Both at the cost of one look at the site."""
    site = _site_of(design)
    plane, on_collectors = _plane(site, design)
    return _weather(site, plane), _climate(site, plane, on_collectors)


def has_real_hours(design: Design) -> bool:
    """Whether a site's hours are recorded ones.

    Parameters
    ----------
    design : Design
        Needs ``site``.

    Returns
    -------
    bool
        True for a file or table of hours; False where they are generated from twelve months.

    Examples
    --------
    >>> has_real_hours(Design(site="Boston, MA"))
    False
    """
    return isinstance(_site_of(design).source, Weather)


def _site_of(design: Design) -> _Site:
    settings = design.only("site")
    if not isinstance(cells := settings.site, tuple):
        return _site(settings, file_version(cells))
    # Hashing a year of cells takes longer than simulating it, so first try the very same cells.
    for known, site in tuple(_last_table):
        if known.site is cells and known == settings:
            return site
    site = _site(settings, None)
    _last_table.append((settings, site))
    return site


@lru_cache(maxsize=128)
def _site(settings: Design, version: FileVersion | None) -> _Site:
    unadjusted = settings.replace(**dict.fromkeys((*ADJUSTMENTS, "weather_year")))
    return _Site(read_source(unadjusted, version), settings)


def _plane(site: _Site, design: Design) -> tuple[TablePlane | None, bool]:
    if isinstance(site.source, MonthlyTable) and site.source.tilted:
        return _table_plane(site.source, design.only("plane"), site)
    return None, False


@lru_cache(maxsize=128)
def _table_plane(table: MonthlyTable, plane: Design, site: _Site) -> tuple[TablePlane, bool]:
    return table_plane(table, plane, site.settings)


def _months(site: _Site, plane: TablePlane | None) -> Climate:
    source = site.source
    assert not isinstance(source, Weather)
    if isinstance(source, Climate):
        return source
    return (
        from_tilted(source, plane, site.settings.weather_year)
        if plane
        else source.climate(source.figures["ghi"])
    )


@lru_cache(maxsize=128)
def _climate(site: _Site, plane: TablePlane | None, on_collectors: bool) -> Climate:
    if isinstance(site.source, Weather):
        return monthly_means(_weather(site, None))
    climate = _months(site, plane)
    if isinstance(site.source, MonthlyTable) and on_collectors:
        climate = replace(climate, tilted=site.source.figures["tilted"])
    return adjust_climate(climate, site.settings)


@lru_cache(maxsize=128)  # half a megabyte each; a comparison of many cities walks them all in turn
def _weather(site: _Site, plane: TablePlane | None) -> Weather:
    year = site.settings.weather_year
    if isinstance(site.source, Weather):
        weather = adjust_weather(site.source, site.settings)
        return reshuffle(weather, year) if year else weather
    return adjust_weather(synthesize(_months(site, plane), year), site.settings)
