"""VBA text generated from the table of functions: a wrapper for each, and their help."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterable
from dataclasses import dataclass

from xlsolar.design.kinds import Setting

from ..functions.registry import Function, functions

HELP_LIMIT = 255  # Excel refuses longer help for a function or an argument

# Words that VBA (MS-VBAL 3.3.5.2) or Calc's Basic will not take as an argument's name.
_KEYWORDS = """
    abs access addressof alias and any append array as attribute base binary boolean byref byte byval
    call case cbool cbyte ccur cdate cdbl cdec cdecl cint circle classmodule clng clnglng clngptr close
    compare compatible const csng cstr currency cvar cverr date debug decimal declare defbool defbyte
    defcur defdate defdbl defdec deferr defint deflng deflnglng deflngptr defobj defsng defstr defvar dim
    do doevents double each else elseif empty end endif enum eqv erase error event exit explicit false
    fix for friend function get global gosub goto if imp implements in input inputb int integer is
    lbound len lenb let lib like line local lock long longlong longptr loop lprint lset me mod name new
    next not nothing null object on open option optional or output paramarray preserve print private
    property pset ptrsafe public put raiseevent random read redim rem resume return rset scale seek
    select set sgn shared single spc static step stop string sub system tab text then to true type
    typeof ubound unlock until variant vbasupport wend while with withevents write xor
"""
RESERVED = frozenset([*_KEYWORDS.split(), "caller", "workbook"])  # these two have a meaning in a UDF


@dataclass(frozen=True)
class Parameter:
    """One argument of a wrapper. `keyword` is "", "Optional" or "ParamArray"."""

    name: str
    help: str
    keyword: str = ""

    def __str__(self) -> str:
        return f"{self.keyword} {self.name}{'()' * (self.keyword == 'ParamArray')}".strip()


def parameters(function: Function) -> list[Parameter]:
    """The wrapper's arguments. VBA allows no Optional beside a ParamArray, so it takes those in."""
    required = [arg for arg in function.args if not function.is_optional(arg)]
    optional = function.args[len(required) :]
    found = [Parameter(_legal(arg.name, function), argument_help(arg)) for arg in required]
    if not function.rest:
        return found + [Parameter(_legal(a.name, function), argument_help(a), "Optional") for a in optional]
    name, words = function.rest, function.rest_help
    if optional:
        name = "_then_".join([optional[0].name, name])
        words = (
            f"First, if wanted: {', '.join(arg.name for arg in optional)}. Then {name.rpartition('_')[2]}: "
        )
        words += function.rest_help
    return [*found, Parameter(_legal(name, function), shortened(words), "ParamArray")]


def _legal(name: str, function: Function) -> str:
    taken = name.lower() in RESERVED or keyword.iskeyword(name) or name.upper() == function.name
    return f"{name}_value" if taken else name


def argument_help(arg: Setting) -> str:
    """What the function wizard says of an argument: its meaning, unit and default."""
    si, us = (arg.unit.label(system).strip("-") for system in ("SI", "US"))
    notes = [f"In {si}{f' (US: {us})' * (us != si)}."] if si else []
    if arg.if_blank:
        notes.append(f"If left out: {arg.if_blank}.")
    elif isinstance(arg.default, bool):
        notes.append(f"If left out: {'yes' if arg.default else 'no'}.")
    elif isinstance(arg.default, float | int):
        notes.append(f"If left out: {f'{arg.default:g} {si}'.strip()}.")
    elif isinstance(arg.default, str):
        notes.append(f"If left out: {arg.default}.")
    tail = "".join(f" {note}" for note in notes)
    return shortened(shortened(arg.meaning, max(HELP_LIMIT - len(tail), 80)) + tail)


def shortened(words: str, limit: int = HELP_LIMIT) -> str:
    return words if len(words) <= limit else words[: limit - 3].rpartition(" ")[0] + "..."


def function_wrappers() -> str:
    """A module in which every worksheet function passes its arguments to `SolarCall`."""
    lines = ["' Generated from xlsolar's table of functions.", "Option Explicit"]
    for function in functions().values():
        args = parameters(function)
        fixed = ", ".join(arg.name for arg in args if arg.keyword != "ParamArray")
        lines += ["", f"Function {function.name}({', '.join(map(str, args))})"]
        lines += ["    On Error GoTo refused"]
        # Calc stops at a missing argument even inside Array().
        lines += [
            f"    If IsMissing({a.name}) Then {a.name} = Empty" for a in args if a.keyword == "Optional"
        ]
        more = "Array()"
        if function.rest:
            # VBA passes a ParamArray on only as a copy.
            lines += ["    Dim moreArgs", f"    moreArgs = {args[-1].name}"]
            more = "moreArgs"
        lines += [f'    {function.name} = SolarCall("{function.name}", Array({fixed}), {more})']
        lines += ["    Exit Function", "refused:", f"    {function.name} = SolarRefused()", "End Function"]
    return "\n".join(lines) + "\n"


def button_sub(macro: str) -> str:
    """The VBA Sub that a button for `macro` is bound to."""
    if not re.fullmatch(r"[a-z][a-z0-9_]*", macro):
        raise ValueError(f"{macro!r} cannot be a macro's name")
    return f"{macro.title().replace('_', '')}Button"


def button_subs(macros: Iterable[str]) -> str:
    """A module with the Sub for each macro's button."""
    subs = (f'\nSub {button_sub(name)}()\n    SolarMacro "{name}"\nEnd Sub\n' for name in sorted(set(macros)))
    return "' Generated: one Sub for each button.\nOption Explicit\n" + "".join(subs)


def help_table() -> str:
    """A module whose `SolarFunctionHelp` gives each function's name, usage, help and arguments' help."""
    lines = ["' Generated from xlsolar's table of functions.", "Option Explicit", "Option Private Module", ""]
    lines += ["Function SolarFunctionHelp() As Collection", "    Dim found As New Collection"]
    lines += [f"    found.Add HelpFor{name}()" for name in functions()]
    lines += ["    Set SolarFunctionHelp = found", "End Function"]
    for function in functions().values():
        args = parameters(function)
        lines += ["", f"Private Function HelpFor{function.name}()"]
        lines += [f"    Dim summary As String, details(0 To {max(len(args), 1) - 1}) As String"]
        lines += [f"    summary = {literal(shortened(function.help))}"]
        lines += [f"    details({index}) = {literal(arg.help)}" for index, arg in enumerate(args)]
        entry = f'Array("{function.name}", {literal(function.usage)}, summary, details)'
        lines += [f"    HelpFor{function.name} = {entry}", "End Function"]
    return "\n".join(lines) + "\n"


def literal(text: str) -> str:
    """`text` as a VBA expression in ASCII, which every code page reads alike."""
    parts = re.findall(r"[ -~]+|.", text, re.DOTALL)
    quoted = ('"' + p.replace('"', '""') + '"' if " " <= p[0] <= "~" else f"ChrW({ord(p)})" for p in parts)
    return " & ".join(quoted) or '""'
