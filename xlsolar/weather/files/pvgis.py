"""Fetch a typical year from PVGIS. This is xlsolar's only use of the network; no calculation calls it."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from ...base.errors import InputError
from ...design import Design
from . import read_weather_file

TIMEOUT = 90.0  # s; PVGIS builds each typical year on request
URL_VARIABLE = "XLSOLAR_PVGIS_URL"  # another version of the service, or a mirror


def fetch_pvgis(
    latitude: float | str | None,
    longitude: float | str | None,
    folder: str | Path | None = None,
    *,
    refresh: bool = False,
    timeout: float = TIMEOUT,
) -> Path:
    """Get a typical year from PVGIS, the European Commission's service, and keep it on disk.

    Parameters
    ----------
    latitude, longitude : float
        North and east positive [°]. They are rounded to 0.001° and sent to PVGIS.
    folder : path, optional
        Where to keep the file; by default the user's data folder.
    refresh : bool
        Ask again even if the file is already there.
    timeout : float
        How long to wait for an answer [s].

    Returns
    -------
    Path
        The file, for use as a `site`. It appears only once it has been read as a whole year.
    """
    where = Design(latitude=latitude, longitude=longitude)
    if blank := [name for name in ("latitude", "longitude") if getattr(where, name) is None]:
        raise InputError(
            f"{blank[0]} is blank; fetching weather needs the site's latitude and longitude.", blank[0]
        )
    if not 0 < timeout <= 3600:
        raise InputError(f"timeout is {timeout:g}; it must be above 0 and up to 3,600 seconds.")
    north, east = round(where.latitude, 3), round(where.longitude, 3)
    name = f"pvgis_{abs(north):.3f}{'NS'[north < 0]}_{abs(east):.3f}{'EW'[east < 0]}.csv"
    path = (_default_folder() if folder is None else Path(folder).expanduser()).absolute() / name
    if not refresh and _fault(path) is None:
        return path
    draft = path.with_name(f"{name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_text(_download(north, east, timeout), encoding="utf-8")
            if fault := _fault(draft):
                fault = fault.replace(draft.name, "it")
                raise InputError(f"PVGIS sent a year that cannot be used, so it was not kept: {fault}")
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"The weather cannot be saved in {path.parent}: {error.strerror or error}."
        ) from None
    return path


def _default_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("xlsolar", appauthor=False) / "weather"


def _fault(path: Path) -> str | None:
    try:
        read_weather_file(path, Design())
    except InputError as error:
        return str(error)
    return None


def _download(latitude: float, longitude: float, timeout: float) -> str:
    import requests
    from pvlib.iotools import pvgis

    url = (os.environ.get(URL_VARIABLE) or pvgis.URL).rstrip("/") + "/"
    try:
        hours, about = pvgis.get_pvgis_tmy(
            latitude, longitude, "csv", map_variables=False, url=url, timeout=timeout, coerce_year=None
        )
        return _as_csv(hours, about["inputs"])
    except requests.HTTPError as error:
        said = f"HTTP {error.response.status_code}" if error.response is not None else str(error)
        said = " ".join(said.split())[:300].rstrip(".")
        reason = f"PVGIS gave no weather for {latitude:g}, {longitude:g}: {said}."
    except requests.RequestException as error:
        if isinstance(error, requests.Timeout) or "timed out" in str(error):
            reason = f"PVGIS did not answer within {timeout:g} seconds. Try again later."
        else:
            reason = (
                f"The connection to PVGIS at {url} failed. Check the network and any proxy, then try again."
            )
    except (ValueError, LookupError, TypeError, AttributeError):
        reason = "The answer from PVGIS was not a whole typical year. Try again later."
    raise InputError(reason)


def _as_csv(hours: Any, site: dict[str, float]) -> str:
    """The layout that PVGIS's own download has, so that the same reader serves."""
    labels = {
        "latitude": "Latitude (decimal degrees)",
        "longitude": "Longitude (decimal degrees)",
        "elevation": "Elevation (m)",
        "irradiance time offset": "Irradiance Time Offset (h)",
    }
    top = "".join(f"{label}: {site[name]:.4f}\n" for name, label in labels.items() if name in site)
    table = hours.to_csv(index_label="time(UTC)", date_format="%Y%m%d:%H%M", lineterminator="\n")
    return f"{top}{table}\nPVGIS (c) European Union\n"
