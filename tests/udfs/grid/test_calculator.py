import pytest

from support.workbooks import cell
from xlsolar import InputError
from xlsolar_udfs.grid import NO_VALUE, Formula, Grid
from xlsolar_udfs.grid.area import Area

# Each expected value is worked by Excel's documented rules; the last test asks Calc too.
CASES = {
    "=1+2*3-4/8": 6.5,
    "=-2^2": 4.0,
    "=2^3^2": 64.0,
    "=2^-1+50%": 1.0,
    '="a""b"&A1&A4': 'a"b2',
    "=SUM(A1:A4)": 5.0,
    "=AVERAGE(A1:A4)": 2.5,
    "=COUNT(A:A)+COUNTA(A1:A4)*10": 32.0,
    "=A4": 0.0,
    '=IF(A3="TEXT","same","not")': "same",
    '=IF(AND(A4=0,A4=""),1,2)': 1.0,
    "=IF(A3>99,1,2)": 1.0,
    "=1/A4": "#DIV/0!",
    '=IFERROR(1/A4,"none")': "none",
    "=IF(TRUE,1,1/0)": 1.0,
    "=ROUND(2.5,0)+ROUND(-0.125,2)+ROUND(1250,-2)": 1302.87,
    "=INDEX(A1:A4,MATCH(3,A1:A4,0))": 3.0,
    '=SUMPRODUCT(--(A1:A4&""<>""))': 3.0,
    "=SUM(INDEX(A1:A4,1,1):INDEX(A1:A4,ROWS(A1:A2),1))": 5.0,
    "=NPV(0.1,110,121)": 200.0,
    '=SUMIF(A1:A4,">0")-SUMIF(A1:A4,"<0")': 5.0,
    "=MAX(A1:A4)-MIN(A1:A4,1)": 2.0,
    "=IFERROR(AND(A3:A4),-1)": -1.0,
    "=IFERROR(1E+300*1E+300,-1)": -1.0,
    "=FCHART(0,0)": 0.0,
    "=IFERROR(FCHART(A4,1),-1)": -1.0,
}


def grid_with(*formulas, stored=None):
    grid = Grid()
    sheet = grid.sheet("My sheet")
    sheet.values |= {(1, 1): 2.0, (2, 1): 3.0, (3, 1): "text"}
    grid.define("first", Area("My sheet", 1, 1))
    for row, text in enumerate(formulas, 1):
        sheet.formulas[row, 2] = Formula(text, Area("My sheet", row, 2))
        grid.define(f"out_{row}", Area("My sheet", row, 2))
        if stored is not None:
            sheet.values[row, 2] = stored
    return grid


@pytest.mark.parametrize(("formula", "expected"), CASES.items())
def test_formula(formula, expected):
    assert cell(grid_with(formula), "out_1") == pytest.approx(expected)


@pytest.mark.parametrize(
    "formula",
    [
        "=BESSELJ(1,2)",
        "=B1+1",
        "=Table1[x]",
        "=[1]Other!A1",
        '="1,5"*2',
        "=A1:A2",
        "=SUM(",
        '=INDIRECT("C1",FALSE)',
    ],
)
def test_what_cannot_be_worked_out_has_no_value(formula):
    assert cell(grid_with(formula), "out_1") == NO_VALUE


def test_a_stored_value_lasts_until_something_that_it_depends_on_is_written():
    grid = grid_with("=BESSELJ(first,2)", "=B1+1", "=BESSELJ(A2,2)", "='My sheet'!$A$1*10", stored=7.0)
    names = [f"out_{row}" for row in (1, 2, 3, 4)]
    grid.write({"first": [[2.0]]})
    assert [cell(grid, name) for name in names] == [7.0] * 4
    grid.write({"first": [[4.0]]})
    assert [cell(grid, name) for name in names] == [NO_VALUE, NO_VALUE, 7.0, 40.0]


def test_a_refused_write_changes_nothing():
    grid = grid_with("=1")
    with pytest.raises(InputError, match="out_1"):
        grid.write({"first": [[9.0]], "out_1": [[1], [2]]})
    assert cell(grid, "first") == 2.0


@pytest.mark.parametrize("text", ["Inputs!$D$5", "'f-chart'!$AA$1:$AB$20", "'Bob''s'!$A$1"])
def test_an_address_reads_back(text):
    assert Area.parse(text).address(fixed=True) == text


def test_calc_gives_the_same(calc, tmp_path):
    from xlsolar_udfs.books import build
    from xlsolar_udfs.layout import Note, Sheet, Template

    build.build(Template("blank", "", [Sheet("Try", "", [Note("")])]), tmp_path / "blank.xlsm")
    with calc.open(tmp_path / "blank.xlsm") as book:
        book["Try!A1:A3"] = [[2], [3], ["text"]]
        assert {formula: book.formula("Try!M1", formula) for formula in CASES} == pytest.approx(CASES)
