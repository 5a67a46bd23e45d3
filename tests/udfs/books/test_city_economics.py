"""The city-economics template and the Cornell workbook."""

from itertools import combinations

import pytest

from support.workbooks import idle_inputs
from xlsolar import Design, InputError
from xlsolar.cities import rank_systems
from xlsolar.weather import load_climate
from xlsolar_udfs.books import build, buttons
from xlsolar_udfs.books.city_economics.saving_map import place_labels

CITY = {"city": "Atlanta, GA", "electricity_price": 0.3, "gas_price": 0.06}
OFFERS = [["draindown", 4, 300, 4000], ["glycol_selective", 4, 300, 4500], ["thermosyphon", 3, 200, 2000]]
SMALL = {"method": "mean_day", "cities": [CITY], "system_options": OFFERS}


def column(grid, name):
    return [row[0] for row in grid.read([name])[name].cells if row[0] is not None]


def pressed(units="SI", **values):
    grid = build.prepare("city-economics", units=units, values=SMALL | values).grid
    return grid, buttons.press("run", grid)


def test_run_gives_the_cores_best_system():
    grid, book = pressed()
    options = [["system_type", "collector_area", "tank_volume", "installed_cost"], *OFFERS]
    design = Design(site=CITY["city"], method="mean_day", hot_water_per_day=200, system_options=options)
    design = design.replace(upkeep_rate=0.01, ageing_rate=0.005, electricity_price=0.3)
    for fuel, price in (("electricity", 0.3), ("gas", 0.06)):
        best = rank_systems(design.replace(backup_fuel=fuel, fuel_price=price))[0]
        assert column(grid, f"{fuel}_system_type") == [best.design.system_type]
        assert column(grid, f"{fuel}_npv") == pytest.approx([best["npv"]])
        assert book.data[fuel][0]["npv"] == pytest.approx(best["npv"])
    assert book.message == "Solar pays in 1 of 1 cities with an electric backup, and in 0 of 1 with gas."


def test_every_input_moves_a_result():
    """The base has a loan, taxes, credits and staged prices, so that each input has something to act on."""
    base = SMALL | {
        "loan_rate": 0.05,
        "income_tax_rate": 0.2,
        "federal_credit": 0.3,
        "inflation": 0.02,
        "early_years": 3,
    }
    base |= {
        "cities": [CITY | {"state_credit": 0.1}],
        "fuels": [[1, 0.02, 0.01, 0.2], [0.8, 0.02, 0.01, 0.04]],
    }
    grid = build.prepare("city-economics", values=base).grid
    template = buttons.identify(grid)[0]
    blanks = {"loan_years": 5, "down_payment": 0.5, "federal_credit_cap": 100, "electricity_escalation": 0.05}
    others = {
        "method": "fchart",
        "thermosyphon_min_temp": -20,
        "draindown_min_temp": 20,
        "wear_model": "stress",
    }
    # The last rule shuts out only what loses to a thermosyphon here; the next test has it decide.
    assert idle_inputs(template, blanks | others, values=base) == ["antifreeze_where_mild"]

    trials = []
    cells = {"site": "Miami, FL", "state_credit_cap": 10, "allowed_systems": "all", "city": "Macon, GA"}
    cells |= {"system_type": "silicone", "collector_area": 2, "tank_volume": 100, "installed_cost": 100}
    for table in ("cities", "fuels", "system_options"):
        part = template.parts[table]
        for place, setting in enumerate(part.columns, bool(part.labels)):
            rows = [list(row) for row in grid.read([table])[table].cells]
            rows[1][place] = cells.get(setting.name, 0.15)
            trials.append({table: rows})

    before = buttons.press("run", grid).results
    for trial in trials:
        kept = {name: block.cells for name, block in grid.read(list(trial)).items()}
        grid.write(trial)
        assert buttons.press("run", grid).results != before, trial
        grid.write(kept)


@pytest.mark.parametrize(("allowed", "best"), [(True, "silicone"), (False, "thermosyphon")])
def test_antifreeze_where_it_is_mild(allowed, best):
    offers = [["silicone", 3, 200, 2000], ["thermosyphon", 3, 200, 9000]]
    grid, _ = pressed(system_options=offers, thermosyphon_min_temp=-20, antifreeze_where_mild=allowed)
    assert column(grid, "gas_system_type") == [best]


def test_a_typed_climate_in_us_units_and_no_gas_anywhere():
    climate = load_climate(Design(site="Sydney"))
    months = zip(
        range(1, 13),
        climate.ghi * 317.0,
        climate.temp_min * 1.8 + 32,
        climate.temp_max * 1.8 + 32,
        strict=True,
    )
    typed = [["Home", month, -33.9, 151.2, *map(float, rest)] for month, *rest in months]
    cities = [{"city": name, "electricity_price": 0.3} for name in ("Home", "Sydney")]
    grid, _ = pressed("US", cities=cities, climates=typed, system_options=[["thermosyphon", 40, 80, 3000]])
    home, station = column(grid, "electricity_solar_fraction")
    assert home == pytest.approx(station, abs=0.03)
    assert column(grid, "gas_city") == []
    assert {"34° S", "151° E"} & set(column(grid, "graticule_label"))
    assert column(grid, "electricity_map_x")[0] == pytest.approx(column(grid, "electricity_map_x")[1], abs=5)


def test_a_fault_names_its_cell():
    grid = build.prepare("city-economics", values=SMALL).grid
    header, row, *_ = grid.read(["cities"])["cities"].cells
    grid.write({"cities": [header, [*row[:2], "#DIV/0!", *row[3:]]]})
    with pytest.raises(InputError, match=r"Cities!D\d+: electricity_price"):
        buttons.press("run", grid)
    grid.write({"cities": [header]})
    with pytest.raises(InputError, match="There are 0 cities"):
        buttons.press("run", grid)


def test_the_template_in_calc(calc, tmp_path):
    with calc.open(build.build("city-economics", tmp_path / "cities.xlsm")) as book:
        book["federal_credit"] = 0.3
        assert book.press("Run").startswith("Solar pays in")
        design = Design(site="Honolulu, HI", hot_water_per_day=200, upkeep_rate=0.01, ageing_rate=0.005)
        best = rank_systems(
            design.replace(fuel_price=0.42, federal_credit=0.3, system_options=book["system_options"])
        )[0]
        place = book["electricity_city"].index(["Honolulu, HI"])
        assert book["electricity_npv"][place] == pytest.approx([best["npv"]])
        assert book.errors() == {}


def test_the_cornell_workbook_in_calc(calc, tmp_path):
    with calc.open(build.build("cornell", tmp_path / "cornell.xlsm")) as book:
        assert book.press("Work it out") == "The net present value is -415."
        npv = next(row for row in book.sheet("New York") if "Net present value" in row)
        assert npv[npv.index(-415) + 1] == pytest.approx(-415, abs=0.5)
        # A regression pin, for the figures in the manual; the report has 44 and 5.
        assert (book["overall_electricity_viable"], book["overall_gas_viable"]) == (44, 3)
        book["federal_credit"] = 0
        assert "in 0 of 69 with gas" in book.press("Run")
        assert book["overall_electricity_viable"] < 20
        assert book.errors() == {}


@pytest.mark.parametrize(
    "settings",
    [
        "",
        ',"loan_rate",0.06,"down_payment",0.5,"income_tax_rate",0.25,"grant",80,"replacements","10: 900"',
    ],
)
def test_calcs_own_npv_and_irr_on_the_spilled_table(calc, tmp_path, settings):
    with calc.open(build.build("city-economics", tmp_path / "cities.xlsm")) as book:
        book.formula("Systems!AA1:AQ22", f"=SOLAR_CASH_FLOW(8000,700,20,0.05,0.03{settings})")
        ours, theirs = (
            [book.formula("Systems!AA30", formula) for formula in formulas]
            for formulas in (
                (f"=NPV_SOLAR(8000,700,20,0.05,0.03{settings})", f"=SOLAR_IRR(8000,700,20,0.03{settings})"),
                ("=AB2+NPV(0.05,AB3:AB22)", "=IRR(AB2:AB22)"),
            )
        )
        assert ours == pytest.approx(theirs, rel=1e-7) and ours[0] > 0


def test_a_gas_break_even_price_is_in_the_unit_of_the_gas_price():
    si, us = (
        pressed(units, cities=[CITY | {"gas_price": "2 $/therm"}], system_options=[offer])[1].data["gas"][0]
        for units in ("SI", "US")
        for offer in [["drainback", "4 m2", "300 L", 4000]]
    )
    assert us["break_even_fuel_price"] == pytest.approx(29.307 * si["break_even_fuel_price"], rel=0.01)


def test_the_labels_of_close_cities_keep_off_each_other():
    boxes = place_labels(["New York +153", "Newark +18", "Trenton -4"], [50, 49.8, 50.1], [30, 29.95, 29.7])
    assert not any(one.overlap(other) > 1e-6 for one, other in combinations(boxes, 2))
