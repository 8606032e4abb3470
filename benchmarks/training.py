"""`liang train` beside patgen, as whole processes, on the Dutch split."""

from __future__ import annotations

import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

import patgen
from benchmarks.common import LIANG, Usage, fetched, needed, print_table, run_process

OUR_RUNS_PER_PATGEN_RUN = 3


def run_patgen(folder: Path, profile: str) -> Usage:
    words = fetched("nl.train")
    letters = sorted(set(words.read_text("utf-8")) - set("-\n"))
    (folder / "translate").write_text(" 2 2\n" + "".join(f" {c}\n" for c in letters), "utf-8")
    levels = patgen.PROFILES[profile]
    answers = [f"1 {len(levels)}"]
    for level in levels:
        answers.append(f"{level.shortest} {level.longest}")
        answers.append(f"{level.good_weight} {level.bad_weight} {level.threshold}")
    program = needed(shutil.which("patgen") or "patgen", "install texlive-binaries")
    command = [program, words, Path("/dev/null"), Path("patgen.out"), Path("translate")]
    return run_process(command, folder, "\n".join([*answers, "n\n"]))


def compare(folder: Path, profile: str, runs: int) -> list[str]:
    command = [LIANG, "train", str(fetched("nl.train")), "-o", "our.pat.txt", "--profile", profile]
    theirs, ours = [], []
    for _ in range(runs):
        theirs.append(run_patgen(folder, profile))
        ours += [run_process(command, folder) for _ in range(OUR_RUNS_PER_PATGEN_RUN)]
    expected, patterns = (
        sorted((folder / name).read_text("utf-8").split()) for name in ("patgen.out", "our.pat.txt")
    )
    if patterns != expected:
        sys.exit(f"{profile}: the patterns differ from patgen's")
    slow, fast = (median(run.seconds for run in usages) for usages in (theirs, ours))
    return [
        f"`{profile}`",
        f"{len(patterns):,}, the same",
        f"{slow:.1f} s",
        f"{fast:.2f} s",
        f"{slow / fast:.0f}×",
        f"{max(run.peak_megabytes for run in ours):.0f} MB",
    ]


def main(runs: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [compare(Path(folder), profile, runs) for profile in ("german8", "sojka", "liang")]
    print_table(["profile", "patterns", "patgen", "liang", "ratio", "liang's peak"], rows)
