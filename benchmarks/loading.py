"""Loading a language in a new process, beside Pyphen."""

from __future__ import annotations

import subprocess
import sys
from statistics import median

from benchmarks.common import print_table

# The first word is part of it, so that nothing can be put off until after the clock stops.
_SCRIPT = """
from time import perf_counter
start = perf_counter()
import {package}
imported = perf_counter()
{load}.positions("lettergrepen")
print(perf_counter() - imported, perf_counter() - start)
"""


def measure(package: str, load: str) -> list[float]:
    script = _SCRIPT.format(package=package, load=load)
    return [float(n) for n in subprocess.check_output([sys.executable, "-c", script]).split()]


def main(runs: int) -> None:
    rows = []
    for tag, name in (("nl", "Dutch"), ("de", "German")):
        pairs = [
            (
                measure("pyphen", f"pyphen.Pyphen(lang={tag!r})"),
                measure("liang", f"liang.load({tag!r})"),
            )
            for _ in range(5 * runs)
        ]
        for column, what in enumerate((name, f"{name}, with the import")):
            theirs, ours = (median(pair[side][column] for pair in pairs) for side in (0, 1))
            rows.append(
                [what, f"{theirs * 1e3:.0f} ms", f"{ours * 1e3:.1f} ms", f"{theirs / ours:.0f}×"]
            )
    print_table(["loading", "Pyphen", "liang", "ratio"], rows)
