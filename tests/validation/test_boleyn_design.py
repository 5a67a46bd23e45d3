"""Boleyn's design figures against the published ones, within the specification's tolerances."""

import pytest

from validation import tables
from validation.rows import gaps
from validation.run import recompute
from validation.tables import STUDIES


@pytest.fixture(scope="module")
def compare():
    ours = recompute(STUDIES / "boleyn", "design")
    return lambda name, column: gaps(STUDIES / "boleyn", ours, name, column)


def test_design_loss_of_each_surface(compare):
    assert (compare("envelope.csv", "design_loss_Btu_h")["gap"].abs() <= 1).all()


def test_ua_of_each_part_of_the_store(compare):
    assert (compare("tank_ua.csv", "UA_Btu_h_F")["gap"].abs() <= 0.5).all()


def test_months_agree_with_the_specifications_own_calculation(compare):
    assert (compare("portland_monthly_reconstructed.csv", "f_computed")["gap"].abs() <= 0.02).all()


def test_headline_and_other_single_figures(compare):
    rows = compare("published_results.csv", "published").dropna().set_index("name")
    assert len(rows) == 17 and {"design_heat_loss", "fchart_fraction_6gpm"} <= set(rows.index)
    assert rows.index[rows["gap"].abs() > tables.numbers(rows["tolerance"])].tolist() == []


def test_layers_give_the_u_values_of_the_wall_and_roof():
    from xlsolar_udfs import call

    layers = tables.read(STUDIES / "boleyn", "layers.csv").rename(columns={"R_h_ft2_F_Btu": "r_value"})
    found = [call("ASSEMBLY_U", layers, assembly, None, "US") for assembly in ("wall", "roof")]
    assert found == pytest.approx([0.068, 0.049], abs=0.001)
