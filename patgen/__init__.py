"""Make and judge hyphenation patterns. The names in `__all__` are public; the modules are not."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from patgen.checking import check
    from patgen.distilled import train_distilled
    from patgen.evaluation import Evaluation, evaluate
    from patgen.holdout import cross_validate, split
    from patgen.parameters import PROFILES, Level
    from patgen.report import html_report
    from patgen.training import Progress, train
    from patgen.tuning import tune
    from patgen.weighted import train_weighted
    from patgen.wordlist import read_wordlist
    from patgen.wordlist.words import WordList

__all__ = [
    "PROFILES",
    "Evaluation",
    "Level",
    "Progress",
    "WordList",
    "check",
    "cross_validate",
    "evaluate",
    "html_report",
    "read_wordlist",
    "split",
    "train",
    "train_distilled",
    "train_weighted",
    "tune",
]

# Each is imported when it is first used: importing all takes a tenth of the time of training.
_MODULES = {
    "checking": ["check"],
    "distilled": ["train_distilled"],
    "evaluation": ["Evaluation", "evaluate"],
    "holdout": ["cross_validate", "split"],
    "parameters": ["PROFILES", "Level"],
    "report": ["html_report"],
    "training": ["Progress", "train"],
    "tuning": ["tune"],
    "weighted": ["train_weighted"],
    "wordlist": ["read_wordlist"],
    "wordlist.words": ["WordList"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"patgen.{module}"), name)
        raise AttributeError(f"module 'patgen' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*__all__, *globals()})
