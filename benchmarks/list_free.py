"""Learning from published patterns and plain words: its time, its growth, and other splitters."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterable
from itertools import accumulate
from pathlib import Path

import morfessor
import wordfreq
from compound_split import char_split

from benchmarks.common import LIANG, distinct_words, needed, print_table, run_process
from benchmarks.joints import Positions, data, joints_of, missed, positions
from patgen.wordlist.vocabulary import read_vocabulary

SIZES = (25_000, 250_000)
MORFESSORS_WORDS = 50_000


def with_splits(tag: str, parts_of: Callable[[str], Iterable[str]]) -> Positions:
    published = positions(tag)
    return lambda word: {*published(word), *accumulate(map(len, list(parts_of(word))[:-1]))}


def gained(breaks: Positions) -> str:
    """Of the commonest German words, some of which are compounds."""
    listed = needed("/usr/share/dict/ngerman", "install wngerman").read_text("utf-8")
    words, published = (
        set(listed.lower().split()) & set(wordfreq.top_n_list("de", 30_000)),
        positions("de"),
    )
    count = sum(not set(breaks(word)) <= set(published(word)) for word in words)
    return f"{100 * count / len(words):.2f} %"


def print_splitters() -> None:
    """Each splitter's cuts are added to the published patterns' breaks."""
    counts = read_vocabulary(str(data("vocabularies/de.txt.gz")), None).counts
    commonest = sorted(counts, key=counts.__getitem__)[-MORFESSORS_WORDS:]
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in commonest])
    model.train_batch(max_epochs=3)

    def by_charsplit(word: str) -> list[str]:
        score, *parts = char_split.split_compound(word)[0]
        return parts if score > 0 else [word]

    ways = {
        "Morfessor": with_splits("de", lambda word: model.viterbi_segment(word)[0]),
        "CharSplit": with_splits("de", by_charsplit),
        "`de-x-weighted`": positions("de-x-weighted"),
    }
    rows = [[name, missed(joints_of("de-web"), way), gained(way)] for name, way in ways.items()]
    print_table(["way", "joints missed in de-web", "common words that gain a break"], rows)


def main(runs: int) -> None:
    danish = needed("/usr/share/dict/danish", "install wdanish").read_text("utf-8").split()
    words, joints, rows = distinct_words(map(str.lower, danish)), joints_of("da"), []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for size in SIZES:
            (folder / "words.txt").write_text("\n".join(words[:size]), "utf-8")
            options = ["--from", "da", "--unlabelled", "words.txt", "--method", "weighted"]
            usage = run_process([LIANG, "train", *options, "-o", "da.wpat"], folder)
            cost = [f"{usage.seconds:.0f} s", f"{usage.peak_megabytes:,.0f} MB"]
            rows.append([f"{size:,}", *cost, missed(joints, positions(str(folder / "da.wpat")))])
    rows.append(["none: `da` itself", "", "", missed(joints, positions("da"))])
    print_table(["Danish words", "time", "peak", "joints missed"], rows)
    print_splitters()
