"""A finder turns one folded word into its cuts. Case, exceptions and text are not its concern."""

from __future__ import annotations

from liang.finders.base import Finder
from liang.finders.libhyphen import LibhyphenFinder
from liang.finders.parts import PartFinder
from liang.finders.pyphen import PyphenFinder
from liang.finders.tex import LevelFinder
from liang.finders.weighted import WeightFinder
from liang.matcher import build_trie
from liang.model.patterns import PatternData


def finder_for(patterns: PatternData, threshold: float | None, watched: tuple[str, ...]) -> Finder:
    if patterns.weights:
        trie = build_trie(patterns.patterns, watched, patterns.weights.packed)
        joints = patterns.joints
        joint_trie = build_trie(joints.patterns, (), joints.weights.packed) if joints else None
        settings = trie, patterns, threshold, lambda: patterns, joint_trie
        if patterns.parts:
            return PartFinder(*settings, watched + patterns.patterns)
        return WeightFinder(*settings)
    if patterns.as_pyphen:
        return PyphenFinder(patterns.patterns, watched)
    if patterns.libhyphen:
        return LibhyphenFinder(patterns.patterns, patterns.libhyphen, watched)
    return LevelFinder(patterns.patterns, watched)
