"""What the page knows of its words. `queue.js` reads it."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Collection
from itertools import accumulate, pairwise

from liang.model.letters import clusters, has_simple_clusters, unicode_pattern
from patgen.upkeep.panel import Panel
from patgen.wordlist.definitions import definition_of
from patgen.wordlist.vocabulary import Vocabulary

_JOINER = "\u200d"
_JOINS_ON = r"[\p{jt=D}\p{jt=L}\p{jt=C}]\p{jt=T}*$"
_JOINS_BACK = r"[\p{jt=D}\p{jt=R}\p{jt=C}]"


def contents_of(
    words: list[str], panel: Panel, vocabulary: Vocabulary, settled: Collection[str]
) -> dict[str, object]:
    """Shares are of running text, and are None or 0 if the vocabulary has no frequencies."""
    counts = panel.counts
    total = sum(counts.values()) if any(vocabulary.counts.values()) else 0
    first = panel.cutters[0].words
    names = [os.path.basename(cutter.words.source.name) for cutter in panel.cutters]
    if len(set(names)) < len(names):
        names = [f"{name} ({number})" for number, name in enumerate(names, 1)]
    rows = [
        _row(word, panel, total and counts[word] / total, vocabulary.capitalized.get(word, 0) > 0.5)
        for word in words
    ]
    # The browser keeps answers under it, so it is the same for any page with these words.
    identity = "\n".join(sorted(words)).encode("utf-8", "replace")
    return {
        "id": hashlib.sha256(identity).hexdigest()[:12],
        "name": os.path.basename(vocabulary.path or ""),
        "language": first.rules.tag.partition("-")[0] if first.rules else "",
        "sources": names,
        "minima": [first.left, first.right],
        "isWeighted": panel.is_weighted,
        "tellsJoints": first.finder.tells_joints,
        "settledShare": sum(counts.get(word, 0) for word in settled) / total if total else None,
        "rows": rows,
    }


def _row(word: str, panel: Panel, share: float, is_capitalized: bool) -> list[object]:
    """Arrays, since there are tens of thousands. What is usual is left off the end."""
    opinions = panel.opinions[word]
    readings = [definition_of(word, each.breaks, each.joints) for each in opinions]
    row: list[object] = [
        [readings[0], *(each if each != readings[0] else 0 for each in readings[1:])],
        [round(100 * chance) for chance in panel.chances(word)[1:]],
        float(f"{share:.4g}"),
        panel.weakest(word),
        int(is_capitalized),
    ]
    if not has_simple_clusters(word):
        row.append(_cells(word, {gap for each in opinions for gap in each.breaks}))
    return row


def _cells(word: str, breaks: set[int]) -> list[tuple[str, int]]:
    """What stands between two gaps, and where it ends. A mark stays on its letter, and a letter of
    a joining script keeps the shape that it has in the word."""
    ends = sorted({*accumulate(map(len, clusters(word))), *breaks})
    pieces = [word[start:end] for start, end in pairwise([0, *ends])]
    joins_on, joins_back = unicode_pattern(_JOINS_ON).search, unicode_pattern(_JOINS_BACK).match
    links = ["", *(_JOINER * bool(joins_on(a) and joins_back(b)) for a, b in pairwise(pieces)), ""]
    return [(links[at] + piece + links[at + 1], ends[at]) for at, piece in enumerate(pieces)]
