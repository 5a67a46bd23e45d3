"""What must hold for any design, on seeded random ones."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from support import need_module
from support.systems import FAMILY, assert_balance_closes
from xlsolar import Design, InputError, simulate, simulate_batch

SITES = ("Boston, MA", "Phoenix, AZ", "700260", "Sydney", "Singapore")
EXTENSIVE = (
    "collector_area",
    "tank_volume",
    "hot_water_per_day",
    "tank_ua",
    "pipe_ua",
    "building_ua",
    "recirculation_loss",
    "backup_tank_ua",
)


def random_design(seed):
    rng = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def maybe(**settings):
        return settings if rng.random() < 0.3 else {}

    store = (
        {},
        {},
        {"tank_nodes": int(rng.integers(2, 8))},
        {"two_tanks": "single_use"},
        {"two_tanks": "dual_use"},
    )
    store = store[rng.integers(5)]
    return Design(
        {"site": SITES[seed % 5], "collector_area": spread(0.5, 60), "tank_volume": spread(30, 1e5)}
        | {"hot_water_per_day": spread(20, 3000), "tank_ua": spread(0.1, 20), "pipe_ua": spread(0.1, 10)}
        | {"tilt": rng.choice([0, 35, 90]), "fr_ul": spread(1, 9), "hx_effectiveness": rng.uniform(0.3, 1)}
        | {"hot_water_temp": rng.uniform(40, 65), "tank_max_temp": rng.uniform(75, 99)}
        | store
        | ({} if "two_tanks" in store else maybe(tank_layout="one_tank"))
        | maybe(
            building_ua=spread(30, 500),
            emitter=rng.choice(["air_coil", "radiant_floor"]),
            tank_loss_to_house=rng.random(),
        )
        | maybe(fr_ul2=0.02, hot_water_approach=3)
        | maybe(controller_on=8, controller_off=2)
        | maybe(recirculation_loss=spread(10, 300), backup_tank_ua=1)
        | maybe(tank_location="outdoors", draw_profile="evening")
    )


@pytest.mark.parametrize("seed", range(120))
def test_any_design_is_physical(seed):
    design = random_design(seed)
    result = simulate(design, hourly=True)
    for figures in (result.annual, result.monthly, result.hourly):
        assert_balance_closes(figures)
    assert -1e-9 <= result["solar_fraction"] <= 1
    assert result["tank_temp_max"] <= design.tank_max_temp + 1e-9
    assert result["tank_temp_min"] >= min(result.hourly["air_temp"].min(), result["mains_min"]) - 1e-9
    assert result["collected"] <= design.collector_area * result["incident"]
    assert abs(result["stored_change"]) <= 1e-3 * result["load"]
    assert result.hourly["solar"].sum() == pytest.approx(result["solar"], rel=1e-4, abs=1e-6)
    assert result.monthly["solar"].sum() == pytest.approx(result["solar"], abs=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_scaling_everything_together_changes_nothing(seed):
    design = random_design(seed)
    larger = design.replace(**{name: 64 * design.given[name] for name in EXTENSIVE if name in design.given})
    assert simulate(larger)["solar_fraction"] == pytest.approx(simulate(design)["solar_fraction"], abs=1e-6)


@pytest.mark.parametrize("seed", range(15))
def test_batch_and_single_runs_agree(seed):
    design = random_design(seed)
    areas, volumes = np.array([[0], [1.5], [9], [30]]), np.array([60, 300, 900, 5000, 60000])
    batch = simulate_batch(design, collector_area=areas, tank_volume=volumes)
    for (row, column), _ in np.ndenumerate(batch["solar"]):
        single = simulate(design.replace(collector_area=areas[row, 0], tank_volume=volumes[column]))
        found = {name: batch[name][row, column] for name in single.annual}
        assert found == pytest.approx(dict(single.annual), rel=1e-6, abs=1e-6 * single["load"], nan_ok=True)


@pytest.mark.parametrize("method", ["hourly", "fchart"])
def test_a_batch_may_vary_any_number(method):
    design = FAMILY.replace(method=method, building_ua=100)
    varied = {
        "tilt": [20, 60, 20, 60],
        "building_ua": [100, 100, 100, 250],
        "fr_ul": [3, 4, 5, 6],
        "mains_temp": [8, 8, 8, 12],
        "fuel_price": [0.1, 0.2, 0.3, 0.4],
    }
    singles = [
        simulate(design.replace(**{name: values[i] for name, values in varied.items()})) for i in range(4)
    ]
    assert simulate_batch(design, **varied)["npv"] == pytest.approx([single["npv"] for single in singles])


def test_more_collector_never_gives_less_and_the_curve_is_smooth():
    fractions = simulate_batch(FAMILY, collector_area=np.linspace(1, 30, 600))["solar_fraction"]
    assert (np.diff(fractions) > 0).all()
    assert np.abs(np.diff(fractions, 2)).max() < 5e-4


def test_an_executor_carries_a_batch_and_progress_is_told():
    told, varied = [], {"tilt": [[20], [50]], "collector_area": [2, 4, 6]}
    with ThreadPoolExecutor(2) as pool:
        shared_out = simulate_batch(FAMILY, executor=pool, progress=told.append, **varied)
    assert shared_out["solar"] == pytest.approx(simulate_batch(FAMILY, **varied)["solar"])
    assert told == [0.5, 1.0]


@pytest.mark.slow
def test_a_dask_cluster_carries_a_batch():
    distributed = need_module("distributed")
    varied = {"tilt": [[20], [50]], "collector_area": [2, 4, 6]}
    options = {
        "n_workers": 1,
        "threads_per_worker": 2,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        remote = simulate_batch(FAMILY, executor=client.get_executor(), **varied)
    assert remote["solar"] == pytest.approx(simulate_batch(FAMILY, **varied)["solar"])


@pytest.mark.parametrize(
    ("varied", "message"),
    [
        ({"collector_area": np.ones((2000, 1)), "tank_volume": np.ones(2000)}, "4,000,000 designs"),
        ({"collector_area": [1, 2], "tank_volume": [1, 2, 3]}, "do not broadcast"),
        ({"collector_area": [1, -2]}, "collector_area is -2"),
        ({"collector_area": [1, np.nan]}, "collector_area is nan"),
        ({"sky_model": ["perez"]}, "sky_model cannot vary"),
    ],
)
def test_a_bad_batch_is_refused(varied, message):
    with pytest.raises(InputError, match=message):
        simulate_batch(FAMILY, **varied)
