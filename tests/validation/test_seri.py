"""Our tables against Sillman's. Tolerances are the specification's, unless a test says that it has none."""

import shutil

import pandas as pd
import pytest

from validation import seri, tables
from validation.run import recompute

pytestmark = pytest.mark.slow

FOLDER = tables.STUDIES / "seri"
ADDED = "net_added_energy_MJ_per_m3_yr"
RESULTS = {
    seri.APPENDIX_C: [
        "efficiency_frac",
        "solar_fraction",
        "diurnal_solar_fraction",
        ADDED,
        "trade_off_m2_per_m3",
    ],
    seri.TABLE_3_1: ["space_heat_fraction", "hot_water_fraction", "efficiency_frac"],
    seri.TABLE_4_1: ["break_even_cents_per_kWh"],
    seri.TABLE_B1: ["algorithm_load_GJ"],
    seri.TABLE_B3: [
        "gross_shell_loss_TJ_per_yr",
        "misc_share_frac",
        "passive_share_frac",
        "space_load_TJ_per_yr",
    ],
}


@pytest.fixture(scope="module")
def both(shared):
    """Gives a published table and ours, without the suspect rows."""

    def pair(name):
        published, ours = pd.read_csv(FOLDER / name), recompute(FOLDER, weather_dir=shared / "weather")[name]
        if name == seri.APPENDIX_C:
            ours = ours.merge(recompute(FOLDER, weather_dir=shared / "weather")[seri.OTHER_METHODS], on="id")
            published, ours = published.set_index("id"), ours.set_index("id")
        sound = published.status != "suspect"
        return published[sound], ours[sound]

    return pair


@pytest.mark.parametrize(
    ("prefix", "column", "mean", "worst"),
    [
        ("", "solar_fraction", 0.025, 0.05),
        ("", "diurnal_solar_fraction", 0.035, 0.09),
        ("", "efficiency_frac", 0.01, 0.035),
        ("daily_", "solar_fraction", 0.03, 0.08),
        ("daily_", "diurnal_solar_fraction", 0.05, 0.13),
        ("daily_", "efficiency_frac", 0.01, 0.035),
        ("utilizability_", "solar_fraction", 0.03, 0.08),  # it has none; these are the daily method's
        ("utilizability_", "diurnal_solar_fraction", 0.05, 0.13),
        ("utilizability_", "efficiency_frac", 0.01, 0.035),
    ],
)
def test_appendix_c(both, prefix, column, mean, worst):
    published, ours = both(seri.APPENDIX_C)
    error = (ours[prefix + column] - published[column]).abs()
    assert error.count() == (78 if prefix == "utilizability_" else 132)
    assert error.mean() < mean
    doubtful = (
        (published.tanks == 2) & (published.collector == "evacuated_tube") & (column == "solar_fraction")
    )
    assert error[~doubtful].max() < worst
    assert not (error[doubtful] > 0.09).any()


@pytest.mark.parametrize("prefix", ["", "daily_"])
def test_net_added_energy(both, prefix):
    published, ours = both(seri.APPENDIX_C)
    error = (ours[prefix + ADDED] - published[ADDED])[published.status != "suspect_net_energy"]
    assert error.abs().mean(skipna=False) < 25


def test_unconstrained_volume(both):
    published, ours = both(seri.APPENDIX_C)
    rows = (published.building == "SUB50") & (published.service != "hot_water_only")
    ratio = (ours.unconstrained_volume_m3 / published.storage_volume_m3)[rows]
    assert ratio.mean(skipna=False) == pytest.approx(1, abs=0.10)
    # One row misses the 40 %; docs/validation/seri.md says why.
    assert list(ratio.index[(ratio - 1).abs() > 0.40]) == ["alb-fp1-sub50-passive-combined"]


def test_trade_off_rate(both):
    published, ours = both(seri.APPENDIX_C)
    ratio = (ours.trade_off_m2_per_m3 / published.trade_off_m2_per_m3).dropna()
    assert len(ratio) == 123
    assert ratio.between(0.5, 2).all()


def test_drew_selvage_agrees_with_the_specifications_own_calculation(both):
    published, ours = both(seri.APPENDIX_C)
    rows = (published.tanks == 1) & (published.building != "SUB1") & (published.service != "hot_water_only")
    assert (ours.direct_area_m2 / published.collector_area_m2)[rows].median() == pytest.approx(1.12, abs=0.02)
    assert (ours.direct_volume_m3 / published.storage_volume_m3)[rows].median() == pytest.approx(
        1.23, abs=0.02
    )
    gap = (ours.direct_hourly_solar_fraction - ours.direct_solar_fraction)[rows]
    assert (gap.min(), gap.mean(), gap.max()) == pytest.approx((-0.022, 0.010, 0.062), abs=0.005)


def test_the_specifications_worked_example(both):
    ours = both(seri.APPENDIX_C)[1].loc["bos-fp1-sub50-standard-combined"]
    names = ["solar_fraction", "efficiency_frac", "diurnal_solar_fraction", "daily_solar_fraction"]
    assert list(ours[names]) == pytest.approx([0.914, 0.228, 0.696, 0.874], abs=0.003)


def test_table_3_1(both):
    published, ours = both(seri.TABLE_3_1)
    for column, worst in zip(RESULTS[seri.TABLE_3_1], (0.07, 0.07, 0.035), strict=True):
        assert list(ours[column]) == pytest.approx(list(published[column]), abs=worst)


def test_table_4_1(both):
    published, ours = (table.set_index("city").break_even_cents_per_kWh for table in both(seri.TABLE_4_1))
    printed_sizes = published.index.isin(["Boston", "Bismarck"])
    assert list(ours[printed_sizes]) == pytest.approx(list(published[printed_sizes]), abs=0.25)
    # The other cities' systems are our own sizing, so they get the 10 % of the unconstrained volume.
    assert list(ours[~printed_sizes]) == pytest.approx(list(published[~printed_sizes]), rel=0.10)


def test_table_b1(both):
    published, ours = (table.algorithm_load_GJ.to_numpy(float) for table in both(seri.TABLE_B1))
    # No tolerance is set; the specification's own calculation came within these, to the printed digits.
    assert ours[:12].round(1) == pytest.approx(published[:12], abs=0.601)
    assert ours[12:] == pytest.approx(published[12:], abs=0.02)


def test_table_b3(both):
    published, ours = both(seri.TABLE_B3)
    ratio, standard = (
        ours.space_load_TJ_per_yr / published.space_load_TJ_per_yr,
        published.construction == "standard",
    )
    # The specification sets no tolerance. These are its own calculation's ranges, widened by 0.01.
    assert ratio[standard].between(1.00, 1.03).all()
    assert ratio[~standard].between(1.03, 1.27).all()
    for column in ("misc_share_frac", "passive_share_frac"):
        assert list(ours[column]) == pytest.approx(list(published[column]), abs=0.05)


def test_only_inputs_are_read_and_any_city_works(shared, tmp_path):
    folder = shutil.copytree(FOLDER, tmp_path / "seri", copy_function=shutil.copyfile)
    for name, columns in RESULTS.items():
        frame = tables.blanked(tables.read(folder, name), columns)
        if name == seri.APPENDIX_C:
            boston = frame.iloc[[0]]
            priced = frame[frame.id == "bos-fp2-sub50-standard-combined"]
            other = {"tanks": "2", "collector_area_m2": "2000", "storage_volume_m3": "7000"}
            medford = boston.assign(
                id="med", city="Medford", tilt_minus_latitude_deg="0", annual_load_GJ="4274", **other
            )
            frame = pd.concat(
                [
                    boston,
                    priced,
                    medford,
                    boston.assign(id="alb", city="Albuquerque", annual_load_GJ="3884", **other),
                ]
            )
        (frame if name in (seri.APPENDIX_C, seri.TABLE_B3) else frame.head(2)).to_csv(
            folder / name, index=False
        )
    ours, full = seri.run(folder, shared / "weather"), recompute(FOLDER, weather_dir=shared / "weather")
    for name, columns in RESULTS.items():
        assert list(ours[name].columns) == list(tables.read(folder, name).columns)
        assert list(ours[name][columns].iloc[0]) == list(full[name][columns].iloc[0])
        assert ours[name][columns].iloc[:2].notna().all(axis=None)
    assert ours[seri.APPENDIX_C].solar_fraction.between(0.7, 1).all()
