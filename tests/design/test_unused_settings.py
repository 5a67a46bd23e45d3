"""No setting of the plant is passed over in silence."""

import pytest

from support.systems import FAMILY
from xlsolar import simulate, simulate_batch
from xlsolar.design import unused_settings

TABLE = [1, 0.99, 0.98, 0.97, 0.94, 0.88, 0.75, 0.45, 0]
TUBES = {"iam_table": TABLE, "iam_table_transverse": [1.02, 1.05, 1.15, 1.3, 1.45, 1.5, 1.35, 0.7, 0]}
FCHART, AIR = {"method": "fchart"}, {"method": "fchart", "system": "air"}
DUAL = {"two_tanks": "dual_use"}

# A value, the settings beside which it is idle, and those beside which it acts.
CASES = {
    "iam_b0": (0.2, {"iam_table": TABLE}, {"collector": "arcon_htheatstore_35_10"}),
    "iam_b1": (0.1, {"iam_table": TABLE}, {}),
    "tube_direction": ("horizontal", {}, TUBES),
    "aperture_ratio": (0.9, {}, {"area_basis": "aperture", "aperture_ratio": 1}),
    "tank_u": (2, {"tank_ua": 2}, {}),
    "tank_ambient_temp": (10, {"tank_location": "outdoors"}, {}),
    "ground_temp": (5, {}, {"tank_location": "buried"}),
    "backup_share": (0.7, {"tank_layout": "one_tank"}, {"tank_layout": "one_tank", "tank_nodes": 3}),
    "small_tank_volume": (100, {}, DUAL),
    "dual_use_below": (35, {"two_tanks": "single_use"}, DUAL),
    "small_tank_target": (45, {"two_tanks": "single_use"}, DUAL),
    "incidence_factor": (0.85, {}, FCHART),
    "storage_correction": (False, {}, FCHART),
    "diffuse_model": ("page", {}, FCHART),
    "air_flow": (15, FCHART, AIR),
    "pebble_bed": (0.5, FCHART, AIR),
    "tank_loss_to_house": (0.5, {}, {"building_ua": 100}),
}


@pytest.mark.parametrize("name", [*unused_settings.RULES, "tank_loss_to_house"])
def test_a_setting_either_moves_the_result_or_draws_a_warning(name):
    value, idling, acting = CASES[name]
    for beside, acts in ((idling, False), (acting, True)):
        before = simulate(FAMILY.replace(**beside))
        after = simulate(before.design.replace(**{name: value}))
        assert (after["solar"] != pytest.approx(before["solar"])) == acts
        assert any(f"{name} has no effect" in line for line in after.warnings) != acts


def test_a_default_shown_in_a_cell_draws_no_warning():
    assert FAMILY.replace(tank_ua=2, tank_u="0.17611018368 Btu/h ft2 F").warnings == ()


def test_a_batch_warns_too():
    assert "tank_ua is given" in simulate_batch(FAMILY, tank_u=[1, 2], tank_ua=2).warnings[0]


def test_a_named_collector_takes_no_part_of_a_presets_rating():
    assert FAMILY.replace(preset="havo", collector="flat_plate").fr_ul2 == 0


@pytest.mark.parametrize("method", ["hourly", "fchart"])
@pytest.mark.parametrize(
    ("slip", "right", "words"),
    [
        pytest.param({"azimuth": 0}, {"azimuth": 90}, "compass bearing", id="south as 0"),
        pytest.param(
            {"iam_table": [1, *TABLE[:-1]]}, {"iam_table": TABLE}, "Start at 10°", id="table from 0°"
        ),
        pytest.param(
            {"tank_volume": "1.000 L"}, {"tank_volume": 1000}, "tank_volume is 1 L", id="thousands point"
        ),
    ],
)
def test_a_number_in_another_convention_draws_a_warning(method, slip, right, words):
    for settings in (slip, right):
        warnings = simulate(FAMILY.replace(method=method, **settings)).warnings
        assert any(words in line for line in warnings) == (settings is slip)
