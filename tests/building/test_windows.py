import numpy as np
import pytest
from scipy.integrate import quad

from xlsolar import Design
from xlsolar.building.windows import sky_view, window_gain
from xlsolar.weather import load_weather
from xlsolar.weather.sun import plane

JUNE, DECEMBER = 5, 11
SOUTH = Design(site="Boston, MA", windows_south=1, window_shgc=1, window_b0=0)


def months(design):
    weather = load_weather(design)
    return weather.monthly_sum(window_gain(design, weather))


def test_bare_clear_glass_passes_the_radiation_on_its_wall():
    weather = load_weather(SOUTH)
    assert window_gain(SOUTH, weather) == pytest.approx(plane(weather, 90, 180).total, abs=1e-6)


def test_the_sky_view_matches_integration_over_the_window():
    by_strips = quad(lambda below: 0.5 * np.sin(np.arctan2(below, 0.6)), 0.2, 1.6)[0] / 1.4
    assert sky_view(1.4, 0.6, 0.2) == pytest.approx(by_strips)
    assert sky_view(1.4, 0, 0.2) == pytest.approx(0.5)


def test_the_shadow_matches_rays_cast_from_the_window():
    design = SOUTH.replace(overhang_depth=0.8, overhang_gap=0.2, window_sky_view=0.5, building_rotation=30)
    weather = load_weather(design)
    wall = plane(weather, 90, 210)
    zenith, off_normal = np.radians(weather.zenith), np.radians(weather.sun_azimuth - 210)
    out, up = np.sin(zenith) * np.cos(off_normal), np.cos(zenith)
    below = 0.2 + 1.4 * (np.arange(200) + 0.5) / 200
    hidden = (below[:, None] * out < 0.8 * up).mean(axis=0)
    expected = wall.total - (wall.beam + wall.circumsolar) * hidden
    assert window_gain(design, weather) == pytest.approx(expected, abs=3)


def test_an_overhang_shades_summer_more_than_winter():
    kept = months(SOUTH.replace(overhang_depth=0.6, overhang_gap=0.3)) / months(SOUTH)
    assert kept[JUNE] < 0.65 and kept[DECEMBER] > 0.95


def test_overhangs_go_north_east_south_west():
    assert months(SOUTH.replace(overhang_depth=[1, 1, 0, 1])) == pytest.approx(months(SOUTH))


def test_south_of_the_equator_the_north_windows_take_the_winter_sun():
    table = [["month", "ghi", "temp_mean"]] + [
        [month + 1, 4.5 + 2.2 * np.cos(np.pi * (month + 0.3) / 6), 14] for month in range(12)
    ]
    south = SOUTH.replace(site=table, latitude=-35)
    north = south.replace(windows_south=None, windows_north=1)
    assert months(north)[JUNE] > 4 * months(south)[JUNE]
    kept = months(north.replace(overhang_depth=0.6, overhang_gap=0.3)) / months(north)
    assert kept[JUNE] > 0.93 and kept[JUNE] - kept[DECEMBER] > 0.2
