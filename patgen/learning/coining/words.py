"""New words from the lexicon: compounds, and the inflected forms that must not change."""

from __future__ import annotations

import random
from collections.abc import Container

from liang.model.notation import EDGE
from liang.model.parts import FIRST, LATER
from patgen.learning.coining.lexicon import Lexicon

_POWER = 0.7  # of a part's count, so that rare ones get more than their share


def coined_words(lexicon: Lexicon, known: Container[str], count: int, seed: int) -> list[str]:
    """All the coined forms, and up to `count` compounds."""
    draw = random.Random(seed)

    def drawn(start: str, is_last: bool) -> list[str]:
        parts = [part for part in lexicon if part[:2] == start and (part[-1] == EDGE) == is_last]
        odds = [lexicon[part] ** _POWER for part in parts]
        return [part[2:-1] for part in draw.choices(parts, odds, k=count)] if parts else []

    forms = [part[2:-1] for part in lexicon if part[:2] == FIRST and part[-1] == EDGE]
    compounds = map(str.__add__, drawn(FIRST, False), drawn(LATER, True))
    return [word for word in dict.fromkeys([*forms, *compounds]) if word not in known]
