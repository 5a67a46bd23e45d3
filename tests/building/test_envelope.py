import pandas as pd
import pytest

from xlsolar import Design, InputError
from xlsolar.building import monthly_space_load
from xlsolar.building.load_models import dwelling_ua

LAYERS = [
    ["assembly", "layer", "r_value", "thickness", "conductivity", "path"],
    ["wall", "films and boards", 0.5, None, None, None],
    ["wall", "stud", None, 100, 0.2, "framing"],
    ["wall", "batt", None, 140, 0.04, "cavity"],
]
HEAD = ["element", "area", "u_value", "r_value", "assembly", "framing_share", "kind", "variant"]
PLAIN = [["element", "area", "u_value"], ["wall", 100, 0.3], ["roof", 50, 0.2]]  # 40 W/K


def ua(*rows, **settings):
    return dwelling_ua(Design(envelope=[HEAD, *rows], **settings))


def test_framing_is_a_parallel_path():
    # 20 m² at R 1 beside 80 m² at R 4.
    assert ua(["wall", 100, None, None, "Wall", "20%"], layers=LAYERS) == pytest.approx(40)


def test_a_basement_is_in_series_with_its_floor():
    floor = ["floor", 100, 1.5, None, None, None, "over_basement"]
    assert ua(floor, ["walls", 50, None, 1, None, None, "basement wall"]) == pytest.approx(37.5)
    assert ua(floor, basement_temp=8, design_outdoor_temp=-10) == pytest.approx(60)


def test_rooms_leak_by_their_own_air_changes_or_by_their_open_sides():
    rooms = [
        ["room", "volume (ft3)", "air_changes", "open_sides"],
        ["a", 1000, 1, None],
        ["b", 2000, None, 2],
    ]
    assert ua(["wall", 0, 1], rooms=rooms) == pytest.approx(72 * 0.527528, rel=1e-4)  # 0.018 Btu/ft³·°F


def test_a_variant_picks_its_rows():
    rows = [["roof", 10, 1], ["wall", 10, 2, *[None] * 4, "old"], ["wall", 10, 0.5, *[None] * 4, "new, Best"]]
    assert [ua(*rows, variant=name) for name in ("old", "best")] == [30, 15]
    for name in (None, "nwe"):
        with pytest.raises(InputError, match="has best, new, old"):
            ua(*rows, variant=name)


@pytest.mark.parametrize(
    "table",
    [
        [
            ["My house"],
            [],
            ["U value", "NOTE", " Element ", "Area"],
            ["0,3", "x", "wall", 100],
            [],
            [0.2, None, "roof", "50"],
        ],
        [["element", "area [ft2]", "u_value (W/m2K)"], ["wall", 1076.39104, 0.3], ["roof", "50 m2", 0.2]],
        pd.DataFrame(PLAIN[1:], columns=PLAIN[0]),
    ],
    ids=["untidy", "units", "frame"],
)
def test_a_table_may_be_laid_out_as_people_type_it(table):
    assert dwelling_ua(Design(envelope=table)) == pytest.approx(40)


def test_a_table_is_kept_in_si_whatever_the_units_become():
    design = Design(envelope=PLAIN, units="US")
    assert dwelling_ua(design) == pytest.approx(40 * 0.527528)
    assert dwelling_ua(design.replace(units="SI")) == dwelling_ua(Design(design.given)) == dwelling_ua(design)


def test_headings_alone_are_a_blank_table():
    assert Design(envelope=[HEAD, [None] * 8]) == Design()


@pytest.mark.parametrize(
    ("rows", "settings", "words"),
    [
        ([["wall", None, 0.3]], {}, 'row 1 \\("wall"\\): area is blank'),
        ([["wall", "#REF!", 0.3]], {}, "shows an error"),
        ([["wall", 10, 1], ["Total:", 10, 1]], {}, "counted twice"),
        ([["wall", 10]], {}, "has none of them"),
        ([["wall", 10, 0.3, 3]], {}, "has u_value and r_value"),
        ([["wall", 10, 0.3, None, None, 0.15]], {}, "needs an assembly"),
        ([["wall", 10, None, None, "wal", 0.15]], {"layers": LAYERS}, "Did you mean wall"),
        ([["wall", 10, None, None, "wall"]], {"layers": LAYERS}, "framing_share is blank"),
        ([["floor", 10, 1, None, None, None, "over_basement"]], {}, "add basement_wall rows"),
        ([["wall", 10, 1]], {"basement_temp": 5}, "no envelope row is over_basement"),
        ([["wall", 10, 1]], {"heated_volume": 300}, "air_changes is blank"),
        ([["wall", 10, 1]], {"air_changes": 1, "rooms": [["room", "volume"], ["a", 1]]}, "given twice"),
        (
            [["wall", 10, 1]],
            {"rooms": [["room", "volume", "air_chnages"], ["a", 1, 1]]},
            "Did you mean air_changes",
        ),
        ([["wall", 10, 1]] * 2001, {}, "limit is 2,000"),
    ],
)
def test_a_faulty_table_is_refused_by_row(rows, settings, words):
    with pytest.raises(InputError, match=words):
        ua(*rows, **settings)


def test_what_is_left_out_of_the_ua_draws_a_warning():
    design = Design(site="Boston, MA", envelope=PLAIN)
    assert "no air leakage" in monthly_space_load(design).warnings[0]
    assert "not used: envelope" in monthly_space_load(design.replace(building_ua=90)).warnings[0]
