"""The review page: how quick it is with 20,000 words, and what its order is worth."""

from __future__ import annotations

import random
import shutil
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean, median

import wordfreq
from playwright.sync_api import Page, sync_playwright

import liang
import patgen
from benchmarks.common import ROOT, fetched, print_table

WORDS = 20_000
ANSWERS = 500
DRAWS = 5  # of random words
# Published patterns only: the learned ones have seen these lists.
LANGUAGES = [
    ("nl", "hyph-nl.tex", []),
    ("nl", "hyph-nl.tex", ["classic:bestesplits"]),
    ("en", "hyph-en-gb.tex", []),
    ("en", "hyph-en-us.tex", []),
    ("da", "hyph-da.tex", []),
]
_FLAGS = "gpu quic background-networking component-update sync"
_PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
_TIME_KEYS = f"""() => {{
    window.waits = [];
    addEventListener("keydown", async ({{ timeStamp }}) => {{
        await {_PAINTED};
        waits.push(performance.now() - timeStamp);
    }});
}}"""


def main(runs: int) -> None:
    print_table(["20,000 words, until it is drawn", "median", "slowest"], _speed(runs))
    headings = ["list", "sources", "words", "errors in 1,000 words of text"]
    headings += ["our order removes", "the commonest words", "random words", "ours to random"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)
        print_table(headings, [_worth(*each) for each in LANGUAGES])


def _worth(language: str, file: str, others: Sequence[str]) -> list[str]:
    """The list plays the reviewer, and running text is its words at wordfreq's frequencies."""
    frequencies = wordfreq.get_frequency_dict(language)
    listed = patgen.read_wordlist(fetched(f"{language}.train"))
    entries = {e.word: str(e) for e in listed if e.word.isalpha() and e.word in frequencies}
    counts = {word: frequencies[word] for word in sorted(entries, key=lambda w: -frequencies[w])}
    text, words = patgen.read_wordlist(entries.values()), list(counts)
    source = liang.read_patterns(ROOT / "patterns" / file)

    def errors(patterns: liang.PatternSet) -> float:
        mistakes = patgen.evaluate(text, patterns).mistakes
        return sum(counts[each.word] * len(each.bad + each.missed) for each in mistakes)

    def removed(asked: Sequence[str]) -> float:
        mended = patgen.fix([entries[word] for word in asked], source, unlabelled=words)
        return 1 - errors(mended.patterns) / before

    before = errors(source)
    proposals = patgen.propose(_as_lines(counts), [source, *others], limit=ANSWERS)
    ours = removed([proposal.word for proposal in proposals])
    chance = mean(removed(random.Random(seed).sample(words, ANSWERS)) for seed in range(DRAWS))
    shares = (f"{100 * share:.1f} %" for share in (ours, removed(words[:ANSWERS]), chance))
    rate = f"{1000 * before / sum(counts.values()):.1f}"
    names = ", ".join([file, *others])
    return [language, names, f"{len(words):,}", rate, *shares, f"{ours / chance:.0f}"]


def _as_lines(counts: Mapping[str, float]) -> list[str]:
    return [f"{word}\t{round(1e9 * count)}" for word, count in counts.items()]


def _speed(runs: int) -> list[list[str]]:
    chromium = shutil.which("chromium") or sys.exit("chromium is missing: install chromium")
    frequencies = wordfreq.get_frequency_dict("nl")
    common = {word: frequencies[word] for word in wordfreq.top_n_list("nl", 2 * WORDS)}
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        path, saved = Path(folder, "review.html"), Path(folder, "reviewed.txt")
        proposals = patgen.propose(_as_lines(common), ["nl-x-weighted", "nl"], path, limit=WORDS)
        saved.write_text("".join(f"{each.entry}\n" for each in proposals[:-200]), "utf-8")
        flags = ["--no-first-run", *(f"--disable-{flag}" for flag in _FLAGS.split())]
        page = playwright.chromium.launch(executable_path=chromium, args=flags).new_page()
        times = _use(page, path, runs, "")
        page.set_input_files("#file", saved)
        page.wait_for_selector("#notice")
        times |= _use(page, path, runs, ", with nearly all answered")
    return [[name, f"{median(ms):.0f} ms", f"{max(ms):.0f} ms"] for name, ms in times.items()]


def _use(page: Page, path: Path, runs: int, state: str) -> dict[str, list[float]]:
    """Milliseconds by the browser's own clock."""
    times: dict[str, list[float]] = {f"opening{state}": []}
    for _ in range(runs):
        page.goto(path.as_uri())
        times[f"opening{state}"].append(page.evaluate(f"{_PAINTED}.then(() => performance.now())"))
    page.evaluate(_TIME_KEYS)
    for name, keys in {
        "changing a gap": ["Space"] * 30,
        "accepting a word": ["Enter"] * 60,
        "a key in the search box": ["/", *"verantw", *["Backspace"] * 7, "Escape"],
    }.items():
        for key in keys:
            page.keyboard.press(key)
            page.evaluate(_PAINTED)
        times[name + state] = page.evaluate("waits.splice(0)")
    return times
