"""The trials so far, in a file that survives an interruption: one JSON object a line.

{"format": "liang-tune", "version": 1, "list": "9f86d0...", "left": 2, ...}
{"levels": ["1 3 1 5 1", "1 3 1 5 1"], "patterns": 1804, "bad": 1310, "missed": 5622}
"""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256

from liang.errors import LiangError
from liang.formats.encodings import read_text
from liang.formats.files import cannot, write_files
from patgen.levels.parameters import Level, resolve_levels
from patgen.wordlist.words import WordTable

Levels = tuple[Level, ...]
_FORMAT = {"format": "liang-tune", "version": 1}


@dataclass(frozen=True)
class Trial:
    levels: Levels
    patterns: int
    bad: int
    missed: int

    def as_line(self) -> str:
        return json.dumps({**vars(self), "levels": list(map(str, self.levels))}) + "\n"


class Journal:
    """With no path, the trials are only kept in memory."""

    def __init__(
        self, path: str | os.PathLike[str] | None, words: WordTable, settings: Mapping[str, float]
    ) -> None:
        self.trials: list[Trial] = []
        self._path = os.fspath(path) if path else ""
        if not self._path:
            return
        content = words.text.encode("utf-8", "replace") + words.breaks + words.weights
        header = {**_FORMAT, "list": sha256(content).hexdigest(), **settings}
        if os.path.exists(self._path):
            self._read(header)
        lines = [json.dumps(header) + "\n", *(trial.as_line() for trial in self.trials)]
        write_files({self._path: "".join(lines).encode()})

    def _read(self, header: Mapping[str, object]) -> None:
        lines = [
            (n, line) for n, line in enumerate(read_text(self._path).split("\n"), 1) if line.strip()
        ]
        for index, (number, line) in enumerate(lines):
            try:
                fields = json.loads(line)
                if index:
                    counts = (int(fields[name]) for name in ("patterns", "bad", "missed"))
                    self.trials.append(Trial(resolve_levels(list(fields["levels"])), *counts))
                    continue
                differing = [name for name in header if fields.get(name) != header[name]]
            except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
                if index and number == lines[-1][0] and not line.rstrip().endswith("}"):
                    return  # cut off by the interruption
                raise LiangError(
                    "this is not a line of a tuning journal", self._path, number
                ) from None
            if differing:
                raise LiangError(
                    f"this journal is for another {differing[0]}. Remove it, or name another "
                    "with --journal",
                    self._path,
                    number,
                )

    def add(self, trial: Trial) -> None:
        self.trials.append(trial)
        if self._path:
            try:
                with open(self._path, "a", encoding="utf-8") as file:
                    file.write(trial.as_line())
            except OSError as error:
                raise cannot("write", self._path, error) from None
