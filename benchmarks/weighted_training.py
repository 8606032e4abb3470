"""`liang train --method weighted` beside patgen's `german8`, as processes, on the Dutch split."""

from __future__ import annotations

import tempfile
from pathlib import Path
from statistics import median

from benchmarks.common import LIANG, Usage, fetched, print_table, run_process
from benchmarks.training import run_patgen


def row(name: str, usages: list[Usage]) -> list[str]:
    seconds = median(usage.seconds for usage in usages)
    return [name, f"{seconds:.1f} s", f"{max(usage.peak_megabytes for usage in usages):,.0f} MB"]


def main(runs: int) -> None:
    command = [LIANG, "train", str(fetched("nl.train")), "--method", "weighted", "-o", "our.wpat"]
    theirs, ours = [], []
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(runs):  # in turns, so that a drift in the machine's speed hits both alike
            theirs.append(run_patgen(Path(folder), "german8"))
            ours.append(run_process(command, Path(folder)))
    rows = [row("patgen, `german8`", theirs), row("`liang train --method weighted`", ours)]
    print_table(["trainer", "time", "peak memory"], rows)
