"""Four rule-based hyphenators of the Mathematisch Centrum, from before Liang's patterns.

Each is a finder with no state. docs/classic.md names the papers, and says how they were read.
"""

from __future__ import annotations

from liang.classic.american import American
from liang.classic.bestesplits import Bestesplits
from liang.classic.german import German
from liang.classic.swedish import Swedish
from liang.errors import LiangError, quoted
from liang.finders import Finder

_FINDERS: dict[str, type[Finder]] = {
    "bestesplits": Bestesplits,
    "corstius-de": German,
    "corstius-en": American,
    "corstius-sv": Swedish,
}


def classic_finder(name: str) -> Finder:
    """The finder behind the source "classic:NAME".

    >>> liang.load("classic:corstius-de").show("Zuckerbäcker")
    'Zuk-ker-bäk-ker'
    """
    if name not in _FINDERS:
        choices = ", ".join(f"classic:{known}" for known in _FINDERS)
        raise LiangError(f"there is no classic hyphenator {quoted(name)}; choose from {choices}")
    return _FINDERS[name]()
