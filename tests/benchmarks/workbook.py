"""Run on the hot-water template, once warm, with no spreadsheet program."""

import tempfile
from pathlib import Path
from time import perf_counter

from xlsolar_udfs.books import build
from xlsolar_udfs.books.buttons import press
from xlsolar_udfs.hosts.closed.host import ClosedHost


def run():
    with tempfile.TemporaryDirectory() as folder:
        path = build.build("hot-water", Path(folder, "design.xlsm"))
        times = []
        for area in (5, 6, 7, 8):
            start = perf_counter()
            host = ClosedHost(path)
            host.write({"collector_area": [[area]]})
            press("run", host)
            ran = perf_counter()
            host.patched()
            times.append((ran - start, perf_counter() - start))
    macro, whole = min(times[1:])
    return [
        f"Warm Run of the hot-water template: {macro:.2f} s (target 2 s); {whole:.2f} s with the file patched"
    ]
