import numpy as np
import pytest

from xlsolar import Design, InputError, seasonal
from xlsolar.methods.utilizability.correlation import half_sine, klein, noon
from xlsolar.weather import load_weather, sun


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [  # worked separately from the published coefficients
        ((0.5, 0.5, 1.0), 0.4040),  # a = −0.68475, b = −0.819, c = 0.411
        ((0.3, 0.7, 0.9), 0.5534),  # a = −1.57151, b = 0.08712, c = 1.05444
        ((0.0, 0.5, 1.0), 1.0),
        ((-1.0, 0.5, 1.0), 1.0),
    ],
)
def test_klein(inputs, expected):
    assert klein(*inputs)[0] == pytest.approx(expected, abs=2e-3)


def test_klein_never_turns_back_up_in_a_dull_month():
    shares = [klein(level, 0.2, 1.0)[0] for level in np.linspace(0, 30, 61)]
    assert (np.diff(shares) <= 0).all()


@pytest.mark.parametrize("level", [0, 0.2, 0.7, 1, 1.5])
def test_half_sine_is_the_area_above_the_level(level):
    day = np.sin((np.arange(20_000) + 0.5) * np.pi / 20_000)
    share, fall = half_sine(level)
    assert share == pytest.approx(np.maximum(day - level, 0).sum() / day.sum(), abs=1e-6)
    assert fall * 2 / np.pi == pytest.approx((day > level).mean(), abs=1e-3)


def test_noon_on_the_equator():
    share, tilted = noon(0, 0, np.full(12, 0.5), 0.2)
    assert share == pytest.approx(0.1417, abs=1e-4)  # π/24 × 1.08235, for a day of twelve hours
    assert tilted == pytest.approx(1)


@pytest.mark.parametrize("name", ["boston_ma_725090_tmy3.csv.gz", "sydney_au_947670_tmyx.epw.gz"])
def test_the_correlation_follows_real_hours(shared, name):
    design = Design(site=shared / "weather" / name, sky_model="isotropic", iam_b0=0, fr_ta=0.7, fr_ul=5)
    weather = load_weather(design)
    light = sun.design_plane(design, weather).total
    critical = 5 * (50 - weather.monthly_mean(weather.temp_air))[weather.month] / 0.7
    counted = weather.monthly_sum(np.maximum(light - critical, 0)) / weather.monthly_sum(light)
    assert np.abs(seasonal.monthly_utilizability(design, 50) - counted).mean() < 0.03


def test_a_collector_that_faces_east_is_refused():
    with pytest.raises(InputError, match="azimuth is 90"):
        seasonal.monthly_utilizability(Design(site="Boston, MA", azimuth=90), 50)
