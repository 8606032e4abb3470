"""The teacher: slow, and it knows words. It labels what the student, a set of patterns, learns.

    linear.py       a first score for each gap, from weighted patterns
    lexicon.py      the known words that lie inside a word
    evidence.py     what those and the list say of a gap
    judge.py        from that evidence to log-odds
    neural.py       a second opinion, from a sequence model
    compounds.py    the joints that the others miss
    forms.py        inflected forms that follow their stems
    pieces.py       a word's breaks judged together
    joints.py       which breaks join two words
    labelling.py    `Teacher`, which holds them together

This file alone can be imported without NumPy, SciPy and scikit-learn.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib.util import find_spec

from liang.errors import LiangError, counted, quoted, warn
from patgen.judging.running import Frequencies, counts_of
from patgen.wordlist.vocabulary import PlainWords, Vocabulary, as_vocabulary
from patgen.wordlist.words import EDGE, WordTable

TEACHERS = ("linear", "neural")
MOST_COMPOUNDS = 2_000_000


@dataclass(frozen=True)
class Teaching:
    """What the user chose."""

    teacher: str
    vocabulary: list[str]  # in the list's letters, and not in the list
    checkpoint: str | None
    more_compounds: int = 0  # made up beyond the usual share


def choose_teaching(
    words: WordTable,
    unlabelled: PlainWords | None,
    teacher: str | None,
    checkpoint: str | os.PathLike[str] | None,
    compounds: int = 0,
) -> Teaching:
    check_installed(teacher)
    check_compounds(compounds)
    usable: list[str] = []
    if unlabelled is not None:
        vocabulary, alphabet = as_vocabulary(unlabelled), set(words.text) - {EDGE}
        usable = vocabulary.within(alphabet)
        if not usable:
            warn(f"{vocabulary.why_useless(alphabet)}, so none is used", vocabulary.path)
        elif 2 * len(usable) < len(vocabulary.words):
            used = f"only {len(usable):,} of {counted(len(vocabulary.words), 'word')} are used"
            warn(f"{used}: the others have a character that the list lacks", vocabulary.path)
    listed = set(words.words)
    new = [word for word in usable if word not in listed]
    path = os.fspath(checkpoint) if checkpoint else None
    return Teaching(teacher or TEACHERS[0], new, path, compounds)


def with_frequencies(
    unlabelled: PlainWords | None, frequencies: Frequencies | None
) -> tuple[Vocabulary | None, Mapping[str, float]]:
    """The vocabulary, read once; and the frequencies, which by default are its own."""
    vocabulary = None if unlabelled is None else as_vocabulary(unlabelled)
    if frequencies is None:
        return vocabulary, vocabulary.counts if vocabulary else {}
    counts = counts_of(frequencies)
    return vocabulary and replace(vocabulary, counts=counts), counts


def check_compounds(compounds: int) -> None:
    if not isinstance(compounds, int) or not 0 <= compounds <= MOST_COMPOUNDS:
        cause = f"must be a whole number from 0 to {MOST_COMPOUNDS:,}, not {compounds!r}"
        raise LiangError(f"the number of compounds {cause}")


def check_installed(teacher: str | None) -> None:
    if teacher not in (None, *TEACHERS):
        raise LiangError(
            f"there is no teacher {quoted(str(teacher))}; give {' or '.join(TEACHERS)}"
        )
    if teacher == "neural" and not find_spec("torch"):
        raise LiangError(
            'the neural teacher needs PyTorch. In the checkout, run: pip install ".[neural]"'
        )
    if not (find_spec("sklearn") and find_spec("scipy")):
        raise LiangError(
            "weighted and distilled training need scikit-learn and SciPy. "
            'In the checkout, run: pip install ".[weighted]"'
        )
