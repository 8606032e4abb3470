"""patgen's translate file: the minima, the three marks, and the bytes that spell each letter.

patgen knows no encodings, so here a file is read as one character for each byte. Inside, a letter
is a caseless character whose order is that of the translate file, which is the order of the output.
"""

from __future__ import annotations

import re
from string import ascii_lowercase
from unicodedata import normalize

from liang.errors import LiangError, quoted
from liang.formats.encodings import check_line_lengths, decode, marked_encoding
from liang.formats.files import not_text, read_bytes
from liang.model.notation import DIGITS, EDGE

LONGEST = 15  # patgen's limit on a pattern, on a letter's bytes, and (less one) on the minima
_FIRST_LETTER = 0x4E00
_MOST_LETTERS = 0xD800 - _FIRST_LETTER


def read_raw(path: str) -> str:
    data = read_bytes(path)
    if marked_encoding(data):
        data = decode(data, path).encode()
    text = data.decode("latin-1").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise not_text(path, text.count("\n", 0, text.index("\0")) + 1)
    check_line_lengths(text, path)
    return text


def readable(raw: str) -> str:
    return quoted(raw.encode("latin-1").decode("utf-8", "backslashreplace"))


class Alphabet:
    def __init__(self, path: str) -> None:
        self.minima: tuple[int, int] | None = (2, 3)  # None if they must be asked for
        self.bad_mark, self.missed_mark, self.good_mark = ".", "-", "*"
        self._letters: dict[str, str] = {}  # by spelling
        self._spellings: dict[int, str] = {}  # the lowercase one of each letter
        self._path = path
        if text := read_raw(path):
            first, *others = text.split("\n")
            self._read_settings(first.ljust(7))
            for number, line in enumerate(others, 2):
                self._read_letter(line, number)
        else:
            for letter in ascii_lowercase:
                self._read_letter(f" {letter} {letter.upper()}", 0)

    def __len__(self) -> int:
        return len(self._spellings)

    def _read_settings(self, line: str) -> None:
        numbers = re.fullmatch(r"([ 0-9][0-9])([ 0-9][0-9])", line[:4])
        left, right = map(int, numbers.groups()) if numbers else (0, 0)
        self.minima = (left, right) if 0 < left < LONGEST and 0 < right < LONGEST else None
        marks = [given.strip(" ") or usual for given, usual in zip(line[4:7], ".-*", strict=True)]
        if len(set(marks) - set(DIGITS)) < 3:
            cause = "columns 5 to 7 must hold three different marks that are not digits, or spaces"
            raise LiangError(cause, self._path, 1)
        self.bad_mark, self.missed_mark, self.good_mark = marks

    def _read_letter(self, line: str, number: int) -> None:
        line += "   "
        if line[0] == line[1]:  # a comment
            return
        spellings, closed, _ = line[1:].partition(line[0] * 2)
        if not closed:
            raise LiangError(f"the line must end in two of {line[0]!r}", self._path, number)
        if len(self) == _MOST_LETTERS:
            raise LiangError(f"it has over {_MOST_LETTERS:,} letters", self._path, number)
        letter = _FIRST_LETTER + len(self)
        reserved = DIGITS + " ." + self.bad_mark + self.missed_mark + self.good_mark
        for spelling in spellings.split(line[0]):
            if spelling[0] in reserved or len(spelling) > LONGEST:
                cause = f"starts with a digit or a mark, or has over {LONGEST} bytes"
                raise LiangError(f"the letter {readable(spelling)} {cause}", self._path, number)
            if any(s.startswith(spelling) or spelling.startswith(s) for s in self._letters):
                cause = "is there already, or it and another start alike and cannot be told apart"
                raise LiangError(f"the letter {readable(spelling)} {cause}", self._path, number)
            self._letters[spelling] = chr(letter)
            self._spellings.setdefault(letter, spelling)

    def read_words(self, path: str) -> str:
        """The dictionary's lines, with `-` for a break and `.` for none."""
        return self._read(path, {self.bad_mark: ".", self.missed_mark: "-", self.good_mark: "-"})

    def read_patterns(self, path: str) -> list[str]:
        patterns = []
        for number, line in enumerate(self._read(path, {EDGE: EDGE}).split("\n"), 1):
            letters = re.sub("[0-9]", "", line)
            if EDGE in letters[1:-1]:
                raise LiangError(
                    "an edge mark (.) must be first or last in a pattern", path, number
                )
            if letters:
                patterns.append(re.sub("[0-9]+([0-9])", r"\1", line))
        return patterns

    def _read(self, path: str, marks: dict[str, str]) -> str:
        """Each line up to its first space, in our letters."""
        raw = read_raw(path)
        text = self._translated(raw, marks)
        if "\0" not in text:
            return text
        lines = text.split("\n")
        for index, typed in enumerate(raw.split("\n")):
            if "\0" in lines[index]:
                lines[index] = self._translated(_tidied(typed), marks)
            if "\0" in lines[index]:
                cause = f"{readable(typed)} holds a character that {self._path} does not list"
                raise LiangError(cause, path, index + 1)
        return "\n".join(lines)

    def _translated(self, raw: str, marks: dict[str, str]) -> str:
        """A character that means nothing comes out as a zero."""
        if long := [spelling for spelling in self._letters if len(spelling) > 1]:
            pad = " " * LONGEST * any(" " in spelling for spelling in long)
            raw = raw.replace("\n", pad + "\n") + pad  # as patgen pads a line
            raw = re.sub("|".join(map(re.escape, long)), lambda m: self._letters[m[0]], raw)
        if " " in raw or "\t" in raw:
            raw = re.sub(r" .*" if "\t" in self._letters else r"[ \t].*", "", raw)
        meaning = {**{c: c for c in DIGITS + "\n"}, **marks, **self._letters}
        return raw.translate([meaning.get(chr(code), "\0") for code in range(256)])

    def spell(self, text: str) -> bytes:
        return text.translate(self._spellings).encode("latin-1")


def _tidied(raw: str) -> str:
    """A line that patgen would refuse may only have decomposed accents or unlisted capitals."""
    text = normalize("NFC", raw.encode("latin-1").decode("utf-8", "surrogateescape")).lower()
    return text.encode("utf-8", "surrogateescape").decode("latin-1")
