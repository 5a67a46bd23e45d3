import numpy as np
import pandas as pd
import pytest

from xlsolar import Design, InputError, simulate
from xlsolar.base.constants import DAYS_IN_MONTH
from xlsolar.weather import load_climate, load_weather
from xlsolar.weather.monthly_table.headings import read_heading

TILTED = np.array([3.1, 3.9, 4.3, 4.5, 4.9, 5.0, 5.2, 5.1, 4.9, 4.3, 3.0, 2.8])  # kWh/m² a day
TEMP = [-3.0, -0.5, 3.8, 8.6, 14.9, 18.9, 23.4, 21.7, 18.1, 12.2, 6.3, 2.2]


def design(heading="tilted", values=TILTED, latitude=42.4, **settings):
    site = pd.DataFrame({"month": range(1, 13), heading: values, "temp": TEMP})
    return Design(
        site=site, latitude=latitude, collector_area=6, tank_volume=300, hot_water_per_day=200, **settings
    )


@pytest.mark.parametrize(
    ("values", "settings"),
    [
        (TILTED, {}),
        (TILTED, {"method": "fchart"}),
        (TILTED, {"tilt": 55, "azimuth": 200, "sky_model": "perez", "albedo": 0.4, "weather_year": 2}),
        (TILTED * 0.6, {"tilt": 90, "sky_model": "isotropic"}),
        (np.roll(TILTED, 6), {"latitude": -35}),
        (np.array([0, 1, 3.5, 5, 4.5, 4, 4, 3, 1.5, 0.8, 0.05, 0]), {"latitude": 71, "tilt": 60}),
    ],
)
def test_incident_is_the_tables(values, settings):
    result = simulate(design(values=values, **settings))
    assert result.monthly["incident"] == pytest.approx(values * DAYS_IN_MONTH, rel=0.001, abs=0.01)


def test_a_stations_own_plane_leads_back_to_its_horizontal():
    station = design(tilt=50).replace(site="Boston")
    on_plane = simulate(station).monthly["incident"] / DAYS_IN_MONTH
    assert load_climate(design(values=on_plane, tilt=50)).ghi == pytest.approx(
        load_climate(station).ghi, rel=0.05
    )


@pytest.mark.parametrize("stated", [{"table_tilt": 54}, {"heading": "tilt54_kWh_m2_day"}])
def test_a_table_for_a_stated_plane_serves_other_planes(stated):
    same, flat = design(tilt=54, **stated), design(tilt=0, **stated)
    assert load_climate(same).tilted == pytest.approx(TILTED)
    assert load_climate(same).warnings == ()
    assert load_climate(flat).tilted is None
    assert load_weather(flat) is load_weather(same)
    assert simulate(flat).monthly["incident"][11] < 0.6 * TILTED[11] * 31


def test_a_table_for_no_stated_plane_says_so():
    assert "give table_tilt" in load_climate(design()).warnings[0]


def test_scaling_scales_the_plane():
    scaled = design(radiation_scale=0.9)
    assert load_climate(scaled).tilted == pytest.approx(0.9 * TILTED)
    assert simulate(scaled)["incident"] == pytest.approx(0.9 * TILTED @ DAYS_IN_MONTH, rel=0.01)


def test_more_than_any_sky_gives_is_refused():
    with pytest.raises(InputError, match=r"clearest sky.*MJ/m² a day"):
        load_climate(design(values=TILTED * 3.6))


@pytest.mark.parametrize(
    ("text", "tilt", "azimuth"),
    [
        ("HT_MJ_m2_day", None, None),
        ("HT60_MJ_m2_day_computed", 60, None),
        ("Radiation on collector plane (kWh/m2 day)", None, None),
        ("Tilted, kWh m-2 d-1", None, None),
        ("Radiation at 45°, south-west (Btu/ft2)", 45, 225),
        ("Insolation, tilt = latitude + 15", 55, None),
        ("Global radiation, vertical east", 90, 90),
        ("GTI (tilt 35, azimuth 170)", 35, 170),
    ],
)
def test_planes_in_headings(text, tilt, azimuth):
    heading = read_heading(text)
    assert (heading.kind, heading.tilt(-40), heading.azimuth()) == ("tilted", tilt, azimuth)
