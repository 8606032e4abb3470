"""A finder turns one folded word into its cuts. Case, exceptions and text are not its concern."""

from __future__ import annotations

from liang.finders.base import Finder
from liang.finders.libhyphen import LibhyphenFinder
from liang.finders.pyphen import PyphenFinder
from liang.finders.tex import LevelFinder
from liang.finders.weighted import WeightFinder
from liang.matcher import build_trie
from liang.model.patterns import PatternData


def finder_for(patterns: PatternData, threshold: float | None, watched: tuple[str, ...]) -> Finder:
    if patterns.weights:
        trie = build_trie(patterns.patterns, watched, patterns.weights.packed)
        if not (joints := patterns.joints):
            return WeightFinder(trie, patterns.weights, threshold, lambda: patterns)
        joint_trie, bias = (
            build_trie(joints.patterns, (), joints.weights.packed),
            joints.weights.bias,
        )
        return WeightFinder(trie, patterns.weights, threshold, lambda: patterns, bias, joint_trie)
    if patterns.as_pyphen:
        return PyphenFinder(patterns.patterns, watched)
    if patterns.libhyphen:
        return LibhyphenFinder(patterns.patterns, patterns.libhyphen, watched)
    return LevelFinder(patterns.patterns, watched)
