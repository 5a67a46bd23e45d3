"""Worksheet functions in real Calc, against `call`."""

import pytest
from xlsxwriter.utility import xl_range

from support.plain_books import about, plain_book
from xlsolar.design.kinds import Number, Series, as_rows, is_range
from xlsolar_udfs import call, vba
from xlsolar_udfs.functions.registry import functions


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    path = tmp_path_factory.mktemp("blank") / "blank.xlsm"
    with plain_book(path, ["Cells", "Out"]) as book:
        book.worksheets()[0].write_formula("Z9", vba.LINK_NOTICE, None, "")
    return path


@pytest.fixture(scope="module")
def opened(calc, blank):
    with calc.open(blank) as book:
        yield book


@pytest.fixture
def book(opened):
    yield opened
    opened.clear("Out!A1:Z2000")
    opened.clear("Cells!A1:Y20000")


def literal(value):
    if is_range(value):
        return (
            "{"
            + ";".join(",".join(literal("" if c is None else c) for c in row) for row in as_rows(value))
            + "}"
        )
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is None else repr(float(value))


def in_cells(book, args):
    """Put each argument in cells of its own, and return the references."""
    references, top = [], 0
    for arg in args:
        rows = as_rows(arg)
        references.append(f"Cells!{xl_range(top, 0, top + len(rows) - 1, len(rows[0]) - 1)}")
        book[references[-1]] = rows
        top += len(rows)
    return references


def check(book, name, args, *ways_typed):
    rows = [[None if cell == "" else cell for cell in row] for row in as_rows(call(name, *args))]
    place = f"Out!{xl_range(0, 0, len(rows) - 1, len(rows[0]) - 1)}"
    for typed in ways_typed:
        found = book.formula(place, f"={name}({','.join(typed)})")
        book.clear(place)
        assert list(map(list, as_rows(found))) == about(rows)


@pytest.mark.parametrize("function", functions().values(), ids=functions())
def test_every_function_with_literals_cells_and_ranges(book, function):
    name, args = function.name, list(function.example)
    check(book, name, args, map(literal, args), in_cells(book, args))
    for index, (arg, value) in enumerate(zip(function.args, args, strict=False)):
        if (
            not function.spills
            and isinstance(arg, Number)
            and not isinstance(arg, Series)
            and value is not None
        ):
            args[index] = [[value], [value]]
    if function.rest == "settings":
        args += [None] * (len(function.args) - len(args)) + [[["units", "SI"], ["albedo", 0.3]]]
    if args != list(function.example):
        check(book, name, args, in_cells(book, args))


def test_a_column_and_a_row_make_a_grid(book):
    args = ["Boston, MA", [[4], [6], [8]], [[200, 300]], 200, "tilt", 50]
    check(book, "SOLAR_FRACTION", args, in_cells(book, args), map(literal, args))


def test_an_edit_recalculates(book):
    book["Cells!A1"] = 2.5
    assert book.formula("Out!A1", "=TANK_LOSS(Cells!A1,60,20)") == pytest.approx(2.4)
    book["Cells!A1"] = 5
    assert book["Out!A1"] == pytest.approx(4.8)


def test_a_formula_among_the_arguments_is_computed_first(book):
    book["Cells!A1"] = 1
    book.formula("Cells!A2", "=TANK_LOSS(A1,60,20)")
    book.formula("Out!A1", "=TANK_LOSS(Cells!A2,60,20)")
    book["Cells!A1"] = 2
    book.recalculate()
    assert book["Out!A1"] == pytest.approx(2 * 0.96**2)


@pytest.mark.parametrize(
    "args",
    [
        "-1,60,20",  # out of range
        "Cells!A1,60,20",  # a blank cell
        "2.5,60,Cells!A1",  # a blank where 0 would be allowed
        "2.5,60,20,Cells!A2",  # an error cell where there is a default
        "2.5,60,Cells!A2:A3",  # an error in a range
        '"warm",60,20',
        "2.5,60",  # too few
        "2.5,60,",  # skipped, which Calc itself turns into 0
    ],
)
def test_bad_input_is_a_real_error(book, args):
    book.formula("Cells!A2", "=1/0")
    book["Cells!A3"] = 20
    assert book.formula("Out!A1", f"=TANK_LOSS({args})") == "#VALUE!"
    assert book.formula("Out!A1", f'=IFERROR(TANK_LOSS({args}),"caught")') == "caught"


def test_the_reason_can_be_had_in_words(book):
    book.formula("Cells!A2", "=NA()")
    said = book.formula("Out!A1", '=SOLAR_CHECK("TANK_LOSS",Cells!A1,Cells!A2,20)')
    assert said == call("SOLAR_CHECK", "TANK_LOSS", None, "#N/A", 20)
    assert "ua is blank" in said


def test_a_skipped_argument_takes_its_default_and_a_zero_stays_zero(book):
    assert book.formula("Out!A1", '=TANK_LOSS(2.5,60,20,,"SI")') == pytest.approx(2.4)
    assert book.formula("Out!A2", '=TANK_LOSS(2.5,60,0,12,"SI")') == pytest.approx(1.8)
    assert book.formula("Out!A3", '=TANK_LOSS(2.5,60,20,Cells!A1,"SI")') == pytest.approx(2.4)


def test_a_zero_that_may_be_a_gap_is_refused(book):
    book.formula("Out!A1", '=NPV_SOLAR(100,20,10,0.05,,"units","SI")')
    assert book.formula("Out!A2", '=NPV_SOLAR(100,20,10,0.05,0,"units","SI")') == "#VALUE!"


def test_text_and_large_numbers_survive_the_trip(book):
    check(book, "TANK_LOSS", [2.5, "140 °F", 20], ["2.5", '"140 °F"', "20"])
    check(book, "NPV_SOLAR", [5e9, 7e8, 20, 0.05], ["5000000000", "700000000", "20", "0.05"])


def test_whole_columns_end_with_the_last_used_row(book):
    book["Cells!A1:B1"] = [["fuel_escalation", 0.03]]
    check(book, "NPV_SOLAR", [100, 20, 10, 0.05, 0.03], ["100", "20", "10", "0.05", "Cells!Y1", "Cells!A:B"])


def test_a_relative_path_starts_beside_the_workbook(calc, blank, shared):
    weather = shared / "weather/madison_wi_726410_tmy1.epw.gz"
    with calc.open(blank, beside=[weather]) as book:
        found = book.formula("Out!A1", f'=SOLAR_FRACTION("{weather.name}",6,300,200)')
    assert found == pytest.approx(call("SOLAR_FRACTION", str(weather), 6, 300, 200), rel=1e-12)


def test_the_notice_is_empty_while_the_link_works(book):
    book.recalculate()
    assert book["Cells!Z9"] is None


def test_a_button_in_a_strange_workbook_says_so(book):
    assert "xlsolar" in book.press("Run")


def test_the_notice_says_that_macros_are_off(calc, blank):
    with calc.open(blank, macros=False) as book:
        book.recalculate()
        assert book["Cells!Z9"].startswith("Macros are off")


def assert_unlinked(book, remedy):
    book.recalculate()
    assert book.formula("Out!A1", "=FCHART(4,1)") == "#N/A"
    assert remedy in book["Cells!Z9"]
    assert remedy in book.press("Run")


def test_no_bridge_shows_errors_and_a_message(new_calc, blank):
    with new_calc(python=None) as office, office.open(blank) as book:
        assert_unlinked(book, "xlsolar install")


def test_a_python_that_has_gone_or_dies_shows_errors_and_a_message(new_calc, blank):
    office = new_calc()
    office.python = str(office.folder / "python")
    with office, office.open(blank) as book:
        assert_unlinked(book, "xlsolar doctor")
        (office.folder / "python").symlink_to("/bin/false")
        assert_unlinked(book, "xlsolar doctor")


def test_buttons_outlive_being_saved_by_calc(calc, blank, tmp_path):
    path = blank
    for saved in ("once.xlsm", "twice.xlsm"):
        with calc.open(path) as book:
            path = book.save(tmp_path / saved)
    with calc.open(path) as book:
        assert book.buttons() == {"Run": "RunButton"}
        assert "not an xlsolar workbook" in book.press("Run")


def test_goal_seek_sizes_a_system_on_the_hourly_simulation(book):
    book["Cells!A1"] = 6
    book.formula("Out!A1", '=SOLAR_FRACTION("Boston, MA",Cells.A1,300,200)')
    area = book.seek_goal("Out!A1", "Cells!A1", 0.6)
    assert call("SOLAR_FRACTION", "Boston, MA", area, 300, 200) == pytest.approx(0.6, abs=1e-4)
