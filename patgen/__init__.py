"""Make and judge hyphenation patterns. The names in `__all__` are public; the modules are not."""

from patgen.checking import check
from patgen.evaluation import Evaluation, evaluate
from patgen.holdout import cross_validate, split
from patgen.parameters import PROFILES, Level
from patgen.training import Progress, train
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
    "read_wordlist",
    "split",
    "train",
]
