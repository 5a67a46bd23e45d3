from dataclasses import replace

import numpy as np
import pytest

from xlsolar import Design
from xlsolar.weather import Place, load_climate, load_weather, monthly_sun, sun
from xlsolar.weather.adjust import monthly_means
from xlsolar.weather.stations import stations
from xlsolar.weather.synthetic import synthesize

SITES = ["Boston", "Albuquerque", "Hilo", "Singapore", "Sydney", "Addis Ababa", "Lulea", "Barrow"]


def assert_physical(weather):
    height = np.maximum(np.cos(np.radians(weather.zenith)), 0)
    assert np.isfinite([weather.ghi, weather.dni, weather.dhi, weather.temp_air]).all()
    assert min(weather.dni.min(), weather.dhi.min()) >= -1e-9
    assert (weather.ghi <= weather.dni_extra * height + 1e-9).all()
    assert (weather.dni < weather.dni_extra).all()
    assert weather.dhi + weather.dni * height == pytest.approx(weather.ghi, abs=1e-6)


def daily_clearness(weather):
    top = monthly_sun.daily_extraterrestrial(weather.place.latitude, np.arange(1, 366))
    return weather.ghi.reshape(365, 24).sum(axis=1) / 1000 / top


@pytest.mark.parametrize("year", [0, 7])
@pytest.mark.parametrize("site", SITES)
def test_the_months_are_kept(site, year):
    design = Design(site=site, weather_year=year)
    wanted, weather = load_climate(design), load_weather(design)
    made = monthly_means(weather)
    assert_physical(weather)
    assert made.ghi == pytest.approx(wanted.ghi, abs=1e-9)
    assert made.dhi == pytest.approx(wanted.dhi, abs=0.003)
    assert made.temp_mean == pytest.approx(wanted.temp_mean, abs=1e-9)
    if site != "Barrow":  # there the change from day to day alone can exceed the daily range
        assert made.temp_max - made.temp_min == pytest.approx(wanted.temp_max - wanted.temp_min, abs=0.01)
    # Degree-days go by the midpoint of low and high, which one daily wave places only to about 0.3 K.
    assert made.degree_days.sum() == pytest.approx(wanted.degree_days.sum(), abs=0.3 * 365)


@pytest.mark.parametrize("latitude", [-90, -78, -67, 0, 25, 66.56, 80, 90])
@pytest.mark.parametrize("clearness", [0, 0.05, 0.5, 0.95])
def test_any_latitude_and_any_sky(latitude, clearness):
    ghi = clearness * monthly_sun.extraterrestrial(latitude)
    climate = replace(stations()["725090"].climate(), place=Place("x", latitude, 0, 0), ghi=ghi, dhi=None)
    weather = synthesize(climate)
    assert_physical(weather)
    # Near the poles the true sun can give 12% less in a month than the textbook formula.
    assert monthly_means(weather).ghi == pytest.approx(
        ghi, rel=0.07 * (clearness > 0.9), abs=0.25 if clearness > 0.9 else 0.02
    )


def test_polar_night_and_midnight_sun():
    weather = load_weather(Design(site="Barrow"))
    assert not weather.ghi[weather.month == 11].any()
    assert weather.ghi[weather.month == 5].all()


def test_days_and_hours_vary_as_the_real_ones_do(shared):
    made = load_weather(Design(site="Madison, WI"))
    real = load_weather(Design(site=shared / "weather" / "madison_wi_726410_tmy3.csv.gz"))
    days = daily_clearness(made)
    assert days.std() == pytest.approx(daily_clearness(real).std(), rel=0.15)
    assert np.corrcoef(days[1:], days[:-1])[0, 1] == pytest.approx(0.3, abs=0.07)
    for made_hours, real_hours in ((made.temp_air, real.temp_air), (made.ghi, real.ghi)):
        assert made_hours.std() == pytest.approx(real_hours.std(), rel=0.05)
        peak = [hours.reshape(365, 24).mean(axis=0).argmax() for hours in (made_hours, real_hours)]
        assert abs(peak[0] - peak[1]) <= 1


@pytest.mark.parametrize("site", ["Boston", "Sydney"])
def test_east_and_west_are_alike(site):
    east, west = (
        sun.plane(load_weather(Design(site=site)), 60, azimuth).total.sum() for azimuth in (90, 270)
    )
    assert east == pytest.approx(west, rel=0.02)


def test_other_years_differ_only_in_their_order():
    standard, other = (load_weather(Design(site="Boston", weather_year=year)) for year in (0, 1))
    assert abs(np.corrcoef(daily_clearness(standard), daily_clearness(other))[0, 1]) < 0.3
    assert sun.plane(other, 42, 180).total.sum() == pytest.approx(
        sun.plane(standard, 42, 180).total.sum(), rel=0.01
    )


def test_the_year_is_the_same_everywhere():
    """A regression pin, to catch a machine or a library version that gives other numbers."""
    weather = synthesize(stations()["725090"].climate())
    hours = [12, 2005, 4332, 8750]
    assert weather.ghi[hours] == pytest.approx([448.17, 363.64, 673.83, 55.13], abs=0.01)
    assert weather.temp_air[hours] == pytest.approx([0.82, 7.41, 26.13, 2.65], abs=0.01)
