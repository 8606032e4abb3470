"""Each input with which the fuzzer once broke a target."""

import runpy

import pytest
from references import ROOT

FINDINGS = [
    ("tex", b"}\\hyphenation{a}"),
    ("vocabulary", b"\x1f"),
    ("vocabulary", "woord\n\xa0\n".encode()),
]


@pytest.mark.parametrize(("target", "data"), FINDINGS)
def test_finding(target, data):
    run = runpy.run_path(str(ROOT / "fuzz" / "targets.py"))["run"]
    run(target, data)  # the targets hold the assertions
