"""Write patterns as a few changes to the text of the file that they came from."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable, Iterable

from liang.conversion.adding import letters_of
from liang.formats import dic
from liang.formats.encodings import byte_order_mark, codec_name, marked_encoding, unicode_encoding
from liang.formats.wpat import format_weighted
from liang.model.letters import fold
from liang.model.notation import parse_exception
from liang.model.patterns import PatternData, Weights

_COMMENT = r"(?<!\\)%[^\r\n]*|(?<![^\r\n])#[^\r\n]*"


def edited(
    data: bytes, ending: str, old: PatternData, new: PatternData, encoding: str | None
) -> bytes:
    """The caller must read the result, to see that it means `new`. It may raise `ValueError`."""
    codec = _codec_of(data, ending, encoding)
    file = _Text(data.decode(codec))
    patterns = _changes(_by_letters(old), _by_letters(new))
    exceptions = _changes(*(_by_key(each.exceptions, _word_of) for each in (old, new)))
    if ending == ".tex":
        file.change(*exceptions, *file.group("hyphenation", is_needed=any(exceptions)))
        file.change(*patterns, *file.group("patterns", is_needed=any(patterns)))
    elif ending == ".wpat":
        file.change(*patterns, *file.section("patterns", r"end|joint-bias .*", len(new.patterns)))
        file.change(*exceptions, *file.section("exceptions", r"patterns .*", len(new.exceptions)))
        if old.joints and new.joints and old.joints != new.joints:
            joints = _changes(*(_weighted(j.patterns, j.weights) for j in (old.joints, new.joints)))
            file.change(*joints, *file.section("joints", "end", len(new.joints.patterns)))
    else:
        first_level = re.search(r"(?m)^NEXTLEVEL", file.text)
        file.change(*patterns, first_level.end() if first_level else 0, len(file.text))
        if first_level and old.libhyphen and new.libhyphen:
            levels = (each.compound_patterns or () for each in (old.libhyphen, new.libhyphen))
            file.change(
                *_changes(*(_by_key(level, letters_of) for level in levels)), 0, first_level.start()
            )
    return file.text.encode(codec)


class _Text:
    def __init__(self, text: str) -> None:
        self.text = text
        found = re.search(r"\r\n?|\n", text)
        self._line_end = found[0] if found else "\n"

    def _code(self) -> str:
        return re.sub(_COMMENT, lambda comment: " " * len(comment[0]), self.text)

    def group(self, name: str, is_needed: bool) -> tuple[int, int]:
        """From the first such group of TeX to the end of the last. One is made if need be."""
        groups = list(
            re.finditer(rf"\\{name}\s*\{{((?:[^{{}}]++|\{{[^{{}}]*\}})*+)\}}", self._code())
        )
        if groups:
            return groups[0].start(1), groups[-1].end(1)
        if not is_needed:
            return 0, 0
        last = re.search(r"\\endinput\s*\Z", self._code())
        at = last.start() if last else len(self.text)
        self._insert(at, [f"\\{name}{{", "}"])
        return self.group(name, is_needed)

    def section(self, name: str, follower: str, count: int) -> tuple[int, int]:
        """Of weighted patterns, with its new count."""
        self.text = re.sub(rf"(?im)^([ \t]*{name}\s+)[0-9]+", rf"\g<1>{count}", self.text, count=1)
        head = re.search(rf"(?im)^[ \t]*{name}\s+[0-9]+", self.text)
        ends = [
            each.start() for each in re.finditer(rf"(?im)^[ \t]*(?:{follower})\s*?$", self.text)
        ]
        if not (head and ends):
            raise ValueError(name)
        return head.end(), next(end for end in ends if end > head.end())

    def change(self, replaced: dict[str, str], added: list[str], start: int, end: int) -> None:
        """New entries come after the last one, so that the old ones keep their order."""
        if added:
            self._insert(end, added)
        code = self._code()[:end] if replaced else ""
        for entry in reversed(list(re.compile(r"\S+").finditer(code, start))):
            if (new := replaced.get(entry[0], replaced.get(fold(entry[0])))) is not None:
                self.text = self.text[: entry.start()] + new + self.text[entry.end() :]

    def _insert(self, at: int, lines: list[str]) -> None:
        before = self.text[:at]
        start = "" if before.rstrip(" \t").endswith(("\n", "\r")) else self._line_end
        self.text = (
            before + start + "".join(line + self._line_end for line in lines) + self.text[at:]
        )


def _changes(old: dict[str, str], new: dict[str, str]) -> tuple[dict[str, str], list[str]]:
    """What takes the place of each old entry, and the entries that are new."""
    replaced = {entry: new.get(key, "") for key, entry in old.items() if new.get(key) != entry}
    return replaced, [entry for key, entry in new.items() if key not in old]


def _by_letters(data: PatternData) -> dict[str, str]:
    if data.weights:
        return _weighted(data.patterns, data.weights)
    return _by_key(data.patterns, letters_of)


def _weighted(patterns: tuple[str, ...], weights: Weights) -> dict[str, str]:
    return {name: format_weighted(name, row) for name, row in weights.table(patterns).items()}


def _by_key(entries: Iterable[str], key: Callable[[str], str]) -> dict[str, str]:
    return {key(entry): entry for entry in entries}


def _word_of(exception: str) -> str:
    return parse_exception(fold(exception))[0]


def _codec_of(data: bytes, ending: str, given: str | None) -> str:
    """One that gives the same bytes back."""
    codec = byte_order_mark(data) or marked_encoding(data)
    if codec in ("utf-16", "utf-32"):
        return codec + ("-be" if data.startswith((codecs.BOM_UTF16_BE, b"\0")) else "-le")
    declared = given or (dic.declared_charset(data) if ending == ".dic" else None)
    proven = None if data.isascii() and declared else unicode_encoding(data, "")
    codec = codec or proven or (declared and codec_name(declared)) or "t1"
    return "latin-1" if codec == "t1" else codec
