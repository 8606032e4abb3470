"""Time for each word, beside the peers, on distinct Dutch words and with no cache of results."""

from __future__ import annotations

from collections.abc import Callable
from types import SimpleNamespace

import hyperhyphen
import pyphen
from hyphen import hnj

import liang
from benchmarks.common import median_seconds, needed, opentaal_words, print_table

PYPHEN_SHARE = 10  # it is slow, so it gets a tenth of the words
PEER = "PyHyphen's raw call (libhyphen)"


def main(runs: int) -> None:
    dictionary = needed("/usr/share/hyphen/hyph_nl_NL.dic", "install hyphen-nl")
    # PyHyphen refuses what the dictionary's Latin-1 cannot hold.
    words = [word for word in opentaal_words() if max(word) <= "\xff"]
    text = " ".join(words)
    listed = needed("/usr/share/dict/dutch", "install wdutch").read_text("utf-8").split()
    mixed = " ".join(listed)
    dutch = liang.load("nl")
    positions = dutch.positions
    # PyHyphen alters the string that it is given, so it gets one of its own.
    raw = hnj.hyphenator_(str(dictionary).encode().decode(), 2, 2, 2, 2).apply
    local = SimpleNamespace(install=lambda _: str(dictionary))  # or it would download one
    hyper = hyperhyphen.Hyphenator(local, "nl_NL", mode="raw")
    slow = pyphen.Pyphen(lang="nl")

    def run_pyhyphen() -> None:
        for word in words:
            raw(word, 0)

    def run_positions() -> None:
        for word in words:
            positions(word)

    def run_pyphen() -> None:
        slow.hd.cache.clear()
        for word in words[::PYPHEN_SHARE]:
            slow.positions(word)

    jobs: dict[str, tuple[Callable[[], object], int]] = {
        PEER: (run_pyhyphen, len(words)),
        "hyperhyphen, raw mode, on the text": (lambda: hyper(text), len(words)),
        "Pyphen, `positions`": (run_pyphen, len(words[::PYPHEN_SHARE])),
        "liang, `positions`": (run_positions, len(words)),
        "liang, `hyphenate` on the text": (lambda: dutch.hyphenate(text), len(words)),
        "the same on all of OpenTaal, with names, hyphens and digits": (
            lambda: dutch.hyphenate(mixed),
            len(listed),
        ),
    }
    weighted = liang.load("nl-x-weighted")
    jobs["liang, `hyphenate` with `nl-x-weighted`"] = (lambda: weighted.hyphenate(text), len(words))
    seconds = median_seconds({name: job for name, (job, _) in jobs.items()}, 3 * runs)
    per_word = {name: seconds[name] / count for name, (_, count) in jobs.items()}
    rows = [
        [name, f"{time * 1e6:.2f} µs", f"{per_word[PEER] / time:.2f}×"]
        for name, time in per_word.items()
    ]
    print_table([f"{len(words):,} words", "a word", "speed against PyHyphen"], rows)
