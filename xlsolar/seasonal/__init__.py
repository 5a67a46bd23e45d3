"""Seasonal storage: sizing, start-up and whether it pays, after Sillman, SERI/TR-721-907 (1981).

The names in ``__all__`` are the public interface. Areas are m² and volumes litres, as in a `Design`.
Searches cover stores of 10 L (200 L by utilizability) to 50 m³ for each m², and areas up to 20 times
that which would meet the load with no loss.
"""

from ..methods.utilizability.months import monthly_utilizability
from .costs import StorageTest, break_even_price, capital_cost, storage_tests
from .direct_sizing import DirectSize, drew_selvage
from .sizing import (
    Size,
    area_for_fraction,
    diurnal_fraction,
    net_added_energy,
    trade_off_rate,
    unconstrained_size,
    unconstrained_volume,
    volume_for_fraction,
)
from .start_up import first_years
from .trade_off_map import Isoquants, isoquants

__all__ = [
    "DirectSize",
    "Isoquants",
    "Size",
    "StorageTest",
    "area_for_fraction",
    "break_even_price",
    "capital_cost",
    "diurnal_fraction",
    "drew_selvage",
    "first_years",
    "isoquants",
    "monthly_utilizability",
    "net_added_energy",
    "storage_tests",
    "trade_off_rate",
    "unconstrained_size",
    "unconstrained_volume",
    "volume_for_fraction",
]
