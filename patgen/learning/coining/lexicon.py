"""All the parts that the fit is to know, written as in a reading, with what each counts for."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Mapping
from statistics import median

from liang.model.notation import EDGE
from liang.model.parts import FIRST, JOINT, LATER
from patgen.learning.coining.analogy import Inflections, first_parts

Lexicon = dict[str, float]

_POWER, _RANGE = 0.2, (0.3, 1000)  # of a word's frequency, against the median
# Coined parts together count for these shares of the found ones in the same place.
_LINKED, _MOVED_INWARD, _AS_LAST = 0.4, 0.5, 0.4
_SHORT = {1: 0, 2: 0, 3: 0.01, 4: 0.2}  # a short word lies in others by chance
_FORMS, _FORM_WORTH = 4, 0.2  # to each simple word
_FORMS_OF_LAST = 0.5  # to each compound


def lexicon_of(
    parts: Mapping[str, list[str]], counts: Mapping[str, float], more: int, seed: int
) -> Lexicon:
    """With `more` coined compounds than usual, each in a new form."""
    usual = median([count for count in counts.values() if count] or [1])
    simple = {
        word: min(max(counts.get(word, usual) / usual, _RANGE[0]), _RANGE[1]) ** _POWER
        for word, own in parts.items()
        if len(own) == 1
    }
    compounds = [own for own in parts.values() if len(own) > 1]
    first = Counter(own[0] for own in compounds)
    later = Counter(part for own in compounds for part in own[1:])
    lexicon = {FIRST + word + EDGE: worth for word, worth in simple.items()}
    lexicon |= {FIRST + part: count for part, count in first.items()}
    lexicon |= {LATER + part: count for part, count in later.items()}

    def add(start: str, coined: Mapping[str, float], end: str, total: float) -> None:
        scale = total / (sum(coined.values()) or 1)
        for part, worth in coined.items():
            if worth * scale:
                lexicon[start + part + end] = lexicon.get(start + part + end, 0) + worth * scale

    heads = {part[:-1]: count for part, count in first.items() if part[-1] == JOINT}
    inner = sum(count for part, count in later.items() if part[-1] == JOINT)
    add(FIRST, _less_if_short(first_parts(simple, heads)), JOINT, _LINKED * sum(heads.values()))
    add(LATER, {part: count**0.7 for part, count in heads.items()}, JOINT, _MOVED_INWARD * inner)
    as_last = _less_if_short({word: worth**3 for word, worth in simple.items()})
    add(LATER, as_last, EDGE, _AS_LAST * len(compounds))
    inflections, draw = Inflections(simple), random.Random(seed)
    forms = inflections.forms(list(simple), int(_FORMS * len(simple)), draw)
    new = Counter(form for form in forms if form not in parts)
    add(FIRST, new, EDGE, _FORM_WORTH * new.total())
    last = [own[-1][:-1] for own in compounds]
    new = Counter(inflections.forms(last, int(_FORMS_OF_LAST * len(last)) + more, draw))
    add(LATER, new, EDGE, _FORM_WORTH * min(new.total(), _FORMS_OF_LAST * len(last)))
    return lexicon


def _less_if_short(parts: Mapping[str, float]) -> dict[str, float]:
    return {part: worth * _SHORT.get(len(part), 1) for part, worth in parts.items()}
