"""Two tanks against a plain, independent statement of the report's controls in short explicit steps."""

import numpy as np
import pytest

from support.districts import DISTRICT
from xlsolar import simulate, simulate_batch
from xlsolar.building import space_load
from xlsolar.weather import load_weather, sun

STEPS = 8  # in an hour
AREA, VOLUMES = 3000, (7000, 225)  # m²; m³ of the main store and the small one
DESIGN = DISTRICT.replace(collector_area=AREA, tank_volume="7000 m3")


def reference(dual):
    """The hot-water and space fractions of the second of two years that start on 1 April."""
    weather = load_weather(DESIGN)
    space, ground = space_load(DESIGN, weather), weather.temp_air.mean()
    series = (sun.design_plane(DESIGN, weather).total, weather.temp_air, space.hourly)
    hours = np.repeat(np.roll(np.column_stack(series), -2160, axis=0), STEPS, axis=0).tolist()
    water, ua, temps = 14_700 * 39 * 1.163 / 24, float(space.ua), [30.0, 30.0]
    for _ in range(2):
        to_water = to_space = 0.0
        for light, air, load in hours:
            gains = [AREA * max(0.661 * light - 6.104 * (temp - air), 0) * (light > 0) for temp in temps]
            hot_water_mode = dual and temps[0] < 55
            fed = int(gains[1] > 0 and temps[1] < (60 if hot_water_mode else temps[0]))
            out = [0.0, 0.0]
            for i in (0, 1) if hot_water_mode else (1, 0):
                out[i] = min(load - sum(out), ua * max(temps[i] - 20, 0))
            main, small = (water * min(max((temp - 10) / 42, 0), 1) for temp in temps)
            to_water, to_space = to_water + max(main, small), to_space + sum(out)
            for i, drawn in enumerate((max(main - small, 0), small)):
                lost = 0.11 * 5.536 * VOLUMES[i] ** (2 / 3) * (temps[i] - ground)
                net = gains[i] * (i == fed) - out[i] - drawn - lost
                temps[i] = min(temps[i] + net / (1163 * VOLUMES[i] * STEPS), 79.5)
    return to_water / (water * len(hours)), to_space / (space.hourly.sum() * STEPS)


@pytest.mark.parametrize("control", ["single_use", "dual_use"])
def test_the_controls_match_the_reference(control):
    result = simulate(DESIGN.replace(two_tanks=control))
    ours = result["hot_water_fraction"], result["space_fraction"]
    assert ours == pytest.approx(reference(control == "dual_use"), abs=0.004)


def test_dual_use_rises_with_every_step_in_area():
    areas = np.linspace(AREA, AREA + 60, 31)
    fractions = simulate_batch(DESIGN.replace(two_tanks="dual_use"), collector_area=areas)["solar_fraction"]
    assert np.diff(fractions).min() > 0
