"""The parts that the hot-water template does not use, in a template of their own."""

import numpy as np
import pytest

from support.workbooks import cell, column, differences_in_calc, parts
from xlsolar import InputError
from xlsolar.base import units as u
from xlsolar.design.kinds import Number, Text
from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.layout import (
    INPUT_WIDTHS,
    Beside,
    Chart,
    Comparison,
    Field,
    Figures,
    Inputs,
    InputTable,
    Lines,
    Linked,
    Macro,
    Map,
    Plot,
    Published,
    Sheet,
    Spill,
    Table,
    Template,
)
from xlsolar_udfs.layout.style import TEXT


def survey(book):
    rows = book.rows("roofs")
    sizes = [row["roof"] * book.inputs["share"] for row in rows]
    book.put(
        "fits",
        {
            "name": [row["name"] for row in rows],
            "collector_area": sizes,
            "tilt": [r.get("tilt", np.nan) for r in rows],
        },
    )
    book.put("sum", {"collector_area": sum(sizes)})
    book.put("said", [f"Sentence {number}." for number in range(5)])
    return "Done."


def chart(book):
    areas, volumes = np.array([5.0, 10.0, 15.0]), np.array([200.0, 400.0])
    book.put("map", ("collector_area", "tank_volume", "npv"), areas, volumes, areas[:, None] * volumes)
    return ""


SURVEY, CHART = Macro("survey", "Survey", survey), Macro("chart", "Chart", chart)
ROOF = Number("roof", "Its area.", unit=u.AREA, low=0, high=500)
TEMPLATE = Template(
    "roofs",
    "Roofs",
    [
        Sheet(
            "Roofs",
            "Roofs",
            [
                Inputs(
                    "Own", {"All": [Number("share", "Usable.", unit=u.FRACTION, low=0, high=1, default=0.5)]}
                ),
                InputTable("roofs", "Roofs", [Text("name", "Whose."), ROOF], 4, spare=2),
            ],
            buttons=[SURVEY],
            widths=INPUT_WIDTHS,
        ),
        Sheet(
            "Fits",
            "What fits",
            [
                Beside(
                    Table(
                        "fits",
                        "Each",
                        [
                            Field("name", format=TEXT),
                            "collector_area",
                            "tilt",
                            Field("twice", formula="=2*[collector_area]"),
                        ],
                        6,
                    ),
                    Chart("scatter", "Tilts", "fits.collector_area", [Plot("fits.tilt", labels="fits.name")]),
                ),
                Figures("sum", "All", ["collector_area"]),
                Comparison(
                    "As published",
                    [Published(Field("collector_area"), 14.0, "=sum_collector_area", "A note.")],
                ),
                Lines("said", "Said", 3),
                Spill("grid", "Live", "=FCHART([fits.twice:],1)", ["solar_fraction"], 6, header=False),
            ],
            live=True,
        ),
        Sheet(
            "Map",
            "Map",
            [
                Inputs("Limits", {"Limits": [Number("most", "A limit.", default=3.0)]}),
                Beside(
                    Map("map", "NPV", 3, 2),
                    Chart("curve", Linked("map_caption", "Map"), "map.down", ["map.*"]),
                ),
                Chart("tornado", "Bars", "map.down", ["map.*"]),
            ],
            buttons=[CHART],
            widths=INPUT_WIDTHS,
        ),
    ],
    defaults={"roofs": [("Ann", 10.0), {"name": "Bob", "roof": 20.0, "tilt": 30.0}]},
    press=["run", "chart"],
)


def test_results_are_converted_and_compared():
    grid = build.prepare(TEMPLATE, units="US").grid
    assert column(grid, "fits_collector_area") == pytest.approx([53.8196, 107.6391], abs=1e-4)
    assert column(grid, "fits_tilt") == [None, 30]
    compared = next(row for row in grid.read_sheet("Fits").cells if "A note." in row)
    assert compared[2:6] == pytest.approx([150.695, 161.459, 10.764, "ft²"], abs=1e-3)
    assert grid.read(["map"])["map"].cells[:2] == [[None, 52.834, 105.67], [53.82, 1000, 2000]]


def test_lines_that_do_not_fit_are_not_lost():
    assert column(build.prepare(TEMPLATE).grid, "said")[2].endswith("Sentence 2. Sentence 3. Sentence 4.")


def test_each_button_has_its_own_staleness():
    grid = build.prepare(TEMPLATE).grid
    for name, states in (("most", (1, 2)), ("share", (2, 2))):
        grid.write({name: [[1]]})
        assert (cell(grid, SURVEY.state), cell(grid, CHART.state)) == states


def test_a_table_is_read_by_its_headers_and_its_own_decimal_mark():
    grid = build.prepare(TEMPLATE).grid
    grid.write({"roofs": [["azimuth", "Roof [ft2]", " NAME"], ["90,5", "1,076", "Ann"], [], [None, 100, 7]]})
    rows = press("run", grid, TEMPLATE).rows("roofs")
    assert rows[0] == pytest.approx({"name": "Ann", "roof": 0.09996, "azimuth": 90.5}, abs=1e-5)
    assert rows[1] == pytest.approx({"name": "7", "roof": 9.2903}, abs=1e-4)


def test_a_tables_faults_have_their_cells():
    grid = build.prepare(TEMPLATE).grid
    grid.write({"roofs": [["Name", "Roof", "tlit"], ["Ann", 900, 1], ["Bob"]], "roofs_below": [["Cy"]]})
    with pytest.raises(InputError) as caught:
        press("run", grid, TEMPLATE)
    area = grid.area("roofs")
    places = [area.cell(area.rows), area.cell(0, 2), area.cell(1, 1), area.cell(2, 1)]
    assert [str(fault).split(":")[0] for fault in caught.value.faults] == [at.address() for at in places]


def test_a_table_grows_to_hold_a_study():
    study = TEMPLATE.extended(values={"roofs": [(f"No. {n}", "100 ft2") for n in range(6)]}, units="US")
    assert column(build.prepare(study).grid, "fits_collector_area") == pytest.approx([50] * 6)


def test_charts_carry_their_data():
    charts = parts(build.content(build.prepare(TEMPLATE)))
    assert b"<c:v>Bob</c:v>" in charts["xl/charts/chart1.xml"]
    assert all(
        words in charts["xl/charts/chart2.xml"] for words in (b"<c:v>6000.0</c:v>", b"Down: Collector area")
    )


def test_a_formula_that_cannot_be_worked_out_stops_the_build():
    table = Table("odd", "", [Field("y", formula="=BESSELJ(1,2)")], 1)
    with pytest.raises(RuntimeError, match="BESSELJ"):
        build.content(build.prepare(Template("odd", "", [Sheet("Odd", "", [table])])))


def test_in_calc(calc, tmp_path):
    plan = build.prepare(TEMPLATE)
    (tmp_path / "roofs.xlsm").write_bytes(build.content(plan))
    with calc.open(tmp_path / "roofs.xlsm") as book:
        book.recalculate()
        assert differences_in_calc(book, plan.grid) == {}
