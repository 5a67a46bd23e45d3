"""What a new process pays for its first answer, and how a batch grows."""

import statistics
import subprocess
import sys
import time

from xlsolar.simulation import compile_ahead

FIRST = {"FCHART": ("4, 1", 1), "SOLAR_FRACTION": ("'Boston, MA', 6, 300, 200", 4)}
BATCH = """
import resource, sys, time, numpy as np
from xlsolar_udfs import call
def grid(rows):
    start = time.perf_counter()
    areas, volumes = np.linspace(2, 12, rows)[:, None], np.linspace(150, 650, 100)[None]
    call("SOLAR_FRACTION", "Boston, MA", areas.tolist(), volumes.tolist(), 200)
    return time.perf_counter() - start
grid(10)
small, large = min(grid(100) for _ in range(3)), min(grid(1000) for _ in range(2))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(small, large, peak / (2**20 if sys.platform == "darwin" else 2**10))
"""


def python(code):
    start = time.perf_counter()
    output = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    return time.perf_counter() - start, output


def run():
    compile_ahead()
    for name, (args, limit) in FIRST.items():
        taken = statistics.median(
            python(f"import xlsolar_udfs as x; x.call('{name}', {args})")[0] for _ in range(3)
        )
        yield f"first {name} in a new process: {taken:.2f} s (target under {limit} s)"
    if sys.platform != "win32":  # the resource module is not on Windows
        small, large, megabytes = map(float, python(BATCH)[1].split())
        yield f"100,000 designs: {large:.2f} s, {large / small:.1f} times as long as 10,000 (target about 10)"
        yield f"100,000 designs: {megabytes:.0f} MB at the peak (target under 500)"
