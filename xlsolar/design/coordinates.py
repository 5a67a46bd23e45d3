"""Latitudes and longitudes as atlases and reports write them."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .kinds import Number, WithUnit

_FIGURE = r"\d+(?:[.,]\d+)?"
_SIXTIETHS = r"[0-5]?\d(?:[.,]\d+)?(?!\d)"
SIDE = r"(?:north|south|east|west|[nsew])(?![a-z])"
# In lower case. Minutes with no mark count only before a side, since any number may follow an angle.
ANGLE = (
    rf"(?:({SIDE})\s*)?([-+−–]?{_FIGURE})\s*(?:[°º]|deg[a-z]*\.?)?"
    rf"(?:[\s:]*({_SIXTIETHS})\s*(?:['′’]|(?=[\d\s:.]*{SIDE}))(?:[\s:]*({_SIXTIETHS})\s*[\"″”]?)?)?"
    rf"(?(1)|(?:\s*({SIDE}))?)"
)


def read_angle(text: str, sides: str = "nsew") -> float | None:
    """Degrees, north and east positive; None if `text` is no angle, or is not on one of `sides`.

    >>> [read_angle(text) for text in ("33.9 S", "S 33,9", "33°54'S", "33 54 S", "-33.9°", "south")]
    [-33.9, -33.9, -33.9, -33.9, -33.9, None]
    """
    match = re.fullmatch(ANGLE, text.strip().casefold()) if len(text) < 60 else None
    if not match:
        return None
    before, degrees, minutes, seconds, after = match.groups("")
    side, negative = (before or after)[:1], degrees[0] in "-−–"
    if side not in sides or (negative and side in ("n", "e")):
        return None
    parts = degrees.lstrip("-+−–"), minutes or "0", seconds or "0"
    size = sum(float(part.replace(",", ".")) / 60**place for place, part in enumerate(parts))
    return -size if negative or side in ("s", "w") else size


@dataclass(frozen=True, eq=False, kw_only=True)
class Coordinate(Number):
    """An angle that may be typed with its side, one of `sides`."""

    sides: str

    def _to_si(self, raw: object, units: str) -> float:
        text = f"{raw.value} {raw.unit}".removesuffix(" °") if isinstance(raw, WithUnit) else raw
        angle = read_angle(text, self.sides) if isinstance(text, str) else None
        return super()._to_si(raw, units) if angle is None else angle
