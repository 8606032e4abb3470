import random

import pytest
from references import DUTCH_TEX, fetched, run_patgen, sample_entries, shared

import liang
import patgen
from liang.model.notation import format_pattern, parse_pattern

CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопщрстувшжыз")


def random_job(seed):
    rng = random.Random(seed)
    entries = rng.sample(sample_entries(), rng.choice([5, 60, 400, 900]))
    entries += [entry.replace("-", "", 1) for entry in entries[:10]]  # conflicting duplicates
    if seed % 3 == 0:
        entries = [with_weights(rng, entry) for entry in entries]
    levels = []
    for _ in range(rng.randint(1, 4)):
        shortest = rng.randint(1, 4)
        longest = shortest + rng.choice([0, 1, 2, 4, 9])
        costs = rng.randint(1, 4), rng.choice([1, 2, 5, 1000]), rng.choice([1, 1, 2, 5, 12])
        levels.append(patgen.Level(shortest, longest, *costs))
    start = []
    for _ in range(rng.choice([0, 0, 30, 200])):
        text = "." + "".join(filter(str.isalpha, rng.choice(entries))) + "."
        letters = text[rng.randrange(len(text) - 1) :][: rng.randint(1, 4)]
        start.append(
            format_pattern(letters, [rng.choice([0, 0, 0, 1, 2, 3, 4, 5]) for _ in f" {letters}"])
        )
    start = [pattern for pattern in start if any(parse_pattern(pattern)[1])]
    if seed % 5 == 0:
        entries, start = ([text.translate(CYRILLIC) for text in part] for part in (entries, start))
    settings = {"left": rng.randint(1, 3), "right": rng.randint(1, 4)}
    return entries, levels, start, {**settings, "first_level": rng.randint(1, 5 if start else 2)}


def with_weights(rng, entry):
    marked = rng.choice(["", "", "", str(rng.randrange(10))]) + entry[0]
    for character in entry[1:]:
        if character == "-":
            marked += rng.choice("--*")
        else:
            unmarked = "" if marked[-1] in "-*" else rng.choice([".", *[""] * 20])
            marked += unmarked + rng.choice([str(rng.randrange(10)), *[""] * 12]) + character
    return marked


@pytest.mark.parametrize("seed", range(80))
def test_random_parameters_give_patgens_patterns(kernel, tmp_path, seed):
    entries, levels, start, settings = random_job(seed)
    expected, counts = run_patgen(tmp_path, entries, levels, start=start, **settings)
    words, events = patgen.read_wordlist(entries, notation="patgen"), []
    start = liang.PatternSet(start)
    trained = patgen.train(words, levels, start=start, progress=events.append, **settings)
    assert sorted(trained.patterns) == sorted(expected)
    for result in (events[-1].result.counts, patgen.evaluate(words, trained)):
        assert (result.good, result.bad, result.missed) == counts


def test_one_weight_for_all_words_and_a_word_that_recurs_often(kernel, tmp_path):
    entries = [f"3{entry}" for entry in sample_entries()[::20] + ["af-bre-ken"] * 700]
    levels = [patgen.Level(1, 4, 1, 2, 10), patgen.Level(1, 6, 2, 1, 7)]
    expected, _ = run_patgen(tmp_path, entries, levels)
    trained = patgen.train(patgen.read_wordlist(entries, notation="patgen"), levels)
    assert sorted(trained.patterns) == sorted(expected)


@pytest.mark.parametrize("profile", patgen.PROFILES)
def test_each_profile_gives_patgens_patterns(kernel, tmp_path, profile):
    entries = sample_entries()[::4]
    expected, _ = run_patgen(tmp_path, entries, patgen.PROFILES[profile])
    assert sorted(patgen.train(patgen.read_wordlist(entries), profile).patterns) == sorted(expected)


def test_the_papers_test_run(kernel):
    words = patgen.read_wordlist(liang.read_patterns(DUTCH_TEX).exceptions)
    events = []
    trained = patgen.train(words, ["1 3 1 5 1"] * 2, left=2, right=3, progress=events.append)
    result = patgen.evaluate(words, trained)
    assert len(words) == 40
    assert [event.result.patterns for event in events if event.result] == [54, 0]
    assert (result.good, result.bad, result.missed) == (103, 0, 3)
    assert f"{result.good_percent:.2f} {result.missed_percent:.2f}" == "97.17 2.83"
    assert "wa*ter-staats*in*ge*ni*eur" in map(str, result.mistakes)


@pytest.mark.parametrize(
    ("profile", "size", "counts"),
    [
        ("sojka", 11_268, (56_605, 562, 588)),
        ("german8", 12_228, (56_738, 577, 455)),
        ("liang", 8_256, (55_878, 463, 1_315)),
        ("tutelaers", 14_244, (56_660, 565, 533)),  # patgen runs out of room
    ],
)
def test_the_dutch_split(profile, size, counts):
    trained = patgen.train(patgen.read_wordlist(fetched("nl.train")), profile)
    result = patgen.evaluate(patgen.read_wordlist(fetched("nl.test")), trained)
    assert (len(trained.patterns), (result.good, result.bad, result.missed)) == (size, counts)


def test_english_finishes_where_patgen_aborts():
    words = patgen.read_wordlist(fetched("en.train"))
    assert patgen.evaluate(words, patgen.train(words, "sojka")).good_percent > 95


def test_our_split_is_the_reference_split(tmp_path):
    import runpy

    tool = runpy.run_path(str(shared("tools/split_wordlist.py")))
    tool["main"](fetched("pagebot-1.0.3-py3-none-any.whl"), tmp_path)
    for name in (f"{tag}.{part}" for tag in ("nl", "en", "da", "pt") for part in ("train", "test")):
        assert fetched(name).read_bytes() == (tmp_path / name).read_bytes()
