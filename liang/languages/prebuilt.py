"""Bundled weighted patterns, whose tries are built when the package is installed.

Reading 100,000 patterns takes longer than all else in a short process. So `setup.py` leaves an
image of the trie beside each file. Where that is missing or stale, the file is read as any other.
"""

from __future__ import annotations

import mmap
from contextlib import suppress
from dataclasses import dataclass, replace
from zlib import crc32

from liang.finders import finder_for
from liang.finders.base import Finder
from liang.finders.weighted import WeightFinder
from liang.formats import read_bundled, wpat
from liang.formats.files import read_bytes, write_files
from liang.languages import rules_for
from liang.languages.tags import Language, list_languages
from liang.matcher import build_trie, trie_from_image
from liang.model.patterns import PatternData


@dataclass(frozen=True, eq=False, repr=False)
class Prebuilt:
    """Stands for a language's `PatternData`, which is read only if it is needed."""

    language: Language
    head: PatternData  # all but the patterns themselves
    key: int  # a checksum of all that the trie is built from

    def read(self) -> PatternData:
        return bundled_patterns(self.language)

    def finder(self, threshold: float | None) -> Finder:
        assert self.head.weights
        with suppress(OSError, ValueError), open(_image_path(self.language), "rb") as file:
            image = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            trie = trie_from_image(image, self.key)
            return WeightFinder(trie, self.head.weights, threshold, self.read)
        return finder_for(self.read(), threshold, rules_for(self.language).watched)


def bundled_patterns(language: Language) -> PatternData:
    return replace(read_bundled(language.path), left=language.left, right=language.right)


def prebuilt(language: Language) -> Prebuilt | None:
    if not language.path.endswith(".wpat"):
        return None
    data = read_bytes(language.path)
    head = replace(wpat.read_head(data, language.path), left=language.left, right=language.right)
    watched = " ".join(rules_for(language).watched).encode()
    return Prebuilt(language, head, crc32(watched, crc32(data)))


def write_images() -> None:
    for built in filter(None, map(prebuilt, list_languages())):
        patterns = built.read()
        assert patterns.weights
        watched = rules_for(built.language).watched
        trie = build_trie(patterns.patterns, watched, patterns.weights.packed)
        write_files({_image_path(built.language): trie.image(built.key)})


def _image_path(language: Language) -> str:
    return f"{language.path}.trie"
