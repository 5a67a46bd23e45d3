"""What the seasonal-storage sizing and start-up answers use. None of it changes a simulated year."""

from ...base import units as u
from ..kinds import Choice, Number

SETTINGS = (
    Number(
        "seasonal_target",
        "The solar fraction that a seasonal system is sized for.",
        label="Target fraction",
        unit=u.FRACTION,
        low=0.05,
        high=0.999,
        default=0.9,
    ),
    Choice(
        "seasonal_target_of",
        "The load that the target is a share of: all of it, or the space heating alone.",
        label="Target is a share of",
        options=("total", "space_heat"),
        default="total",
    ),
    Number(
        "season_start",
        "The month, 1 to 12, at whose start a seasonal store is coldest and a new one is filled.",
        label="Charging starts in month",
        low=1,
        high=12,
        whole=True,
        if_blank="4 north of the equator, 10 south of it",
    ),
    Number(
        "fill_temp",
        "Temperature of a new store when it is filled, for the first years.",
        label="Store is filled at",
        unit=u.TEMPERATURE,
        low=0,
        high=130,
        default=10.0,
    ),
    Number(
        "season_low_temp",
        "The store's lowest temperature in Drew-Selvage sizing; its highest is tank_max_temp.",
        label="Drew-Selvage low temperature",
        unit=u.TEMPERATURE,
        low=10,
        high=120,
        default=31.5,
    ),
)
