"""Put back a workbook's buttons. Calc 7.4 saves them in an .xlsm file, but skips them on reading it again."""

from __future__ import annotations

import html
import posixpath
import re
import zipfile
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

import uno
import unohelper
from com.sun.star.awt import XCallback

_RELATIONSHIP_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_BUTTON = re.compile(
    r"margin-left:([\d.]+)pt;margin-top:([\d.]+)pt;width:([\d.]+)pt;height:([\d.]+)pt[^>]*>"
    r"<v:textbox><div>([^<]*)</div></v:textbox><x:ClientData ObjectType=\"Button\">"
    r"<x:Anchor>[^<]*</x:Anchor><x:FmlaMacro>(SolarButtons\.\w+)<"
)
_PER_POINT = 2540 / 72  # hundredths of a millimetre

_seen: set[str] = set()


def restore_buttons_once(context: Any, model: Any) -> None:
    """Have it done when Calc is next idle, if this is the workbook's first call.

    Calc runs no Workbook_Open in a file that it saved, but a template calls a function as it opens.
    """
    opening = model.RuntimeUID
    if opening not in _seen:
        _seen.add(opening)
        context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback").addCallback(
            _Restorer(), model
        )


class _Restorer(unohelper.Base, XCallback):
    def notify(self, model: Any) -> None:
        # An exception here would end LibreOffice, and the workbook may have been closed or moved.
        with suppress(Exception):
            if model.getURL().lower().endswith(".xlsm"):
                _restore(model, uno.fileUrlToSystemPath(model.getURL()))


def _restore(model: Any, path: str) -> None:
    was_modified = model.isModified()
    for name, drawing in _drawings(path).items():
        page = model.getSheets().getByName(name).getDrawPage()
        if not any(form.getCount() for form in page.getForms()):
            for *box, caption, sub in _BUTTON.findall(drawing):
                _add(
                    model,
                    page,
                    [round(float(size) * _PER_POINT) for size in box],
                    html.unescape(caption),
                    sub,
                )
    model.setModified(was_modified)


def _drawings(path: str) -> dict[str, str]:
    """The text of each sheet's legacy drawings, where buttons are kept."""
    with zipfile.ZipFile(path) as package:

        def related(part: str) -> dict[str, str]:
            folder, name = posixpath.split(part)
            listing = f"{folder}/_rels/{name}.rels"
            links = ElementTree.fromstring(package.read(listing)) if listing in package.namelist() else ()
            targets = {link.attrib["Id"]: posixpath.join(folder, link.attrib["Target"]) for link in links}
            return {key: posixpath.normpath(target).lstrip("/") for key, target in targets.items()}

        sheets = related("xl/workbook.xml")
        return {
            sheet.attrib["name"]: "".join(
                package.read(part).decode("utf-8", "replace")
                for part in related(sheets[sheet.attrib[_RELATIONSHIP_ID]]).values()
                if part.endswith(".vml")
            )
            for sheet in ElementTree.fromstring(package.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        }


def _add(model: Any, page: Any, box: list[int], caption: str, sub: str) -> None:
    button = model.createInstance("com.sun.star.form.component.CommandButton")
    button.Name, button.Label, button.Printable = sub, caption, False
    shape = model.createInstance("com.sun.star.drawing.ControlShape")
    shape.setControl(button)
    page.add(shape)
    shape.setPosition(uno.createUnoStruct("com.sun.star.awt.Point", *box[:2]))
    shape.setSize(uno.createUnoStruct("com.sun.star.awt.Size", *box[2:]))
    script = f"vnd.sun.star.script:VBAProject.{sub}?language=Basic&location=document"
    event = ("XActionListener", "actionPerformed", "", "Script", script)
    form = button.getParent()
    form.registerScriptEvent(
        form.getCount() - 1, uno.createUnoStruct("com.sun.star.script.ScriptEventDescriptor", *event)
    )
