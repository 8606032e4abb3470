"""Four rule-based hyphenators of the Mathematisch Centrum, from before Liang's patterns.

Each is a finder with no state. docs/classic.md names the papers, and says how they were read.
"""

from __future__ import annotations

from importlib import import_module

from liang.errors import LiangError, quoted
from liang.finders.base import Finder

# Each builds its tables as it is imported, so only the one that is asked for is.
_FINDERS = {
    "bestesplits": "Bestesplits",
    "corstius-de": "German",
    "corstius-en": "American",
    "corstius-sv": "Swedish",
}


def classic_finder(name: str) -> Finder:
    """The finder behind the source "classic:NAME".

    >>> liang.load("classic:corstius-de").show("Zuckerbäcker")
    'Zuk-ker-bäk-ker'
    """
    if name not in _FINDERS:
        choices = ", ".join(f"classic:{known}" for known in _FINDERS)
        raise LiangError(f"there is no classic hyphenator {quoted(name)}; choose from {choices}")
    module = import_module(f"{__name__}.{_FINDERS[name].lower()}")
    finder: Finder = getattr(module, _FINDERS[name])()
    return finder
