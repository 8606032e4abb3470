import pytest
from references import SAMPLE_TEST, dictionary_words, fetched, sample_entries, tex_showhyphens

import liang
import patgen
from liang.model.patterns import data_of
from patgen.learning.distilled import train_distilled


def errors(words, source):
    result = patgen.evaluate(words, source)
    return result.bad + result.missed


@pytest.fixture(scope="module")
def words():
    return patgen.read_wordlist(sample_entries()[::20])


@pytest.fixture(scope="module")
def patterns(words):
    return train_distilled(words)


@pytest.mark.whole_list
def test_the_whole_dutch_list_is_accurate_and_loads_in_tex(tmp_path):
    train, test = (patgen.read_wordlist(fetched(name)) for name in ("nl.train", "nl.test"))
    test_words = {entry.word for entry in test}
    unlabelled = [word for word in dictionary_words("dutch") if word.lower() not in test_words]
    patterns = train_distilled(train, unlabelled=unlabelled)
    assert len(patterns.patterns) <= 30_000
    assert errors(test, patterns) <= 740

    liang.write_patterns(patterns, tmp_path / "distilled.tex")
    sample = sorted(test_words)[::20]
    expected = list(map(liang.load(patterns).show, sample))
    assert tex_showhyphens(tmp_path, "distilled.tex", sample) == expected


def test_the_patterns_break_alike_in_tex(patterns, tmp_path):
    liang.write_patterns(patterns, tmp_path / "distilled.tex")
    sample = [entry.word for entry in patgen.read_wordlist(SAMPLE_TEST) if entry.word.isascii()]
    sample = list(filter(str.isalpha, sample))[:1000]
    expected = list(map(liang.load(patterns).show, sample))
    assert tex_showhyphens(tmp_path, "distilled.tex", sample) == expected


def test_made_up_words_alone_help(words, patterns, engine):
    unseen = patgen.read_wordlist(SAMPLE_TEST)
    assert data_of(patterns).weights is None
    assert errors(unseen, patterns) < 0.9 * errors(unseen, patgen.train(words))


@pytest.mark.long_outside_c
def test_the_seed_alone_decides(words, patterns):
    assert train_distilled(words) == patterns
    assert train_distilled(words, seed=1).patterns != patterns.patterns


def test_size_levels_and_minima_are_kept_and_recorded(words):
    steps = []
    levels = ["1 3 1 1 1", "2 4 1 1 1"]
    small = train_distilled(words, levels, size=200, left=1, right=3, progress=steps.append)
    assert 100 < len(small.patterns) <= 200
    assert set("".join(small.patterns)) & set("0123456789") == {"1", "2"}
    assert (small.left, small.right) == (1, 3)
    assert "2: 2 4 1 1 1" in small.notice
    assert steps[-1].done == steps[-1].total


def test_only_new_words_are_labelled():
    words = patgen.read_wordlist(["мо-ло-ко", "ко-ро-ва", "во-ро-на"])
    patterns = train_distilled(words, unlabelled=iter(["Корона", "молоко", "1"]))
    assert "model-labelled words: 1 given" in patterns.notice
    assert liang.load(patterns).show("корона") == "ко-ро-на"
    assert errors(words, patterns) == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"size": 0}, "size"),
        ({"levels": "nope"}, "profile"),
        ({"levels": ["1 2 1 1 9999"]}, "no pattern"),
    ],
)
def test_bad_settings_are_refused(options, cause):
    with pytest.raises(liang.LiangError, match=cause):
        train_distilled(patgen.read_wordlist(["ba-na-na"]), **options)
