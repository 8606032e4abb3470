"""`Teacher`: from a list and a vocabulary to the log-odds of a break at any gap of any word."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from zlib import crc32

import numpy as np

from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.learner import importance_of, targets_of
from patgen.learning.fitting.text import Flags, Text
from patgen.learning.teacher.compounds import mend_compounds
from patgen.learning.teacher.evidence import LISTED, Evidence, Reading, read
from patgen.learning.teacher.forms import Forms
from patgen.learning.teacher.joints import Verdicts, find_joints, find_splits
from patgen.learning.teacher.judge import ODDS_PER_SCORE, Judge
from patgen.learning.teacher.lexicon import Lexicon
from patgen.learning.teacher.linear import FOLDS, LinearModel
from patgen.learning.teacher.pieces import NEVER, Pieces
from patgen.levels.training import OnProgress, steps_of
from patgen.wordlist.words import WordTable

SecondOpinion = Callable[[Text, Floats], Floats]  # improves on the log-odds of a text's gaps
_DOUBTED = 3.0  # log-odds against what the list says of a gap: 95 %
_TRUSTED = 10.0
_ROWS_AT_ONCE = 200_000


class Teacher:
    """`known` has the list's words, whose gaps keep their numbers, and then the vocabulary's."""

    alone: Floats  # by gap of those. For a listed word, from models that did not see the word
    odds: Floats  # the same, with each word judged as a whole
    believed: Floats  # the same, but with the list's own breaks where those do not look wrong
    is_doubted: Flags  # by gap of the list: whether it looks wrong

    def __init__(
        self,
        words: WordTable,
        vocabulary: Sequence[str],
        left: int,
        right: int,
        seed: int,
        progress: OnProgress | None,
    ) -> None:
        step = steps_of("teaching", FOLDS + 3, progress)
        self.words, self.left, self.right = words, left, right
        self.known = Text([*words.words, *vocabulary])
        self.pieces = Pieces(words)
        taught = words.weights_within(left, right)
        self.is_taught = np.frombuffer(taught, np.uint8) > 0
        listed = np.flatnonzero(self.is_taught)
        # A checksum decides, so that all entries for a word fall in one fold.
        sums = np.array([crc32(word.encode("utf-8", "replace"), 1) for word in words.words])
        folds = (sums % 1009 % FOLDS).astype(np.int8)[self.known.word_at[listed]]
        rest = (0, len(self.known) - len(words.text))
        targets, importance = np.pad(targets_of(words), rest), np.pad(importance_of(taught), rest)
        self._linear = LinearModel(self.known, listed, folds, targets, importance, seed, step)

        self._lexicon = Lexicon(self.known)
        self._reading = read(self._lexicon, self.known)
        within = self.known.within(left, right)
        mean = self._linear.by_fold.mean(axis=0, dtype=np.float32) * within
        self._beliefs = self._beliefs_by(mean)
        self._evidence = Evidence(
            self._lexicon, self._reading, listed, self._beliefs, folds, self.pieces.is_nucleus
        )
        step()

        self.alone = np.full(len(self.known), NEVER, np.float32)
        doubtful, rows = self._unseen_evidence([listed[folds == n] for n in range(FOLDS)], within)
        self._judge = Judge(rows, targets[doubtful] > 0, seed)
        self.alone[doubtful] = self._judge.odds(rows)
        del rows, self._linear.by_fold
        step()

        within[: len(words.text)] = False
        self._judge_gaps(self._reading, np.flatnonzero(within), mean, self.alone)
        self._second_opinion: SecondOpinion | None = None
        self._forms = Forms(self.known, len(words), targets > 0, self.pieces.is_nucleus, right)
        self._conclude()
        step()

    def consult(self, second_opinion: SecondOpinion) -> None:
        """From now on, for all words but the list's, which it has seen."""
        self._second_opinion = second_opinion
        vocabulary, first = Text(self.known.words[len(self.words) :]), len(self.words.text) - 1
        self.alone[first:] = self._with_second_opinion(vocabulary, self.alone[first:])
        self._conclude()

    def check_against_parts(self) -> None:
        """The vocabulary's forms and compounds. It comes last, as another step would undo it."""
        first = len(self.words.text)
        self._forms.silence_endings(self.believed, NEVER)
        mend_compounds(self._reading, self.believed, first, _TRUSTED)
        self.odds[first:] = self.believed[first:]

    def label(self, text: Text, only_plain: bool = False) -> Floats:
        """The log-odds of each gap of words that are not known. With `only_plain`, they are 0
        where the letters nearby, by themselves, point the other way."""
        within, odds = text.within(self.left, self.right), np.full(len(text), NEVER, np.float32)
        scores = self._linear.scores(text) * within
        self._judge_gaps(read(self._lexicon, text), np.flatnonzero(within), scores, odds)
        odds = self._with_second_opinion(text, odds)
        if only_plain:
            odds[odds * scores < 0] = 0
        forms, stems = self._forms.gaps(text)
        odds[forms] = self.believed[stems]
        return self.pieces.settle(text, odds)

    def splits(self) -> Flags:
        """By gap of the known words."""
        return find_splits(self._reading, self.believed > 0, self.words.joints)

    def relatives(self) -> Gaps:
        """By known word: of how many others it is the longest beginning or ending."""
        words = np.append(self._reading.parts.first, self._reading.parts.last)
        return np.bincount(words[words >= 0], minlength=len(self.known.words))

    def joints(self) -> Verdicts:
        """By gap of the known words."""
        return find_joints(self._reading, self.believed > 0, self.words.joints)

    def _conclude(self) -> None:
        self.odds = self.pieces.settle(self.known, self.alone)
        targets = targets_of(self.words)
        self.is_doubted = self.is_taught & (self.odds[: len(targets)] * targets < -_DOUBTED)
        trusted = np.flatnonzero(self.is_taught & ~self.is_doubted)
        self.believed = self.odds.copy()
        self.believed[trusted] = _TRUSTED * targets[trusted]
        forms, stems = self._forms.gaps(self.known, len(self.words))
        self.odds[forms] = self.believed[stems]
        self.odds = self.pieces.settle(self.known, self.odds)
        self.believed[len(targets) :] = self.odds[len(targets) :]

    def _with_second_opinion(self, text: Text, odds: Floats) -> Floats:
        if self._second_opinion is None:
            return odds
        improved = self._second_opinion(text, odds)
        return np.where(text.within(self.left, self.right), improved, np.float32(NEVER))

    def _beliefs_by(self, scores: Floats) -> Floats:
        beliefs = scores.clip(-1.5, 1.5)
        is_taught = np.frombuffer(self.words.weights, np.uint8) > 0
        beliefs[: len(is_taught)] = targets_of(self.words) * is_taught * LISTED
        return beliefs

    def _unseen_evidence(self, folds: list[Gaps], within: Flags) -> tuple[Gaps, Floats]:
        """The list's doubtful gaps, and the evidence at each that owes nothing to its own fold."""
        doubtful, rows = [], []
        for fold, gaps in enumerate(folds):
            scores = self._linear.by_fold[fold].astype(np.float32) * within
            beliefs = self._beliefs_by(scores)
            self.alone[gaps] = scores[gaps] * ODDS_PER_SCORE
            doubtful.append(self._evidence.doubtful(self._reading, gaps, scores, beliefs))
            rows.append(self._evidence.rows(self._reading, doubtful[-1], scores, beliefs, fold))
        return np.concatenate(doubtful), np.concatenate(rows)

    def _judge_gaps(self, reading: Reading, gaps: Gaps, scores: Floats, odds: Floats) -> None:
        odds[gaps] = scores[gaps] * ODDS_PER_SCORE
        for first in range(0, len(gaps), _ROWS_AT_ONCE):
            some = gaps[first : first + _ROWS_AT_ONCE]
            some = self._evidence.doubtful(reading, some, scores, self._beliefs)
            rows = self._evidence.rows(reading, some, scores, self._beliefs, None)
            odds[some] = self._judge.odds(rows)
