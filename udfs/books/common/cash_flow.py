"""A cash flow that a button fills, with its chart."""

from __future__ import annotations

from collections.abc import Sequence

from xlsolar.base import units as u

from ...layout import Chart, Field, Plot, Table
from ...layout import style as s

MONEY = "#,##0;-#,##0;–"


def cash_flow_table(name: str, columns: Sequence[str], years: int) -> Table:
    """Year 0 to `years`: these columns of `CashFlow.table`, then the net flow and its present value."""
    keys = (*columns, "net", "present_value", "cumulative_present_value")
    fields = [Field(key, key.replace("_", " ").capitalize(), u.MONEY, MONEY) for key in keys]
    return Table(name, "Year by year", [Field("year", format=s.WHOLE), *fields], years + 1)


def cash_flow_chart(name: str) -> Chart:
    plots = [Plot(f"{name}.net", "Net flow"), Plot(f"{name}.cumulative_present_value", kind="line")]
    return Chart("column", "Cash flow", f"{name}.year", plots, x_title="Year", y_axis={"num_format": s.WHOLE})
