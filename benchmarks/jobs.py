"""Whole commands: a site, and a maintainer's fix and diff on all of OpenTaal."""

from __future__ import annotations

import random
import tempfile
import time
from pathlib import Path

import liang
import patgen
from benchmarks.common import LIANG, fetched, opentaal_words, print_table, run_process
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


def main(runs: int) -> None:
    words, rows = [word for word in opentaal_words() if max(word) <= "\xff"], []
    peer = beside_pyhyphen("nl_NL", words, {}).peers_job
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_reports(folder / "reports.txt")
        jobs = {
            "`fix`, 100 words": ["fix", "reports.txt", "-p", "nl", "-o", "new.tex", *VOCABULARY],
            "`diff` of that with `nl`": ["diff", "nl", "new.tex", *VOCABULARY],
            "`diff nl nl-x-distilled`": ["diff", "nl", "nl-x-distilled", *VOCABULARY],
        }
        for pages in (100, 1000):
            write_site(folder / f"site{pages}", pages, words)
            jobs[f"A site of {pages:,} pages"] = ["hyphenate", f"site{pages}", "-o", "out", "-pnl"]
        for name, arguments in jobs.items():
            turns = (run_process([LIANG, *arguments], folder) for _ in range(runs))
            usage = sorted(turns, key=lambda each: each.seconds)[runs // 2]
            rows.append([name, f"{usage.seconds:.1f} s", f"{usage.peak_megabytes:.0f} MB"])
    start = time.perf_counter()
    peer()
    theirs = (time.perf_counter() - start) / len(words) * 1000 * PAGE
    print_table(["command", "time", "peak"], rows)
    print(f"The larger site goes {theirs / usage.seconds:.1f} times as fast as PyHyphen's words.\n")
