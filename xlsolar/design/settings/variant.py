"""Which version of a design is meant, where its tables describe several."""

from ...base.text import key
from ..kinds import Text

# The column by which a table's row belongs to some versions only.
VARIANT_COLUMN = Text(
    "variant", "The variants that have this row, separated by commas.", if_blank="all of them"
)

SETTINGS = (
    Text(
        "variant",
        "Picks the rows of the envelope, rooms and bill that carry this name, beside those that carry none.",
        if_blank="the tables describe one design",
    ),
)


def variants(cell: str | None) -> set[str]:
    """The names in a cell of a variant column."""
    return {key(name) for name in (cell or "").replace(";", ",").replace("+", ",").split(",") if name.strip()}
