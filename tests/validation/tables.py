"""Read a study's tables. Cells stay text, so that those we do not compute are written back unchanged."""

from pathlib import Path

import pandas as pd

STUDIES = Path(__file__).resolve().with_name("studies")


def read(study_dir, name):
    """A table as text, with "" for an empty cell."""
    return pd.read_csv(study_dir / name, dtype=str, keep_default_na=False).astype(object)


def numbers(column):
    """A column as floats, NaN where a cell is empty or not a number."""
    return pd.to_numeric(column, errors="coerce").astype(float)


def in_order(frame):
    """The rows by the month or hour in their first column."""
    return frame.sort_values(frame.columns[0], key=numbers, kind="stable")


def blanked(frame, columns):
    """A copy with the result columns emptied, so that no published figure can pass for ours."""
    return frame.assign(**dict.fromkeys(columns, "")).astype(object)


def parameters(study_dir, name="parameters.csv", value="value"):
    """A table of named inputs, keyed by its first column; numbers as floats."""
    frame = read(study_dir, name)
    as_numbers = numbers(frame[value])
    return dict(
        zip(frame.iloc[:, 0], as_numbers.astype(object).where(as_numbers.notna(), frame[value]), strict=True)
    )
