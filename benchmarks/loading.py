"""Loading in a new process, beside Pyphen and libhyphen."""

from __future__ import annotations

import subprocess
import sys
from functools import partial
from statistics import median

from benchmarks.common import dictionary, median_seconds, print_table

_WORD = "lettergrepen"
_TIMED = """
from time import perf_counter
{imports}
start = perf_counter()
{load}
print(perf_counter() - start)
"""


def _run(script: str) -> bytes:
    return subprocess.check_output([sys.executable, "-c", script])


def _row(work: str, ours: float, peer: str, theirs: float) -> list[str]:
    return [work, f"{ours * 1e3:.1f} ms", peer, f"{theirs * 1e3:.1f} ms", f"{theirs / ours:.1f}×"]


def _after_imports(work: str, source: str, peer: str, scripts: list[str], runs: int) -> list[str]:
    # The first word is part of it, so that nothing can be put off until after the clock stops.
    ours = _TIMED.format(imports="import liang", load=f"liang.load({source!r}).split({_WORD!r})")
    theirs = _TIMED.format(imports=scripts[0], load=scripts[1])
    turns = [(float(_run(ours)), float(_run(theirs))) for _ in range(runs)]
    return _row(work, median(turn[0] for turn in turns), peer, median(turn[1] for turn in turns))


def main(runs: int) -> None:
    rows, runs = [], 5 * runs
    for tag in ("nl", "nl-x-weighted", "de", *(f"{t}-x-weighted" for t in ("de", "et", "sv"))):
        scripts = ["import pyphen", f"pyphen.Pyphen(lang={tag[:2]!r}).inserted({_WORD!r})"]
        rows.append(_after_imports(f"Loading `{tag}`", tag, "Pyphen", scripts, runs))
    path = str(dictionary("nl_NL"))
    scripts = ["import pyphen", f"pyphen.Pyphen({path!r}).inserted({_WORD!r})"]
    rows.append(_after_imports("Loading `hyph_nl_NL.dic`", path, "Pyphen", scripts, runs))
    for name in ("nl_NL", "de_DE", "hu_HU"):
        path = str(dictionary(name))
        library = "import ctypes; library = ctypes.CDLL('libhyphen.so.0')"
        scripts = [library, f"assert library.hnj_hyphen_load({path.encode()!r})"]
        rows.append(_after_imports(f"Loading `hyph_{name}.dic`", path, "libhyphen", scripts, runs))
    whole = {"Pyphen": f"import pyphen; pyphen.Pyphen(lang='nl').inserted({_WORD!r})"}
    for tag in ("nl", "nl-x-weighted"):
        whole[tag] = f"import liang; liang.load({tag!r}).split({_WORD!r})"
    seconds = median_seconds({name: partial(_run, script) for name, script in whole.items()}, runs)
    theirs = seconds.pop("Pyphen")
    rows += [_row(f"A whole process, with `{t}`", s, "Pyphen", theirs) for t, s in seconds.items()]
    print_table(["work", "liang", "beside", "time", "ratio"], rows)
