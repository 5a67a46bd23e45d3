"""Six kinds of solar water heater, as the settings that they imply.

From Heinze Fry, Cornell A.E. Res. 84-12 (1984), Table 8 and Appendix B-3.
"""

from typing import NamedTuple

from ...base.types import Values


class SystemType(NamedTuple):
    selective: bool  # the absorber's surface
    hx_effectiveness: float
    collector_fluid: str
    pump_power: float  # W
    collector_flow: float  # kg/s m²
    cold_susceptibility: float
    heat_susceptibility: float

    @property
    def settings(self) -> Values:
        values = self._asdict()
        slope = 3.9 if values.pop("selective") else 6.6
        return values | {"fr_ta": 0.73, "fr_ul": slope, "controller_power": 5.0}


SYSTEM_TYPES = {
    # No buoyancy is modelled: a thermosyphon is a pumpless system with a low fixed flow.
    "thermosyphon": SystemType(False, 1.0, "water", 0.0, 0.004, 4.0, 4.0),
    "draindown": SystemType(False, 1.0, "water", 40.0, 0.014, 4.0, 4.0),
    "drainback": SystemType(False, 0.35, "water", 40.0, 0.014, 3.0, 1.0),
    "glycol_regular": SystemType(False, 0.35, "glycol", 60.0, 0.018, 1.0, 2.0),
    "glycol_selective": SystemType(True, 0.35, "glycol", 60.0, 0.018, 1.0, 2.0),
    "silicone": SystemType(True, 0.35, "silicone", 90.0, 0.035, 0.1, 0.1),
}
