"""Bring a word to the form in which patterns are written, and bring its cuts back.

That form is lowercase and composed (NFC). It can be shorter or longer than the word as typed:

    typed    b e e ¨ i n          folded    b e ë i n
            0 1 2   4 5 6                  0 1 2 3 4 5
"""

from __future__ import annotations

from unicodedata import is_normalized, normalize

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from liang.breaks import Cut

APOSTROPHES = "'\u2019"
LETTER_APOSTROPHE = "\u02bc"  # a letter to Unicode, and to the patterns that know it
ONE_APOSTROPHE = {0x2019: "'", 0x02BC: "'"}
_USUAL = bytes([*range(ord("A")), *range(ord("Z") + 1, 128)])
HYPHENS = "-\u2010\u2011"


def fold(text: str) -> str:
    """Also for words with marks at their breaks, and for patterns."""
    if len(text) > 1000 and _is_folded(text):
        return text
    if "Σ" in text:  # before a mark, Python would take it for the end of a word
        import re

        text = re.sub(r"Σ(?=[-0-9*.·‧•–=|~¦<>\xad]+[^\W\d])", "σ", text)
    # Python lowercases a dotted capital I to two characters, which no pattern holds.
    return normalize("NFC", normalize("NFC", text).replace("İ", "i").lower())


def _is_folded(text: str) -> bool:
    """A quick yes for a long text in the Latin script, going by its few unusual characters."""
    unusual = text.encode("utf-8", "replace").translate(None, _USUAL).decode()
    return all(
        character < "\u0300" and character.lower() == character for character in set(unusual)
    )


def clusters(text: str) -> list[str]:
    """What a reader sees as single characters: Unicode's extended grapheme clusters."""
    import regex

    found: list[str] = regex.findall(r"\X", text)
    return found


def has_simple_clusters(text: str) -> bool:
    """A quick test that each character is a cluster: nothing below U+0300 joins another."""
    return text.isascii() or max(text) < "\u0300"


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
