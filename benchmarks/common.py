"""Data, timing and tables that the benchmarks share."""

from __future__ import annotations

import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
LIANG = str(Path(sys.executable).with_name("liang"))


def needed(path: str | Path, remedy: str) -> Path:
    if not Path(path).exists():
        sys.exit(f"{path} is missing: {remedy}")
    return Path(path)


def fetched(name: str) -> Path:
    return needed(ROOT / "wordlists" / "fetched" / name, "run python wordlists/fetch.py")


def opentaal_words() -> list[str]:
    """Distinct lowercase words, shuffled so that no cache gains from their order."""
    lines = needed("/usr/share/dict/dutch", "install wdutch").read_text("utf-8").split("\n")
    words = sorted({line for line in lines if line.isalpha() and line.islower()})
    random.Random(0).shuffle(words)
    return words


def median_seconds(jobs: Mapping[str, Callable[[], object]], runs: int) -> dict[str, float]:
    """The jobs take turns, so that a drift in the machine's speed hits all alike."""
    seconds: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            seconds[name].append(time.perf_counter() - start)
    return {name: median(times) for name, times in seconds.items()}


@dataclass(frozen=True)
class Usage:
    seconds: float
    peak_megabytes: float


def run_process(command: Sequence[str | Path], folder: Path, stdin: str = "") -> Usage:
    start = time.perf_counter()
    with (folder / "process.log").open("w") as log:
        process = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.PIPE, stdout=log, stderr=log
        )
        assert process.stdin
        process.stdin.write(stdin.encode())
        process.stdin.close()
        _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode:
        sys.exit(f"{command} failed:\n{(folder / 'process.log').read_text()[-1000:]}")
    return Usage(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6)


def print_table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (headings, ["---"] * len(headings), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)
