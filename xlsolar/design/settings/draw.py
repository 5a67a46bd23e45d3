"""When water is drawn, and how cold it arrives."""

from ...base import units as u
from ..kinds import Series

SETTINGS = (
    Series(
        "mains_temp",
        "Temperature of the cold supply: one value, or twelve.",
        label="Mains temperature",
        unit=u.TEMPERATURE,
        low=0,
        high=45,
        usual=(0.5, 35),
        lengths=(1, 12),
        if_blank="from the climate",
    ),
    Series(
        "draw_profile",
        "How the day's hot water is spread: a name, or 24 or 48 shares from midnight.",
        names=("household", "flat", "morning", "evening", "daytime"),
        low=0,
        lengths=(24, 48),
        default="household",
    ),
)
