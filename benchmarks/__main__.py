"""Run liang beside its peers, and print the tables of docs/figures.md."""

from __future__ import annotations

import argparse
import compileall
import subprocess
from importlib import import_module

from benchmarks.common import LIANG, ROOT

PARTS = [
    "matching",
    "loading",
    "paragraphs",
    "jobs",
    "documents",
    "sites",
    "reviewing",
    "training",
    "weighted_training",
    "scaling",
    "teacher_growth",
    "accuracy",
    "learned",
    "joints",
    "spoiled",
    "readers",
    "size",
    "list_free",
    "teaching",
    "classic",
]

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
parser.add_argument("--runs", type=int, default=3, help="of the slowest job; others run more often")
arguments = parser.parse_args()
if unknown := set(arguments.parts) - set(PARTS):
    parser.error(f"there is no part {unknown.pop()}")
# An installed package has its bytecode, and so do the peers.
for package in ("liang", "patgen"):
    compileall.compile_dir(ROOT / package, quiet=1)
print(subprocess.check_output([LIANG, "--version"], text=True))
for part in arguments.parts or PARTS:
    import_module(f"benchmarks.{part}").main(arguments.runs)
