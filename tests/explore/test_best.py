"""The search, against brute force over `simulate_batch` and against `simulate`."""

import numpy as np
import pytest

from support.systems import FAMILY
from xlsolar import Design, InputError, NoAnswer, simulate, simulate_batch
from xlsolar.base.constants import DAYS_IN_MONTH
from xlsolar.explore import best_design, smallest_system

DEAR = FAMILY.replace(fuel_price=0.35)
HOUSE = DEAR.replace(building_ua=150, emitter="radiant_floor", fuel_price=0.25)
DISTRICT = Design(
    site="Boston, MA",
    hot_water_per_day=10_000,
    building_type="house_standard",
    dwellings=50,
    tank_location="buried",
    cost_basis="district",
    years=30,
)
SMALL = (np.arange(1, 14, 0.25), np.arange(50, 800, 25), np.arange(30, 61, 5))


def brute_force(design, areas, volumes, tilts):
    """The objective's best value on a plain grid, as a cost."""
    years = simulate_batch(
        design,
        collector_area=np.reshape(areas, (-1, 1, 1)),
        tank_volume=np.reshape(volumes, (-1, 1)),
        tilt=tilts,
    )
    return cost(years, design)[years["solar_fraction"] >= design.min_fraction].min()


def cost(year, design):
    return year[design.objective] * (-1 if design.objective == "npv" else 1)


@pytest.mark.parametrize(
    ("design", "grid"),
    [
        pytest.param(DEAR, SMALL, id="npv"),
        pytest.param(DEAR.replace(objective="life_cycle_cost"), SMALL, id="life-cycle cost"),
        pytest.param(DEAR.replace(objective="cost_of_heat"), SMALL, id="cost of heat"),
        pytest.param(DEAR.replace(min_fraction=0.8), SMALL, id="a least fraction"),
        pytest.param(DEAR.replace(roof_area=3), ([1, 2, 3], *SMALL[1:]), id="a small roof"),
        pytest.param(
            DEAR.replace(panel_area=2.5, min_fraction=0.8),
            (2.5 * np.arange(1, 6), *SMALL[1:]),
            id="whole panels",
        ),
        pytest.param(HOUSE, (np.arange(10, 50), np.arange(500, 3000, 100), [50, 55, 60]), id="space heating"),
        pytest.param(
            DISTRICT.replace(fuel_price=0.22),
            (np.arange(2000, 3600, 50), np.geomspace(3e5, 2e7, 40), [45, 50, 55, 60]),
            id="a district, whose daily and seasonal stores are separate valleys",
        ),
    ],
)
def test_the_search_does_as_well_as_brute_force(design, grid):
    best = best_design(design)
    ours, theirs = cost(best.result, design), brute_force(design, *grid)
    scale = theirs if design.objective == "cost_of_heat" else best.result["installed_cost"]
    # It may beat the grid only by what lies between the grid's points.
    assert -0.01 * scale < ours - theirs < 2e-4 * scale
    assert best.result["solar_fraction"] >= design.min_fraction
    sizes = {name: getattr(best.result.design, name) for name in ("collector_area", "tank_volume", "tilt")}
    assert simulate(design.replace(**sizes))["npv"] == best.result["npv"]


def test_no_solar_is_said_and_has_no_cost():
    best = best_design(FAMILY.replace(backup_fuel="gas"))
    assert best.no_solar and best.verdict.startswith("No solar is best")
    assert (best.result.design.collector_area, best.result["npv"], best.result["solar_fraction"]) == (0, 0, 0)
    assert best.with_solar["life_cycle_cost"] > best.result["life_cycle_cost"]


def test_a_least_fraction_rules_out_no_solar_and_says_so():
    best = best_design(FAMILY.replace(backup_fuel="gas", min_fraction=0.5))
    assert not best.no_solar and "no solar would be better" in best.verdict
    assert best.bound == ("solar_fraction",)


def test_each_limit_that_binds_is_named():
    assert best_design(DEAR).bound == ()
    best = best_design(DEAR.replace(roof_area=3, max_volume=80, max_tilt=20))
    found = best.result.design
    assert (found.collector_area, found.tank_volume, found.tilt) == pytest.approx((3, 80, 20))
    assert best.bound == ("collector_area", "tank_volume", "tilt")
    assert all(name in " ".join(best.notes) for name in ("roof_area", "max_volume", "max_tilt"))


def test_the_end_of_the_search_is_not_passed_off_as_an_optimum():
    best = best_design(
        DEAR.replace(
            cost_per_area=0.001, cost_per_volume=0.001, fuel_price=0.6, pump_power=0, building_ua=300
        )
    )
    assert "collector_area" in best.bound and "no true optimum" in best.notes[0]
    assert "at a limit of collector_area" in best.verdict


def test_equal_limits_hold_the_store_and_the_tilt():
    best = best_design(DEAR.replace(min_volume=300, max_volume=300, min_tilt=30, max_tilt=30))
    assert (best.result.design.tank_volume, best.result.design.tilt, best.bound) == (300, 30, ())


def test_panels_that_just_fill_a_roof_in_us_units_fit():
    design = DEAR.replace(units="US").replace(panel_area=12.1, roof_area=36.3)
    best = best_design(design)
    assert best.result.design.collector_area == pytest.approx(design.roof_area)
    assert "36.3 ft² (3 panels)" in best.verdict


BILL = [["item", "group", "quantity", "unit_cost"], ["kit", "solar", 1, 5000]]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"installed_cost": 5000}, "installed_cost is given outright"),
        ({"bill": BILL}, "does not rise with collector_area"),
        ({"min_fraction": 0.95, "roof_area": 6}, "95.0% is out of reach within roof_area; the most is 7"),
    ],
)
def test_a_question_with_no_answer_is_said(changes, words):
    with pytest.raises(NoAnswer, match=words):
        best_design(DEAR.replace(**changes))


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"min_tilt": 50, "max_tilt": 40}, "max_tilt"),
        ({"min_volume": 500, "max_volume": 400}, "max_volume"),
        ({"panel_area": 3, "roof_area": 2}, "roof_area"),
    ],
)
def test_limits_that_leave_nothing_are_refused(changes, name):
    with pytest.raises(InputError, match=f"{name} is .* must be at least"):
        best_design(DEAR.replace(**changes))


def test_a_given_tank_loss_follows_the_store():
    best = best_design(DEAR.replace(tank_ua=3)).result
    ua = 3 * (best.design.tank_volume / 300) ** (2 / 3)
    sizes = {name: getattr(best.design, name) for name in ("collector_area", "tank_volume", "tilt")}
    assert best["npv"] == pytest.approx(simulate(DEAR.replace(tank_ua=ua, **sizes))["npv"])
    assert "tank_ua follows" in best.warnings[0]


def test_a_one_tank_store_is_not_rewarded_for_its_own_loss():
    design = DEAR.replace(tank_layout="one_tank", min_tilt=45, max_tilt=45)
    by_cost = best_design(design.replace(objective="life_cycle_cost")).result
    assert best_design(design).result.design.tank_volume == pytest.approx(by_cost.design.tank_volume)


def test_a_table_of_tilted_radiation_stays_on_its_own_plane():
    tilted = simulate(FAMILY.replace(tilt=70)).monthly["incident"] / DAYS_IN_MONTH
    table = [
        ["month", "tilted", "temp_mean"],
        *([month, sun, 10] for month, sun in enumerate(tilted.tolist(), 1)),
    ]
    design = DEAR.replace(site=table, latitude=42.4, tilt=70, method="fchart", min_volume=300, max_volume=300)
    assert 35 < best_design(design).result.design.tilt < 55


@pytest.mark.parametrize(
    ("design", "volume"),
    [
        pytest.param(FAMILY, lambda area: 50 * area, id="the store keeps its share"),
        pytest.param(FAMILY.replace(collector_area=None), lambda area: 300, id="the store keeps its size"),
        pytest.param(DISTRICT, lambda area: 75 * area, id="no store is given"),
        pytest.param(HOUSE.replace(method="fchart"), lambda area: 50 * area, id="f-chart"),
    ],
)
def test_the_smallest_system_just_reaches_the_target(design, volume):
    found = smallest_system(design, 0.45)
    area = found.design.collector_area
    assert found.design.tank_volume == pytest.approx(volume(area))
    less = simulate(design.replace(collector_area=0.999 * area, tank_volume=volume(0.999 * area)))
    assert less["solar_fraction"] < 0.45 <= found["solar_fraction"]


def test_the_fewest_panels_are_found_even_when_they_reach_the_target_exactly():
    design = FAMILY.replace(panel_area=0.5)
    areas = np.arange(1, 30) * 0.5
    fractions = simulate_batch(design, collector_area=areas, tank_volume=50 * areas)["solar_fraction"]
    for count in (1, 7, 22):
        for nudge, more in ((-1e-7, 0), (1e-7, 1)):
            found = smallest_system(design, fractions[count - 1] + nudge)
            assert found.design.collector_area == (count + more) * 0.5


def test_a_target_out_of_reach_gives_the_most_that_can_be_had():
    most = simulate(FAMILY)["solar_fraction"]
    with pytest.raises(
        NoAnswer, match=f"out of reach within roof_area; the most is {int(most * 1000) / 10}%"
    ):
        smallest_system(FAMILY.replace(roof_area=6), 0.9)
    with pytest.raises(InputError, match="if that is a percentage"):
        smallest_system(FAMILY, 60)


def test_the_smallest_system_keeps_to_the_limits_of_tilt():
    found = smallest_system(FAMILY.replace(min_tilt=15, max_tilt=15), 0.6)
    assert found.design.tilt == 15 and "tilt is moved to 15°" in found.warnings[0]
    assert simulate(found.design)["solar_fraction"] == pytest.approx(0.6, abs=1e-3)
    assert smallest_system(FAMILY.replace(min_tilt=15), 0.6).warnings == ()


def test_collectors_that_face_east_may_be_best_nearly_flat():
    design = DEAR.replace(site="Denver, CO", hot_water_per_day=300, azimuth=90, objective="cost_of_heat")
    least = brute_force(design, np.arange(4, 5.5, 0.1), np.arange(130, 180, 5), (0, 3, 6, 12, 20))
    assert best_design(design).with_solar["cost_of_heat"] <= least * 1.0002
