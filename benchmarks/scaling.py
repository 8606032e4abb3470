"""How time and memory grow with the input."""

from __future__ import annotations

import random
import sys
import tempfile
from pathlib import Path
from statistics import median

import liang
from benchmarks.common import LIANG, ROOT, fetched, opentaal_words, print_table, run_process
from liang.matcher import build_trie

# Distinct words, made as they are needed. It prints the resident size after each million.
_MANY_WORDS = """
import itertools, liang, resource
parts = open("words", encoding="utf-8").read().split()
words = map("".join, itertools.product(parts, repeat=2))
dutch = liang.load("nl")
for million in range(10):
    for _ in range(1000):
        batch = list(itertools.islice(words, 1000))
        dutch.hyphenate(" ".join(batch))
        for word in batch:
            dutch.positions(word)
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6)
"""


def write_inputs(folder: Path, times: int) -> Path:
    """Made-up compounds of real words, so that ten times the words are as many new ones."""
    folder.mkdir()
    rng = random.Random(times)
    entries = [entry for entry in fetched("nl.train").read_text("utf-8").split() if len(entry) < 10]
    compounds = ("-".join(rng.choices(entries, k=2)) for _ in range(200_000 * times))
    (folder / "list").write_text("\n".join(compounds), "utf-8")
    words = opentaal_words()
    lines = (" ".join(rng.choices(words, k=8)) + ".\n" for _ in range(100_000 * times))
    (folder / "text").write_text("".join(lines)[: 10_000_000 * times], "utf-8")
    return folder


def measure(command: list[str], folders: list[Path], runs: int) -> list[tuple[float, float]]:
    """Seconds and megabytes in each folder. They take turns, as the machine's speed may drift."""
    turns = [[run_process(command, folder) for folder in folders] for _ in range(runs)]
    return [
        (median(run.seconds for run in usages), max(run.peak_megabytes for run in usages))
        for usages in zip(*turns, strict=True)
    ]


def main(runs: int) -> None:
    commands = {
        "`liang train`, 200,000 words": [LIANG, "train", "list", "-o", "out.tex"],
        "`liang hyphenate`, 10 MB": [LIANG, "hyphenate", "-p", "nl", "text"],
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        sizes = [write_inputs(folder / str(times), times) for times in (1, 10)]
        figures = {name: measure(command, sizes, 3 * runs) for name, command in commands.items()}
        same_length = [word for word in opentaal_words() if len(word) == 7][:3200]
        (folder / "words").write_text(" ".join(same_length), "utf-8")
        run_process([sys.executable, "-c", _MANY_WORDS], folder)
        first, *_, last = map(float, (folder / "process.log").read_text().split())
    rows = [
        [
            name,
            *(f"{seconds:.2f} s, {peak:.0f} MB" for seconds, peak in (small, large)),
            f"{large[0] / small[0]:.1f}×",
            f"{large[1] / small[1]:.1f}×",
        ]
        for name, (small, large) in figures.items()
    ]
    print_table(["work", "once", "ten times the input", "time grows", "memory grows"], rows)
    patterns = liang.read_patterns(ROOT / "patterns" / "hyph-nl.tex").patterns
    trie = getattr(build_trie(patterns), "nbytes", 0)
    print(f"The Dutch trie takes {trie / 1024:.0f} KiB.")
    print(
        f"A process takes {first:.1f} MB after a million distinct words, {last:.1f} MB after ten.\n"
    )
