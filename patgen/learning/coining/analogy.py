"""Words change at their ends by rules, and the vocabulary shows which.

zeitung : zeitungs>  =  heizung : heizungs>         a first part with its linking letters
lobend  : lobenden   =  planend : planenden         an inflected form
"""

from __future__ import annotations

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from itertools import accumulate, permutations

_MOST_CUT, _MOST_ADDED, _LINK_KEY = 3, 2, 3  # letters
_LEAST_LINKS, _LEAST_SHARE, _FEW = 2, 0.005, 20
_LONGEST_ENDING, _SHORTEST_STEM = 7, 4
_MOST_ENDINGS = 12  # of one stem, that are compared
_LEAST_FORMS = 8
_POWER = 0.5  # of how often a rule was seen, so that rare forms get more than their share


def first_parts(words: Mapping[str, float], known: Collection[str]) -> dict[str, float]:
    """Each word's worth, times how often a word that ends like it has that form in `known`."""
    by_stem = defaultdict(list)
    for word in words:
        for cut in range(min(_MOST_CUT, len(word) - _LINK_KEY) + 1):
            by_stem[word[: len(word) - cut]].append(word)
    links: defaultdict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
    for part in known:
        stems = (part[: len(part) - added] for added in range(_MOST_ADDED + 1))
        origins = [(word, stem) for stem in stems for word in by_stem.get(stem, ())]
        if origins:
            word, stem = max(origins, key=lambda each: words[each[0]] / _edits(part, *each) ** 2)
            cut = len(word) - len(stem)
            for length in range(max(cut, 1), _LINK_KEY + 1):
                links[word[-length:]][cut, part[len(stem) :]] += 1
    lengths = range(1, _LINK_KEY + 1)
    alike = Counter(word[-length:] for word in words for length in lengths)

    @cache
    def shares(end: str) -> dict[tuple[int, str], float]:
        """An end that few words have goes by its last letters."""
        if not end:
            return {}
        shorter, own = shares(end[1:]), links.get(end, Counter())
        seen = {link: times for link, times in own.items() if times >= _LEAST_LINKS}
        return {
            link: (seen.get(link, 0) + _FEW * shorter.get(link, 0)) / (alike[end] + _FEW)
            for link in {**shorter, **seen}
        }

    coined: defaultdict[str, float] = defaultdict(float)
    for word, worth in words.items():
        for (cut, added), share in shares(word[-_LINK_KEY:]).items():
            if share >= _LEAST_SHARE and len(word) - cut >= _LINK_KEY:
                coined[word[: len(word) - cut] + added] += worth * share
    return coined


def _edits(part: str, word: str, stem: str) -> int:
    return 1 + len(word) + len(part) - 2 * len(stem)


class Inflections:
    """Which endings take turns on one stem, by its last letter."""

    def __init__(self, words: Collection[str]) -> None:
        endings = defaultdict(list)
        for word in words:
            for stem, ending in _splits(word):
                endings[stem].append(ending)
        seen = Counter(
            (stem[-1] + old, new)
            for stem, own in endings.items()
            for old, new in permutations(own[:: len(own) // _MOST_ENDINGS + 1], 2)
            if old[:1] != new[:1]
        )
        rules: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for (old, new), times in seen.items():
            if times >= _LEAST_FORMS:
                rules[old][new] = times**_POWER
        self._odds = {old: list(accumulate(new.values())) for old, new in rules.items()}
        self._new = {old: list(new) for old, new in rules.items()}

    def forms(self, words: list[str], count: int, draw: random.Random) -> Iterator[str]:
        for word in draw.choices(words, k=count) if words else ():
            keys = [
                (s, s[-1] + ending) for s, ending in _splits(word) if s[-1] + ending in self._new
            ]
            if keys:
                stem, key = draw.choices(keys, [self._odds[key][-1] for _, key in keys])[0]
                yield stem + draw.choices(self._new[key], cum_weights=self._odds[key])[0]


def _splits(word: str) -> Iterator[tuple[str, str]]:
    for gap in range(max(len(word) - _LONGEST_ENDING, _SHORTEST_STEM), len(word) + 1):
        yield word[:gap], word[gap:]
