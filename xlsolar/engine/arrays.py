"""The arrays that pass between Python and the compiled loops. Energies are Wh and steps are hours."""

from collections.abc import Callable
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ..base.types import Array, Indices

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


class Plant(Protocol):
    """One design's equipment, as compiled code reads it. Python reads the same record by key."""

    gain: float  # m²; this and the next three are `collector.Loop` times its area
    slope: float  # W/K
    curvature: float  # W/K²
    bend: float  # 1/K
    flow: float  # W/K through the collector loop
    start_rise: float  # K
    hold_gain: float  # W, below which the controller stops the pump
    capacity: float  # Wh/K
    ua: float  # W/K
    ceiling: float  # °C
    floor: float  # °C at which a backup holds the store, or NO_FLOOR
    heated_layers: float
    house_share: float
    litres: float  # a day
    set_temp: float  # °C
    approach: float  # K
    recirculation: float  # W
    air_coil: float  # 1 or 0
    small_capacity: float  # Wh/K; 0 with one tank
    small_ua: float
    dual_use_below: float  # °C
    small_target: float  # °C
    explicit: float  # 1 or 0


PLANT = np.dtype([(name, np.float64) for name in Plant.__annotations__])
Plants = NDArray[np.void]  # a `PLANT` record for each design

# A time loop takes the table of hours, the hours at which periods start and end, the plants and their
# temperatures, which it advances. It gives sums by plant, period and column.
Loop = Callable[[Array, Indices, Plants, Array], Array]
