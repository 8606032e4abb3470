"""The joints missed in compounds that other people split.

docs/figures.md says where the compounds are from. Nothing is timed.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection
from pathlib import Path

import pyphen

import liang
from benchmarks.common import ROOT, needed, print_table

DATA = Path(os.environ.get("LIANG_DATA", ROOT.parent / "shared"))
SETS = ("en", "da", "sv", "de", "de-web", "fi", "fi-lexicon", "et", "et-lexicon")
Positions = Callable[[str], Collection[int]]


def data(name: str) -> Path:
    return needed(DATA / name, "set LIANG_DATA to the folder that docs/figures.md describes")


def joints_of(name: str) -> dict[str, int]:
    entries = (
        data(f"{'judges' if 'lexicon' in name else 'compounds'}/{name}.joints")
        .read_text("utf-8")
        .split()
    )
    return {entry.replace("=", ""): entry.index("=") for entry in entries}


def positions(source: str | liang.PatternSet) -> Positions:
    return liang.load(source, left=2, right=2).positions


def missed(joints: dict[str, int], breaks: Positions) -> str:
    count = sum(gap not in breaks(word) for word, gap in joints.items())
    return f"{100 * count / len(joints):.2f} %"


def main(runs: int) -> None:
    rows = []
    for name in SETS:
        tag, joints = name[:2], joints_of(name)
        locale = pyphen.language_fallback("en_US" if tag == "en" else tag)
        theirs = missed(joints, pyphen.Pyphen(lang=locale).positions) if locale else ""
        ours = [positions(each) for each in (tag, f"{tag}-x-distilled", f"{tag}-x-weighted")]
        rows.append([name, f"{len(joints):,}", theirs, *(missed(joints, way) for way in ours)])
    headings = ["Pyphen", "published", "distilled", "weighted"]
    print_table(["set", "compounds", *headings], rows)
