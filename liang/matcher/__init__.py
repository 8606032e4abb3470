"""Patterns to a value for each gap of a word: in C if that was compiled, otherwise in Python."""

from __future__ import annotations

from typing import TYPE_CHECKING

from liang.compiled import compiled_or_twin
from liang.errors import LiangError

if TYPE_CHECKING:
    from liang.matcher import twin as engine
else:
    engine = compiled_or_twin("liang.matcher._packed", "liang.matcher.twin")

__all__ = ["build_trie", "engine", "trie_from_nodes"]


def build_trie(
    patterns: tuple[str, ...],
    watched: tuple[str, ...] = (),
    weights: bytes | None = None,
    merge: bool = True,
) -> engine.Trie:
    try:
        return engine.Trie(patterns, weights, merge, watched)
    except ValueError as error:
        raise LiangError(str(error)) from None


def trie_from_nodes(
    letters: str, count: int, nodes: memoryview, watched: tuple[str, ...]
) -> engine.Trie:
    return engine.Trie.from_nodes(letters, count, nodes, watched)
