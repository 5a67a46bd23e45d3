import pytest

from support.systems import BOSTON
from xlsolar import InputError
from xlsolar_udfs import call

US = ("Boston, MA", "6 m2", "300 L", "200 L")


def figures(rows):
    return {name: value for name, value, _ in rows}


def test_the_best_design_is_the_same_in_us_units_and_can_be_typed_back_in():
    si = figures(call("BEST_DESIGN", "Boston, MA", 200, "fuel_price", 0.35, "panel_area", 2))
    us = figures(
        call("BEST_DESIGN", "Boston, MA", "200 L", "fuel_price", 0.35, "panel_area", "2 m2", "units", "US")
    )
    assert (us["collector_area"], us["panels"]) == pytest.approx(
        (si["collector_area"] / 0.09290304, si["panels"])
    )
    sizes = (us["collector_area"], us["tank_volume"], "200 L", "tilt", us["tilt"])
    assert call(
        "SOLAR_RESULT", "npv", "Boston, MA", *sizes, "fuel_price", 0.35, "units", "US"
    ) == pytest.approx(si["npv"])


def test_no_solar_and_no_answer_are_words_in_the_cells():
    none = figures(call("BEST_DESIGN", "Boston, MA", 200, "backup_fuel", "gas"))
    assert (none["collector_area"], none["tank_volume"]) == (0, "") and none["notes"].startswith("No solar")
    assert "given outright" in call("BEST_DESIGN", "Boston, MA", 200, "installed_cost", 5000)[0][0]
    assert "out of reach" in call("SMALLEST_SYSTEM", "95%", "Boston, MA", 200, "roof_area", 5)[0][0]


def test_the_smallest_system_gives_its_target():
    found = figures(call("SMALLEST_SYSTEM", 0.7, "Boston, MA", 50, "units", "US"))
    sizes = found["collector_area"], found["tank_volume"]
    assert call("SOLAR_FRACTION", "Boston, MA", *sizes, 50, "units", "US") == pytest.approx(0.7, abs=1e-4)


def test_a_map_has_its_axes_as_typed_and_the_cells_own_figures():
    rest = ("site", "Boston, MA", "hot_water_per_day", 50, "units", "US")
    head, *rows = call(
        "SOLAR_MAP", "solar", "collector_area", [[40], [64]], "tank_volume", [[60, 80, 120]], *rest
    )
    assert head == ["solar (Btu)", 60, 80, 120] and [row[0] for row in rows] == [40, 64]
    assert rows[1][2] == pytest.approx(call("SOLAR_RESULT", "solar", "Boston, MA", 64, 80, 50, "units", "US"))


def test_a_tornado_reads_a_range_with_headings_and_gaps():
    ranges = [["Setting", "Low", "High", "±"], ["hot_water_temp", 100, 160, None], [None] * 4]
    head, first, *_ = call("SOLAR_TORNADO", "solar", *US, ranges, "units", "US")
    assert head[4] == "solar at low (Btu)" and first[:4] == [
        "hot_water_temp",
        pytest.approx(100),
        pytest.approx(160),
        "°F",
    ]
    assert first[4] == pytest.approx(call("SOLAR_RESULT", "solar", *US, "hot_water_temp", 100, "units", "US"))


def test_risk_gives_rising_percentiles_and_its_convention():
    head, fraction, npv, loss, note = call(
        "SOLAR_RISK", *BOSTON, [["fuel_price", 0.1, 0.5]], "risk_draws", 250
    )
    assert head[1:] == ["P10", "P50", "P90"] and fraction[1] < fraction[2] < fraction[3]
    assert npv[1] < 0 < npv[3] and 0.1 < loss[1] < 0.9 and "P10 is the low figure" in note[0]


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ([["tilt", 30, 50, 0.1]], "one or the other"),
        ([["tilt", 30, "#REF!"]], "shows an error"),
        ([["tilt", 30, 50], ["Tilt", 20, 60]], "two rows"),
        ([[None, 30, 50]], "not the name of a setting"),
        ("fuel_price", "has no range"),
    ],
)
def test_a_bad_range_is_an_error(ranges, words):
    with pytest.raises(InputError, match=words):
        call("SOLAR_RISK", *BOSTON, ranges)
