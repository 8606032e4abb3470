"""The patterns of a .wtrie file, which are taken apart only for a call that must list them."""

from __future__ import annotations

import mmap
from contextlib import suppress
from typing import Any

from liang.finders import finder_for
from liang.finders.base import Finder
from liang.finders.parts import PartFinder
from liang.finders.weighted import WeightFinder
from liang.formats import wtrie
from liang.formats.files import read_bytes
from liang.matcher import trie_from_nodes
from liang.model.patterns import PatternData


class CompactPatterns:
    """Stands for their `PatternData`. With no `content`, the file is mapped into memory, so that
    processes share it. That is only for our own files: one that is overwritten would crash us."""

    def __init__(self, path: str, content: bytes | None = None) -> None:
        self._arguments = path, content
        self._content = _mapped(path) if content is None else content
        self._sections = wtrie.sections_of(self._content, path)
        self.head = self._sections.head

    def __reduce__(self) -> tuple[Any, ...]:
        return CompactPatterns, self._arguments

    def read(self) -> PatternData:
        return wtrie.read(self._content, self._arguments[0], None)

    def finder(self, threshold: float | None, watched: tuple[str, ...]) -> Finder:
        head, letters, count, nodes = self._sections
        # The twin takes no nodes. If they are unsound, reading them says so.
        with suppress(ValueError):
            trie = trie_from_nodes(letters, count, nodes, watched)
            if not head.parts:
                return WeightFinder(trie, head, threshold, self.read, None)
            watched += wtrie.patterns_in(self._sections) if head.parts.source else ()
            return PartFinder(trie, head, threshold, self.read, None, watched)
        return finder_for(self.read(), threshold, watched)


def _mapped(path: str) -> mmap.mmap | bytes:
    with suppress(OSError, ValueError), open(path, "rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    return read_bytes(path, is_text=False)
