"""A language that has no list learns its parts on top of its published patterns."""

from __future__ import annotations

from pathlib import Path

import liang
import patgen
from patterns.recipes import inputs
from patterns.recipes.correcting import as_entries, loanwords_and_corrections
from patterns.recipes.first import RECIPES, TRAINERS


def from_published(tag: str, folder: Path, method: str) -> liang.PatternSet:
    """A first run shows where a loanword joins a native word. Then all of those are listed."""
    recipe, words = RECIPES[tag], inputs.unilex(tag, folder)
    first = patgen.train_weighted(inputs.corrections(tag), source=tag, unlabelled=words)
    host = liang.load(first, left=2, right=2)
    listed = as_entries(loanwords_and_corrections(tag, words.counts, host, inputs.english_counts()))
    size = getattr(recipe, method)
    patterns = TRAINERS[method](listed, source=tag, unlabelled=words, size=size, left=2, right=2)
    # An exception would be a copy of an entry.
    return patterns.replace(exceptions=())
