"""How the store's heat reaches the rooms."""

from ...base import units as u
from ..kinds import Choice, Flag, Number

SETTINGS = (
    Choice(
        "emitter",
        "What heats the rooms. An air coil warms room air directly; the others warm a water loop's return.",
        options=("air_coil", "baseboard", "radiant_floor"),
        default="air_coil",
        implies={
            "baseboard": {"supply_temp": 60.0, "return_temp": 45.0},
            "radiant_floor": {"supply_temp": 40.0, "return_temp": 30.0},
        },
    ),
    Number(
        "supply_temp",
        "Temperature of the water sent to the emitters on the design day.",
        label="Supply temperature",
        unit=u.TEMPERATURE,
        low=22,
        high=110,
        if_blank="60 °C for baseboard, 40 °C for a radiant floor",
    ),
    Number(
        "return_temp",
        "Temperature of the water coming back on the design day.",
        label="Return temperature",
        unit=u.TEMPERATURE,
        low=15,
        high=100,
        if_blank="45 °C for baseboard, 30 °C for a radiant floor",
    ),
    Flag(
        "outdoor_reset",
        "Whether supply and return fall towards room temperature as the weather warms.",
        default=False,
    ),
    Number(
        "load_hx_ratio",
        "Size of the load exchanger: effectiveness times the lesser capacity rate, over the building's UA.",
        label="Load exchanger, εCmin / UA",
        low=0.1,
        high=1000,
        usual=(0.5, 50),
        if_blank="2 for an air coil; no limit for a water loop",
    ),
    Number(
        "load_hx_approach",
        "How much colder than the store the heating water leaves the load exchanger.",
        label="Load exchanger approach",
        unit=u.TEMPERATURE_DIFFERENCE,
        low=0,
        high=30,
        default=0.0,
    ),
    Number(
        "emitter_capacity",
        "Most heat that the emitters can give. Load past it is reported as unmet, never as solar.",
        unit=u.POWER,
        low=0,
        above=True,
        high=1e10,
        if_blank="no limit",
    ),
)
