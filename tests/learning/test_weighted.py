import random
import subprocess
import sys
from itertools import accumulate
from statistics import fmean

import numpy as np
import pytest
from references import ROOT, SAMPLE_TEST, fetched, sample_entries

import liang
import patgen
from liang.model.patterns import data_of
from patgen.learning.fitting.candidates import DOT_OF_FEATURE, DOTS, Candidates
from patgen.learning.weighted import train_weighted
from patgen.wordlist.words import Builder, Entry

BUNDLED = ROOT / "patterns" / "nl-x-weighted.wtrie"


def errors(words, source):
    result = patgen.evaluate(words, source)
    return result.bad + result.missed


@pytest.fixture(scope="module")
def words():
    return patgen.read_wordlist(sample_entries()[::10])


@pytest.fixture(scope="module")
def patterns(words):
    return train_weighted(words)


@pytest.fixture(scope="module")
def dutch():
    return train_weighted(patgen.read_wordlist(fetched("nl.train")))


@pytest.fixture(scope="module")
def dutch_test():
    return patgen.read_wordlist(fetched("nl.test"))


@pytest.mark.whole_list
def test_dutch_errors(dutch, dutch_test):
    assert len(dutch.patterns) <= 100_000
    assert errors(dutch_test, dutch) <= 650


@pytest.mark.whole_list
def test_dutch_best_breaks(dutch, dutch_test):
    hyphenator = liang.load(dutch)
    entries = [e for e in dutch_test if any(2 <= gap <= len(e.word) - 2 for gap in e.breaks)]
    verdicts = [best.position in e.breaks for e in entries if (best := hyphenator.best(e.word))]
    assert len(verdicts) >= 0.99 * len(entries)
    assert verdicts.count(False) < 0.0033 * len(verdicts)


@pytest.mark.whole_list
def test_dutch_confidence_is_calibrated(dutch, dutch_test):
    hyphenator = liang.load(dutch, threshold=0.01)
    gaps = [
        (b.confidence, b.position in e.breaks)
        for e in dutch_test
        for b in hyphenator.breaks(e.word)
    ]
    bands = [
        (0.01, 0.1, 0.015),
        (0.1, 0.5, 0.05),
        (0.5, 0.9, 0.05),
        (0.9, 0.99, 0.015),
        (0.99, 1, 0.001),
    ]
    for low, high, tolerance in bands:
        predicted, observed = zip(*(gap for gap in gaps if low < gap[0] <= high), strict=True)
        assert fmean(predicted) == pytest.approx(fmean(observed), abs=tolerance)


@pytest.mark.parametrize("source", [BUNDLED, "nl-x-weighted"])
def test_the_bundled_dutch_patterns(engine, source):
    hyphenator = liang.load(source)
    compounds = ["staats-in-ge-ni-eur", "staats-in-grij-pen", "af-breek-al-go-rit-me"]
    garbled_in_the_list = ["en-quê-te", "fa-ça-de", "pa-ti-ënt", "va-ri-ë-ren", "car-ri-è-re"]
    for word in compounds + garbled_in_the_list:
        positions = [found.position for found in hyphenator.breaks(word.replace("-", ""))]
        assert positions == list(accumulate(map(len, word.split("-")[:-1]))), word


def test_the_bundled_file_is_small_credited_and_without_exceptions():
    patterns = liang.read_patterns(BUNDLED)
    assert BUNDLED.stat().st_size <= 3_000_000
    assert patterns.exceptions == ()
    assert "Buro Petr van Blokland" in patterns.notice
    assert "PAGEBOT-LICENSE.txt" in patterns.notice
    assert "Permission is hereby granted" in BUNDLED.with_name("PAGEBOT-LICENSE.txt").read_text()


def test_a_short_list_beats_patgen_too(words, patterns, engine):
    unseen = patgen.read_wordlist(SAMPLE_TEST)
    assert errors(unseen, patterns) < 0.8 * errors(unseen, patgen.train(words))


def test_the_seed_alone_decides(words, patterns):
    assert train_weighted(words) == patterns
    assert data_of(train_weighted(words, seed=2**40)).weights != data_of(patterns).weights


@pytest.mark.parametrize("size", [10, 300])
def test_the_size_is_kept_and_recorded(words, size):
    small = train_weighted(words, size=size, left=1, right=3)
    assert 0.8 * size <= len(small.patterns) <= size
    assert (small.left, small.right) == (1, 3)
    assert small.notice.startswith("generator: liang")
    assert f"at most {size} pattern" in small.notice


def test_a_higher_threshold_trades_bad_breaks_for_missed_ones(patterns, engine):
    unseen = patgen.read_wordlist(SAMPLE_TEST)
    low, high = (patgen.evaluate(unseen, liang.load(patterns, threshold=t)) for t in (0.2, 0.9))
    assert high.bad < low.bad / 2
    assert low.missed < high.missed / 2


def test_explain_gives_the_sums_behind_the_confidence(patterns, engine):
    hyphenator = liang.load(patterns)
    explanation, breaks = hyphenator.explain("afbreken"), hyphenator.breaks("afbreken")
    assert breaks
    for found in breaks:
        total = explanation.values[found.position]
        assert data_of(patterns).weights.confidence(total) == found.confidence
        assert f"{total:+}" in str(explanation)


def test_a_file_holds_the_trained_patterns_exactly(patterns, tmp_path):
    liang.write_patterns(patterns, tmp_path / "x.wpat")
    assert liang.read_patterns(tmp_path / "x.wpat") == patterns


@pytest.mark.parametrize(
    ("onsets", "vowels"),
    [
        ("бвгдклмнпрст", "аеиоу"),
        ("कखगतदनपमर", "ािुेो"),
        (map(chr, range(0x20000, 0x20400)), "あいう"),
    ],
    ids=["Cyrillic", "Devanagari", "a thousand letters"],
)
def test_other_scripts(onsets, vowels, tmp_path):
    chance, onsets = random.Random(0), list(onsets)
    lines = [
        "-".join(chance.choice(onsets) + chance.choice(vowels) for _ in range(4))
        for _ in range(900)
    ]
    liang.write_patterns(train_weighted(patgen.read_wordlist(lines[:800])), tmp_path / "x.wpat")
    assert errors(patgen.read_wordlist(lines[800:]), liang.load(tmp_path / "x.wpat")) == 0


@pytest.mark.parametrize("count", [1, 2, 10])
def test_a_tiny_list_is_learnt(count):
    tiny = patgen.read_wordlist([line for line in sample_entries() if len(line) > 9][::700][:count])
    for seed in range(3):
        assert errors(tiny, train_weighted(tiny, seed=seed)) == 0


def weighed(*entries):
    builder = Builder()
    for word, breaks, weights in entries:
        builder.add(Entry(word, breaks, bytes(weights), 1))
    return builder.finish(None, "")


@pytest.mark.parametrize(("first", "second", "shown"), [(9, 1, "ba-nana"), (1, 9, "ban-ana")])
def test_the_heavier_entry_wins(first, second, shown):
    words = weighed(("banana", (2,), [first] * 7), ("banana", (3,), [second] * 7))
    assert liang.load(train_weighted(words)).show("banana") == shown


def test_a_gap_of_weight_0_teaches_nothing():
    known = ("banana", (2, 4), [1] * 7)
    unsure = [("cabana", breaks, [1, 1, 1, 0, 1, 1, 1]) for breaks in ((2, 4), (2, 3, 4))]
    assert train_weighted(weighed(known, unsure[0])) == train_weighted(weighed(known, unsure[1]))


@pytest.mark.parametrize(
    ("lines", "options", "cause"),
    [
        (["a-bc", "ab-c"], {}, "no break within the minima"),
        (["ba-na", "ca-ba"], {}, "every gap"),
        (["a-b", "ab"], {"left": 1, "right": 1}, "entries disagree"),
        (["ba-na-na"], {"size": 0}, "size"),
        (["ba-na-na"], {"seed": -1}, "seed"),
        (["ba-na-na"], {"left": 0}, "minimum"),
    ],
)
def test_what_cannot_be_learnt_is_refused(lines, options, cause):
    with pytest.raises(liang.LiangError, match=cause):
        train_weighted(patgen.read_wordlist(lines), **options)


def test_progress_counts_up_to_its_total(words):
    steps = []
    train_weighted(words, size=100, progress=steps.append)
    assert [step.done for step in steps] == list(range(steps[0].total + 1))


def test_the_fast_sums_are_those_of_the_features(words):
    candidates = Candidates(words._table.text)
    gaps = np.flatnonzero(np.frombuffer(words._table.weights_within(1, 1), np.uint8))
    weights = np.random.default_rng(0).integers(-9, 9, (candidates.count, DOTS)).astype(np.float32)
    weights *= (np.arange(DOTS) <= candidates.lengths[:, None]) & (candidates.lengths[:, None] > 0)
    expected = weights[np.concatenate([*candidates.features(gaps)]), DOT_OF_FEATURE].sum(axis=1)
    assert np.array_equal(candidates.sums(weights)[gaps], expected)


def test_a_missing_solver_is_explained(words, monkeypatch):
    monkeypatch.setitem(sys.modules, "sklearn", None)
    with pytest.raises(liang.LiangError, match=r'pip install "\.\[weighted\]"'):
        train_weighted(words)


def test_importing_loads_no_heavy_library():
    code = "import patgen, sys; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "scipy", "sklearn"} & set(modules)
