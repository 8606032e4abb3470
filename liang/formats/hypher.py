"""The JSON of Hypher, a hyphenator for browsers and Node.

The patterns of each length are run together, with `_` for the edge mark:

    {"leftmin": 2, "rightmin": 2, "patterns": {"3": "_a4a1b"}, "exceptions": "ta‧ble, pre‧sent"}
"""

from __future__ import annotations

import json
from typing import Any

from liang.errors import LiangError
from liang.formats.encodings import decode
from liang.model import entries
from liang.model.notation import EDGE
from liang.model.patterns import PatternData

_EDGE, _BREAK = "_", "\u2027"


def read(data: bytes, path: str, encoding: str | None) -> PatternData:
    try:
        language = json.loads(decode(data, path, encoding))
    except json.JSONDecodeError as error:
        raise LiangError(f"it is not JSON: {error.msg}", path, error.lineno) from None
    except (RecursionError, ValueError) as error:
        raise (
            error if isinstance(error, LiangError) else LiangError("it is not JSON", path)
        ) from None
    patterns: list[str] = []
    for size, run in _field(language, "patterns", dict, path).items():
        step = int(size) if size.isascii() and size.isdigit() and len(size) < 4 else 0
        if not (step and isinstance(run, str) and len(run) % step == 0):
            raise LiangError(f"the patterns under {size[:20]!r} are not of that length", path)
        patterns += (run[at : at + step].replace(_EDGE, EDGE) for at in range(0, len(run), step))
    words = _field(language, "exceptions", str, path, "").replace(",", " ").replace(_BREAK, "-")
    left, right = (max(_field(language, side, int, path), 1) for side in ("leftmin", "rightmin"))
    return PatternData(
        tuple(entries.read_patterns(" ".join(patterns), path, 1)),
        tuple(entries.read_exceptions(" ".join(words.split()), path, 1)),
        left,
        right,
        notice=_field(language, "notice", str, path, ""),
    )


def _field(language: object, name: str, kind: type, path: str, default: object = None) -> Any:
    value = language.get(name, default) if isinstance(language, dict) else None
    if type(value) is not kind:
        raise LiangError(
            f"it is not in Hypher's format: {name!r} is missing or of another kind", path
        )
    return value


def write(patterns: PatternData, path: str) -> dict[str, bytes]:
    runs: dict[int, list[str]] = {}
    for pattern in patterns.patterns:
        runs.setdefault(len(pattern), []).append(pattern.replace(EDGE, _EDGE))
    language = {
        "notice": patterns.notice,
        "leftmin": patterns.left,
        "rightmin": patterns.right,
        "patterns": {size: "".join(runs[size]) for size in sorted(runs)},
    }
    if patterns.exceptions:
        language["exceptions"] = ", ".join(patterns.exceptions).replace("-", _BREAK)
    # In a page's script element, a notice must not be able to end that.
    text = json.dumps(language, ensure_ascii=False, indent=1).replace("<", "\\u003c")
    return {path: f"{text}\n".encode("utf-8", "replace")}
