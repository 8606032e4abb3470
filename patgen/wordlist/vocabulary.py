"""Plain vocabularies, as people have them: a word or a phrase a line, with no break marks."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from unicodedata import normalize

from liang.errors import quoted
from liang.formats.files import read_bytes
from liang.formats.streams import name_of, read_text_or_input
from liang.limits import LONGEST_WORD
from patgen.wordlist.spelling import COMMENT, belongs_in_word, folded, has_turkish_capitals

_AROUND_WORDS = "\"'()[]!?.‘“”„«»"


@dataclass(frozen=True)
class Vocabulary:
    """Distinct words, lowercase and composed, in the order of their lines."""

    words: list[str]
    path: str | None = None

    def __iter__(self) -> Iterator[str]:
        return iter(self.words)

    def within(self, alphabet: Collection[str]) -> list[str]:
        """Those in these letters. An apostrophe that is not among them parts two words."""
        words: Iterable[str] = self.words
        if "'" not in alphabet:
            words = dict.fromkeys(part for word in words for part in word.split("'") if part[1:])
        return list(filter(set(alphabet).issuperset, words))

    def why_useless(self, alphabet: Collection[str]) -> str:
        if not self.words:
            return "the vocabulary has no words"
        if 2 * sum("-" in word for word in self.words) > len(self.words):
            return "the vocabulary's words have hyphens, where they should have no break marks"
        example = next((word for word in self.words if "-" not in word), self.words[0])
        strange = " ".join(sorted(set(example) - set(alphabet))[:8])
        return f"the vocabulary is in other letters: {quoted(example)} has {strange}"


# A string is a path if there is such a file, and otherwise the lines themselves.
PlainWords = Vocabulary | str | os.PathLike[str] | Iterable[str]


def as_vocabulary(source: PlainWords, keeps_all: bool = False) -> Vocabulary:
    """With `keeps_all`, abbreviations and the letters beside digits count as words too."""
    if isinstance(source, Vocabulary):
        return source
    if isinstance(source, os.PathLike) or (isinstance(source, str) and os.path.isfile(source)):
        return read_vocabulary(os.fspath(source), None, keeps_all)
    return _parse(source if isinstance(source, str) else "\n".join(source), None, keeps_all)


def read_vocabulary(path: str, encoding: str | None, keeps_all: bool = False) -> Vocabulary:
    text = read_text_or_input(path, encoding or _hunspells_encoding(path))
    return _parse(text, name_of(path), keeps_all)


def _hunspells_encoding(path: str) -> str | None:
    """A spelling dictionary's is named in the file of affixes beside it."""
    affixes = f"{path[:-4]}.aff"
    if not (path.lower().endswith(".dic") and os.path.isfile(affixes)):
        return None
    named = re.search(rb"(?m)^(?:\xef\xbb\xbf)?SET\s+([\w-]+)", read_bytes(affixes))
    return named[1].decode() if named else None


def _parse(text: str, path: str | None, keeps_all: bool) -> Vocabulary:
    if has_turkish_capitals(text):
        text = normalize("NFC", text).replace("I", "ı")
    lines = text.splitlines()
    # Among other words, those in capitals are abbreviations and Roman numerals.
    others = lines if keeps_all else [line for line in lines if not line.isupper()]
    if 4 * len(others) > 3 * len(lines):
        text = "\n".join(others)
    words: list[str] = []
    for line in folded(text.replace("\ufeff", "").replace("\xad", "")).splitlines():
        words += [line] if line.isalpha() else _words_in(line)
        if keeps_all and not line.isalpha() and re.match(r"[^\s,;|/]*[\d.+&]", line):
            words += re.findall(r"[^\W\d_]{4,}", re.split(r"[\t,;|/#%]", line)[0])
    return Vocabulary([word for word in dict.fromkeys(words) if len(word) <= LONGEST_WORD], path)


def _words_in(line: str) -> list[str]:
    """Those of its first column that has any, less Hunspell's flags."""
    for cell in re.split("[\t,;|]", COMMENT.sub("", line)):
        tokens = (token.strip(_AROUND_WORDS) for token in cell.partition("/")[0].split())
        if words := list(filter(_is_word, tokens)):
            return words
    return []


def _is_word(token: str) -> bool:
    letters = token.replace("l·l", "ll").replace("-", "")
    return bool(letters.strip("'")) and (letters.isalpha() or all(map(belongs_in_word, letters)))
