"""Settings of the plant that other settings can leave with nothing to do."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

Rule = tuple[Callable[[Any], object], str]

_TABLE: Rule = (lambda d: d.iam_table is not None, "iam_table gives the modifiers")
_NO_DUAL_USE: Rule = (lambda d: d.two_tanks != "dual_use", "two_tanks is not dual_use")
_FCHART: Rule = (lambda d: d.method == "hourly", "only the f-chart uses it")
_LIQUID: Rule = (lambda d: d.system == "liquid", "system is liquid")

# For each setting, whether a design leaves it idle, and why.
RULES: dict[str, Rule] = {
    "iam_b0": _TABLE,
    "iam_b1": _TABLE,
    "tube_direction": (lambda d: d.iam_table_transverse is None, "iam_table_transverse is blank"),
    "aperture_ratio": (
        lambda d: d.area_basis in (None, d.rating_basis),
        "collector_area is already the kind of area that is rated (see area_basis)",
    ),
    "tank_u": (lambda d: d.tank_ua is not None, "tank_ua is given"),
    "tank_ambient_temp": (
        lambda d: d.tank_location != "room" and not np.any(d.backup_tank_ua),
        "tank_location is not room",
    ),
    "ground_temp": (lambda d: d.tank_location != "buried", "tank_location is not buried"),
    "backup_share": (
        lambda d: d.tank_layout != "one_tank" or np.all(d.tank_nodes == 1),
        "it needs tank_layout one_tank and tank_nodes above 1",
    ),
    "small_tank_volume": (lambda d: d.two_tanks == "none", "two_tanks is none"),
    "dual_use_below": _NO_DUAL_USE,
    "small_tank_target": _NO_DUAL_USE,
    "incidence_factor": _FCHART,
    "storage_correction": _FCHART,
    "diffuse_model": _FCHART,
    "air_flow": _LIQUID,
    "pebble_bed": _LIQUID,
}
