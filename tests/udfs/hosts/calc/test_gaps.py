import pytest

from xlsolar_udfs.hosts.calc.bridge.xlsolar_gaps import calls, with_gaps


def test_arguments_are_split_only_at_their_own_level():
    formula = """=1+f(SUM(1;;2);"a;)(";{1;2|3;4};'x;('.A1; ;F(;7))"""
    assert calls(formula, "F") == [["", "7"], ["()", '"a;)("', "()", "'x;('.A1", "", "()"]]


@pytest.mark.parametrize(
    ("formulas", "meant"),
    [
        (["=F(1;0)"], 0),
        (["=F(1;)"], None),
        (["=F(1;)", "=F(1;$Inputs.$B$2)", "=F(1;24)", '=F(1;"0")', "=F(1;tilt)"], None),
        (["=F(1;)", "=F(1;0.0)"], "#VALUE!"),
        (["=F(1;)", "=F(1;A1-A2)"], "#VALUE!"),
        (["=F(1;)", "=F(1;SUM(A1:A2))"], "#VALUE!"),
        (["=F(1;0)", "=F(1;;2)", "=OFF(1;)"], 0),
    ],
)
def test_a_zero_is_a_gap_only_if_no_call_could_have_passed_one(formulas, meant):
    assert with_gaps("F", [1, 0], formulas) == [1, meant]
