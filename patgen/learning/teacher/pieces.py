"""Judge a word's breaks together, so that no piece is of a kind that the list never has.

A field is a run of gaps with no nucleus between them. A piece lacks a nucleus if a word breaks
twice in one field, or at all in its first or its last:

    k r o e g e i g e n a a r
     0 0 1 2 2 3 4 4 5 5 6 7        the fields; both gaps of 2 cannot break
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

import numpy as np

from patgen.judging.syllables import nuclei_of
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Flags, Text
from patgen.wordlist.words import EDGE, WordTable

NEVER = -20.0  # as log-odds
_LEAST_SHARE = 0.003  # of the pieces in their place; fewer are abbreviations, and slips
_PLACES = ("first", "inner", "last")


class Pieces:
    def __init__(self, words: WordTable, most_bare: float = _LEAST_SHARE) -> None:
        placed: Counter[tuple[str, str]] = Counter()
        for entry in words:
            if entry.breaks:
                edges = pairwise((0, *entry.breaks, len(entry.word)))
                places = ["first", *["inner"] * (len(entry.breaks) - 1), "last"]
                placed.update(zip(places, (entry.word[a:b] for a, b in edges), strict=True))
        nuclei = nuclei_of(piece for _, piece in placed.elements())
        self.is_nucleus = np.zeros(ord(max(nuclei, default=EDGE)) + 2, bool)  # by code point
        self.is_nucleus[list(map(ord, nuclei))] = True
        self._needs_nucleus = {}
        for place in _PLACES:
            counts = {piece: count for (at, piece), count in placed.items() if at == place}
            without = sum(count for piece, count in counts.items() if nuclei.isdisjoint(piece))
            self._needs_nucleus[place] = without <= most_bare * sum(counts.values())

    def consonants(self, text: Text) -> str:
        """Its letters that are no nucleus, if every piece needs one."""
        letters = np.unique(text.codes[~self.is_nucleus.take(text.codes, mode="clip")]).tolist()
        needed = all(self._needs_nucleus.values())
        return "".join(chr(code) for code in letters if needed and code != ord(EDGE))

    def settle(self, text: Text, odds: Floats) -> Floats:
        """The log-odds, with only the likeliest break of a field left standing."""
        fields, is_closed = self.fields(text)
        if self._needs_nucleus["inner"]:
            firsts = np.flatnonzero(np.diff(fields, prepend=-1))
            best = np.maximum.reduceat(odds, firsts)[fields]
            odds = np.where((odds < best) & (best > 0), np.minimum(odds, odds - best), odds)
        return np.where(is_closed, NEVER, odds).clip(NEVER, -NEVER).astype(np.float32)

    def offending(self, text: Text, is_break: Flags) -> Flags:
        """The breaks that make such a piece."""
        fields, is_closed = self.fields(text)
        is_crowded = (np.bincount(fields, is_break) > 1)[fields] & self._needs_nucleus["inner"]
        offending: Flags = is_break & (is_closed | is_crowded)
        return offending

    def fields(self, text: Text) -> tuple[Gaps, Flags]:
        """By gap: its field, and whether that cannot break at all."""
        ends_field = self.is_nucleus.take(text.codes, mode="clip") | (text.codes == ord(EDGE))
        fields = np.cumsum(ends_field) - ends_field
        is_closed = np.zeros(fields[-1] + 1, bool)
        is_closed[fields[text.starts]] = self._needs_nucleus["first"]
        is_closed[fields[text.ends]] |= self._needs_nucleus["last"]
        return fields, is_closed[fields]
