"""Rebuild the committed workbooks, or those named."""

import argparse
import sys
from pathlib import Path

from xlsolar_udfs.books import build, saving
from xlsolar_udfs.books.lookup import MACRO_FREE, MACRO_FREE_FILE, committed_files, template_names
from xlsolar_udfs.books.macro_free import workbook
from xlsolar_udfs.layout.hidden_sheet import FORMAT

if __name__ == "__main__":
    files = committed_files() | {MACRO_FREE: MACRO_FREE_FILE}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(files)}")
    parser.add_argument("--out", type=Path, default=Path(__file__).resolve().parents[1], metavar="DIR")
    parser.add_argument(
        "--freeze", action="store_true", help="also keep a copy of each template that has none in this format"
    )
    options = parser.parse_args()
    for name in options.names or files:
        paths = [options.out / files[name]]
        frozen = options.out / "tests" / "udfs" / "frozen" / f"{name}-{FORMAT}.xlsm"
        if options.freeze and name in template_names() and not frozen.exists():
            paths.append(frozen)
        macro_free = name == MACRO_FREE
        content = workbook.content(workbook.prepare()) if macro_free else build.content(build.prepare(name))
        for path in paths:
            path.parent.mkdir(parents=True, exist_ok=True)
            saving.save(path, content, replace=True)
            sys.stdout.write(f"{path}\n")
