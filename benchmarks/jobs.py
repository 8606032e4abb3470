"""Whole commands: a site, and a maintainer's fix and diff on all of OpenTaal."""

from __future__ import annotations

import random
import tempfile
from pathlib import Path
from statistics import median

import liang
import patgen
from benchmarks.common import (
    LIANG,
    Usage,
    fetched,
    median_seconds,
    opentaal_words,
    print_table,
    run_process,
)
from benchmarks.matching import as_page, beside_pyhyphen

PAGE = 2_000  # words
VOCABULARY = ["--unlabelled", "/usr/share/dict/dutch"]


def write_site(folder: Path, pages: int, words: list[str]) -> None:
    rng = random.Random(0)
    for number in range(pages):
        path = folder / str(number // 50) / f"{number}.html"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(as_page(rng.sample(words, PAGE)), "utf-8")


def write_reports(path: Path) -> None:
    words = patgen.read_wordlist(fetched("nl.train"))
    entries = {entry.word: str(entry) for entry in words}
    wrong = [entries[each.word] for each in patgen.evaluate(words, liang.load("nl")).mistakes]
    path.write_text("\n".join(random.Random(0).sample(wrong, 100)), "utf-8")


def median_usage(usages: list[Usage]) -> Usage:
    return sorted(usages, key=lambda each: each.seconds)[len(usages) // 2]


def main(runs: int) -> None:
    words, rows = [word for word in opentaal_words() if max(word) <= "\xff"], []
    peer = {"peer": beside_pyhyphen("nl_NL", words, {}).peers_job}
    jobs = {
        "`fix`, 100 words": ["fix", "reports.txt", "-p", "nl", "-o", "new.tex", *VOCABULARY],
        "`diff` of that with `nl`": ["diff", "nl", "new.tex", *VOCABULARY],
        "`diff nl nl-x-distilled`": ["diff", "nl", "nl-x-distilled", *VOCABULARY],
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_reports(folder / "reports.txt")
        for name, arguments in jobs.items():
            usage = median_usage([run_process([LIANG, *arguments], folder) for _ in range(runs)])
            rows.append([name, f"{usage.seconds:.1f} s", f"{usage.peak_megabytes:.0f} MB", ""])
        for pages in (100, 1000):
            write_site(folder / "site", pages, words)
            ours, theirs = [], []
            for turn in range(runs):
                command = [LIANG, "hyphenate", "site", "-o", f"out-{pages}-{turn}", "-p", "nl"]
                ours.append(run_process(command, folder))
                theirs.append(median_seconds(peer, 1)["peer"] / len(words) * pages * PAGE)
            usage = median_usage(ours)
            ratio = f"{median(theirs) / usage.seconds:.1f}×"
            name = f"A site of {pages:,} pages"
            rows.append([name, f"{usage.seconds:.1f} s", f"{usage.peak_megabytes:.0f} MB", ratio])
    print_table(["command", "time", "peak", "beside PyHyphen"], rows)
