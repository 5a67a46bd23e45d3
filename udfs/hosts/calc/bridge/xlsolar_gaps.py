"""Tell a skipped argument, as in =TANK_LOSS(2; 60; 20; ; "US"), from a zero.

Calc hands Basic the same 0 for both and does not say which cell is calling, so the only evidence
is how the workbook's formulas call that function.
"""

from __future__ import annotations

import re
from typing import Any

_TOKEN = re.compile(r"""(?:"[^"]*")+|(?:'[^']*')+|[\w.$]+\(|[^"'(){};\w.$]+|[\w.$]+|.""", re.DOTALL)
# A reference reaches Basic as a range, and text as text.
_NEVER_ZERO = re.compile(r"""-?[\d.]*[1-9][\d.]*%?|(?:"[^"]*")+|(?:'[^']*'|[\w$.:])*[A-Za-z_][\w$.:]*""")


def calls(formula: str, name: str) -> list[list[str]]:
    """The text of the arguments, for each call of `name` in a formula as Calc's API spells it."""
    found: list[list[str]] = []
    inside: list[tuple[str, list[str]]] = [("", [""])]
    for token in _TOKEN.findall(formula):
        if token.endswith(("(", "{")) and token[0] not in "\"'":
            inside[-1][1][-1] += "()"
            inside.append((token[:-1].upper(), [""]))
        elif token in (")", "}") and len(inside) > 1:
            called, args = inside.pop()
            if called == name:
                found.append([arg.strip() for arg in args])
        elif token == ";":
            inside[-1][1].append("")
        else:
            inside[-1][1][-1] += token
    return found


def with_gaps(name: str, args: list[Any], formulas: list[str]) -> list[Any]:
    """`args` with None for each 0 that must be a gap, and an error for each that may or may not be."""
    written = [call for formula in formulas if name in formula.upper() for call in calls(formula, name)]

    def meant(index: int) -> Any:
        texts = {call[index] for call in written if len(call) == len(args)}
        if "" not in texts:
            return 0
        return None if all(_NEVER_ZERO.fullmatch(text) for text in texts - {""}) else "#VALUE!"

    return [meant(index) if arg == 0 else arg for index, arg in enumerate(args)]
