"""Catalan divides l·l, and the dot goes: col-legi."""

from __future__ import annotations

import re

from liang.languages.rules import Breaker, Respelling
from liang.model.breaks import Cut


def _revise(word: str, cuts: list[Cut], breaker: Breaker) -> list[Cut]:
    for found in re.finditer("l·(?=l)", word):
        # It takes in the l, which may be one character with the dot.
        cut = Cut(found.end()).respelled(found.start(), found.end(), "l", "")
        cuts = [other for other in cuts if not found.start() <= other.position <= found.end() + 1]
        if cut.fits(len(word), breaker.left, breaker.right):
            cuts.append(cut)
    return sorted(cuts, key=lambda cut: cut.position)


RESPELLING = Respelling("col-legi", _revise, watched=("l·l",), added_at="·")
