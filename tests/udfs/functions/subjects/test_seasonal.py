import pytest

from xlsolar import InputError
from xlsolar_udfs import call

SITE, WATER = "Boston, MA", 10_000
DISTRICT = ("building_type", "house_standard", "dwellings", 50, "tank_location", "buried")
SYSTEM = (SITE, 2400, "6000 m3", WATER, *DISTRICT)
IN_US = (SITE, "2400 m2", "6000 m3", "10000 L", *DISTRICT, "units", "US")


def test_a_size_has_its_fraction_and_dumps_nothing():
    size = call("SEASONAL_SIZE", "85%", SITE, WATER, *DISTRICT)
    assert call("SOLAR_FRACTION", SITE, size[0][1], size[1][1], WATER, *DISTRICT) == pytest.approx(
        0.85, abs=5e-4
    )
    assert call("UNCONSTRAINED_VOLUME", SITE, size[0][1], WATER, *DISTRICT) == pytest.approx(
        size[1][1], rel=1e-3
    )


def test_targets_broadcast_and_one_out_of_reach_is_said():
    reached, missed = call("VOLUME_FOR_FRACTION", [[0.6, 0.99]], SITE, 1500, WATER, *DISTRICT)[0]
    assert call("SOLAR_FRACTION", SITE, 1500, reached, WATER, *DISTRICT) == pytest.approx(0.6, abs=1e-4)
    assert missed.startswith("99.0% is out of reach; the best is")


def test_a_percentage_typed_as_a_number_is_caught():
    with pytest.raises(InputError, match="percentage"):
        call("AREA_FOR_FRACTION", 90, SITE, "6000 m3", WATER, *DISTRICT)


@pytest.mark.parametrize(
    ("name", "us_per_si"),
    [("NET_ADDED_ENERGY", 12.916), ("STORAGE_TRADE_OFF", 0.040746), ("SEASONAL_BREAK_EVEN", 1)],
)
def test_us_units_give_the_same_answer(name, us_per_si):
    assert call(name, *IN_US) == pytest.approx(us_per_si * call(name, *SYSTEM), rel=1e-4)


def test_stored_heat_price_in_both_units():
    assert call("STORED_HEAT_PRICE", 30, 50, 0.1, 30) == pytest.approx(0.06365, abs=1e-5)
    assert call("STORED_HEAT_PRICE", 0.11356, 645.8, 0.1, 30, "US") == pytest.approx(0.06365, abs=1e-5)


def test_isoquants_name_what_is_out_of_reach():
    header, first, *_, last = call("ISOQUANTS", SITE, WATER, [[0.8, 0.999]], *DISTRICT)
    assert header == ["tank_volume (L)", "area for 80% (m²)", "area for 99.9% (m²)"]
    assert first[2] == "out of reach"
    assert call("AREA_FOR_FRACTION", 0.8, SITE, last[0], WATER, *DISTRICT) == pytest.approx(last[1], rel=1e-3)


def test_first_years_start_from_the_fill_temperature():
    header, first, second = call("FIRST_YEARS", *SYSTEM[:4], 2, *DISTRICT)
    warm = call("FIRST_YEARS", *SYSTEM[:4], 1, *DISTRICT, "fill_temp", 40)[1]
    assert header[:2] == ["year", "solar_fraction"]
    assert first[1] < second[1] < warm[1]


def test_the_tests_end_in_a_verdict():
    dear, cheap = (call("SEASONAL_TESTS", *SYSTEM, "fuel_price", price) for price in (0.5, 0.02))
    assert [row[-1] for row in dear] == ["passed", "yes", "yes", "yes", "yes"]
    assert cheap[-1] == ["Annual storage pays", "", "", "", "no"]


def test_utilizability_falls_as_the_store_warms():
    cold, warm, hot = call("SOLAR_UTILIZABILITY", SITE, 7, [[10, 50, 90]])[0]
    assert 1 == cold > warm > hot > 0
    assert call("UTILIZABILITY", 0.5, 0.5) == pytest.approx(0.404, abs=5e-4)


@pytest.mark.parametrize("clearness", [0.1, 0.9])
def test_utilizability_refuses_a_clearness_at_which_the_fit_is_nonsense(clearness):
    with pytest.raises(InputError, match="clearness"):
        call("UTILIZABILITY", 2, clearness)


def test_utilizability_sizing_stays_where_the_method_holds():
    answer = call("VOLUME_FOR_FRACTION", 0.3, SITE, 1000, WATER, *DISTRICT, "method", "utilizability")
    assert answer == "the target is met even with 200,000 L"
