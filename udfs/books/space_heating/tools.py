"""The space-heating template's Tools sheet: small sizing functions, as live formulas."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from xlsolar.base import units as u

from ...functions.registry import find_function
from ...layout import INPUT_WIDTHS, Field, Figures, Inputs, Sheet
from ...layout import style as s
from ...layout.page import Part
from ...macros import CHECK

TOOL_DEFAULTS: dict[str, Any] = {}


def _tool(prefix: str, title: str, function: str, results: dict[str, Field], **starting: Any) -> list[Part]:
    """A function's arguments as inputs, and its results, which are keyed by any leading `quantity`."""
    args = [arg for arg in find_function(function).args if arg.name != "quantity"]
    own = [
        replace(arg, name=f"{prefix}_{arg.name}", label=re.sub("temp$", "temperature", arg.label))
        for arg in args
        if arg.name != "units"
    ]
    TOOL_DEFAULTS.update({f"{prefix}_{name}": value for name, value in starting.items()})
    cells = ",".join([*(arg.name for arg in own), *["units"] * (len(own) < len(args))])
    fields = [
        replace(field, formula=f'={function}("{quantity}",{cells})' if quantity else f"={function}({cells})")
        for quantity, field in results.items()
    ]
    return [Inputs(f"{prefix}_inputs", {title: own}), Figures(f"{prefix}_gives", "", fields)]


TOOLS_SHEET = Sheet(
    "Tools",
    "Side calculations",
    [
        *_tool(
            "estimate",
            "First estimate, for one winter day",
            "FIRST_ESTIMATE",
            {
                "share": Field("share", "Solar share, at most", u.FRACTION),
                "full_area": Field("full_area", "Area for the whole load", u.AREA),
                "storage": Field("storage", "Store for a day's collection", u.VOLUME),
            },
            building_ua=210.0,
            degree_days=17.0,
            hot_water_load=11.0,
            radiation=3.2,
            collector_area=20.0,
        ),
        *_tool(
            "baseboard",
            "Baseboard",
            "BASEBOARD_LENGTH",
            {"": Field("length", "Length needed", u.LENGTH)},
            heat_loss=1200.0,
            rating=560.0,
            water_temp=52.5,
            rated_water_temp=82.0,
        ),
        *_tool(
            "vessel",
            "Expansion tank",
            "EXPANSION_TANK",
            {"": Field("size", "Least volume", u.VOLUME, s.TENTHS)},
            loop_volume=120.0,
            fill_temp=10.0,
            top_temp=90.0,
            fill_pressure=100.0,
            top_pressure=270.0,
        ),
        *_tool(
            "exchanger",
            "Heat exchanger",
            "EXCHANGER_EFFECTIVENESS",
            {"": Field("effectiveness", "Effectiveness", format=s.THOUSANDTHS)},
            ntu=3.0,
            capacity_ratio=0.8,
        ),
        *_tool(
            "lagged",
            "Pipe loss",
            "PIPE_LOSS_UA",
            {"": Field("loss", "Loss, UA", u.CONDUCTANCE)},
            length=20.0,
            diameter=22.0,
            insulation=19.0,
        ),
        *_tool(
            "store",
            "Tank loss",
            "TANK_PARTS_UA",
            {"": Field("loss", "Loss, UA", u.CONDUCTANCE)},
            tank_volume=1500.0,
            insulation_r=2.5,
            bare_area=0.1,
            pipes_ua=1.0,
        ),
    ],
    about="Live formulas, apart from the design. To use a result there, type its value or refer to its cell.",
    buttons=[CHECK],
    widths=INPUT_WIDTHS,
    status=None,
    live=True,
)
