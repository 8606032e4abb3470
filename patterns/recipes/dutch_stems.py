"""Derive patterns/nl-diminutives.tsv from OpenTaal's words (Debian's wdutch).

A diminutive's body is what stands before -tje. `pianoo` comes from piano, which loses the doubled
vowel at a break. `stoomboo` has a rival, stoomboot, and `moskee` is its own rival. The table has a
verdict for the words that OpenTaal lists, and for the last parts of compounds that it does not.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from liang.languages.nl import ANY_START, STEM_VOWELS, STEMS_FILE, has_vowel_stem
from liang.model.letters import fold

WORDS = Path("/usr/share/dict/dutch")
HEADER = """\
# Whether a Dutch diminutive, less -tje, comes from a stem that ends in one vowel. * is any start.
# Derived by patterns/recipes/dutch_stems.py from OpenTaal's word list: see OPENTAAL-LICENSE.txt.
"""
BEFORE_TJE = {single: doubled for doubled, single in STEM_VOWELS.items()}
SHORTEST_PART = 3
COMPOUNDS_OF_A_HEAD = 2
SHORTEST_SURE_HEAD = 6  # a shorter stem may end a word by chance


class Lexicon:
    def __init__(self, entries: Iterable[str]) -> None:
        entries = list(entries)
        self.words = {fold(entry) for entry in entries}
        self.common = {entry for entry in entries if entry.isalpha() and entry.islower()}
        last_parts = {re.split("[- ]", word)[-1] for word in self.words}
        vowel = "|".join(STEM_VOWELS)
        self.listed = _matching(rf"(.*(?:{vowel}))tjes?", last_parts)
        self.rivals = _matching(rf"(.*(?:{vowel}))t?", last_parts)
        self.stems = {
            word[:-1] + BEFORE_TJE[word[-1]]: word
            for word in self.words
            # After a vowel, i and u end a diphthong, which is not doubled: bui-tje, bureau-tje.
            if word.isalpha() and re.search("[^aeiou][iu]$|[^a]a$|[^o]o$|é$", word)
        }
        self._reversed = sorted(word[::-1] for word in self.common if len(word) > SHORTEST_PART)
        self.compounds = Counter(head for word in self.common for head in self._heads(word))

    def _heads(self, word: str) -> Iterator[str]:
        for at in (
            range(SHORTEST_PART, len(word) - SHORTEST_PART + 1) if word[-1] in "aioué" else ()
        ):
            first = word[:at]
            if word[at:] in self.common and {first, first.removesuffix("s")} & self.common:
                yield word[at:]

    def is_noun(self, stem: str) -> bool:
        return stem + ("s" if stem[-1] == "é" else "'s") in self.words

    def has_vowel_stem(self, body: str) -> bool:
        stem = self.stems.get(body)
        if stem is None or not (self.is_noun(stem) or body in self.listed):
            return False
        if body not in self.rivals:
            return True
        # A verb form (hij taxiet, zij kanoot) has no plural, and no diminutive.
        plural = (body if body[-2:] == "ie" else body[:-1]) + "ten"
        return self.is_noun(stem) and not {body, plural, f"{body}ts"} & self.words

    def is_head(self, body: str) -> bool:
        """Whether it is likely to end compounds that OpenTaal does not list."""
        stem = self.stems[body]
        if len(stem) >= SHORTEST_SURE_HEAD:
            return stem in self.common
        return body in self.listed and self.compounds[stem] >= COMPOUNDS_OF_A_HEAD

    def overlaps(self, body: str) -> list[int]:
        """Where another diminutive could start inside this one: klim-bootje is no k-limbootje."""
        ends = {at: body[at:] for at in range(1, len(body) - SHORTEST_PART + 1)}
        return [
            at for at, end in ends.items() if end in self.listed and not self.has_vowel_stem(end)
        ]

    def ending_in(self, letters: str) -> list[str]:
        first = bisect_left(self._reversed, letters[::-1])
        last = bisect_left(self._reversed, letters[::-1] + "\uffff")
        return [word[::-1] for word in self._reversed[first:last]]


def _matching(pattern: str, words: set[str]) -> set[str]:
    return {match[1] for word in words if (match := re.fullmatch(pattern, word))}


def derive(lexicon: Lexicon) -> dict[str, bool]:
    wanted = {
        body: lexicon.has_vowel_stem(body)
        for body in {*lexicon.stems, *lexicon.rivals, *lexicon.listed}
    }
    endings = {body: False for body in lexicon.rivals | lexicon.listed if not wanted[body]}
    for body in sorted(body for body in wanted if wanted[body]):
        overlaps = lexicon.overlaps(body)
        is_sure = body in lexicon.listed and lexicon.stems[body] in lexicon.common
        if not is_sure and any(body[:at] in lexicon.common for at in overlaps):
            wanted[body] = endings[body] = False
        elif lexicon.is_head(body) and 1 not in overlaps:
            endings[body] = True
            for at in overlaps:
                for first in lexicon.ending_in(body[:at]):
                    endings.setdefault(first + body[at:], False)

    # Shortest first, an entry is kept only if those before it give the wrong verdict.
    verdicts: dict[str, bool] = {}
    for body in sorted(endings, key=lambda body: (len(body), body)):
        if has_vowel_stem(f"??{body}", verdicts) != endings[body]:
            verdicts[ANY_START + body] = endings[body]
    for body in sorted(wanted):
        # A stem that is listed without its plural is no reason to doubt the verdict on its ending.
        is_known = wanted[body] or body in endings
        if is_known and has_vowel_stem(body, verdicts) != wanted[body]:
            verdicts[body] = wanted[body]
    return verdicts


def table(entries: Iterable[str]) -> str:
    verdicts = derive(Lexicon(entries))
    bodies = sorted(verdicts, key=lambda body: body[::-1])  # endings that interact stand together
    return HEADER + "".join(f"{body}\t{'yes' if verdicts[body] else 'no'}\n" for body in bodies)


if __name__ == "__main__":
    Path(STEMS_FILE).write_text(table(WORDS.read_text("utf-8").splitlines()), "utf-8")
