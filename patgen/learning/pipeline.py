"""Learn from a source and plain words. The source stays, and a break changes where parts meet.

inputs.py   what was given, checked
parts/      how each word is made of parts
coining/    parts and words that nobody listed
labels.py   each word's breaks, for patterns with levels to learn
fitting/    the patterns of parts, and those that make listed words exact
"""

from __future__ import annotations

import os
from dataclasses import replace
from textwrap import indent

import numpy as np

import liang
from liang.conversion.to_tex import for_tex
from liang.cutter import Cutter, cutter_for
from liang.errors import counted, warn
from liang.model.parts import SHORTEST_PART, STEPS, Parts, packed
from liang.model.patterns import Joints, PatternData, Weights
from liang.words.source import Source
from patgen.learning import distilling
from patgen.learning.coining.lexicon import lexicon_of
from patgen.learning.coining.words import coined_words
from patgen.learning.fitting.exact.breaks import exact_breaks
from patgen.learning.fitting.exact.joints import exact_joints
from patgen.learning.fitting.exact.scope import Scope
from patgen.learning.fitting.sieve import fit_sieve
from patgen.learning.fitting.spelling import fit_spelling
from patgen.learning.fitting.text import Flags, Text
from patgen.learning.inputs import ENOUGH_WORDS, Default, Inputs
from patgen.learning.labels import labelled
from patgen.learning.parts.analysis import analyse, breaks_by
from patgen.levels.parameters import DEFAULT_PROFILE, PROFILES, Level, resolve_levels
from patgen.levels.training import OnProgress, Plan, steps_of

_PARTS_PER_PATTERN = 3  # of the size: a pattern of parts has one weight, and others have several
_PARTS_OF_TEACHER = 300_000  # patterns
_COINED, _MOST_COINED = 8, 1_200_000  # compounds to each real word, and in all
_NONE_PASSES = 255  # as the sieve's least sum
_NO_JOINT = Joints((), Weights(b"", -10, 1))
# What a new seam costs, in steps: `_doubts` says why.
_DOUBT, _PER_SIMPLE, _USUAL_SHARE = 3, 12, 0.58
_PER_TRUST, _PREFIX_PER_TRUST, _MOST_TRUST = 0.42, 5, 7
_PER_FEWNESS = 3.0  # log-odds against any seam
_TOO_FEW_WORDS = 20_000
# Long patterns that are seldom wrong, on top of the source's.
_FIRST_ON_TOP, _ON_TOP = 5, "6 8 1 100 3; 5 8 1 30 2; 7 10 1 100 2; 6 10 1 30 1; 8 12 1 100 1"


class Pipeline:
    def __init__(self, inputs: Inputs, seed: int, progress: OnProgress | None) -> None:
        self._inputs, self._seed, self._progress = inputs, seed, progress
        self._words = inputs.vocabulary.words
        if len(self._words) < _TOO_FEW_WORDS:
            cause = f"{len(self._words):,} words are too few to help, so little will change"
            warn(f"{cause}. Give {ENOUGH_WORDS:,} if you can", inputs.vocabulary.path)
        step = steps_of("finding parts", 2, progress)
        self._analysis = analyse(inputs)
        step()
        counts, more = inputs.vocabulary.counts, inputs.more_compounds
        self._lexicon = lexicon_of(self._analysis.parts, counts, more, seed)
        count = min(_COINED * len(self._words), _MOST_COINED) + more
        self._coined = coined_words(self._lexicon, set(self._words), count, seed)
        step()

    def weighted(self, size: int) -> PatternData:
        size *= _PARTS_PER_PATTERN
        data = self._exact(self._with_parts(size))
        settings = [f"size: at most {counted(size, 'pattern')} of parts"]
        return replace(data, notice=self._notice("the patterns of parts", settings))

    def distilled(self, levels: tuple[Level, ...], size: int) -> PatternData:
        """If the size leaves room, the source's own patterns stay, and the new ones lie on top.
        Up to half of the rest is kept free for listed words."""
        teacher = replace(self._with_parts(_PARTS_OF_TEACHER), exceptions=())
        assert teacher.parts
        start, first = PatternData(teacher.parts.source), 1
        most = size + len(start.patterns) * isinstance(size, Default)
        if len(start.patterns) >= most:
            start = PatternData()
        if start.patterns and levels == PROFILES[DEFAULT_PROFILE]:
            first, levels = _FIRST_ON_TOP, resolve_levels([_ON_TOP])
        room = min(len(self._inputs.listed or ()), (most - len(start.patterns)) // 2)
        plan = Plan(levels, teacher.left, teacher.right, start, first)
        patterns, factor = self._imitating(cutter_for(Source(teacher)), plan, most - room)
        data = self._exact(PatternData(patterns, self._inputs.exceptions, plan.left, plan.right))
        settings = [f"size: at most {counted(most, 'pattern')}", *distilling.noted(plan, factor)]
        return replace(data, notice=self._notice("patgen's algorithm, taught by parts", settings))

    def _with_parts(self, size: int) -> PatternData:
        inputs, source = self._inputs, self._source()
        words = inputs.source.words
        if source.parts:  # they may know far more words than this vocabulary has
            advice = "To learn them anew, start from the published patterns"
            warn(f"{words.source.name} knows the parts of words already, so those stay. {advice}")
            return replace(source, exceptions=inputs.exceptions, left=words.left, right=words.right)
        step = steps_of("fitting parts", 2, self._progress)
        symbols, nodes = packed(fit_spelling(self._lexicon, size, _PER_FEWNESS * inputs.fewness))
        step()
        consonants = inputs.consonants or self._analysis.consonants
        levels = () if source.weights else source.patterns
        data = PatternData(
            source.patterns if source.weights else (),
            inputs.exceptions,
            words.left,
            words.right,
            weights=source.weights or Weights(b"", 0, STEPS),
            joints=_NO_JOINT,
            parts=Parts(symbols, nodes, self._doubts(), consonants, levels),
        )
        data = self._with_sieve(data)
        step()
        return data

    def _doubts(self) -> tuple[int, int]:
        """Where few words have parts, a new word is mostly a form of a simple one. And a good
        source leaves out a break after a prefix on purpose, where that would mislead."""
        trust = min(self._analysis.trust, _MOST_TRUST)
        simple = max(_USUAL_SHARE - self._analysis.share, 0)
        doubt = round(_DOUBT + _PER_TRUST * trust + _PER_SIMPLE * simple)
        return doubt, round(2 * doubt + _PREFIX_PER_TRUST * trust)

    def _with_sieve(self, data: PatternData) -> PatternData:
        """It learns where the parts add a break, in real words and in coined ones."""
        parts, text = data.parts, Text([*self._words, *self._coined])
        assert parts

        def breaks_with(parts: Parts) -> Flags:
            everywhere = replace(data, left=1, right=1, exceptions=(), parts=parts)
            return breaks_by(cutter_for(Source(everywhere)), text)

        without = breaks_with(replace(parts, least=_NONE_PASSES))
        gaps = np.flatnonzero(text.within(SHORTEST_PART, SHORTEST_PART) & ~without)
        sieve, least = fit_sieve(text, gaps, breaks_with(parts), self._seed)
        return replace(data, parts=replace(parts, sieve=sieve, least=least))

    def _source(self) -> PatternData:
        """As TeX's patterns or as weights. Any other kind is imitated."""
        words = self._inputs.source.words
        data = words.source.pattern_data()
        if data and data.weights and data.weights.has_room_for_parts and not words.source.threshold:
            return data
        if data and not data.weights and not words.finder.tells_joints:
            return for_tex(replace(data, as_pyphen=False), words.source.name)
        plan = Plan(PROFILES[DEFAULT_PROFILE], words.left, words.right)
        return PatternData(self._imitating(self._inputs.source, plan, _PARTS_OF_TEACHER)[0])

    def _imitating(self, teacher: Cutter, plan: Plan, size: int) -> tuple[tuple[str, ...], int]:
        table = labelled(self._inputs.vocabulary, self._coined, teacher)
        found = distilling.learn_within(size, plan, table, lambda _: table.weights, self._progress)
        return tuple(found[0]), found[1]

    def _exact(self, data: PatternData) -> PatternData:
        if not (listed := self._inputs.listed):
            return data
        entries = {entry.word: entry for entry in listed}  # a word's last one counts
        scope = Scope.alone(list(entries))
        data = exact_breaks(data, list(entries.values()), scope, bool(data.weights))[0]
        marked = listed.select(listed.joints.get(word) for word in listed.words)
        return exact_joints(data, marked, scope, True)[0] if data.joints and len(marked) else data

    def _notice(self, method: str, settings: list[str]) -> str:
        """The source's credit and licence hold for what is learnt from it."""
        inputs, words, share = self._inputs, self._inputs.source.words, self._analysis.share
        credit = getattr(
            getattr(words.source.patterns, "head", words.source.patterns), "notice", ""
        )
        lines = [
            f"generator: liang {liang.__version__}, {method}",
            f"source: {os.path.basename(words.source.name)}",
            f"plain words: {len(self._words):,}, of which {share:.0%} were found to have parts",
            *([f"overruled by a list: {len(inputs.listed):,} words"] if inputs.listed else []),
            *settings,
            f"seed: {self._seed}",
            f"minima: {words.left} {words.right}",
            *(["", "The source says:", indent(credit, "    ")] if credit else []),
        ]
        return "\n".join(lines)
