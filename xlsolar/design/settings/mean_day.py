"""What only the mean-day method uses. All but the first exist to reproduce the Cornell study."""

from ..kinds import Choice, Number

SETTINGS = (
    Number(
        "cloud_derating",
        "Share of a mean day's solar heat that a month of changing cloud delivers.",
        low=0.1,
        high=1,
        usual=(0.7, 1),
        default=0.85,
    ),
    Choice(
        "mean_day_collector",
        "rating: the design's own. inlet or plate: Cornell's loss formula, at that temperature.",
        options=("rating", "inlet", "plate"),
        default="rating",
    ),
    Choice(
        "mean_day_climate",
        "standard: sun, mains and room as in the other methods. cornell: that study's formulas and defaults.",
        options=("standard", "cornell"),
        default="standard",
    ),
    Choice(
        "ground_view",
        "The collector's view of the ground: sin2 of half the tilt, or Cornell's mistaken cos2.",
        options=("sin2", "cos2"),
        default="sin2",
    ),
    Choice(
        "conventional_tank",
        "The heater without solar loses heat as the backup tank does or, in Cornell's study, as the store.",
        options=("backup", "store"),
        default="backup",
    ),
)
