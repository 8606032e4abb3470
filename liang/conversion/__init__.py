"""Reduce patterns to what a format can express, with a warning for all that is lost.

To know what is lost it must run the patterns, so this stands above `formats/` and `finders/`.
"""

from __future__ import annotations

import os

from liang.conversion.to_libhyphen import for_libhyphen
from liang.conversion.to_tex import for_tex
from liang.errors import LiangError
from liang.formats import FORMATS, output_format
from liang.formats.files import StrPath, write_files
from liang.model.patterns import PatternData, PatternSet, data_of

_CONVERSIONS = {".tex": for_tex, ".pat.txt": for_tex, ".dic": for_libhyphen}


def write_patterns(patterns: PatternSet, path: StrPath) -> None:
    """Write the format that the name's ending picks, with a warning for what it cannot hold."""
    if not isinstance(patterns, PatternSet):
        raise TypeError(
            f"a PatternSet is needed, not a {type(patterns).__name__}; read_patterns gives one"
        )
    data, path, ending = data_of(patterns), os.fspath(path), output_format(path)
    _check_kind(data, ending, path)
    if ending in _CONVERSIONS:
        data = _CONVERSIONS[ending](data, path)
    write_files(FORMATS[ending].write(data, path))


def _check_kind(patterns: PatternData, ending: str, path: str) -> None:
    if patterns.weights and ending != ".wpat":
        raise LiangError(
            "only .wpat can hold weighted patterns. "
            "To get ordinary ones that come close, use liang train --method distilled",
            path,
        )
    if ending == ".wpat" and not patterns.weights:
        raise LiangError(
            ".wpat holds only weighted patterns, and these have levels. "
            "Write them as .tex, .pat.txt or .dic, or use liang train --method weighted",
            path,
        )
