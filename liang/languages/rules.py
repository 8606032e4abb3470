"""What a language adds to its patterns when it is loaded by tag."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from liang.breaks import Cut
    from liang.words import WordBreaker


class Rules:
    """No rules of its own. The scanner skips `revise`, so a language must tell it of any word of
    plain letters whose plain cuts `revise` would change, through the last two attributes."""

    summary = ""  # what a pattern file made from the language will lack
    lowercase: Mapping[int, str] = {}  # where the language differs from Unicode's default
    watched: tuple[str, ...] = ()
    no_plain_break_before = ""

    def __init__(self, tag: str = "") -> None:
        self.tag = tag

    def revise(self, word: str, cuts: list[Cut], breaker: WordBreaker) -> list[Cut]:
        """The cuts of a folded word, given those from the patterns and exceptions."""
        return cuts


class Turkish(Rules):
    summary = "the capitals of the dotted and dotless i"
    lowercase: Mapping[int, str] = {ord("I"): "ı", ord("İ"): "i"}
