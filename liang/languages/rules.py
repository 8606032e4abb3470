"""What a language can add to its patterns when it is loaded by tag. `table.py` fills it in."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol
from unicodedata import name

from liang.model.breaks import Cut

# Text from a PDF has these, and no bundled pattern does.
_LIGATURES = dict(
    zip("ĳĲﬀﬁﬂﬃﬄﬅﬆ", ("ij", "ij", "ff", "fi", "fl", "ffi", "ffl", "st", "st"), strict=True)
)


class Breaker(Protocol):
    """What a rule may ask about the source that it serves."""

    left: int
    right: int

    def cuts(self, word: str) -> list[Cut]: ...

    def parts(self, folded: str) -> Iterator[tuple[int, str]]: ...

    def exception_for(self, folded: str) -> list[Cut] | None: ...


class Respelling(NamedTuple):
    """Code for the breaks that change letters. It is only run on a word with one of its signs."""

    examples: str
    revise: Callable[[str, list[Cut], Breaker], list[Cut]]  # the cuts of a folded word
    watched: tuple[str, ...] = ()  # strings of letters, at which any cut may change
    no_plain_break_before: str = ""  # letters before which a plain cut is dropped or respelled
    added_at: str = ""  # characters at which a cut that changes the spelling may be added


@dataclass(frozen=True, eq=False, repr=False)
class Rules:
    tag: str = ""

    # In a word
    read_as: Mapping[str, str] = field(default_factory=dict)  # characters, before lowercasing
    consonants: str = ""  # no piece may have only these
    never_broken: tuple[str, ...] = ()  # such as "ei-j": no break at the mark
    digraphs: tuple[str, ...] = ()  # each is one letter to the minima
    breaks_after_apostrophe: bool = False
    respelling: Respelling | None = None

    # In text: a regular expression for the characters that do not make a word an identifier
    prose: str = ""
    prose_signs: str = ""  # all that it can match

    # At a line's end
    shows_hyphen: bool = True
    prefers_whole_words: bool = False  # a word only breaks if it is wider than the line
    repeats_hyphen_before: str = ""  # a regular expression for what follows the word's own hyphen
    ends_line_after: str = ""  # characters between letters; no hyphen is added
    never_ends_line: tuple[str, ...] = ()  # words and signs, in lowercase
    never_starts_line: str = ""  # characters, even after a space

    # For `syllables`
    nucleus: str = ""  # a regular expression for what carries one; a piece with two is parted
    syllabic: str = ""  # consonants that can carry one
    onsets: str = "[cstpg]h|[bcdfgkpt]r|[bcfgkp]l|[qg]u"  # what starts one, besides one letter
    is_regular: bool = False  # whether those two tell all, so that the patterns are not asked
    trusts_edges: bool = True  # whether the patterns know the gaps that the minima hide

    @property
    def folds(self) -> dict[int, str]:
        return {ord(typed): read for typed, read in {**_LIGATURES, **self.read_as}.items()}

    @property
    def units(self) -> tuple[str, ...]:
        return (*(letters.replace("-", "") for letters in self.never_broken), *self.digraphs)

    @property
    def watched(self) -> tuple[str, ...]:
        """Strings of letters for which the inner loop must hand a word to the rules."""
        return (*self.units, *(self.respelling.watched if self.respelling else ()))

    @property
    def summary(self) -> str:
        """What a pattern file made from the language will lack."""
        lacking = [
            self.respelling and f"the changes of spelling in {self.respelling.examples}",
            self.consonants and "no piece without a vowel",
            self.never_broken and f"no break in {', '.join(self.never_broken)}",
            self.digraphs and f"{', '.join(self.digraphs)} as one letter",
            self.read_as and f"how it reads {', '.join(map(_described, self.read_as))}",
        ]
        return "; ".join(each for each in lacking if each and isinstance(each, str))


def _described(character: str) -> str:
    return character if character.isalpha() else f"the {name(character).lower()}"
