"""Bring a word to the form in which patterns are written, and bring its cuts back.

That form is lowercase and composed (NFC). It can be shorter or longer than the word as typed:

    typed    b e e ¨ i n          folded    b e ë i n
            0 1 2   4 5 6                  0 1 2 3 4 5
"""

from __future__ import annotations

from collections.abc import Mapping
from unicodedata import is_normalized, normalize

from liang.model.breaks import Cut
from liang.model.letters import clusters, fold


def fold_word(word: str, special: Mapping[int, str]) -> tuple[str, dict[int, int] | None]:
    """The folded word, and where its gaps lie in `word`: None if they lie at the same numbers.

    `special` replaces letters before they are lowercased.
    """
    if is_normalized("NFC", word):
        lower = (word.translate(special) if special else word).lower()
        if len(lower) == len(word) and is_normalized("NFC", lower):
            return lower, None
    pieces, gaps = [], {0: 0}
    folded_length = typed_length = 0
    for cluster in clusters(word):
        piece = normalize("NFC", cluster).translate(special)
        pieces.append(piece)
        length = len(fold(piece))
        if length == len(cluster):
            gaps.update({folded_length + step: typed_length + step for step in range(length)})
        folded_length += length
        typed_length += len(cluster)
        gaps[folded_length] = typed_length
    return fold("".join(pieces)), gaps


def unfold_cuts(word: str, cuts: list[Cut], gaps: dict[int, int] | None) -> list[Cut]:
    """Cuts of the folded word as cuts of `word`, with changed letters in its case and form."""
    unfolded = []
    for cut in cuts:
        if gaps is not None:
            if not {cut.start, cut.position, cut.end} <= gaps.keys():
                continue
            position = gaps[cut.position]
            cut = cut.respelled(gaps[cut.start], gaps[cut.end], cut.before, cut.after)
            cut.position = position
        if cut.before or cut.after:
            cut = cut.respelled(cut.start, cut.end, *_as_typed(word, cut))
        unfolded.append(cut)
    return unfolded


def _as_typed(word: str, cut: Cut) -> tuple[str, str]:
    halves = [cut.before, cut.after]
    # An added letter follows the case of the letter after it: "SCHIFFAHRT", but "Asszony".
    if (word[cut.start : cut.end] or word[cut.end : cut.end + 1]).isupper():
        halves = [half.upper() for half in halves]
    elif word[cut.start : cut.end][:1].isupper():
        halves[0] = halves[0].capitalize()
    if not is_normalized("NFC", word) and is_normalized("NFD", word):
        halves = [normalize("NFD", half) for half in halves]
    return halves[0], halves[1]
