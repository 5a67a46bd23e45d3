"""The table of results. Each module here lists its rows as ``QUANTITIES``."""

from ...base.discovery import submodules
from ...base.errors import InputError, suggest
from ...base.text import key, shown
from ._quantity import Quantity

QUANTITIES: dict[str, Quantity] = {
    quantity.name: quantity for module in submodules(__name__).values() for quantity in module.QUANTITIES
}


def find_quantity(name: str) -> Quantity:
    """The quantity that a user means by `name`, whatever its case and spacing."""
    quantity = QUANTITIES.get(key(name))
    if quantity is None:
        hint = suggest(key(name), QUANTITIES) or " SOLAR_QUANTITIES() lists them."
        raise InputError(f"quantity is {shown(name)}, which is not the name of a result.{hint}", "quantity")
    return quantity
