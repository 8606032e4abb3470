"""What every notation shares: which characters make a word, and what a comment is."""

from __future__ import annotations

import re

from liang.folding import fold
from liang.limits import LONGEST_WORD
from liang.words import is_letter

COMMENT = re.compile(r"(?:^|\s)[#%].*")


class UnusableError(Exception):
    """Why a line is skipped."""


def folded(text: str) -> str:
    return fold(text).replace("\u2019", "'").replace("\u2010", "-").replace("\u2011", "-")


def belongs_in_word(character: str) -> bool:
    return character == "'" or is_letter(character)


def check_word(word: str) -> None:
    if len(word) > LONGEST_WORD:
        raise UnusableError(f"it has over {LONGEST_WORD:,} letters")
    if word.isalpha():
        return
    for character in word.replace("l·l", ""):  # Catalan's middle dot is a letter
        if character.isspace():
            raise UnusableError("it is more than one word")
        if character != "-" and not belongs_in_word(character):
            raise UnusableError(f"{character!r} is neither a letter nor a break mark")
    if not word.strip("-'"):
        raise UnusableError("it has no letters")
