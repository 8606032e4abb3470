"""Data, timing and tables that the benchmarks share."""

from __future__ import annotations

import random
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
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


def dictionary(name: str) -> Path:
    return needed(f"/usr/share/hyphen/hyph_{name}.dic", f"install hyphen-{name[:2]}")


def distinct_words(words: Iterable[str]) -> list[str]:
    """Shuffled, so that no cache gains from their order."""
    distinct = sorted(set(words))
    random.Random(0).shuffle(distinct)
    return distinct


def opentaal_words() -> list[str]:
    lines = needed("/usr/share/dict/dutch", "install wdutch").read_text("utf-8").split("\n")
    return distinct_words(line for line in lines if line.isalpha() and line.islower())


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


# A child's peak memory starts from its parent's, so a small process stands in between.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
with open("usage", "w") as file:
    print(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, file=file)
sys.exit(bool(status))
"""


def run_process(command: Sequence[str | Path], folder: Path, stdin: str = "") -> Usage:
    """Its output goes to process.log. The peak is that of the largest of its processes."""
    with (folder / "process.log").open("w") as log:
        launcher = [sys.executable, "-S", "-c", _LAUNCHER, *command]
        result = subprocess.run(launcher, cwd=folder, input=stdin.encode(), stdout=log, stderr=log)
    if result.returncode:
        sys.exit(f"{command} failed:\n{(folder / 'process.log').read_text()[-1000:]}")
    return Usage(*map(float, (folder / "usage").read_text().split()))


def print_table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (headings, ["---"] * len(headings), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)
