"""Expected figures are the rows of the reference climate table."""

import pytest

from xlsolar import InputError
from xlsolar_udfs import call


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("site", ["Boston, MA", "Sydney", "Barrow"])
def test_the_spilled_climate_can_be_fed_back_in(site, units):
    table = call("SOLAR_CLIMATE", site, "units", units)
    assert len(table) == 13
    assert call("SOLAR_FRACTION", table, 6, 300, 200) == pytest.approx(
        call("SOLAR_FRACTION", site, 6, 300, 200), abs=1e-6
    )


def test_a_table_without_diffuse_spills_blanks():
    months = [["month", "ghi", "temp"], *([month, 4, 20] for month in range(1, 13))]
    table = call("SOLAR_CLIMATE", months, "latitude", 5)
    assert table[1][:4] == ["Jan", 4, "", 20]
    assert call("SOLAR_CLIMATE", table) == table
    with pytest.raises(InputError, match="does not give"):
        call("CLIMATE_VALUE", "dhi", table, 1)


def test_one_value():
    assert call("CLIMATE_VALUE", "ghi", 21860, 2) == pytest.approx(2.21 / 3.6)
    assert call("CLIMATE_VALUE", "Temp mean", "Lulea", [[1], [2]]) == [[-8.9], [-8.1]]
    assert call("CLIMATE_VALUE", "temp_mean", "Lulea", 1, "units", "US") == pytest.approx(15.98)
    assert call("CLIMATE_VALUE", "degree_days", "Lulea", 1, "units", "US") == pytest.approx(855.9 * 1.8)
    assert call("CLIMATE_VALUE", "latitude", "Lulea") == 65.543
    assert call("CLIMATE_VALUE", "clearness", "Barrow", 12) == 0
    # 11.25 MJ/m², of the 18.3 that Duffie and Beckman's Table 1.10.1 gives for 35° N.
    assert call("CLIMATE_VALUE", "clearness", "Albuquerque", 1) == pytest.approx(0.615, abs=0.005)
    with pytest.raises(InputError, match="month is blank"):
        call("CLIMATE_VALUE", "ghi", "Lulea", None)


def test_site_name():
    assert call("SITE_NAME", "boston") == "Boston Logan Intl Arpt, MA (725090)"


def test_stations_by_name():
    def ids(name):
        return [row[1] for row in call("FIND_STATIONS", name)[1:]]

    assert set(ids("Portland")[:2]) == {"726060", "726980"}
    assert len(ids("Oregon")) >= 19
    assert len(ids("Ethiopia")) == 4
    assert ids("Albuquerqe") == ["723650"]
    assert "No station matches" in call("FIND_STATIONS", "Timbuktu")[0][0]


def test_nearest_stations():
    # One degree due north of Sydney's airport is 60 nautical miles, or 69.1 statute miles, from it.
    latitude, longitude = (call("CLIMATE_VALUE", name, "Sydney") for name in ("latitude", "longitude"))
    header, first, second = call("NEAREST_STATIONS", latitude + 1, longitude, 2, "US")
    assert header[2] == "distance (mi)"
    assert first[1:3] == ["947670", pytest.approx(69.1, abs=0.1)]
    assert second[2] > first[2]
    assert call("SITE_NAME", second[0]) == second[0]


@pytest.mark.parametrize("row", [["33.9 S", "°"], [33.9, "S"], [-33.9, "°"]])
def test_a_latitude_with_its_side_in_a_range_of_settings(row):
    months = [["month", "ghi", "temp"], *([month, 3.5, 15] for month in range(1, 13))]
    assert call("CLIMATE_VALUE", "latitude", months, 1, [["latitude", *row]]) == -33.9
