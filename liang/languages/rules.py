"""What a language adds to its patterns when it is loaded by tag."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from liang.breaks import Cut
    from liang.words import WordBreaker

# Text from a PDF has these, and no bundled pattern does.
_LIGATURES = {
    ord(ligature): letters
    for ligature, letters in zip(
        "ĳĲﬀﬁﬂﬃﬄﬅﬆ", ("ij", "ij", "ff", "fi", "fl", "ffi", "ffl", "st", "st"), strict=True
    )
}


class Rules:
    """No rules of its own. The scanner skips `revise`, so a language must tell it of any word of
    plain letters whose plain cuts `revise` would change, through the last two attributes."""

    summary = ""  # what a pattern file made from the language will lack
    folds: Mapping[int, str] = _LIGATURES  # what is replaced before a word is lowercased
    watched: tuple[str, ...] = ()
    no_plain_break_before = ""

    def __init__(self, tag: str = "") -> None:
        self.tag = tag

    def revise(self, word: str, cuts: list[Cut], breaker: WordBreaker) -> list[Cut]:
        """The cuts of a folded word, given those from the patterns and exceptions."""
        return cuts


class Turkish(Rules):
    summary = "the capitals of the dotted and dotless i"
    folds: Mapping[int, str] = _LIGATURES | {ord("I"): "ı", ord("İ"): "i"}
