"""The sun that comes in through the windows. Their heat loss belongs in the building's UA."""

from ...base import units as u
from ..kinds import Choice, Number, Series

FACADES = ("north", "east", "south", "west")

SETTINGS = (
    *(
        Number(
            f"windows_{side}",
            f"Area of the windows that face {side}. It sets their solar gain, not their heat loss.",
            label=f"Windows facing {side}",
            unit=u.AREA,
            low=0,
            high=1e5,
            default=0.0,
        )
        for side in FACADES
    ),
    Number(
        "building_rotation",
        "How far the building is turned clockwise: at 20, its south wall faces a bearing of 200.",
        unit=u.ANGLE,
        low=-180,
        high=180,
        default=0.0,
    ),
    Number(
        "window_shgc",
        "Share of the sun falling square on a window that warms the room, frame included.",
        label="Solar heat gain coefficient",
        low=0,
        high=1,
        usual=(0.15, 0.9),
        default=0.6,
    ),
    Number(
        "window_b0",
        "How the glazing's gain falls with angle, as iam_b0; about 0.1 for one pane and 0.17 for two.",
        label="Glazing angle coefficient",
        low=0,
        high=0.5,
        default=0.17,
    ),
    Number("window_height", "Height of the windows.", unit=u.LENGTH, low=0.1, high=30, default=1.4),
    Series(
        "overhang_depth",
        "How far the overhang stands out from the glass: one value, or north, east, south and west.",
        unit=u.LENGTH,
        low=0,
        high=20,
        usual=(0, 4),
        lengths=(1, 4),
        default=(0.0,),
    ),
    Number(
        "overhang_gap",
        "Height of the overhang above the top of the windows.",
        unit=u.LENGTH,
        low=0,
        high=20,
        usual=(0, 3),
        default=0.0,
    ),
    Choice(
        "overhang_angle",
        "The angle that casts the overhang's shadow. profile is right; incidence reproduces the HAVO study.",
        options=("profile", "incidence"),
        default="profile",
    ),
    Number(
        "window_sky_view",
        "View factor from a window to the sky; 0.5 with nothing in the way.",
        label="Windows' view of the sky",
        low=0,
        high=0.5,
        if_blank="from a long overhang",
    ),
)
