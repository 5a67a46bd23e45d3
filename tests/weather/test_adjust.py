import numpy as np
import pandas as pd
import pytest

from xlsolar import Design, InputError
from xlsolar.weather import load_climate, load_weather, sun
from xlsolar.weather.adjust import monthly_means


def test_hilo_moved_to_the_volcano_is_the_havo_stand_in(shared):
    study = shared / "studies" / "havo"
    months = pd.read_csv(study / "monthly_temperature.csv").head(12)
    hilo = Design(site=shared / "weather" / "hilo_hi_912850_tmy2.epw.gz", units="US")
    moved = load_weather(hilo.replace(local_temp=months["hourly_mean_and_supply_f"], local_temp_range=12))
    stand_in = pd.read_csv(study / "weather_standin_hourly.csv")
    assert moved.temp_air * 1.8 + 32 == pytest.approx(stand_in["t_ambient_f"].to_numpy(), abs=0.1)
    assert (moved.ghi == load_weather(hilo).ghi).all()


def test_months_and_hours_move_together():
    design = Design(
        site="Hilo", local_temp=range(5, 17), local_temp_range=[6] * 6 + [9] * 6, temp_offset="1.8 F",
        radiation_scale=np.linspace(0.8, 1.2, 12),
    )  # fmt: skip
    months, hours = load_climate(design), monthly_means(load_weather(design))
    for climate in (months, hours):
        assert climate.temp_mean == pytest.approx(range(6, 18))
        assert climate.temp_max - climate.temp_min == pytest.approx([6] * 6 + [9] * 6)
        assert climate.ghi == pytest.approx(load_climate(Design(site="Hilo")).ghi * np.linspace(0.8, 1.2, 12))
        assert climate.degree_days[0] == pytest.approx(12.3 * 31, rel=0.03)


def test_a_warmer_site_has_fewer_degree_days():
    before, after = (
        load_climate(Design(site="Madison, WI", temp_offset=offset)).degree_days for offset in (0, 2)
    )
    assert before[0] - after[0] == pytest.approx(62, rel=0.05)
    assert (after >= 0).all()


def test_scaling_a_file_scales_the_plane(shared):
    boston = Design(site=shared / "weather" / "boston_ma_725090_tmy1.epw.gz")
    before, after = (
        sun.plane(load_weather(d), 52, 180, "isotropic").total.sum()
        for d in (boston, boston.replace(radiation_scale=1.05))
    )
    assert after / before == pytest.approx(1.05, abs=0.001)


def test_scaling_stops_at_the_top_of_the_atmosphere():
    weather = load_weather(Design(site="Albuquerque", radiation_scale=1.25))
    assert (weather.ghi <= weather.dni_extra * np.maximum(np.cos(np.radians(weather.zenith)), 0) + 1e-6).all()
    assert weather.ghi.sum() == pytest.approx(1.25 * load_weather(Design(site="Albuquerque")).ghi.sum())
    with pytest.raises(InputError, match=r"radiation_scale is 1\.6.*top of the atmosphere"):
        load_climate(Design(site="Albuquerque", radiation_scale=1.6))


def test_another_year_of_real_hours_is_the_same_days_reordered(shared):
    real = Design(site=shared / "weather" / "golden_co_2012_leap_measured.epw.gz")
    before, after = load_weather(real), load_weather(real.replace(weather_year=3))
    assert (before.ghi != after.ghi).any()
    assert after.monthly_sum(after.temp_air) == pytest.approx(before.monthly_sum(before.temp_air))
    assert np.sort(sun.plane(after, 40, 90).total) == pytest.approx(np.sort(sun.plane(before, 40, 90).total))
    assert "another order" in after.warnings[-1]
