"""The money sheets of the Greenbelt workbook."""

import pytest

from xlsolar_udfs.books import build


def test_the_economics_button_in_calc(calc, tmp_path):
    with calc.open(build.build("greenbelt", tmp_path / "greenbelt.xlsm")) as book:
        book["largest_area"] = 150
        assert book.press("Work out the economics").startswith("As installed")
        # The report's figures, within the specification's tolerances.
        assert 20 < book["installed_discounted_payback"] <= 21
        assert book["optimum_cash_area"] == pytest.approx(48, abs=5)
        assert book["optimum_cooperative_price"] == pytest.approx(7.75, abs=0.2)
        assert book["optimum_water_price"] == pytest.approx(7.50, abs=0.2)
        assert book["optimum_cooperative_smallest"] == "none"
        assert book["by_area_collector_area"][-1] == [150]
        own_npv = book.formula("'Cash flow'!AA1", "=NPV(0.08,installed_flow_net)*1.08")
        assert own_npv == pytest.approx(book["installed_npv"])
        assert book.errors() == {}
