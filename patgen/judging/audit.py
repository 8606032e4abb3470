"""Judge patterns on a plain vocabulary, by signs that need no hyphenated list.

A sign points at words to read. Some are no errors: an abbreviation has no vowel, and a word that
splits into two others need not be a compound of them.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise
from unicodedata import normalize
from zlib import crc32

from liang.errors import LiangError
from liang.hyphenator import Hyphenator, cutter_of
from liang.model.patterns import PatternSet
from liang.sources import shared
from patgen.judging.endings import endings_of, stem_of
from patgen.judging.running import per_running_words
from patgen.judging.syllables import is_vowel, nuclei_of
from patgen.wordlist.vocabulary import PlainWords, Vocabulary, as_vocabulary

SIGNS = {
    "vowelless": "Words with a piece that has no vowel",
    "joint": "Compounds with no break at their joint",
    "form": "Forms that break differently from their stem",
    "disagreement": "Words on which the sources disagree",
}
_SONORANTS = "lrwлр"  # these carry syllables in Czech, Welsh or Serbian
_LEAST_SONORANTS = 100
_SHORTEST_PART = 4
_LEAST_USES = 5  # of a part, in other compounds
_LONGEST_LINK = 2

Judged = Hyphenator | PatternSet | str
_Breaks = dict[str, tuple[int, ...]]


@dataclass(frozen=True)
class Audit:
    """`count` of the `total` words that could show this kind of sign do. `examples` has them all,
    as they break, in an order that is the same each time and makes the first few a fair sample.
    If the words have frequencies, the most frequent come first, and are counted `per_10000`."""

    kind: str  # vowelless, joint, form or disagreement
    sources: tuple[str, ...]
    count: int
    total: int
    examples: tuple[str, ...]
    per_10000: float | None = field(default=None, repr=False)  # words of running text


def audit(words: PlainWords, sources: Judged | Iterable[str] | Mapping[str, Judged]) -> list[Audit]:
    """Three signs for each source, and the disagreements of each pair. A mapping names them.

    >>> found = audit(["staatsingrijpen", "lettergrepen"], "patterns/hyph-nl.tex")[0]
    >>> found.kind, found.count, found.total, found.examples
    ('vowelless', 1, 2, ('staat-s-in-grij-pen',))
    """
    vocabulary = as_vocabulary(words)
    # Each part of a word with a hyphen has its own minima, and is mostly a word by itself too.
    known = dict.fromkeys(word for word in vocabulary if "-" not in word and "'" not in word)
    if not known:
        raise LiangError(vocabulary.why_useless(()), vocabulary.path)
    endings = set(endings_of(known))
    joints = _joints_of(known, endings)
    stems = {word: stem for word in known if (stem := stem_of(word, known, endings))}
    audits: list[Audit] = []
    broken = {}
    for name, source in _named(sources).items():
        hyphenator = shared(source)
        cuts_of = cutter_of(hyphenator).cuts
        broken[name] = {word: tuple(cut.position for cut in cuts_of(word)) for word in known}
        _check_script(hyphenator, name, known, vocabulary.path)
        audits += _signs(name, hyphenator, broken[name], joints, stems)
    for (first, one), (second, other) in combinations(broken.items(), 2):
        differing = [f"{_shown(w, one)} / {_shown(w, other)}" for w in known if one[w] != other[w]]
        audits.append(_audit("disagreement", (first, second), differing, len(known)))
    return [_as_read(each, vocabulary) for each in audits] if vocabulary.counts else audits


def _as_read(found: Audit, vocabulary: Vocabulary) -> Audit:
    words = {example: example.split()[0].replace("-", "") for example in found.examples}
    in_order = sorted(words, key=lambda example: -vocabulary.counts.get(words[example], 0))
    rate = per_running_words(words.values(), vocabulary, vocabulary.counts)
    return replace(found, examples=tuple(in_order), per_10000=rate)


def _named(sources: Judged | Iterable[str] | Mapping[str, Judged]) -> Mapping[str, Judged]:
    if isinstance(sources, Hyphenator | PatternSet):
        return {"patterns": sources}
    if isinstance(sources, Mapping):
        return sources
    if isinstance(sources, str | os.PathLike):
        return {os.fspath(sources): sources}
    return {str(name): name for name in sources}


def _check_script(source: Hyphenator, name: str, words: Iterable[str], path: str | None) -> None:
    alphabet, letters = cutter_of(source).words.finder.alphabet, Counter("".join(words))
    if alphabet and 10 * sum(letters[letter] for letter in alphabet) < letters.total():
        strange = " ".join(
            [letter for letter, _ in letters.most_common() if letter not in alphabet][:8]
        )
        raise LiangError(f"the vocabulary is in other letters than {name}: {strange}", path)


def _signs(
    name: str, source: Hyphenator, breaks: _Breaks, joints: dict[str, int], stems: dict[str, str]
) -> Iterator[Audit]:
    pieces = {word: _pieces(word, breaks) for word in breaks if breaks[word]}
    nuclei = _vowels([piece for each in pieces.values() for piece in each])
    vowelless = ["-".join(each) for each in pieces.values() if any(map(nuclei.isdisjoint, each))]
    yield _audit("vowelless", (name,), vowelless, len(breaks))

    allowed = {w: at for w, at in joints.items() if source.left <= at <= len(w) - source.right}
    missed = [
        f"{_shown(word, breaks)} ({word[:at]} + {word[at:]})"
        for word, at in allowed.items()
        if at not in breaks[word]
    ]
    yield _audit("joint", (name,), missed, len(allowed))

    def differs(word: str, stem: str) -> bool:
        """After the stem's last vowel, an ending may well move a break: boek, boe-ken."""
        last_vowel = max((at for at, letter in enumerate(stem) if letter in nuclei), default=0)
        last = min(last_vowel, len(stem) - source.right)
        return any(gap <= last for gap in set(breaks[word]) ^ set(breaks[stem]))

    changed = [
        f"{_shown(w, breaks)} ({_shown(s, breaks)})" for w, s in stems.items() if differs(w, s)
    ]
    yield _audit("form", (name,), changed, len(stems))


def _vowels(pieces: list[str]) -> frozenset[str]:
    """Learnt from the pieces alone, a source's own errors would pass for the language's ways."""
    letters, learnt = Counter("".join(pieces)), nuclei_of(pieces)
    vowels = frozenset(filter(is_vowel, letters))
    if 10 * sum(letters[letter] for letter in vowels) < letters.total():  # another script
        return learnt
    sonorants = (letter for letter in learnt if normalize("NFD", letter)[0] in _SONORANTS)
    return vowels.union(letter for letter in sonorants if letters[letter] >= _LEAST_SONORANTS)


def _joints_of(words: Collection[str], endings: Collection[str]) -> dict[str, int]:
    """The words with just one split into two common parts, and where that is."""
    splits = [
        (word[:at], word[at:])
        for word in words
        for at in range(_SHORTEST_PART - 1, len(word) - _SHORTEST_PART + 2)
        if word[at:] in words and any(word[: at - n] in words for n in range(_LONGEST_LINK + 1))
    ]
    heads, tails = Counter(head for head, _ in splits), Counter(tail for _, tail in splits)
    # With linking letters, it takes use to show that a beginning is a part at all.
    splits = [
        (head, tail) for head, tail in splits if head in words or heads[head] > 4 * _LEAST_USES
    ]
    rivals = Counter(head + tail for head, tail in splits)
    return {
        head + tail: len(head)
        for head, tail in splits
        if rivals[head + tail] == 1
        and min(len(head), len(tail)) >= _SHORTEST_PART
        and min(heads[head], tails[tail]) > _LEAST_USES
        and tail not in endings
        # An ending that is also a word, such as -isme, starts no compounds.
        and max(heads[tail], heads[stem_of(tail, words, endings) or tail]) >= _LEAST_USES
    }


def _pieces(word: str, breaks: _Breaks) -> list[str]:
    return [word[start:end] for start, end in pairwise((0, *breaks[word], len(word)))]


def _shown(word: str, breaks: _Breaks) -> str:
    return "-".join(_pieces(word, breaks))


def _audit(kind: str, sources: tuple[str, ...], found: list[str], total: int) -> Audit:
    found.sort(key=lambda example: crc32(example.encode("utf-8", "replace")))
    return Audit(kind, sources, len(found), total, tuple(found))
