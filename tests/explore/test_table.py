from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

from support import need_module
from support.systems import FAMILY
from xlsolar import InputError, simulate
from xlsolar.base.paths import relative_to
from xlsolar.explore import run_table

SITES = ["Boston, MA", "Miami, FL", "Nowhere at all"]
PORTFOLIO = pd.DataFrame({"site": SITES * 20, "collector_area (ft2)": range(20, 80)})


def test_rows_come_back_in_order_under_their_own_numbers():
    table = [
        ["Quotes"],
        ["name", "site", "tilt"],
        ["a", "Miami, FL", 10],
        [],
        [None, None, 200],
        [None, None, 30],
    ]
    found = run_table(table, FAMILY, ["Solar", "simple_payback"])
    assert found["name"].to_dict() == {3: "a", 5: "", 6: ""}
    assert found.loc[3, "solar"] == simulate(FAMILY.replace(site="Miami, FL", tilt=10))["solar"]
    assert found.loc[6, "solar"] == simulate(FAMILY.replace(tilt=30))["solar"]
    assert "tilt is 200" in found.loc[5, "error"] and pd.isna(found.loc[5, "solar"])


def test_a_row_that_runs_past_the_headings_is_bad_and_the_rest_go_on():
    found = run_table([["tilt", "site"], [30, "Portland", "OR"], [30, "Miami, FL"]], FAMILY)
    assert "past the last heading" in found.loc[2, "error"] and not found.loc[3, "error"]


def test_an_executor_gives_the_same_table_with_progress():
    told = []
    with ThreadPoolExecutor(2) as pool:
        shared_out = run_table(PORTFOLIO, FAMILY, executor=pool, progress=told.append)
    pd.testing.assert_frame_equal(shared_out, run_table(PORTFOLIO, FAMILY))
    assert told == [0.5, 1.0] and (shared_out["error"] != "").sum() == 20


@pytest.mark.slow
def test_a_dask_cluster_carries_a_portfolio_with_its_weather_files(tmp_path):
    distributed = need_module("distributed")
    months = "".join(f"{month},4,10,10\n" for month in range(1, 13))
    (tmp_path / "own.csv").write_text(f"month,ghi,temp_mean,latitude\n{months}")
    table = PORTFOLIO.replace("Miami, FL", "own.csv")
    design = FAMILY.replace(method="fchart")
    options = {
        "n_workers": 1,
        "threads_per_worker": 2,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with (
        distributed.LocalCluster(**options) as cluster,
        distributed.Client(cluster) as client,
        relative_to(tmp_path),
    ):
        remote = run_table(table, design, executor=client.get_executor())
        pd.testing.assert_frame_equal(remote, run_table(table, design))
    assert remote["solar"].notna().sum() == 40


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([["tilt"], *[[30]] * 100_001], "100,001 rows .* 1 to 100,000"),
        ([["tilt"]], "has 0 rows"),
        ([[1, 2]], "no row of headings"),
        ([["tilt", "colector_area"], [1, 2]], "Did you mean collector_area"),
        ([["collector_area"], ["ft2"], [64]], "row of units"),
    ],
)
def test_a_bad_table_is_refused_whole(table, words):
    with pytest.raises(InputError, match=words):
        run_table(table, FAMILY)
