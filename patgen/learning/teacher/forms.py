"""Inflected forms that a list leaves out break as their stems do.

Such a list has just the irregular ones, so all that is learnt from it misleads: an English list
has `Her-mes` but not `planes`. Endings that the list does cover are left to the judge.
"""

from __future__ import annotations

from collections import Counter

import numpy as np

from patgen.judging.endings import SHORTEST_STEM, endings_of, stem_of
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Flags, Text

_MOST_LISTED = 0.25  # of the known forms of listed stems
_LEAST_FORMS = 20
_LONGEST_SILENT, _LEAST_SILENT = 3, 8  # letters of an ending; listed words with it
_MOSTLY_SILENT = 0.85
_LEAST_REGULAR = 0.75  # of the listed forms; below this, the ending moves its stem's breaks


class Forms:
    def __init__(
        self, known: Text, listed: int, is_break: Flags, is_nucleus: Flags, right: int
    ) -> None:
        """The first `listed` known words are the list's, and `is_break` has their gaps."""
        self._known, self._rows = known, {word: row for row, word in enumerate(known.words)}
        # After the stem's last nucleus, an ending may well move a break: boek, boe-ken.
        places = np.arange(len(known)) * is_nucleus.take(known.codes, mode="clip")
        last_nuclei = np.maximum.reduceat(places, known.starts) - known.starts
        self._listed, self._last_nuclei = listed, last_nuclei
        self._shared = np.minimum(last_nuclei, known.lengths - right).clip(0)  # gaps, by stem

        endings = set(endings_of(self._rows))
        forms: Counter[str] = Counter()
        in_list: Counter[str] = Counter()
        regular: Counter[str] = Counter()
        for word, row in self._rows.items():
            if (stem := stem_of(word, self._rows, endings)) and self._rows[stem] < listed:
                ending, shared = word[len(stem) :], self._shared[self._rows[stem]]
                forms[ending] += 1
                if row < listed:
                    own, stems = (
                        is_break[known.starts[r] :][: shared + 1] for r in (row, self._rows[stem])
                    )
                    in_list[ending] += 1
                    regular[ending] += own.tobytes() == stems.tobytes()
        self.endings = {
            ending
            for ending, count in forms.items()
            if count >= _LEAST_FORMS
            and in_list[ending] < _MOST_LISTED * count
            and regular[ending] >= _LEAST_REGULAR * in_list[ending]
        }

    def silence_endings(self, odds: Floats, never: float) -> None:
        """Where the list shows that an ending adds no piece after a letter, as -ed adds none after
        g, the other words with it get no break beyond their stem's last nucleus."""
        known, rows = self._known, self._rows
        last_breaks = np.maximum.reduceat(np.arange(len(known)) * (odds > 0), known.starts).tolist()
        firsts, last_nuclei = known.starts.tolist(), self._last_nuclei.tolist()
        seen: Counter[tuple[str, bool]] = Counter()
        suspects = []
        for word, row in rows.items():
            for cut in range(max(len(word) - _LONGEST_SILENT, SHORTEST_STEM), len(word) - 1):
                if (stem := rows.get(word[:cut])) is not None and last_nuclei[stem] >= 0:
                    beyond = firsts[row] + last_nuclei[stem] + 1
                    adds_piece = last_breaks[row] >= beyond
                    if row < self._listed:
                        seen[word[cut - 1 :], adds_piece] += 1
                    elif adds_piece:
                        suspects.append((word[cut - 1 :], beyond, firsts[row] + len(word)))
        for ending, start, end in suspects:
            silent = seen[ending, False]
            if silent >= max(_LEAST_SILENT, _MOSTLY_SILENT * (silent + seen[ending, True])):
                odds[start:end] = never

    def gaps(self, text: Text, first: int = 0) -> tuple[Gaps, Gaps]:
        """Those of the forms among the words from `first` on, and those of their stems."""
        pairs = [
            (row, self._rows[stem])
            for row in range(first, len(text.words) if self.endings else 0)
            if (stem := stem_of(text.words[row], self._rows, self.endings))
        ]
        forms, stems = np.array(pairs, np.intp).reshape(-1, 2).T
        counts = self._shared[stems]
        steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts) + 1
        return (
            np.repeat(text.starts[forms], counts) + steps,
            np.repeat(self._known.starts[stems], counts) + steps,
        )
