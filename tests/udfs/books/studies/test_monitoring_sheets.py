"""The measured figures in the Boleyn and Greenbelt workbooks, as Calc works them out."""

import pytest

from xlsolar_udfs.books import build


def computed(book, sheet):
    """The Computed column of a sheet's comparison, by label."""
    return {row[1]: row[3] for row in book.sheet(sheet) if len(row) > 3}


@pytest.mark.parametrize(
    ("study", "expected"),
    [
        (
            "boleyn",
            {
                ("Measured house", "Active solar fraction"): (0.745, 0.005),
                ("Measured house", "By coil heat alone"): (0.565, 0.001),
                ("Measured house", "Heating requirement"): (87.85, 0.3),
                ("Measured plant", "Tank loss over design"): (3.6, 0.2),
                ("Measured plant", "Thermosyphon loss, January 1978"): (67_000, 500),
                ("Measured plant", "Backup tank efficiency"): (0.72, 0.01),
            },
        ),
        (
            "greenbelt",
            {
                ("Measured", "Oil saved, corrected"): (0.386, 0.002),
                ("Measured", "Solar fraction, predicted"): (0.40, 0.005),
                ("Measured", "Money saved"): (717.54, 0.01),
            },
        ),
    ],
)
def test_published_figures(calc, tmp_path, study, expected):
    with calc.open(build.build(study, tmp_path / f"{study}.xlsm")) as book:
        book.recalculate()
        for (sheet, label), (value, tolerance) in expected.items():
            assert computed(book, sheet)[label] == pytest.approx(value, abs=tolerance), label
        assert not book.errors()
