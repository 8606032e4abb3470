"""patgen's dictionary, exactly as it reads it, and as it writes it back in `pattmp.N`."""

from __future__ import annotations

import re

from liang.model.notation import DIGITS
from patgen.wordlist.translate import Alphabet
from patgen.wordlist.words import Builder, Entry

_PLANES = 3  # each gap of the output: its mark, its weight, and the letter after it


class Dictionary:
    def __init__(self, path: str, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self._weight, self._weight_changed = 1, False
        self._digits = bytearray(1)  # for each gap: the digit that patgen writes there, or 0
        builder = Builder()
        text = alphabet.read_words(path)
        if re.search("[0-9]", text):
            for number, line in enumerate(text.split("\n"), 1):
                if entry := self._parse(line, number):
                    builder.add(entry)
        else:
            # Of several marks in one gap, the last counts.
            text = re.sub(r"[-.]+(?=[-.\n])", "", f"{text}\n").replace(".", "")
            text = re.sub(r"\n[-\n]+", "\n", f"\n{text}")[1:]
            builder.add_clean_lines(text, 1, 1)
        self.words = builder.finish(path, "patgen's notation")

    def _parse(self, line: str, number: int) -> Entry | None:
        word, breaks = "", set()
        weights = bytearray(1)
        for character in line:
            if character in DIGITS and not word:
                self._weight_changed |= int(character) != self._weight
                self._weight = int(character)
            elif character in DIGITS:
                weights[-1] = int(character)
            elif character == "-":
                breaks.add(len(word))
            elif character == ".":
                breaks.discard(len(word))
            else:
                word += character
                weights.append(self._weight)
        if not word:
            return None
        self._digits.append(ord(DIGITS[self._weight]) if self._weight_changed else 0)
        self._digits += bytes(0 if w == self._weight else ord(DIGITS[w]) for w in weights[1:-1])
        self._digits.append(0)
        self._weight_changed = False
        return Entry(word, tuple(sorted(breaks)), bytes(weights), number)

    def marked(self, found: bytes) -> bytes:
        """The words with good, bad and missed marks. `found` is 1 at each gap that breaks."""
        text, alphabet = self.words.text, self._alphabet
        kinds = int.from_bytes(self.words.breaks, "little") + 2 * int.from_bytes(found, "little")
        marks = f"\0{alphabet.missed_mark}{alphabet.bad_mark}{alphabet.good_mark}".encode("latin-1")
        letters = text.encode("utf-16-le")
        output = bytearray(2 * _PLANES * len(text))
        output[0 :: 2 * _PLANES] = kinds.to_bytes(len(text), "little").translate(marks.ljust(256))
        output[2 :: 2 * _PLANES] = self._digits.ljust(len(text), b"\0")
        output[4 :: 2 * _PLANES], output[5 :: 2 * _PLANES] = letters[::2], letters[1::2]
        return alphabet.spell(output.decode("utf-16-le").replace("\0", "")[1:])
