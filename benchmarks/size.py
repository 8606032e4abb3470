"""What each learned language takes, in a wheel and on the disk."""

from __future__ import annotations

import zlib
from pathlib import Path

import liang
from benchmarks.common import print_table


def main(runs: int) -> None:
    files: dict[str, list[bytes]] = {}
    for language in liang.list_languages():
        if language.learned:
            files.setdefault(language.tag[:2], []).append(Path(language.path).read_bytes())
    packed = [sum(len(zlib.compress(each)) for each in own) for own in files.values()]
    installed = [sum(map(len, own)) for own in files.values()]
    rows = [
        [name, *(f"{size / 1e6:.2f}" for size in sizes)]
        for name, sizes in (("In the wheel", packed), ("Installed", installed))
    ]
    print_table(["MB", *files], rows)
