"""Native charts over the columns of tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ..grid.area import Area
from . import style as s
from .page import Canvas, Column, Page, Part

_KINDS = {
    "column": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "bar": {"type": "bar"},
    "tornado": {"type": "bar"},
    "line": {"type": "line"},
    "curve": {"type": "scatter", "subtype": "straight"},
    "scatter": {"type": "scatter"},
}
_MOST_SERIES = 255
_FONT = {"name": "Calibri", "size": 9, "color": s.GREY, "bold": False}


@dataclass(frozen=True)
class Plot:
    """One series: the column ``"table.key"``, or ``"map.*"`` for every column of a `Map`.

    Attributes
    ----------
    x : str
        Its own x column, in a scatter chart.
    kind : str
        ``"line"`` over columns; ``"curve"`` or ``"scatter"`` among the other of the two.
    labels : str
        A column of words to write beside the points of a scatter.
    name_from_header : bool
        Take the legend's words from the cell above the column, which a macro or the user may change.
    """

    y: str
    name: str = ""
    _: KW_ONLY
    x: str = ""
    kind: str = ""
    colour: str = ""
    dashed: bool = False
    labels: str = ""
    labels_at: str = "right"
    marker: str = "circle"
    marker_size: int = 7
    name_from_header: bool = False
    in_legend: bool = True


@dataclass(frozen=True)
class Linked:
    """A title that follows the cell of a defined name. Calc cannot follow one, and shows `otherwise`."""

    name: str
    otherwise: str


@dataclass(frozen=True)
class Chart(Part):
    """A chart `rows` rows high and as wide as its place. Empty cells are left out of it.

    `kind` is column, stacked, bar, tornado (bars that overlap), line, curve (lines over a numeric x)
    or scatter. Axis titles default to the columns' labels and units.
    `x_axis` and `y_axis` are further XlsxWriter options.
    """

    kind: str
    title: str | Linked
    x: str
    plots: Sequence[Plot | str]
    _: KW_ONLY
    x_title: str | Linked = ""
    y_title: str | Linked = ""
    rows: int = 14
    window: tuple[int, int] | None = None  # the first row to plot, from 0, and how many
    x_axis: dict[str, Any] = field(default_factory=dict)
    y_axis: dict[str, Any] = field(default_factory=dict)

    def place(self, page: Page, row: int, column: int, width: int) -> int:
        page.charts.append((page.area(row, column, self.rows, width), self.title, self.draw))
        return self.rows

    def draw(self, book: Any, canvas: Canvas) -> Any:
        """The XlsxWriter chart, with the cells' present values cached in it."""
        chart = book.add_chart(_KINDS[self.kind])
        plots = self._each_plot(canvas)
        over, hidden = None, []
        for index, (plot, y) in enumerate(plots):
            kind, target = plot.kind or self.kind, chart
            if _KINDS[kind]["type"] != _KINDS[self.kind]["type"]:
                over = target = over or book.add_chart(_KINDS[kind])
            colour = plot.colour or s.SERIES_COLOURS[index % len(s.SERIES_COLOURS)]
            x = canvas.columns[plot.x or self.x].cells
            first, count = self.window or (0, y.cells.rows)
            shown = (cells.cell(first).sized(count, 1) for cells in (x, y.cells))
            series = _look(kind, plot, colour, count) | _data(canvas, *shown)
            named = y.header and (plot.name_from_header or not (plot.name or y.label))
            target.add_series(series | (_name(canvas, y.header) if named else {"name": plot.name or y.label}))
            if not plot.in_legend:
                hidden.append(len(chart.series) - 1)
            if plot.labels:
                for point in _labelled_points(
                    canvas, x, y.cells, canvas.columns[plot.labels].cells, plot.labels_at
                ):
                    hidden.append(len(chart.series))
                    chart.add_series(point)
        if len(chart.series) > _MOST_SERIES:
            raise RuntimeError(f"{self.title} has more series and labels than Excel takes")
        if over:
            chart.combine(over)
        self._dress(chart, canvas, plots)
        legend = {"position": "bottom", "font": _FONT, "delete_series": hidden}
        chart.set_legend(legend if len(plots) > 1 else {"none": True})
        return chart

    def _each_plot(self, canvas: Canvas) -> list[tuple[Plot, Column]]:
        plots = [Plot(plot) if isinstance(plot, str) else plot for plot in self.plots]
        return [
            (plot, canvas.columns[key])
            for plot in plots
            for key in (
                [key for key in canvas.columns if key.startswith(plot.y)] if "*" in plot.y else [plot.y]
            )
        ]

    def _dress(self, chart: Any, canvas: Canvas, plots: list[tuple[Plot, Column]]) -> None:
        x, y = canvas.columns[plots[0][0].x or self.x], plots[0][1]
        numeric = _KINDS[self.kind]["type"] == "scatter"
        grid = {"visible": True, "line": {"color": "#E8ECF1", "width": 0.75}}
        axis = {"num_font": _FONT, "name_font": _FONT, "label_position": "low", "major_tick_mark": "none"}
        across = axis | {
            "line": {"color": s.SLATE},
            "major_gridlines": grid if numeric else {"visible": False},
        }
        across |= _title(canvas, self.x_title or (_with_unit(x) if numeric else ""))
        across |= {"num_format": _tick_format(x)} if numeric else {}
        up = axis | {"line": {"none": True}, "major_gridlines": grid, "num_format": _tick_format(y)}
        up |= _title(canvas, self.y_title or (_with_unit(y) if numeric and len(plots) == 1 else y.unit))
        if _KINDS[self.kind]["type"] == "bar":
            chart.set_y_axis(across | {"reverse": True} | self.x_axis)
            chart.set_x_axis(up | {"label_position": "high"} | self.y_axis)
        else:
            chart.set_x_axis(across | self.x_axis)
            chart.set_y_axis(up | self.y_axis)
        font = _FONT | {"size": 11, "bold": True, "color": s.NAVY}
        chart.set_title(_title(canvas, self.title) | {"name_font": font} if self.title else {"none": True})
        chart.set_chartarea({"border": {"color": s.RULE}})


def _with_unit(column: Column) -> str:
    return f"{column.label} ({column.unit})" if column.unit else column.label


def _tick_format(column: Column) -> str:
    return "0%" if "%" in column.format else s.WHOLE if column.format == s.WHOLE else "General"


def _cached(canvas: Canvas, area: Area) -> list[Any]:
    return [canvas.grid.sheet(area.sheet).values.get(cell) for cell in area]


def _name(canvas: Canvas, cell: Any) -> dict[str, Any]:
    return {"name": f"={cell.address(fixed=True)}", "name_data": [_cached(canvas, cell)[0] or ""]}


def _title(canvas: Canvas, text: str | Linked) -> dict[str, Any]:
    if isinstance(text, str):
        return {"name": text} if text else {}
    linked = _name(canvas, canvas.grid.area(text.name))
    return {"name": linked["name"], "data": [linked["name_data"][0] or text.otherwise]}


def _data(canvas: Canvas, x: Area, y: Area) -> dict[str, Any]:
    return {
        "categories": f"={x.address(fixed=True)}",
        "categories_data": _cached(canvas, x),
        "values": f"={y.address(fixed=True)}",
        "values_data": [value if isinstance(value, float) else None for value in _cached(canvas, y)],
    }


def _look(kind: str, plot: Plot, colour: str, points: int) -> dict[str, Any]:
    if kind == "scatter":
        marker = {"fill": {"color": colour}, "border": {"color": colour}}
        return {"line": {"none": True}, "marker": marker | {"type": plot.marker, "size": plot.marker_size}}
    if kind in ("line", "curve"):
        line = {
            "color": colour,
            "width": 2 if points < 200 else 1,
            "dash_type": "dash" if plot.dashed else "solid",
        }
        return {"line": line, "marker": {"type": "none"}}
    bars = {"fill": {"color": colour}, "border": {"none": True}, "gap": 55}
    return bars | ({"overlap": 100} if kind in ("stacked", "tornado") else {})


def _labelled_points(canvas: Canvas, x: Area, y: Area, labels: Area, at: str) -> list[dict[str, Any]]:
    """A series for each point, showing its name: the one kind of label that follows a cell in Calc too."""
    shown = {"series_name": True, "value": False, "position": at, "font": _FONT | {"size": 8}}
    look = {"marker": {"type": "none"}, "line": {"none": True}, "data_labels": shown}
    return [look | _data(canvas, x.cell(i), y.cell(i)) | _name(canvas, labels.cell(i)) for i in range(y.rows)]
