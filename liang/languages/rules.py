"""What a language adds to its patterns when it is loaded by tag."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Protocol

from liang.model.breaks import Cut

# Text from a PDF has these, and no bundled pattern does.
_LIGATURES = {
    ord(ligature): letters
    for ligature, letters in zip(
        "ĳĲﬀﬁﬂﬃﬄﬅﬆ", ("ij", "ij", "ff", "fi", "fl", "ffi", "ffl", "st", "st"), strict=True
    )
}


class Breaker(Protocol):
    """What a rule may ask about the source that it serves."""

    left: int
    right: int

    def parts(self, folded: str) -> Iterator[tuple[int, str]]: ...

    def exception_for(self, folded: str) -> list[Cut] | None: ...


class Rules:
    """No rules of its own. `revise` need only be called on a word with a sign that it declares."""

    summary = ""  # what a pattern file made from the language will lack
    folds: Mapping[int, str] = _LIGATURES  # what is replaced before a word is lowercased
    watched: tuple[str, ...] = ()  # strings of letters, at which any cut may change
    no_plain_break_before = ""  # letters before which a plain cut is dropped or respelled
    respelled_break_at = ""  # characters at which a cut that changes the spelling may be added

    def __init__(self, tag: str = "") -> None:
        self.tag = tag

    def revise(self, word: str, cuts: list[Cut], breaker: Breaker) -> list[Cut]:
        """The cuts of a folded word, given those from the patterns and exceptions."""
        return cuts


class Turkish(Rules):
    summary = "the capitals of the dotted and dotless i"
    folds: Mapping[int, str] = _LIGATURES | {ord("I"): "ı", ord("İ"): "i"}
