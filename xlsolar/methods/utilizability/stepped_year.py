"""What the daily and utilizability methods share: their limits, and the periodic year."""

from __future__ import annotations

from typing import Any

from ...base.constants import Array
from ...design import Design, Result
from ...engine import arrays as at
from ...engine.figures import loads
from ...engine.hours import Hours
from ...engine.periodic import periodic_year
from ...engine.plant_record import plants, state_size
from ..checks import check_load, refuse_unmodelled
from ..hourly import check_plant, year_result
from .steps import long_steps

_WITHIN_A_DAY = ("tank_nodes", "controller_on", "controller_off", "tank_loss_to_house", "time_step")


def refuse_hourly_settings(design: Design, *more: str) -> None:
    """Refuse what depends on the time of day, and `more`."""
    timed_draw = ["draw_profile"] * (design.draw_profile != "flat")
    refuse_unmodelled(design, *_WITHIN_A_DAY, *timed_draw, *more)


def checked_plant(design: Design, hours: Hours) -> tuple[Any, float]:
    """The design's plant, and its load over all the hours [Wh]."""
    plant, year = plants(design), hours.mean_year
    check_plant(design, plant, hours)
    load = loads(design, plant[0], year)[0] + year[at.SPACE_LOAD]
    check_load(load)
    return plant, load * hours.years


def stepped_year(design: Design, hours: Hours, steps: Array, edges: Any) -> Result:
    """The periodic year through `steps`, of which `edges` begin and end the months of `hours`."""
    plant, load = checked_plant(design, hours)
    sums, _, unsettled = periodic_year(long_steps, steps, edges, plant, state_size(design), load)
    return year_result(design, plant[0], hours, sums[0], unsettled=unsettled[0])
