"""A map of net saving, drawn as a scatter chart.

A macro cannot set a chart's axes, so the axes are fixed and hidden, and the macro scales the
cities to them and draws the lines of latitude and longitude itself.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from xlsolar.cities import Outcome

from ...layout import Chart, Field, Plot, Table
from ...layout import style as s

WIDTH, HEIGHT = 100.0, 54.0  # of the axes, in the proportions of the chart
_MARGIN = 4.0
_STRETCH = 1.5  # north to south, at most, to keep the labels apart
_LETTER, _LINE, _MARKER = 0.28, 0.9, 0.45  # a letter's width, its height and a marker's radius, on the axes
_LINES = 24  # the most lines of latitude and longitude
_STEPS = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60)  # degrees between lines
# Key, legend, least net saving [$/yr], colour and marker.
_BANDS = (
    ("best", "Saves over 100 a year", 100.0, "#1E6B41", "circle"),
    ("good", "Saves up to 100", 0.0, "#7DC49B", "circle"),
    ("poor", "Loses up to 100", -100.0, s.SUN, "diamond"),
    ("worst", "Loses over 100", -math.inf, s.RED, "diamond"),
)


def points_table(fuel: str, rows: int) -> Table:
    names = {"label_x": "Label across", "label_y": "Label up", "x": "Across"}
    names |= {key: legend for key, legend, *_ in _BANDS}
    columns = [Field(key, label, format=s.TENTHS) for key, label in names.items()]
    return Table(f"{fuel}_map", f"Cities, {fuel}", [Field("label", format=s.TEXT), *columns], rows)


LINES_TABLE = Table(
    "graticule",
    "Latitude and longitude",
    [Field("label", format=s.TEXT), Field("x", "Across", format=s.TENTHS), Field("y", "Up", format=s.TENTHS)],
    3 * _LINES,
)


def chart(fuel: str) -> Chart:
    table = f"{fuel}_map"
    hidden = {"visible": False, "major_gridlines": {"visible": False}, "min": 0, "name": ""}
    plots = [
        Plot(
            "graticule.y",
            "Latitude, longitude",
            x="graticule.x",
            kind="curve",
            colour="#E3E8EF",
            labels="graticule.label",
        ),
        *(
            Plot(f"{table}.{key}", colour=colour, marker=marker, marker_size=9)
            for key, _, _, colour, marker in _BANDS
        ),
        Plot(f"{table}.label_y", " ", x=f"{table}.label_x", marker="none", labels=f"{table}.label"),
    ]
    return Chart(
        "scatter",
        "",
        f"{table}.x",
        plots,
        rows=40,
        x_axis=hidden | {"max": WIDTH},
        y_axis=hidden | {"max": HEIGHT},
    )


class Frame:
    """Degrees to the chart's axes, so that all the places fit."""

    def __init__(self, outcomes: tuple[Outcome, ...]) -> None:
        north, east = [o.place.latitude for o in outcomes], [o.place.longitude for o in outcomes]
        self.latitude, self.longitude = ((min(values) + max(values)) / 2 for values in (north, east))
        squeeze = max(math.cos(math.radians(self.latitude)), 0.1)
        tall, wide = max(max(north) - min(north), 1), max(max(east) - min(east), 1) * squeeze
        up, across = (HEIGHT - 2 * _MARGIN) / tall, (WIDTH - 4 * _MARGIN) / wide
        self.up, self.across = min(up, _STRETCH * across), min(across, up) * squeeze

    def x(self, longitude: float) -> float:
        return (WIDTH - _MARGIN) / 2 + (longitude - self.longitude) * self.across

    def y(self, latitude: float) -> float:
        return HEIGHT / 2 + (latitude - self.latitude) * self.up

    def points(self, outcomes: list[Outcome]) -> dict[str, list[Any]]:
        across = [self.x(o.place.longitude) for o in outcomes]
        up = [self.y(o.place.latitude) for o in outcomes]
        labels = [f"{o.city.partition(',')[0]} {round(o.net_saving):+d}" for o in outcomes]
        boxes = place_labels(labels, across, up)
        bands = [next(key for key, _, least, *_ in _BANDS if o.net_saving > least) for o in outcomes]
        return {
            "label": labels,
            "label_x": [box.left for box in boxes],
            "label_y": [box.middle for box in boxes],
            "x": across,
            **{
                key: [y if band == key else None for y, band in zip(up, bands, strict=True)]
                for key, *_ in _BANDS
            },
        }

    def lines(self) -> dict[str, list[Any]]:
        """Each line as its labelled start, its end and a gap."""
        rows: list[tuple[Any, Any, Any]] = []
        for degrees in _ticks(self.latitude, (HEIGHT - _MARGIN) / 2 / self.up):
            if abs(degrees) <= 90:
                y = self.y(degrees)
                rows += [(_named(degrees, "NS"), 0.0, y), (" ", WIDTH, y), (None, None, None)]
        for degrees in _ticks(self.longitude, (WIDTH - 3 * _MARGIN) / 2 / self.across):
            x = self.x(degrees)
            rows += [
                (_named((degrees + 180) % 360 - 180, "EW"), x, 1.0),
                (" ", x, HEIGHT),
                (None, None, None),
            ]
        return dict(zip(("label", "x", "y"), map(list, zip(*rows, strict=True)), strict=True))


class Box(NamedTuple):
    """A line of text, or a marker, on the chart's axes."""

    left: float
    right: float
    middle: float

    def overlap(self, other: Box) -> float:
        wide = min(self.right, other.right) - max(self.left, other.left)
        return max(wide, 0) * max(_LINE - abs(self.middle - other.middle), 0)


def place_labels(labels: list[str], across: list[float], up: list[float]) -> list[Box]:
    """Put each label on the side of its marker where it covers least, the right if that is free."""
    markers = [Box(x - _MARKER, x + _MARKER, y) for x, y in zip(across, up, strict=True)]
    placed: dict[int, Box] = {}
    for index in [*range(len(labels))] * 3:  # again, so that the first make way for the later ones
        (left, right, y), wide = markers[index], _LETTER * (len(labels[index]) + 2)
        spots = [(right, 0.0), (left - wide, 0.0)]
        spots += [
            (x, rise) for x in ((left + right - wide) / 2, left, right - wide) for rise in (_LINE, -_LINE)
        ]
        others = (*markers, *(box for at, box in placed.items() if at != index))
        near = [box for box in others if abs(box.middle - y) < 2 * _LINE]
        boxes = (Box(x, x + wide, y + rise) for x, rise in spots if x >= 0)
        placed[index] = min(boxes, key=lambda box: round(sum(map(box.overlap, near)), 6))
    return list(placed.values())


def _ticks(middle: float, reach: float) -> list[float]:
    step = next((step for step in _STEPS if 2 * reach / step <= _LINES / 2 - 1), reach / 4)
    return [
        step * n for n in range(math.ceil((middle - reach) / step), math.floor((middle + reach) / step) + 1)
    ]


def _named(degrees: float, sides: str) -> str:
    return f"{abs(degrees):.4g}° {sides[degrees < 0] if degrees else ''}".strip()
