"""What the methods refuse: a year with no load, and settings that they do not model."""

from __future__ import annotations

import numpy as np

from ..base.errors import InputError, raise_faults
from ..base.text import shown
from ..base.types import Numeric
from ..design import Design


def check_load(load: Numeric) -> None:
    """Refuse a year with nothing to heat, whose solar fraction would be 0/0."""
    if load <= 0 if isinstance(load, float) else np.any(load <= 0):
        raise InputError(
            "hot_water_per_day is 0 and there is no space-heating load; at least one must be above 0.",
            "hot_water_per_day",
        )


def unmodelled(design: Design, *names: str) -> list[str]:
    """Which of these settings are away from their defaults."""
    return [name for name in names if design.is_set(name) and design.is_changed(name)]


def refuse_unmodelled(design: Design, *names: str) -> None:
    """Refuse settings that the design's method would otherwise ignore."""
    raise_faults(
        InputError(
            f"{name} is {shown(getattr(design, name))}, which the {design.method} method does not model; "
            "leave it blank or use the hourly method.",
            name,
        )
        for name in unmodelled(design, *names)
    )
