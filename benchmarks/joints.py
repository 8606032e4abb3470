"""The joints missed in compounds that other people split, and the cost to simple words.

docs/figures.md says where the compounds are from. Nothing is timed.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection
from pathlib import Path

import pyphen
import wordfreq

import liang
from benchmarks.common import ROOT, needed, print_table

DATA = Path(os.environ.get("LIANG_DATA", ROOT.parent / "shared"))
SETS = ("en", "da", "sv", "de", "de-web", "fi", "et")
DICTIONARIES = {"de": ("ngerman", "utf-8"), "sv": ("swedish", "latin-1")}
Positions = Callable[[str], Collection[int]]


def data(name: str) -> Path:
    return needed(DATA / name, "set LIANG_DATA to the folder that docs/figures.md describes")


def joints_of(name: str) -> dict[str, int]:
    entries = data(f"compounds/{name}.joints").read_text("utf-8").split()
    return {entry.replace("=", ""): entry.index("=") for entry in entries}


def simple_words(tag: str) -> list[str]:
    """Where no source marks them, the common ones, of which some are compounds."""
    if tag not in DICTIONARIES:
        return data(f"compounds/{tag}.simple").read_text("utf-8").split()
    name, encoding = DICTIONARIES[tag]
    known = set(
        needed(f"/usr/share/dict/{name}", f"install w{name}").read_text(encoding).lower().split()
    )
    return [word for word in wordfreq.top_n_list(tag, 30_000) if word in known]


def positions(source: str | liang.PatternSet) -> Positions:
    return liang.load(source, left=2, right=2).positions


def missed(joints: dict[str, int], breaks: Positions) -> str:
    count = sum(gap not in breaks(word) for word, gap in joints.items())
    return f"{100 * count / len(joints):.2f} %"


def gained(tag: str, breaks: Positions) -> str:
    words, published = simple_words(tag), positions(tag)
    count = sum(not set(breaks(word)) <= set(published(word)) for word in words)
    return f"{100 * count / len(words):.2f} %"


def main(runs: int) -> None:
    rows = []
    for name in SETS:
        tag, joints = name[:2], joints_of(name)
        locale = pyphen.language_fallback("en_US" if tag == "en" else tag)
        theirs = missed(joints, pyphen.Pyphen(lang=locale).positions) if locale else ""
        ours = [positions(each) for each in (tag, f"{tag}-x-distilled", f"{tag}-x-weighted")]
        cost = gained(tag, ours[-1]) if name in ("sv", "de", "fi", "et") else ""
        rows.append(
            [name, f"{len(joints):,}", theirs, *(missed(joints, way) for way in ours), cost]
        )
    headings = ["Pyphen", "published", "distilled", "weighted", "simple words that gain a break"]
    print_table(["set", "compounds", *headings], rows)
