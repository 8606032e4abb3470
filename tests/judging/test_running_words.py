"""Errors as a reader meets them: in 10,000 words of running text."""

import json

import pytest
from references import DUTCH_TEX, run_liang, sample_entries

import liang
import patgen

# TeX's patterns give mee-treeks and staat-s-in-grij-pen.
LISTED = ["woor-den", "meet-reeks", "staats-in-grij-pen"]
COUNTS = {"woorden": 9700, "meetreeks": 200, "staatsingrijpen": 100}
TABLE = "".join(f"{word}\t{count}\n" for word, count in COUNTS.items())


def test_evaluate(write):
    result = patgen.evaluate(LISTED, DUTCH_TEX, frequencies=COUNTS)
    assert (result.bad, result.missed) == (2, 1)
    assert (result.bad_per_10000, result.missed_per_10000) == (300, 200)
    assert patgen.evaluate(LISTED, DUTCH_TEX).bad_per_10000 is None
    options = ["-p", DUTCH_TEX, "--frequencies", write("counts.txt", TABLE), "--json"]
    printed = json.loads(run_liang("evaluate", write("l.txt", "\n".join(LISTED)), *options).stdout)
    assert (printed["bad_per_10000"], printed["missed_per_10000"]) == (300, 200)


def test_audit_and_diff(write):
    counts = write("counts.txt", TABLE)
    vowelless = next(sign for sign in patgen.audit(counts, DUTCH_TEX) if sign.kind == "vowelless")
    assert (vowelless.count, vowelless.per_10000) == (1, 100)
    mended = patgen.fix(["meet-reeks"], DUTCH_TEX).patterns
    assert patgen.diff(DUTCH_TEX, mended, unlabelled=counts).per_10000 == 200
    assert "10,000" in run_liang("audit", counts, "-p", DUTCH_TEX).stdout


def test_words_without_frequencies_are_refused(write):
    with pytest.raises(liang.LiangError, match=r"plain.txt: it has no frequencies"):
        patgen.evaluate(LISTED, "nl", frequencies=write("plain.txt", "woorden\nmeetreeks\n"))


@pytest.mark.parametrize("train", [patgen.train_weighted, patgen.train_distilled])
@pytest.mark.long_outside_c
def test_training_favours_frequent_words_where_room_is_short(train):
    entries = sample_entries()[::20]
    frequent = entries[::10]
    counts = {entry.replace("-", ""): 1000 if entry in frequent else 1 for entry in entries}
    plain, weighed = (
        patgen.evaluate(frequent, train(entries, size=120, frequencies=given))
        for given in (None, counts)
    )
    assert weighed.bad + weighed.missed < 0.9 * (plain.bad + plain.missed)
