"""The day-and-night load model, and the dwellings that it was published with."""

from ...base import units as u
from ...base.types import Values
from ..kinds import Choice, Number

# Sillman, SERI/TR-721-907 (1981), Table B-2, for Boston (the semipassive house is Albuquerque's):
# dwellings, UA [MJ/h·K], internal gains [MJ/h], passive area [m²], heat held by the mass [GJ].
_TABLE_B2 = {
    "house_standard": (50, 53, 80, 0, 0),
    "house_semipassive": (50, 35, 70, 300, 5),
    "house_passive": (50, 40, 80, 700, 10),
    "house_superinsulated": (50, 15, 70, 250, 4),
    "small_block_standard": (50, 22, 40, 0, 0),
    "small_block_passive": (50, 16, 40, 220, 4),
    "small_block_superinsulated": (50, 7, 32, 100, 2),
    "large_block_standard": (200, 56, 120, 0, 0),
    "large_block_conserving": (200, 25, 100, 250, 5),
}


def _one_dwelling(dwellings: int, ua: float, gains: float, area: float, mass: float) -> Values:
    return {
        "building_ua": ua / 0.0036 / dwellings,
        "internal_gains": (gains / 0.0036 / dwellings,),
        "passive_area": area / dwellings,
        "passive_storage": mass / 0.0036 / dwellings,
    }


SETTINGS = (
    Choice(
        "building_type",
        "A dwelling from SERI's 1981 study: a house, or a flat in a block of 10 (small) or 200 (large).",
        options=tuple(_TABLE_B2),
        implies={name: _one_dwelling(*row) for name, row in _TABLE_B2.items()},
        if_blank="none",
    ),
    Number(
        "passive_area",
        "Effective area of one dwelling's passive collection: it gains this times the sun on a plane "
        "tilted at the latitude plus 10°.",
        label="Passive solar area",
        unit=u.AREA,
        low=0,
        high=1e6,
        if_blank="the building type's, else none",
    ),
    Number(
        "passive_storage",
        "Most surplus heat that one dwelling's mass carries over to later hours.",
        label="Heat held by the mass",
        unit=u.ENERGY,
        low=0,
        high=1e8,
        if_blank="the building type's, else none",
    ),
)
