"""From the signs at a gap to the log-odds that two words meet there.

It is a logistic regression in two rounds, with the same weights for every language.
`patterns/recipes/judge.py` fits them.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np
from scipy.special import expit

from patgen.learning.fitting.candidates import Floats
from patgen.learning.parts.signs import Signs

WEIGHTS_FILE = Path(__file__).with_name("odds.tsv")


def odds_of(signs: Signs, has_counts: bool) -> Floats:
    rows = [line.split("\t") for line in WEIGHTS_FILE.read_text("utf-8").splitlines()]
    weights = {name: np.array(numbers, np.float32) for name, *numbers in rows if name[0] != "#"}
    first, second = (weights[name_of(round_, has_counts)] for round_ in (1, 2))
    columns = signs.first()
    count = 1 + columns.shape[1]
    more = signs.second(expit(first[0] + columns @ first[1:]))
    odds: Floats = second[0] + columns @ second[1:count] + more @ second[count:]
    return odds


def name_of(round_: int, has_counts: bool) -> str:
    return f"round {round_}, {'with' if has_counts else 'without'} frequencies"
