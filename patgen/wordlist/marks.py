"""One word a line, with one kind of mark at its breaks.

With hyphens this is patgen's notation: `*` is a break too, `.` is none, a digit before a word
weighs it and all later words, and a digit inside it weighs that gap. With any other mark, a hyphen
is a letter.
"""

from __future__ import annotations

import re

from liang.errors import counted, quoted
from liang.limits import LONGEST_WORD
from patgen.wordlist.spelling import (
    COMMENT,
    UnusableError,
    belongs_in_word,
    check_length,
    check_word,
    folded,
    read_line,
)
from patgen.wordlist.words import Builder, Entry

MARK_NAMES = {
    "-": "hyphens",
    "·": "middle dots (·)",
    "‧": "hyphenation points (‧)",
    "•": "bullets (•)",
    "=": "equals signs",
    "|": "vertical bars",
    "\xad": "soft hyphens",
    "–": "en dashes",
}
# A word processor turns a hyphen into these, so a list with hyphens may hold some.
_LIKE_HYPHENS = "–\xad‧"
_NO_WEIGHT = re.compile(r"[0-9][-*.]*[0-9]|.[0-9]$|^[0-9][-']")
_DOTTED_LINE = re.compile(r"^[^\n\d.]+\.[^\W\d]", re.MULTILINE)
_COMMON_BYTES = b"abcdefghijklmnopqrstuvwxyz-\n"
_LIKE_A_LETTER = r"[^\W\d][0-9]|-[0-9]-"  # patgen itself writes a weight after the gap's mark
_SHAPES = bytes(0x2D if code in b"-\n" else 0x61 for code in range(256))


def commonest_mark(text: str) -> str:
    # Where another mark shows the breaks, hyphens are the rare ones that words have anyway.
    text = text.replace("l·l", "").replace("*", "-")
    mark = max(MARK_NAMES, key=text.count)
    # To patgen a dot is no break, but a list with little else has its syllables between dots.
    dotted = len(_DOTTED_LINE.findall(text)) if "." in text else 0
    return "." if 2 * dotted > text.count("\n") and dotted > 10 * text.count(mark) else mark


def digits_are_in_words(text: str) -> bool:
    """Where many digits cannot be weights (`06-num-mer`), that of `3D-prin-ter` is none either.
    Taken for one, it would weigh all later words."""
    if not any(digit in text for digit in "0123456789"):
        return False
    lines = [COMMENT.sub("", line).strip() for line in text.split("\n") if not line.isalpha()]
    with_digits = list(filter(re.compile("[0-9]").search, lines))
    unfit = sum(bool(_NO_WEIGHT.search(line)) for line in with_digits)
    return unfit >= 3 and 10 * unfit >= len(with_digits)


class MarkedWords:
    def __init__(self, mark: str, has_weights: bool = False) -> None:
        self._mark = mark
        self._has_weights = has_weights
        self._weight = 1
        self._first_weighted_line = 0
        self._weighing_words: dict[int, str] = {}  # by line: those that change the weight
        self._words_with_digits: dict[int, str] = {}  # by line: those like mp3-spe-ler

    def describe(self) -> str:
        if not self._has_weights:
            return f"words with {MARK_NAMES.get(self._mark, repr(self._mark))} at their breaks"
        weights = f", with weights from line {self._first_weighted_line}"
        return "patgen's notation" + (weights if self._first_weighted_line else "")

    def read(self, text: str, builder: Builder) -> None:
        """Runs of clean lines go in whole, because real lists are long and mostly clean."""
        others = set(text.encode("utf-8", "replace").translate(None, _COMMON_BYTES).decode())
        lines = text if all(c.islower() and c < "\u0300" for c in others) else folded(text)
        if self._mark != "-":
            lines = lines.replace("-", "\1").replace(self._mark, "-")
        lines = lines if lines.endswith("\n") else lines + "\n"
        typed: list[str] = []
        start, line = 0, 1
        for odd_start, odd_end in _odd_lines(lines, others):
            if odd_start > start:
                builder.add_clean_lines(lines[start:odd_start], self._weight, line)
            line += lines.count("\n", start, odd_start)
            if odd_end > odd_start:
                typed = typed or text.split("\n")
                read_line(typed[line - 1], line, builder, self._parse)
            start, line = odd_end + 1, line + 1
        if start < len(lines):
            builder.add_clean_lines(lines[start:], self._weight, line)
        if self._weighing_words:
            builder.doubt = self._doubtful_weight(typed)
        elif self._words_with_digits:
            builder.doubt = self._doubtful_digit(typed)

    def _doubtful_weight(self, typed: list[str]) -> tuple[int, str] | None:
        """The 3 of `3d-prin-ter` would weigh all later words. It is surely a weight only where
        those have their own."""
        for line, word in self._weighing_words.items():
            later = (COMMENT.sub("", typed[at]).strip() for at in range(line, len(typed)))
            if not next(filter(None, later), "0")[0].isdigit():
                return line, (
                    f"the {word[0]} of {quoted(word)} was read as patgen's weight for this word "
                    "and the later ones. If it is, say --notation patgen; if not, --notation -"
                )
        return None

    def _doubtful_digit(self, typed: list[str]) -> tuple[int, str] | None:
        """A list that weighs its gaps does so in many words, or in other ways too."""
        entries = list(filter(None, (COMMENT.sub("", line).strip() for line in typed)))
        count = len(self._words_with_digits)
        with_digits = sum(bool(re.search("[0-9]", entry)) for entry in entries)
        if with_digits > 2 * count or 2 * count > len(entries):
            return None
        line, word = next(iter(self._words_with_digits.items()))
        others = f" So were those in {counted(count - 1, 'more word')}." if count > 1 else ""
        return line, (
            f"the digit in {quoted(word)} was read as patgen's weight for that gap.{others} "
            "If it is one, say --notation patgen; if not, --notation -"
        )

    def _parse(self, typed: str, line: int) -> Entry | None:
        check_length(typed.strip())
        # A spreadsheet leaves quotes and empty cells, even with one column.
        text = folded(typed).strip().rstrip(",;").removeprefix('"').removesuffix('"').strip()
        if not text:
            return None
        if self._mark == "-":
            return self._parse_patgen(text, line)
        pieces = text.split(self._mark)
        word = "".join(pieces)
        check_word(word)
        breaks = {len("".join(pieces[:count])) for count in range(1, len(pieces))}
        return Entry(word, tuple(sorted(breaks)), b"\1" * (len(word) + 1), line)

    def _parse_patgen(self, text: str, line: int) -> Entry | None:
        if re.search(r"\s", text):
            raise UnusableError("it is more than one word")
        if not self._has_weights and re.search("[0-9]", text):
            raise UnusableError("it has a digit")
        if _NO_WEIGHT.search(text):
            raise UnusableError("a weight is one digit, before the word or between two letters")
        weight = int(text[0]) if text[0] in "0123456789" else self._weight
        word, breaks, weights = "", set(), bytearray([weight])
        for character in text:
            if character in "0123456789":
                weights[-1] = int(character)
            elif character in "-*" + _LIKE_HYPHENS:
                breaks.add(len(word))
            elif character == ".":
                breaks.discard(len(word))
            else:
                word += character
                weights.append(weight)
        if word or not text.isdigit():  # a digit alone only sets the weight
            check_word(word)
        if word and weight not in (self._weight, 1):
            self._weighing_words[line] = text
        if re.search(_LIKE_A_LETTER, text):
            self._words_with_digits[line] = text
        self._weight = weight
        if weights.strip(b"\1"):
            self._first_weighted_line = self._first_weighted_line or line
        return Entry(word, tuple(sorted(breaks)), bytes(weights), line) if word else None


def _odd_lines(lines: str, others: set[str]) -> list[tuple[int, int]]:
    """The start and end of each line that is not just letters with single hyphens between."""
    odd = {c for c in {*others, *folded(" ".join(others))} if not belongs_in_word(c)} - set(" -")
    odd |= {" "} & others | ({"\1"} if "\1" in lines else set())
    shape = b"-" + lines.encode("latin-1", "replace").translate(_SHAPES)
    signs = []
    if odd:
        signs.append(f"[{re.escape(''.join(odd))}]")
    if b"--" in shape:
        signs.append(r"--|-$|^-|^$")
    if "'" in lines:
        signs.append(r"^'[-']*$")
    if _has_long_line(lines):
        signs.append(f"^.{{{LONGEST_WORD + 1}}}")
    spans: list[tuple[int, int]] = []
    search = re.compile("|".join(signs), re.MULTILINE).search
    start = 0
    while signs and (match := search(lines, start)) and match.start() < len(lines):
        end = lines.index("\n", match.start())
        spans.append((lines.rfind("\n", 0, match.start()) + 1, end))
        start = end + 1
    return spans


def _has_long_line(lines: str) -> bool:
    step = LONGEST_WORD // 2
    return any(lines.find("\n", at, at + step) < 0 for at in range(0, len(lines), step))
