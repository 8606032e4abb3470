"""Make and judge hyphenation patterns. The names in `__all__` are public; the modules are not."""

from patgen.judging.audit import audit
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.holdout import cross_validate, split
from patgen.judging.report import html_report
from patgen.learning.distilled import train_distilled
from patgen.learning.shrinking import shrink
from patgen.learning.tuning import tune
from patgen.learning.weighted import train_weighted
from patgen.levels.parameters import PROFILES, Level
from patgen.levels.training import Progress, train
from patgen.upkeep.checking import check
from patgen.upkeep.differences import diff
from patgen.upkeep.exceptions import exceptions_for
from patgen.upkeep.fixing import fix
from patgen.upkeep.proposing import propose
from patgen.wordlist import read_wordlist
from patgen.wordlist.words import WordList

__all__ = [
    "PROFILES",
    "Evaluation",
    "Level",
    "Progress",
    "WordList",
    "audit",
    "check",
    "cross_validate",
    "diff",
    "evaluate",
    "exceptions_for",
    "fix",
    "html_report",
    "propose",
    "read_wordlist",
    "shrink",
    "split",
    "train",
    "train_distilled",
    "train_weighted",
    "tune",
]
