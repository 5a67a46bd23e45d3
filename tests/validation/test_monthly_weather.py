"""Twelve rows are enough: within 1.5 points of the real hours on average, and 4 at worst."""

import pytest

from validation import monthly_weather

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def cases(shared):
    cases = monthly_weather.errors(monthly_weather.sound_tmy3(shared / "weather"))
    assert cases["file"].nunique() == 11
    return cases.assign(size=cases["error"].abs(), arctic=cases["file"].str.startswith("barrow"))


def test_with_the_stations_own_columns(cases):
    size = cases.loc[cases["inputs"] == "all columns", "size"]
    assert size.mean() < 1.5
    assert size.max() < 4


def test_from_global_radiation_and_mean_temperature_alone(cases):
    bare = cases[cases["inputs"] != "all columns"]
    assert bare["size"].mean() < 1.5
    assert bare.loc[~bare["arctic"], "size"].max() < 4


def test_the_known_miss_in_the_arctic(cases):
    """A regression pin: without its diffuse, Barrow misses the 4 points. The manual and a warning say so."""
    assert cases.loc[cases["arctic"], "size"].max() == pytest.approx(5.4, abs=0.4)
