"""Published values are Duffie and Beckman's, as the solarpy and python-hvac projects quote them."""

import numpy as np
import pytest

from support.systems import FAMILY
from xlsolar.loads import hot_water
from xlsolar.weather import load_weather, monthly_sun, sun
from xlsolar.weather.types import Place

MERIDIAN = Place("43 N on its time meridian", 43, -90, -6)


def at_solar_time(day, hour):
    return sun.position(MERIDIAN, day, hour - sun.equation_of_time(day))


def test_solar_time():
    assert (10.5 + 0.6 / 15 + sun.equation_of_time(34)) * 3600 == pytest.approx(
        10 * 3600 + 18 * 60 + 54, abs=30
    )


def test_position():
    # The book's declination formula is 0.7° from the true one on 13 February.
    found = at_solar_time(44, 9.5)
    assert (found.zenith[0], found.azimuth[0]) == pytest.approx((66.5, 140.0), abs=0.8)


def test_the_hour_of_sunrise_has_its_sun_above_the_horizon():
    assert sun.position(MERIDIAN, 44, 6.9).zenith[0] > 90 > sun.position(MERIDIAN, 44, 6.9, span=1).zenith[0]


@pytest.mark.parametrize("model", ["isotropic", "hdkr", "perez"])
def test_a_plane_agrees_with_pvlibs_own_sum(model):
    from pvlib.irradiance import get_total_irradiance

    w = load_weather(FAMILY)
    theirs = get_total_irradiance(
        50,
        140,
        w.zenith,
        w.sun_azimuth,
        w.dni,
        w.ghi,
        w.dhi,
        w.dni_extra,
        albedo=0.3,
        model=model.replace("hdkr", "reindl"),
    )
    assert sun.plane(w, 50, 140, model, 0.3).total.sum() == pytest.approx(
        np.nansum(theirs["poa_global"]), rel=1e-3
    )


def test_monthly_radiation_on_a_tilt_at_madison():
    ghi = np.array([6.44, 9.89, 12.86, 16.05, 21.36, 23.04, 22.58, 20.33, 14.59, 10.48, 6.37, 5.74]) / 3.6
    albedo = [0.7, 0.7, 0.4, *[0.2] * 8, 0.4]
    expected = [
        13.71,
        17.25,
        15.79,
        14.69,
        16.58,
        16.53,
        16.76,
        17.47,
        15.58,
        15.19,
        11.36,
        12.72,
    ]  # closed form
    assert monthly_sun.mean_day_plane(43, ghi, None, 60, 180, albedo=albedo).total * 3.6 == pytest.approx(
        expected, abs=0.006
    )


@pytest.mark.parametrize("latitude", [-90, -70, -34, 0, 67, 90])
@pytest.mark.parametrize("model", ["isotropic", "hdkr"])
def test_a_horizontal_mean_day_gets_the_global_radiation(latitude, model):
    ghi = 0.5 * monthly_sun.extraterrestrial(latitude)
    assert monthly_sun.mean_day_plane(latitude, ghi, None, 0, 180, model).total == pytest.approx(ghi)


def test_mains_temperature_matches_sam_at_greensboro():
    assert hot_water.mains_burch_christensen([15, 196], 14.4218, 25.1009, 36.1) == pytest.approx(
        [11.422, 24.022], abs=0.01
    )
    assert hot_water.mains_burch_christensen(15, -12, 32, 71) == hot_water.MAINS_FLOOR
