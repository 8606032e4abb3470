"""Plain vocabularies, as people have them: a word or a phrase a line with no break marks, a table
of words and their frequencies, or running text."""

from __future__ import annotations

import os
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from unicodedata import normalize

from liang.errors import quoted
from liang.formats.files import read_bytes
from liang.formats.streams import name_of, read_text_or_input
from liang.limits import LONGEST_WORD
from liang.model.letters import unicode_pattern
from liang.text.running import is_address
from patgen.wordlist.frequencies import frequencies_in
from patgen.wordlist.spelling import COMMENT, belongs_in_word, folded, has_turkish_capitals

_AROUND_WORDS = "\"'()[]!?.‘“”„«»"
_WORDS_IN_PROSE = 5  # to a line, on average


@dataclass(frozen=True)
class Vocabulary:
    """Distinct words, lowercase and composed, in the order of their lines."""

    words: list[str]
    path: str | None = None
    counts: Mapping[str, float] = field(default_factory=dict)  # if it says how often they occur
    capitalized: Mapping[str, float] = field(default_factory=dict)  # the share of those times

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
    lines = text.replace("\ufeff", "").replace("\xad", "").splitlines()
    lines = [line for line in lines if line.strip(' \t,;"') and line.lstrip()[:1] not in "#%"]
    tokens = _tokens_in(lines) if _is_prose(lines) else {}
    lines = list(tokens) or lines
    lowercase = folded("\n".join(lines)).split("\n") if lines else []
    found = list(tokens.values()) or frequencies_in(lowercase)
    # Among other words, those in capitals are abbreviations and Roman numerals.
    skips_capitals = not keeps_all and 4 * sum(map(str.isupper, lines)) < len(lines)
    counts: dict[str, float] = {}
    times: defaultdict[str, float] = defaultdict(float)  # as `counts`, but never 0
    capitals: defaultdict[str, float] = defaultdict(float)
    for typed, line, count in zip(lines, lowercase, found or [0] * len(lines), strict=True):
        if count is None or (skips_capitals and typed.isupper()):
            continue
        words = [line] if line.isalpha() else _words_in(line)
        if keeps_all and not line.isalpha() and re.match(r"[^\s,;|/]*[\d.+&]", line):
            words += re.findall(r"[^\W\d_]{4,}", re.split(r"[\t,;|/#%]", line)[0])
        for word in words:
            if len(word) <= LONGEST_WORD:
                counts[word] = counts.get(word, 0) + count
                times[word] += count or 1
                if not typed.islower() and word[0].upper() + word[1:3] in typed:
                    capitals[word] += count or 1
    shares = {word: count / times[word] for word, count in capitals.items()}
    return Vocabulary(list(counts), path, counts if found else {}, shares)


def _is_prose(lines: list[str]) -> bool:
    """Its lines have many words with spaces between them, and are no rows of a table."""
    sample = [COMMENT.sub("", line[:2000]) for line in lines[:: len(lines) // 400 + 1]]
    words = sum(len(re.findall(r"[^\W\d][,.;:!?]? (?=[^\W\d])", line)) + 1 for line in sample)
    return (
        words >= _WORDS_IN_PROSE * len(sample) > 0
        and frequencies_in(list(map(folded, sample))) is None
    )


def _tokens_in(lines: list[str]) -> dict[str, float]:
    """Each as it is written, less its punctuation."""
    chunks: Counter[str] = Counter()
    for line in lines:
        chunks.update(line.split())
    tokens: dict[str, float] = {}
    word = unicode_pattern(r"[\p{L}\p{M}\d_]+(?:(?:['’\u2010-]|(?<=l)·(?=l))[\p{L}\p{M}\d_]+)*")
    for chunk, count in chunks.items():
        for token in (
            [chunk] if chunk.isalpha() else [] if is_address(chunk) else word.findall(chunk)
        ):
            tokens[token] = tokens.get(token, 0) + count
    return tokens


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
