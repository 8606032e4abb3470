"""Tell the scanner which characters are plain, so that it can do without the Python code.

The scanner must give just what `words.py` and `text/running.py` give. So a character gets a class
only if none of their special rules can apply to it, or if the scanner knows when one does.
"""

from __future__ import annotations

from unicodedata import category

from liang.folding import APOSTROPHES, LETTER_APOSTROPHE
from liang.matcher import engine
from liang.notation import EDGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from liang.words import WordBreaker

# `matcher/scanner.h` has the same numbers.
_LOWER, _UPPER, _CASELESS, _SPACE, _PUNCTUATION, _STOP, _DIGIT, _APOSTROPHE, _ROMAN, _HELD = (
    1 << bit for bit in range(10)
)
_NOT_LETTERS = {
    **dict.fromkeys(" \t\n\r\f\v\xa0", _SPACE),
    **dict.fromkeys(',;!?"()[]{}<>*+%$-«»“”„‘‚‹›–—…¡¿€£', _PUNCTUATION),
    **dict.fromkeys(".:", _STOP),  # punctuation, unless it is inside an address
    **dict.fromkeys("0123456789", _DIGIT),
}
# Scripts in which a letter never joins its neighbour's cluster, or composes with it.
_SIMPLE_SCRIPTS = (
    ("A", "\u02ff"),  # Latin
    ("\u0370", "\u058f"),  # Greek, Cyrillic, Armenian
    ("\u10a0", "\u10ff"),  # Georgian
    ("\u1200", "\u139f"),  # Ethiopic
    ("\u1e00", "\u1fff"),  # more Latin and Greek
)
_ASCII_LETTERS = "abcdefghijklmnopqrstuvwxyz"


class NoShortcut:
    """For a finder with no trie to scan with."""

    def positions(self, word: str, /) -> list[int] | None:
        return None

    def scan(self, text: str, hyphen: str, min_length: int, skip_capitalized: bool, /) -> list[str]:
        return ["", text]


def shortcut_for(breaker: WordBreaker) -> engine.Scanner | NoShortcut:
    finder = breaker.finder
    if finder.trie is None:
        return NoShortcut()
    classes = dict(_NOT_LETTERS)
    known = finder.alphabet.union("".join(breaker.exceptions))
    if not finder.takes_whole_words and known.isdisjoint(APOSTROPHES):
        classes |= dict.fromkeys(APOSTROPHES, _APOSTROPHE)
    characters, folded = "".join(classes), EDGE * len(classes)

    held = breaker.rules.no_plain_break_before if breaker.rules else ""
    letters = known.union(_ASCII_LETTERS)
    # A capital sigma has two lowercase forms.
    for letter in (letters | {letter.upper() for letter in letters}) - {"Σ", LETTER_APOSTROPHE}:
        lower, gaps = breaker.fold(letter)
        if len(letter) == 1 and letter.isalpha() and gaps is None and _is_simple(letter):
            characters += letter
            folded += lower
            classes[letter] = (
                {"Ll": _LOWER, "Lu": _UPPER}.get(category(letter), _CASELESS)
                | (_ROMAN if letter in "IVXLCDM" else 0)
                | (_HELD if lower in held else 0)
            )
    left, right = min(breaker.left, 2**30), min(breaker.right, 2**30)
    return engine.Scanner(
        finder.trie, characters, folded, list(classes.values()), left, right, finder.cutoff
    )


def _is_simple(letter: str) -> bool:
    return letter.isascii() or any(first <= letter <= last for first, last in _SIMPLE_SCRIPTS)
