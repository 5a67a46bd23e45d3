import shutil

import pandas as pd
import pytest

from validation import boleyn_monitoring, greenbelt_monitoring, tables
from validation.run import recompute
from validation.tables import STUDIES

NOT_OURS = "basement|transm|infil|design_heat|annual_req|.*ashrae|fchart|tank_UA|storage|.*explained"


def both(name):
    return recompute(STUDIES / "boleyn", "monitoring")[name], pd.read_csv(STUDIES / "boleyn" / name)


def test_published_figures():
    ours, published = (frame.set_index("name") for frame in both("published_results.csv"))
    names = published.index[~published.index.str.match(NOT_OURS)].drop("setback_saving_nov_mar")
    assert len(names) == 25
    for name in names:
        assert ours.published[name] == pytest.approx(
            published.published[name], abs=published.tolerance[name]
        ), name
    # The thesis prints 10.4 MMBtu, which its own formula does not give.
    assert ours.published["setback_saving_nov_mar"] == pytest.approx(13.4, abs=0.05)


def test_coil_heat_alone():
    study = STUDIES / "boleyn"
    balance = boleyn_monitoring.five_sources(
        tables.read(study, "energy_balance.csv"), tables.parameters(study)
    )
    assert balance.figures["coil_fraction"] == pytest.approx(0.565, abs=0.001)


@pytest.mark.parametrize(
    ("column", "tolerance"),
    [("heat_loss_MMBtu", 0.1), ("internal_MMBtu", 0.005), ("basement_MMBtu", 0.15), ("passive_MMBtu", 0.15)],
)
def test_monthly_balance(column, tolerance):
    ours, published = both("energy_balance.csv")
    assert list(ours[column]) == pytest.approx(list(published[column]), abs=tolerance)


def test_tank_loss_ratios_and_slopes():
    ours, published = both("tank_losses_1977.csv")
    sound = published.row_consistent == "yes"
    assert list(ours.ratio_printed[sound]) == pytest.approx(list(published.ratio_printed[sound]), rel=0.03)
    ours, published = both("collector_lines.csv")
    assert list(ours.FR_UL_W_m2K_converted) == pytest.approx(list(published.FR_UL_W_m2K_converted), abs=0.005)


def test_a_mean_line_comes_from_the_years():
    lines = pd.DataFrame(
        [["1978", "0.6", "0.7"], ["1980", "0.5", "0.6"], ["1981", "0.7", "1.1"], ["three-year mean", "", ""]],
        columns=["dataset", "FR_tau_alpha", "FR_UL_Btu_h_ft2_F"],
        dtype=object,
    )
    assert list(boleyn_monitoring.collector_lines(lines).iloc[3, 1:]) == pytest.approx(
        [0.6, 0.8, 4.543], abs=1e-3
    )


@pytest.mark.parametrize(
    ("module", "study", "results"),
    [
        (boleyn_monitoring, "boleyn", [*boleyn_monitoring.BALANCE, "ratio_printed", "FR_UL_W_m2K_converted"]),
        (greenbelt_monitoring, "greenbelt", list(greenbelt_monitoring.SAVINGS)),
    ],
)
def test_no_result_cell_is_read(tmp_path, module, study, results):
    folder = shutil.copytree(STUDIES / study, tmp_path / study, copy_function=shutil.copyfile)
    expected = recompute(STUDIES / study, "monitoring")
    for name, frame in expected.items():
        columns = [column for column in (*results, "published", "recomputed") if column in frame]
        tables.blanked(tables.read(folder, name), columns).to_csv(folder / name, index=False)
    for name, frame in module.run(folder, None).items():
        pd.testing.assert_frame_equal(frame, expected[name])
