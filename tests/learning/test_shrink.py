import zlib
from functools import cache

import pytest
from references import DUTCH_TEX, ROOT, dictionary_words, run_liang, sample_entries

import liang
import patgen
from liang.formats.wtrie import tables_of
from liang.model.patterns import data_of

ENTRIES = sample_entries()
WORDS = [entry.replace("-", "") for entry in ENTRIES]


@cache
def large():
    """With joints, which the list gets from the bundled patterns."""
    published, learned = liang.load(DUTCH_TEX), liang.load("nl-x-weighted")
    entries = []
    for word in filter(str.isalpha, WORDS):
        joints = [each.position for each in learned.breaks(word) if each.joint]
        marks = {gap: "=" if gap in joints else "-" for gap in published.positions(word)}
        entries.append(f"{word};" + "".join(marks.get(at, "") + c for at, c in enumerate(word)))
    return patgen.train_weighted(
        patgen.read_wordlist(entries, notation="trennmuster"), teacher="linear", size=20_000
    )


def weight_count(patterns):
    return sum(map(bool, (w for row in tables_of(data_of(patterns))[0].values() for w in row)))


@pytest.mark.long_outside_c
def test_the_words_keep_their_breaks_and_others_lose_little(tmp_path):
    small = patgen.shrink(large(), WORDS)
    liang.write_patterns(small, tmp_path / "x.wtrie")
    liang.write_patterns(large(), tmp_path / "x.wpat")
    before, after = liang.load(large(), left=1, right=1), liang.load(small, left=1, right=1)
    for word in WORDS:
        assert [(b.position, b.joint) for b in after.breaks(word)] == [
            (b.position, b.joint) for b in before.breaks(word)
        ]
    assert any(each.joint for word in WORDS for each in after.breaks(word))
    others = {word for word in dictionary_words("dutch", 30_000) if word.isalpha()} - set(WORDS)
    unseen = patgen.read_wordlist(map(liang.load(DUTCH_TEX).show, sorted(others)))
    old, new = (patgen.evaluate(unseen, each) for each in (large(), small))
    assert new.bad + new.missed <= 1.03 * (old.bad + old.missed)
    assert weight_count(small) < 0.76 * weight_count(large())
    packed = [len(zlib.compress((tmp_path / name).read_bytes())) for name in ("x.wtrie", "x.wpat")]
    assert packed[0] < 0.65 * packed[1]
    assert small.notice.startswith(large().notice)


def test_the_same_seed_gives_the_same_patterns():
    patterns = patgen.train_weighted(ENTRIES[:300])
    assert patgen.shrink(patterns, WORDS[:300]) == patgen.shrink(patterns, WORDS[:300])


def test_the_command_shrinks_a_released_file(write, tmp_path):
    words, source = (
        write("words.txt", "cananas\t3\nbananas\t9\n"),
        ROOT / "tests/data/version-2.wpat",
    )
    result = run_liang(
        "shrink", source, write("w.txt", "aabcdfaa 3\nabc 9"), "-o", tmp_path / "x.wtrie"
    )
    assert (result.returncode, "warning" in result.stderr) == (0, False)
    assert liang.load(tmp_path / "x.wtrie").show("aabcdfaa") == liang.load(source).show("aabcdfaa")
    assert "only weighted" in run_liang("shrink", "nl", words, "-o", tmp_path / "y.wtrie").stderr
    assert not (tmp_path / "y.wtrie").exists()


def test_training_into_a_wtrie_shrinks(write, tmp_path):
    path, output = write("list.txt", "\n".join(ENTRIES[:300])), tmp_path / "x.wtrie"
    result = run_liang("train", path, "--method", "weighted", "--holdout", "0", "-o", output)
    assert (result.returncode, "warning" in result.stderr) == (0, False)
    assert "shrunk: " in liang.read_patterns(output).notice
    assert patgen.evaluate(path, output).correct_percent > 99


@pytest.mark.parametrize(
    ("words", "keep", "cause"),
    [(["жук"], 0.5, "in other letters"), ([], 0.5, "no words"), (["aan"], 0, "above 0")],
)
def test_bad_input(words, keep, cause):
    with pytest.raises(liang.LiangError, match=cause):
        patgen.shrink(patgen.train_weighted(ENTRIES[:50]), words, keep=keep)
