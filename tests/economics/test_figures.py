"""The figures of a simulated year, for one design and for a batch."""

import numpy as np
import pytest
from scipy.optimize import brentq

from xlsolar import Design, InputError
from xlsolar.design import Batch
from xlsolar.design.kinds import Number, WithUnit
from xlsolar.design.quantities.economics import QUANTITIES
from xlsolar.design.settings import economics, economics_finance, economics_trends
from xlsolar.economics import figures
from xlsolar.economics.figures import derive
from xlsolar.economics.measures import payback, rate_of_return

YEAR = {"load": 3000.0, "solar": 2400.0, "fuel_saved": 4000.0, "fuel_used": 1000.0, "pump_energy": 100.0}
PLAIN = Design(collector_area=6, tank_volume=300, backup_fuel="gas", years=10, discount_rate=0)
RICH = PLAIN.replace(
    years=20,
    tank_scale_cost=500,
    discount_rate=0.05,
    fuel_price=0.2,
    national_fuel_price=0.1,
    national_electricity_price=0.2,
    fuel_escalation=0.04,
    late_escalation=0.01,
    early_years=5,
    inflation=0.02,
    loan_rate=0.06,
    loan_years=10,
    down_payment=0.4,
    income_tax_rate=0.2,
    federal_credit=0.3,
    federal_credit_cap=1500,
    state_credit=0.1,
    utility_rebate=0.02,
    property_tax=0.005,
    replacements="10: 300",
    business=True,
    wear_model="stress",
    cold_stress=500,
    heat_stress=10,
    cold_susceptibility=1,
    heat_susceptibility=2,
)


def test_a_plain_case_worked_with_no_discounting():
    # 8,100 installed; 200 of gas saved, 50 burned and 17 of electricity a year.
    expected = {
        "installed_cost": 8100,
        "first_year_saving": 200,
        "pump_cost": 17,
        "fuel_cost": 50,
        "npv": -6270,
        "life_cycle_cost": 8770,
        "conventional_cost": 2500,
        "cost_of_heat": 8270 / 24000,
        "break_even_fuel_price": 8270 / 40000,
        "break_even_cost": 1830,
        "annualized_saving": -627,
        "co2": 218,
        "co2_saved": 687,
    }
    assert {name: derive(name, PLAIN, YEAR) for name in expected} == pytest.approx(expected)


def test_the_cost_of_a_district_with_a_large_store():
    # Sillman 1981, Boston: 3,550 m² and 7,840 m³ at 240 A + 7.2 V + 530 V^(2/3).
    costs = {"fixed_cost": 0, "cost_per_area": 240, "cost_per_volume": "7.2 $/m3", "tank_scale_cost": 530}
    design = Design(costs, collector_area=3550, tank_volume="7840 m3", two_tanks="single_use")
    assert derive("installed_cost", design.replace(small_tank_costed=False), YEAR) == pytest.approx(
        1117612, abs=1
    )
    assert derive("installed_cost", design, YEAR) > 1_130_000


def test_no_collectors_cost_nothing():
    bare = PLAIN.replace(collector_area=0, upkeep_cost=50, grant=900, replacements="5: 100")
    year = YEAR | {"solar": 0.0, "fuel_saved": 0.0, "fuel_used": 5000.0, "pump_energy": 0.0}
    assert (derive("npv", bare, year), derive("life_cycle_cost", bare, year)) == pytest.approx((0, 2500))
    assert np.isnan(derive("cost_of_heat", bare, year))


@pytest.mark.parametrize(
    ("fuel", "price", "per_kwh"),
    [
        ("gas", "1.20 $/therm", 0.040946),
        ("gas", "$1.20 per therm", 0.040946),
        ("gas", "1.20 $/ccf", 0.039531),
        ("gas", "0.536 €/m3", 0.05),
        ("gas", "10 $/GJ", 0.036),
        ("oil", "3.50 $/gal", 0.086226),
        ("oil", WithUnit(3.5, "$/gal"), 0.086226),
        ("propane", "$2.68/gallon", 0.099941),
        ("electricity", "15 cents/kWh", 0.15),
        ("electricity", "15 ¢/kWh", 0.15),
    ],
)
@pytest.mark.parametrize("units", ["SI", "US"])
def test_prices_as_they_are_quoted(fuel, price, per_kwh, units):
    design = Design(backup_fuel=fuel, fuel_price=price, units=units)
    assert derive("first_year_saving", design, YEAR) == pytest.approx(4000 * per_kwh, rel=1e-4)
    assert Design(design.given) == design


def test_prices_that_make_no_sense():
    with pytest.raises(InputError, match="price by volume"):
        derive("npv", PLAIN.replace(backup_fuel="electricity", fuel_price="3 $/gal"), YEAR)
    for price in ("-3 $/gal", "3 $/kg", "cheap"):
        with pytest.raises(InputError, match="fuel_price"):
            Design(fuel_price=price)
    assert "therm" in Design(fuel_price=1.2).warnings[0]


@pytest.mark.parametrize(
    ("fuel", "units", "quantity"),
    [
        ("gas", "US", 136.5),
        ("gas", "SI", 373.1),
        ("oil", "US", 98.5),
        ("oil", "SI", 373.0),
        ("heat_pump", "US", 4000),
    ],
)
def test_fuel_in_its_trade_unit(fuel, units, quantity):
    design = Design(backup_fuel=fuel, units=units)
    assert derive("fuel_quantity_saved", design, YEAR) == pytest.approx(quantity, abs=0.05)


@pytest.mark.parametrize("design", [PLAIN, RICH, RICH.replace(backup_fuel="electricity")])
def test_break_even_values_bring_the_npv_to_zero(design):
    for setting, figure in (("fuel_price", "break_even_fuel_price"), ("installed_cost", "break_even_cost")):
        at_break_even = design.replace(**{setting: derive(figure, design, YEAR)})
        assert derive("npv", at_break_even, YEAR) == pytest.approx(0, abs=1e-6)


def test_the_annualized_figures_add_up():
    fuel, tax, capital, upkeep, pump, net = (derive(name, RICH, YEAR) for name in figures.ANNUALIZED)
    assert fuel + tax - capital - upkeep - pump == pytest.approx(net)


def _trial_values(setting):
    if setting.whole:
        return [3.0, 8.0]
    if setting.low > 0.04:
        return [0.5, 0.9]
    return [100.0, 900.0] if setting.high >= 1e9 or "stress" in setting.name else [0.02, 0.04]


NUMBERS = [
    setting
    for group in (economics, economics_finance, economics_trends)
    for setting in group.SETTINGS
    if isinstance(setting, Number)
]


@pytest.mark.parametrize("setting", NUMBERS, ids=lambda setting: setting.name)
def test_every_number_moves_a_figure_and_a_batch_agrees_with_its_designs(setting):
    base = RICH.replace(national_fuel_price=None) if setting.name == "fuel_price_by_year" else RICH
    values = [1000.0, 20.0] if setting.name.endswith("_cap") else _trial_values(setting)
    batch = Batch(base, {setting.name: np.array(values)})
    together = np.array([derive(q.name, batch, YEAR) for q in QUANTITIES])
    apart = np.array([[derive(q.name, batch.pick(index), YEAR) for index in range(2)] for q in QUANTITIES])
    np.testing.assert_allclose(together, apart, rtol=1e-9, atol=1e-9)
    assert not np.allclose(*together.T, equal_nan=True)


def test_a_batch_of_several_chunks():
    area = np.linspace(1, 10, 20_000)
    year = YEAR | {"fuel_saved": 1000 * area}
    expected = 500 * area - 170 - 3900 - 700 * area
    np.testing.assert_allclose(derive("npv", Batch(PLAIN, {"collector_area": area}), year), expected)


@pytest.mark.parametrize(
    ("flows", "years"),
    [
        ([-100, 40, 40, 40], 2.5),
        ([-100, 50, 50], 2),
        ([-100, 40, 40], np.nan),
        ([-100, 200, -150, 100], 2.5),  # a replacement takes it under again
        ([0, 200, -150, -100], np.nan),
        ([0, 10, 10], 0),
    ],
)
def test_payback(flows, years):
    assert payback(np.array(flows, float)[:, None])[0] == pytest.approx(years, nan_ok=True)


@pytest.mark.parametrize(
    ("flows", "rate"),
    [
        ([-70000, 12000, 15000, 18000, 21000, 26000], 0.0866),  # the example in Excel's help for IRR
        ([-70000, 12000, 15000, 18000, 21000], -0.0212),
        ([-100, 50, 50], 0),
        ([0, -100, 110], 0.1),
        ([-1, 1000], 999),
        ([-100, -5, -5], np.nan),
        ([0, 0], np.nan),
        ([0, 5, 5], np.nan),
        ([0, 100, -110], np.nan),  # a loan, not an investment
        ([-100, 230, -132], np.nan),  # both 10 % and 20 %
    ],
)
def test_rate_of_return(flows, rate):
    assert rate_of_return(np.array(flows, float)[:, None])[0] == pytest.approx(rate, abs=5e-5, nan_ok=True)


def test_rate_of_return_against_scipy():
    flows = np.random.default_rng(5).uniform(1, 300, (41, 50))
    flows[0] *= -40
    expected = [brentq(lambda r, f=f: f @ (1 + r) ** -np.arange(41.0), -0.9, 500) for f in flows.T]
    assert rate_of_return(flows) == pytest.approx(expected, abs=1e-9)
