import random

import pytest
from references import sample_entries

import liang
import patgen
import patgen.levels.kernel.twin


@pytest.mark.parametrize("size", [1, 2, 300, 5000])
def test_any_alphabet_gives_the_twins_patterns(kernel, monkeypatch, size):
    rng = random.Random(size)
    letters = [chr(0x20000 + code) for code in range(size)]
    syllables = ["".join(rng.choices(letters, k=rng.randint(1, 4))) for _ in range(3000)]
    words = patgen.read_wordlist("-".join(rng.choices(syllables, k=9)) for _ in range(600))
    levels = ["1 3 1 2 2", "2 9 1 1 1", "20 30 1 1 1"]
    events = []
    trained = patgen.train(words, levels, progress=events.append)
    monkeypatch.setattr("patgen.levels.learner.kernel", patgen.levels.kernel.twin)
    assert trained == patgen.train(words, levels)
    counts, matched = events[-1].result.counts, patgen.evaluate(words, trained)
    assert (counts.good, counts.bad, counts.missed) == (matched.good, matched.bad, matched.missed)


def test_a_level_at_a_time_equals_one_run(kernel):
    words = patgen.read_wordlist(sample_entries()[::10])
    trained = None
    for level in patgen.PROFILES["sojka"]:
        trained = patgen.train(words, [level], start=trained)
    assert trained.patterns == patgen.train(words, "sojka").patterns


@pytest.mark.parametrize(
    ("levels", "cause"),
    [
        ("german9", "no profile 'german9'"),
        (["1 2 3"], "five whole numbers"),
        (["1 2 x 1 1"], "five whole numbers"),
        (["3 2 1 1 1"], "above the longest"),
        (["1 2 0 1 1"], "from 1 to"),
        (["1 200 1 1 1"], "at most 120 letters"),
        (["1 2 1 1 1"] * 10, "levels 1 to 10"),
        ([], "at least one level"),
    ],
)
def test_bad_parameters(levels, cause):
    with pytest.raises(liang.LiangError, match=cause):
        patgen.train(patgen.read_wordlist(["af-bre-ken"]), levels)


def test_the_largest_weights_do_not_overflow(kernel):
    words, most = patgen.read_wordlist(sample_entries()[::20]), 2**31 - 1
    scaled = patgen.train(words, [f"1 3 {most} {most} {most}"])
    assert scaled.patterns == patgen.train(words, ["1 3 1 1 1"]).patterns


def test_evaluation_counts_weights_and_only_gaps_within_the_minima():
    words = patgen.read_wordlist(["a-ba-3ca-d", "2ab-ac0ab", "abab"], notation="patgen")
    result = patgen.evaluate(words, liang.PatternSet(["a1c", "c1a"]))
    assert (result.good, result.bad, result.missed) == (3, 3, 2)
    assert (result.words, result.correct_words) == (3, 1)
    assert [(str(m), m.line) for m in result.mistakes] == [("aba*c.ad", 1), ("ab-a.cab", 2)]


def test_paths_lines_and_tuples_serve_as_well(write):
    lines = sample_entries()[::40]
    path, words = write("words.txt", "\n".join(lines)), patgen.read_wordlist(lines)
    first = patgen.train(words, ["1 3 1 2 2"])
    liang.write_patterns(first, path.with_name("first.tex"))
    second = patgen.train(words, ["1 4 2 1 1"], start=first).patterns
    assert len(second) > len(first.patterns)
    for given in (path, str(path), lines):
        assert (
            patgen.train(given, [(1, 4, 2, 1, 1)], start=path.with_name("first.tex")).patterns
            == second
        )
        assert patgen.evaluate(given, first) == patgen.evaluate(words, first)
        assert list(patgen.split(given)[1]) == list(patgen.split(words)[1])


def test_a_dictionary_is_refused_as_a_start_by_its_name(write):
    with pytest.raises(liang.LiangError, match=r"x\.dic: starting patterns must be TeX's kind"):
        patgen.train(["af-bre-ken"], start=write("x.dic", "UTF-8\na1b\n"))


@pytest.mark.parametrize(("left", "right"), [(3, 1), (1, 4), (10**9, 1)])
def test_minima_that_leave_nothing_to_learn(left, right):
    assert patgen.train(["ab-cde"], left=2, right=3).patterns
    with pytest.raises(liang.LiangError, match=f"no break within the minima {left} and {right}"):
        patgen.train(["ab-cde", "ab-cde"], left=left, right=right)
