"""What only the mean-day method reports."""

from ...base import units as u
from ._quantity import Quantity as Q

QUANTITIES = (
    Q("cold_stress", "Cold stress", u.NONE, "Cornell's index of frost, which drives its upkeep."),
    Q(
        "heat_stress",
        "Heat stress",
        u.NONE,
        "Cornell's index of overheating, which drives its upkeep and ageing.",
    ),
)
