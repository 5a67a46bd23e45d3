"""What only the f-chart method uses."""

from ...base import units as u
from ..kinds import Choice, Flag, Number

SETTINGS = (
    Choice(
        "system",
        "liquid, or air with a pebble bed. Only the f-chart covers air systems.",
        options=("liquid", "air"),
        default="liquid",
    ),
    Number(
        "air_flow",
        "Air flow per collector area in an air system.",
        unit=u.Unit("L/s·m²", "cfm/ft²"),
        low=1,
        high=60,
        usual=(5, 20),
        default=10.0,
    ),
    Number(
        "pebble_bed",
        "Pebble-bed volume per collector area in an air system.",
        unit=u.Unit("m³/m²", "ft³/ft²"),
        low=0.02,
        high=5,
        usual=(0.125, 1),
        default=0.25,
    ),
    Number(
        "incidence_factor",
        "Monthly mean (τα) over its value at normal incidence.",
        low=0.3,
        high=1.5,
        usual=(0.8, 1.2),
        if_blank="worked out for each month",
    ),
    Flag("storage_correction", "Whether X is corrected for a store other than 75 L per m².", default=True),
    Choice(
        "diffuse_model",
        "The correlation that gives a month's diffuse share of radiation.",
        options=("erbs", "page", "liu_jordan"),
        if_blank="the site's own diffuse figures, else erbs",
    ),
)
