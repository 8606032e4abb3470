"""Students of the teachers, on test words that are in the vocabulary and on ones that are nowhere.

Training is deterministic, so the number of runs plays no part. A list's network does not depend on
the vocabulary, so it is trained once and kept beside the list.
"""

from __future__ import annotations

from pathlib import Path

import patgen
from benchmarks.common import fetched, needed, print_table

VOCABULARIES = {"nl": ("dutch", "wdutch"), "en": ("american-english-huge", "wamerican-huge")}
ROWS = [
    ("nl", "weighted", "linear"),
    ("nl", "weighted", "neural"),
    ("nl", "distilled", "neural"),
    ("en", "weighted", "neural"),
    ("is", "weighted", "neural"),
]


def vocabulary(tag: str) -> list[str]:
    if tag not in VOCABULARIES:
        return []
    name, package = VOCABULARIES[tag]
    return needed(Path("/usr/share/dict", name), f"install {package}").read_text().splitlines()


def measure(tag: str, method: str, teacher: str, is_in_vocabulary: bool) -> list[str]:
    """Bad + missed, the number of patterns, and the vocabulary's words with a vowelless piece."""
    test, lines = patgen.read_wordlist(fetched(f"{tag}.test")), vocabulary(tag)
    hidden = dict.fromkeys(entry.word for entry in test)
    if is_in_vocabulary:
        unlabelled = [*lines, *hidden]
    else:
        unlabelled = [
            x for x in lines if hidden.keys().isdisjoint(x.lower().replace("'", " ").split())
        ]
    train = patgen.train_weighted if method == "weighted" else patgen.train_distilled
    words = fetched(f"{tag}.train")
    checkpoint = words.with_suffix(".checkpoint")
    patterns = train(words, unlabelled=unlabelled or None, teacher=teacher, checkpoint=checkpoint)
    result = patgen.evaluate(test, patterns)
    lowercase = [line for line in lines if line.isalpha() and line.islower()]
    vowelless = f"{patgen.audit(lowercase, patterns)[0].count:,}" if lines else ""
    return [f"{result.bad + result.missed:,}", f"{len(patterns.patterns):,}", vowelless]


def main(runs: int) -> None:
    rows = []
    for row in ROWS:
        known, nowhere = (measure(*row, is_in_vocabulary) for is_in_vocabulary in (True, False))
        rows.append([*row, known[0], nowhere[0], *known[1:]])
    headings = ["list", "student", "teacher", "in the vocabulary", "nowhere", "patterns"]
    print_table([*headings, "words with a vowelless piece"], rows)
