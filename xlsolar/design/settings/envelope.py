"""The building's fabric and air leakage, from which its UA is worked out."""

from ...base import units as u
from ..kinds import Choice, Number, Text
from ..records import Records
from .variant import VARIANT_COLUMN

CONDUCTIVITY = u.Unit("W/mK", "Btu·in/h·ft²·°F")

FRAMING_SHARE = Number(
    "framing_share",
    "Share of the area that is studs or joists.",
    unit=u.FRACTION,
    low=0,
    high=1,
    if_blank="no framing",
)

ENVELOPE = Records(
    "envelope",
    "The building's surfaces: each with its area, and a U-value, an R-value or an assembly from layers.",
    if_blank="building_ua is given",
    columns=(
        Text("element", "What the surface is called."),
        Number("area", "Net area.", unit=u.AREA, low=0, high=1e7),
        Number(
            "u_value",
            "U-value, air to air.",
            label="U-value",
            unit=u.U_VALUE,
            low=0,
            high=15,
            if_blank="not used",
        ),
        Number(
            "r_value",
            "R-value, air to air.",
            label="R-value",
            unit=u.R_VALUE,
            low=0.06,
            high=40,
            if_blank="not used",
        ),
        Text("assembly", "The name of an assembly in the layers table.", if_blank="not used"),
        FRAMING_SHARE,
        Choice(
            "kind",
            "over_basement is a floor above an unheated basement, whose own walls are basement_wall rows.",
            options=("outside", "over_basement", "basement_wall"),
            default="outside",
        ),
        VARIANT_COLUMN,
    ),
)
LAYERS = Records(
    "layers",
    "The layers of each assembly, air films included: each with an R-value, or a thickness and conductivity.",
    if_blank="no assemblies",
    columns=(
        Text("assembly", "The assembly that has this layer."),
        Text("layer", "What the layer is.", if_blank="unnamed"),
        Number(
            "r_value",
            "R-value of the layer.",
            label="R-value",
            unit=u.R_VALUE,
            low=0,
            high=40,
            if_blank="not used",
        ),
        Number("thickness", "Thickness.", unit=u.THICKNESS, low=0, high=5000, if_blank="not used"),
        Number(
            "conductivity",
            "Thermal conductivity.",
            unit=CONDUCTIVITY,
            low=0.002,
            high=500,
            if_blank="not used",
        ),
        Choice(
            "path",
            "Whether the layer lies at the framing, between it, or across both.",
            options=("both", "framing", "cavity"),
            default="both",
        ),
    ),
)
ROOMS = Records(
    "rooms",
    "Air leakage room by room: each with its volume, and its air changes or its sides with windows or doors.",
    if_blank="from heated_volume and air_changes",
    columns=(
        Text("room", "What the room is called."),
        Number("volume", "Volume of air.", unit=u.SPACE, low=0, high=1e7),
        Number("air_changes", "Air changes an hour.", low=0, high=30, if_blank="from open_sides"),
        Number(
            "open_sides",
            "Sides with windows or outside doors: 0 to 3 give an old house's 0.5 to 2 air changes.",
            low=0,
            high=4,
            whole=True,
            if_blank="not used",
        ),
        VARIANT_COLUMN,
    ),
)

SETTINGS = (
    ENVELOPE,
    LAYERS,
    ROOMS,
    Number(
        "heated_volume",
        "Volume of heated air, where there is no rooms table.",
        unit=u.SPACE,
        low=0,
        high=1e7,
        if_blank="from the rooms table",
    ),
    Number(
        "air_changes",
        "Air changes an hour of heated_volume, by leakage and ventilation.",
        label="Air changes an hour",
        low=0,
        high=30,
        usual=(0.05, 3),
        if_blank="from the rooms table",
    ),
    Number(
        "basement_temp",
        "Temperature of an unheated basement on the design day. Goes with design_outdoor_temp.",
        label="Basement temperature",
        unit=u.TEMPERATURE,
        low=-40,
        high=32,
        if_blank="from its heat balance",
    ),
)
