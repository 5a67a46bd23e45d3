"""How much hot water is needed, and how hot."""

from ...base import units as u
from ..kinds import Number

SETTINGS = (
    Number(
        "hot_water_per_day",
        "Hot water drawn in a day, at the delivery temperature. 0 for space heating alone.",
        unit=u.DAILY_VOLUME,
        low=0,
        high=1e8,
    ),
    Number(
        "hot_water_temp",
        "Delivery temperature. A valve tempers hotter water down to it.",
        label="Hot water temperature",
        unit=u.TEMPERATURE,
        low=20,
        high=99,
        usual=(35, 75),
        default=55.0,
    ),
    Number(
        "hot_water_approach",
        "How much hotter than delivery the store must be to meet the whole load; 0 with no exchanger.",
        label="Hot water exchanger approach",
        unit=u.TEMPERATURE_DIFFERENCE,
        low=0,
        high=30,
        default=0.0,
    ),
    Number(
        "recirculation_loss",
        "Mean heat loss of a hot-water circulation loop. It adds to the load.",
        unit=u.POWER,
        low=0,
        high=1e8,
        default=0.0,
    ),
    Number(
        "backup_tank_ua",
        "Standing loss of a separate backup tank. It adds to the load.",
        label="Backup tank loss, UA",
        unit=u.CONDUCTANCE,
        low=0,
        high=1e5,
        default=0.0,
    ),
)
