import numpy as np
import pytest

from xlsolar import InputError
from xlsolar_udfs import call


@pytest.mark.parametrize(
    ("arrangement", "ratio", "expected"),
    [
        # Published with the ht library's effectiveness_from_NTU, at an NTU of 5.
        (None, 0.7, 0.920670368605),
        # Limits that hold by definition.
        ("counterflow", 1, 5 / 6),
        ("counterflow", 1 - 1e-12, 5 / 6),
        ("crossflow", 0, 0.993262053001),
    ],
)
def test_exchanger_effectiveness(arrangement, ratio, expected):
    assert call("EXCHANGER_EFFECTIVENESS", 5, ratio, arrangement) == pytest.approx(expected, abs=1e-9)


def test_parallel_flow_and_one_shell_reach_their_limits():
    limits = [call("EXCHANGER_EFFECTIVENESS", 100, 1, kind) for kind in ("parallel", "shell and tube")]
    assert limits == pytest.approx([0.5, 0.585786], abs=1e-6)


def test_crossflow_agrees_with_a_grid_of_small_exchangers():
    cells, ntu, ratio = 150, 2.0, 0.6
    hot, cold = np.ones(cells), np.zeros(cells)
    passed = ntu / cells / (1 + ntu * (1 + ratio) / (2 * cells))
    for i in range(cells):
        for j in range(cells):
            heat = passed * (hot[i] - cold[j])
            hot[i], cold[j] = hot[i] - heat, cold[j] + ratio * heat
    assert call("EXCHANGER_EFFECTIVENESS", ntu, ratio, "crossflow") == pytest.approx(1 - hot.mean(), abs=1e-4)


def test_expansion_tank():
    # Steam tables: water grows by 3.56 % from 10 to 90 °C, and copper by 0.41 %; 201 to 401 kPa absolute.
    assert call("EXPANSION_TANK", 1000, 10, 90, 100, 300) == pytest.approx(63.2, abs=0.2)
    glycol_and_steam = call("EXPANSION_TANK", 1000, 10, 90, "1 bar", "3 bar", None, "6.41%", 40)
    assert glycol_and_steam == pytest.approx(200.7, abs=0.1)


def test_baseboard_is_longer_with_cooler_water():
    # Half the excess over 65 °F leaves 0.379 of the output.
    assert call("BASEBOARD_LENGTH", 6000, 600, [[185, 125]], 185, None, "US")[0] == pytest.approx(
        [10, 26.39], abs=0.01
    )


def test_pipes():
    assert call("PIPE_LOSS_UA", 10, 12, 0, None, "US") == pytest.approx(62.83, abs=0.01)  # 2 Btu/h·ft²·°F
    # 20 mm in 20 mm of foam: 4.371 and 0.934 m·K/W.
    assert call("PIPE_LOSS_UA", 10, 20, 20) == pytest.approx(1.885, abs=0.001)


def test_a_tank_adds_its_shell_bare_parts_and_pipes():
    # The tank of Faiman and others: 100.4 L, 1.216 m².
    assert call("TANK_PARTS_UA", 100.4, 1.824, 0.1, 2, 1.5) == pytest.approx(0.608 + 1.136 + 2, abs=0.002)


def test_a_first_estimate_without_sun_or_load_says_so():
    assert call("FIRST_ESTIMATE", "full area", 250, 10, 10, 0, 30) == "no sun"
    assert call("FIRST_ESTIMATE", "share", 250, 0, 0, 4, 30) == "no load"


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("EXPANSION_TANK", 100, 90, 10, 100, 300), "top_temp"),
        (("EXPANSION_TANK", 100, 10, 90, 300, 300), "top_pressure"),
        (("BASEBOARD_LENGTH", 1000, 500, 50), "rated_water_temp is blank"),
        (("BASEBOARD_LENGTH", 1000, 500, 15, 80), "no warmer than the air"),
        (("EXCHANGER_EFFECTIVENESS", 2, 1.5), "capacity_ratio"),
        (("FIRST_ESTIMATE", "share", 250, 480, 10, 4, 30), "degree_days"),
        (("PIPE_LOSS_UA", 10, 22, None), "insulation is blank"),
    ],
)
def test_bad_input_is_named(args, words):
    with pytest.raises(InputError, match=words):
        call(*args)
