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
from liang.languages.tags import Language, files_of, list_languages
from liang.matcher import build_trie, engine, trie_from_image
from liang.model.patterns import PatternData

_BREAKS, _JOINTS = ".trie", ".joints.trie"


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
        with suppress(OSError, ValueError):
            joints = self.head.joints
            trie, joint_trie = self._mapped(_BREAKS), self._mapped(_JOINTS) if joints else None
            bias = joints.weights.bias if joints else 0
            return WeightFinder(trie, self.head.weights, threshold, self.read, joint_trie, bias)
        return finder_for(self.read(), threshold, rules_for(self.language).watched)

    def _mapped(self, ending: str) -> engine.Trie:
        with open(self.language.path + ending, "rb") as file:
            return trie_from_image(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), self.key)


def bundled_patterns(language: Language) -> PatternData:
    if language.path.endswith(".dic"):
        from liang.formats.pyphen_dic import read_as_pyphen  # only for an installed dictionary

        return read_as_pyphen(language.path)
    data, *others = map(read_bundled, files_of(language))
    for other in others:
        data = replace(
            data,
            patterns=data.patterns + other.patterns,
            exceptions=data.exceptions + other.exceptions,
            notice=f"{data.notice}\n\n{other.notice}",
        )
    return replace(data, left=language.left, right=language.right)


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
        images = {built.language.path + _BREAKS: trie.image(built.key)}
        if joints := patterns.joints:
            trie = build_trie(joints.patterns, (), joints.weights.packed)
            images[built.language.path + _JOINTS] = trie.image(built.key)
        write_files(images)
