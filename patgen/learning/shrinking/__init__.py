"""Weighted patterns with fewer and coarser weights, which break a vocabulary as before.

This file alone can be imported without NumPy.
"""

from __future__ import annotations

from dataclasses import replace

from liang.errors import LiangError, counted
from liang.model.patterns import PatternSet, pattern_set
from liang.sources import Named, file_named, resolve
from patgen.levels.training import OnProgress
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary

__all__ = ["shrink"]

DEFAULT_KEEP = 0.75


def shrink(
    source: Named,
    words: PlainWords,
    *,
    keep: float = DEFAULT_KEEP,
    seed: int = 0,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Keep this share of the weights, each rounded to fit a .wtrie file.

    The plain `words` keep their breaks and joints, and frequent ones count for most.

    >>> large = patgen.train_weighted(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(shrink(large, ["banana", "cabana", "panama"])).show("panama")
    'pa-na-ma'
    """
    if not 0 < keep <= 1:
        raise LiangError(f"the share to keep must be above 0 and at most 1, not {keep!r}")
    data, vocabulary = resolve(source, None).pattern_data(), as_vocabulary(words)
    if not (data and data.weights):
        cause = "only weighted patterns can be shrunk. For others, train with a smaller --size"
        raise LiangError(cause, file_named(source))
    known = set("".join(data.patterns)) | set(data.parts.symbols if data.parts else "")
    met = "".join(word for word in vocabulary if not known.isdisjoint(word))
    alphabet = known | set(filter(str.isalpha, set(met)))
    if not (usable := vocabulary.within(alphabet)):
        raise LiangError(vocabulary.why_useless(alphabet), vocabulary.path)
    from patgen.learning.shrinking import parts, refitting  # only now, as they need NumPy

    small = data
    if not (data.parts and data.parts.source):  # beside a source, weights are few and all needed
        small = refitting.shrunk(data, usable, vocabulary.counts, keep, seed, progress)
    if data.parts:
        small = parts.with_fewer_parts(data, small, usable, keep)
    note = f"shrunk: to {keep:.0%} of the weights, on {counted(len(usable), 'word')}"
    return pattern_set(replace(small, notice="\n".join(filter(None, [data.notice, note]))))
