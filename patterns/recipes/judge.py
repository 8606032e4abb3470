"""Fit the weights by which a plain vocabulary is searched for joints, in any language.

    python -m patterns.recipes.judge FOLDER

The folder holds the lists and vocabularies that `python -m patterns.recipes --help` names. A break
only proves a joint where syllables alone would not break, so only such gaps are learnt from.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression

import liang
import patgen
from patgen.learning.fitting.text import Text
from patgen.learning.parts.odds import WEIGHTS_FILE, name_of
from patgen.learning.parts.signs import Signs, signs_of
from patgen.wordlist.vocabulary import Vocabulary, as_vocabulary
from patterns.recipes import inputs

_VOWELS = "aeiouyäöüéèëïáíóúýæ"
# Before a vowel that follows a consonant; or before a cluster that is no plain onset.
_OFF_SYLLABLE = re.compile(
    rf"(?<![{_VOWELS}])(?=[{_VOWELS}])|(?![^lrmns][lrhjkv]|s[chjt]|qu)(?=[^{_VOWELS}]{{2}})"
)
_TRUSTED_GERMAN = 120_000  # the commonest words, which its patterns were made from
_CREDIT = """\
# Made by patterns/recipes/judge.py. Each row has a bias, and then a weight for each sign.
# It learnt from the Dutch, English and Icelandic lists, the German patterns and the
# vocabularies that patterns/README.md credits.
"""
Breaks = Mapping[str, Sequence[int]]


def examples(folder: Path) -> Iterator[tuple[Vocabulary, Breaks]]:
    for tag in ("nl", "en", "is"):  # Danish stays unseen, to measure on
        listed = {
            entry.word: entry.breaks for entry in patgen.read_wordlist(inputs.entries(tag, folder))
        }
        yield as_vocabulary([*listed, *inputs.dictionary_words(tag)]), listed
        if tag in inputs.UNILEX:
            yield inputs.unilex(tag, folder), listed
    german, patterns = (
        inputs.unilex("de", folder),
        liang.load(inputs.ROOT / "patterns/hyph-de-1996.tex"),
    )
    common = sorted(german.words, key=lambda word: -german.counts[word])[:_TRUSTED_GERMAN]
    yield german, {word: patterns.positions(word) for word in common}


def labelled(signs: Signs, breaks: Breaks) -> NDArray[np.int8]:
    """1 for a joint, 0 for none, and -1 where that is not known."""
    text = signs.text
    labels = np.full(len(text), -1, np.int8)
    for word, start in zip(text.words, text.starts.tolist(), strict=True):
        for gap in _OFF_SYLLABLE.finditer(word) if word in breaks else ():
            labels[start + gap.start()] = gap.start() in breaks[word]
    at_gaps: NDArray[np.int8] = labels[signs.gaps]
    return at_gaps


def fitted(rows: list[NDArray[np.float32]], labels: list[NDArray[np.int8]]) -> NDArray[np.float32]:
    known = np.concatenate([each[own >= 0] for each, own in zip(rows, labels, strict=True)])
    mean, spread = known.mean(axis=0), known.std(axis=0) + 1e-3
    line = LogisticRegression(C=0.05, max_iter=300)
    line.fit((known - mean) / spread, np.concatenate([own[own >= 0] for own in labels]))
    slopes = line.coef_[0] / spread
    return np.append(line.intercept_[0] - mean @ slopes, slopes).round(3).astype(np.float32)


def main(folder: Path) -> None:
    lines, given = [], list(examples(folder))
    for has_counts in (True, False):
        signs, labels = [], []
        for vocabulary, breaks in given:
            if vocabulary.counts or not has_counts:
                vocabulary = vocabulary if has_counts else replace(vocabulary, counts={})
                signs.append(signs_of(Text(list(filter(str.isalpha, vocabulary))), vocabulary))
                labels.append(labelled(signs[-1], breaks))
        rows = [each.first() for each in signs]
        first = fitted(rows, labels)
        chances = [1 / (1 + np.exp(-first[0] - own @ first[1:])) for own in rows]
        rows = [
            np.hstack([own, s.second(c)]) for own, s, c in zip(rows, signs, chances, strict=True)
        ]
        for round_, weights in enumerate((first, fitted(rows, labels)), 1):
            lines.append("\t".join([name_of(round_, has_counts), *(f"{w:g}" for w in weights)]))
    WEIGHTS_FILE.write_text(_CREDIT + "\n".join(lines) + "\n", "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
