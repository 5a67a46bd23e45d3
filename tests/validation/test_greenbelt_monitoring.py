import pandas as pd
import pytest

from validation import greenbelt_monitoring, tables
from validation.run import recompute
from validation.tables import STUDIES


def both(name):
    return recompute(STUDIES / "greenbelt", "monitoring")[name], pd.read_csv(STUDIES / "greenbelt" / name)


@pytest.mark.parametrize("name", ["measured_fuel_1977.csv", "measured_fuel_1977_annual.csv"])
def test_oil_saved(name):
    ours, published = both(name)
    for column, tolerance in {"saved_oil_gal": 0.05, "saved_usd": 0.01, "f_measured": 0.005}.items():
        assert list(ours[column]) == pytest.approx(list(published[column]), abs=tolerance)


@pytest.mark.parametrize(
    "name", ["measured_fraction_corrected", "availability", "electricity_share_of_savings"]
)
def test_published_figures(name):
    ours, published = (frame.set_index("name") for frame in both("published_results.csv"))
    assert ours.published[name] == pytest.approx(published.published[name], abs=published.tolerance[name])


def test_the_inferred_hot_water_correction_comes_near_the_reports():
    study = STUDIES / "greenbelt"
    given, years = tables.parameters(study), tables.read(study, "measured_fuel_1977_annual.csv")
    years.loc[years.basis == "corrected", "control_oil_gal"] = ""
    found = greenbelt_monitoring.savings(greenbelt_monitoring.with_correction(years, given), given)
    assert found.f_measured.iloc[-1] == pytest.approx(0.386, abs=0.002)
