"""How the collector's gain falls off with the angle of the light."""

from ..kinds import Choice, Flag, Number, Series

SETTINGS = (
    Number(
        "iam_b0",
        "b0 in K = 1 − b0 (1/cos θ − 1); 0 means no angle loss.",
        label="Angle coefficient, b0",
        low=0,
        high=1,
        usual=(0, 0.4),
        default=0.10,
        advice="It is a positive coefficient, not the modifier: a modifier of 0.95 at 50° is a b0 of 0.09.",
    ),
    Number(
        "iam_b1",
        "b1 in SRCC's quadratic K = 1 − b0 S − b1 S², where S = 1/cos θ − 1.",
        label="Angle coefficient, b1",
        low=-1,
        high=1,
        usual=(-0.2, 0.3),
        default=0.0,
    ),
    Series(
        "iam_table",
        "Beam modifiers at 10°, 20° … 90° (or to 70°), in place of iam_b0. For tubes, the longitudinal ones.",
        label="Angle modifiers",
        low=0,
        high=2.5,
        lengths=(7, 9),
        if_blank="from iam_b0",
    ),
    Series(
        "iam_table_transverse",
        "For tubes: the transverse modifiers at the same angles.",
        label="Transverse angle modifiers",
        low=0,
        high=2.5,
        lengths=(7, 9),
        if_blank="a flat collector",
    ),
    Choice(
        "tube_direction", "Which way the tubes lie.", options=("up_slope", "horizontal"), default="up_slope"
    ),
    Number(
        "kd",
        "Modifier for diffuse light (ISO 9806).",
        label="Diffuse modifier, Kd",
        low=0.3,
        high=2,
        usual=(0.75, 1.5),
        if_blank="from the beam modifiers",
    ),
    Flag(
        "iam_on_total",
        "Whether the hour's beam modifier is applied to diffuse light too, as HAVO did.",
        label="Beam modifier on all light",
        default=False,
    ),
)
