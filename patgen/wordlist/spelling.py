"""What every notation shares: which characters make a word, and what a comment is."""

from __future__ import annotations

import re
from collections.abc import Callable

from liang.limits import LONGEST_WORD
from liang.model.letters import fold, is_letter
from patgen.wordlist.words import Builder, Entry, Skipped

COMMENT = re.compile(r"(?:^|\s)[#%].*")

Parse = Callable[[str, int], Entry | None]  # from a line and its number


class UnusableError(Exception):
    """Why a line is skipped."""


def folded(text: str) -> str:
    return fold(text).replace("\u2019", "'").replace("\u2010", "-").replace("\u2011", "-")


def has_turkish_capitals(text: str) -> bool:
    """In Turkish a third of the i's are ı, or two thirds İ. Other lists have only a few."""
    if "I" not in text or text.isascii():
        return False
    turkish = sum(map(text.count, ("ı", "İ", "I\u0307")))
    return 10 * turkish > text.count("i") + text.count("I")


def belongs_in_word(character: str) -> bool:
    return character == "'" or is_letter(character)


def check_length(text: str, most: int = 3 * LONGEST_WORD) -> None:
    """By default for a word with its marks, before any work is spent on it."""
    if len(text) > most:
        raise UnusableError(f"it has over {LONGEST_WORD:,} letters")


def check_word(word: str) -> None:
    check_length(word, LONGEST_WORD)
    if word.isalpha():
        return
    for character in word.replace("l·l", ""):  # Catalan's middle dot is a letter
        if character.isspace():
            raise UnusableError("it is more than one word")
        if character != "-" and not belongs_in_word(character):
            raise UnusableError(f"{character!r} is neither a letter nor a break mark")
    if not word.strip("-'"):
        raise UnusableError("it has no letters")


def read_line(typed: str, line: int, builder: Builder, parse: Parse) -> None:
    text = COMMENT.sub("", typed) if "#" in typed or "%" in typed else typed
    try:
        if text.strip() and (entry := parse(text, line)):
            builder.add(entry)
    except UnusableError as error:
        builder.skipped.append(Skipped(line, typed.strip(), str(error)))


def read_lines(text: str, builder: Builder, parse: Parse) -> None:
    for line, typed in enumerate(text.split("\n"), 1):
        read_line(typed, line, builder, parse)
