"""Limits on the search for a design, and the make-up of a risk run. None changes a design's own year."""

from ...base import units as u
from ..kinds import Choice, Number

# Arguments, not settings.
SPREAD = Number(
    "spread",
    "A share either side of the design's value, in place of low and high.",
    label="Or ±",
    unit=u.FRACTION,
    low=0,
    above=True,
    high=1,
    if_blank="low and high are given",
)
TARGET = Number("target", "The solar fraction to reach.", unit=u.FRACTION, low=0, above=True, high=1)

SETTINGS = (
    Choice(
        "objective",
        "What the best design is best by: the highest NPV, or the lowest life-cycle cost or cost of heat.",
        label="Best by",
        options=("npv", "life_cycle_cost", "cost_of_heat"),
        default="npv",
    ),
    Number(
        "roof_area",
        "The most collector area that the roof or field has room for, after gaps between rows.",
        label="Room for collectors",
        unit=u.AREA,
        low=0,
        above=True,
        high=1e6,
        if_blank="no limit",
    ),
    Number(
        "min_fraction",
        "The least solar fraction that the best design may have.",
        label="Least solar fraction",
        unit=u.FRACTION,
        low=0,
        high=1,
        default=0.0,
    ),
    *(
        Number(
            name,
            f"The {end} store that a search may choose. Give both alike to keep a store.",
            label=f"{end.capitalize()} store",
            unit=u.VOLUME,
            low=0,
            above=True,
            high=2e9,
            if_blank="no limit",
        )
        for name, end in (("min_volume", "smallest"), ("max_volume", "largest"))
    ),
    *(
        Number(
            name,
            f"The {end} tilt that a search may choose. Give both alike for a roof's own pitch.",
            label=f"{end.capitalize()} tilt",
            unit=u.ANGLE,
            low=0,
            high=90,
            default=default,
        )
        for name, end, default in (("min_tilt", "lowest", 0.0), ("max_tilt", "highest", 90.0))
    ),
    Number(
        "sun_variation",
        "In a risk run, the standard deviation of a year's solar radiation, as a share of the mean.",
        label="Sun, year to year",
        unit=u.FRACTION,
        low=0,
        high=0.15,
        default=0.04,  # our round figure
    ),
    Number(
        "risk_draws",
        "The number of cases in a risk run. Every 25 share a weather year.",
        label="Cases",
        low=250,
        high=20_000,
        whole=True,
        default=1000,
    ),
    Number(
        "risk_seed",
        "The same seed gives the same risk run. Try another to see how far chance moves the figures.",
        label="Seed",
        low=0,
        high=1e9,
        whole=True,
        default=1,
    ),
)
