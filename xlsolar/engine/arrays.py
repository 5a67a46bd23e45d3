"""The arrays that pass between Python and the compiled loops. Energies are Wh and steps are hours."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..base.constants import Array

# A time loop takes the table of hours, the hours at which periods start and end, the plants and their
# temperatures, which it advances. It gives sums by plant, period and column.
Loop = Callable[[Array, Any, Any, Array], Array]

# Rows of the table of hours. The loops read those up to SPACE_LOAD; the rest are only summed.
(
    SUN,  # W/m² on the collectors, after the angle modifiers
    AIR,  # °C
    AROUND,  # °C around the store
    MAINS,  # °C
    DRAW,  # W/K for each litre a day
    SPACE,  # W that the emitters could take
    SPACE_CONDUCTANCE,  # W/K
    SPACE_THRESHOLD,  # °C
    SPACE_LOAD,  # W
    INCIDENT,  # W/m²
    HORIZONTAL,  # W/m²
    DRAW_BY_MAINS,
    ONE,
    HOUR_ROWS,
) = range(14)

# Columns of the sums that the loops give for each period.
(
    COLLECTED,
    LOST,
    DUMPED,
    TO_WATER,
    TO_SPACE,
    RECOVERED,  # loss that warmed the house; also counted in LOST
    BACKUP,  # heat that the backup put into the store
    PUMP_HOURS,
    STORED,
    TEMP_SUM,
    TOP_SUM,
    SMALL_SUM,
    TEMP_MIN,
    TEMP_MAX,
    SUM_COLUMNS,
) = range(15)

NO_FLOOR = -1000.0  # °C

PLANT = np.dtype(
    [
        (name, np.float64)
        for name in (
            "gain",  # m²; this and the next three are `collector.Loop` times its area
            "slope",  # W/K
            "curvature",  # W/K²
            "bend",  # 1/K
            "flow",  # W/K through the collector loop
            "start_rise",  # K
            "hold_gain",  # W, below which the controller stops the pump
            "capacity",  # Wh/K
            "ua",  # W/K
            "ceiling",  # °C
            "floor",  # °C at which a backup holds the store, or NO_FLOOR
            "heated_layers",
            "house_share",
            "litres",  # a day
            "set_temp",  # °C
            "approach",  # K
            "recirculation",  # W
            "air_coil",  # 1 or 0
            "small_capacity",  # Wh/K; 0 with one tank
            "small_ua",
            "dual_use_below",  # °C
            "small_target",  # °C
            "explicit",  # 1 or 0
        )
    ]
)
