"""The heated building: its heat loss and its space-heating load."""

from .load_models import monthly_space_load, space_load
from .types import MonthlySpaceLoad, SpaceLoad

__all__ = ["MonthlySpaceLoad", "SpaceLoad", "monthly_space_load", "space_load"]
