"""Reduce patterns to what a format can express, with a warning for all that is lost.

To know what is lost it must run the patterns, so this stands above `formats/` and `finders/`.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import replace

from liang.errors import LiangError, LiangWarning, warn
from liang.formats import WEIGHTED, format_for, format_of, output_format, read_file
from liang.formats.files import StrPath, read_bytes, write_files
from liang.model.patterns import PatternData, PatternSet, data_of


def write_patterns(
    patterns: PatternSet,
    path: StrPath,
    *,
    locales: str | Iterable[str] | None = None,
    version: str = "1",
) -> None:
    """Write the format that the name's ending picks, with a warning for what it cannot hold.

    A LibreOffice extension has a `version`, and `locales` that are by default its notice's tag's.
    """
    if not isinstance(patterns, PatternSet):
        raise TypeError(
            f"a PatternSet is needed, not a {type(patterns).__name__}; read_patterns gives one"
        )
    data, path, ending = data_of(patterns), os.fspath(path), output_format(path)
    _check_kind(data, ending, path)
    if ending == ".oxt":
        from liang.conversion.locales import locales_for
        from liang.formats.oxt import write_extension

        locales = locales_for(locales, data.notice, path)
        write_files({path: write_extension(_made_fit(data, ending, path), path, locales, version)})
    else:
        write_files(format_for(ending).write(_made_fit(data, ending, path), path))


def write_like(
    patterns: PatternSet, path: StrPath, model: str | None, encoding: str | None
) -> None:
    """If the file `model` is in the same format, with its comments and in its order."""
    from liang.conversion.editing import edited

    new, path, ending = data_of(patterns), os.fspath(path), output_format(path)
    data = read_bytes(model, is_text=False) if model else b""
    if not model or format_of(model, data) != ending or ending in (".json", ".oxt", ".wtrie"):
        write_patterns(patterns, path)
        return
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LiangWarning)  # they were given when it was first read
            content = edited(data, ending, read_file(model, encoding), new, encoding)
            again = format_for(ending).read(content, path, encoding)
    except ValueError:
        again = None
    if again is None or _meaning(again, ending) != _meaning(new, ending):
        warn(f"the text of {model} could not be kept, so this is written anew", path)
        write_patterns(patterns, path)
        return
    beside = format_for(ending).write(new, path) if ending == ".pat.txt" else {}
    write_files(beside | {path: content})


def _meaning(data: PatternData, ending: str) -> object:
    """Whatever the order. A list of patterns has its exceptions in another file."""
    first_level = data.libhyphen and sorted(data.libhyphen.compound_patterns or ())
    patterns = data.weights.table(data.patterns) if data.weights else sorted(data.patterns)
    joints = data.joints and data.joints.weights.table(data.joints.patterns)
    exceptions = ending == ".pat.txt" or sorted(data.exceptions)
    return patterns, joints, data.parts, first_level, exceptions


def _made_fit(data: PatternData, ending: str, path: str) -> PatternData:
    """Each is imported only now, because most programs write no patterns."""
    from liang.conversion.to_hypher import for_hypher
    from liang.conversion.to_libhyphen import for_libhyphen
    from liang.conversion.to_tex import for_tex
    from liang.conversion.to_wtrie import for_wtrie

    if ending in WEIGHTED:
        return for_wtrie(data, path) if ending == ".wtrie" else data
    convert = {".dic": for_libhyphen, ".oxt": for_libhyphen, ".json": for_hypher}.get(
        ending, for_tex
    )
    return convert(replace(data, as_pyphen=False), path)


def _check_kind(patterns: PatternData, ending: str, path: str) -> None:
    if patterns.weights and ending not in WEIGHTED:
        raise LiangError(
            "only .wpat and .wtrie can hold weighted patterns. "
            "A bundled language has ordinary ones that come close, as -x-distilled; "
            "for your own list, use liang train --method distilled",
            path,
        )
    if ending in WEIGHTED and not patterns.weights:
        raise LiangError(
            f"{ending} holds only weighted patterns, and these have levels. "
            "Write them as .tex, .pat.txt or .dic, or use liang train --method weighted",
            path,
        )
