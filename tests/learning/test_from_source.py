"""Learning a language from existing patterns and plain words."""

import gzip
import random
import re
import signal
import subprocess
import sys
from functools import partial

import pytest
from references import dictionary_words, run_liang, sample_entries, shared

import liang
import patgen

pytestmark = pytest.mark.long_outside_c
DUTCH = [entry.replace("-", "") for entry in sample_entries()]


def missed(hyphenator, joints):
    return sum(j.index("=") not in hyphenator.positions(j.replace("=", "")) for j in joints)


def test_it_finds_the_joints_of_compounds_that_it_never_met():
    words = [word for word in dictionary_words("swedish", encoding="latin-1") if word.islower()]
    learned = liang.load(patgen.train_weighted(source="sv", unlabelled=words, size=50_000))
    published, known = liang.load("sv"), set(words)
    joints = shared("compounds/sv.joints").read_text("utf-8").split()
    unseen = [each for each in joints if each.replace("=", "") not in known]
    assert missed(learned, unseen) < missed(published, unseen) / 2
    told = [
        each.joint
        for joint in unseen
        for each in learned.breaks(joint.replace("=", ""))
        if each.position == joint.index("=")
    ]
    assert sum(told) > len(told) / 2
    short = [word for word in words if len(word) < 7]
    gained = [
        word for word in short if set(learned.positions(word)) - set(published.positions(word))
    ]
    assert len(gained) < 0.03 * len(short)


@pytest.mark.parametrize(("method", "name"), [("weighted", "x.wtrie"), ("distilled", "x.tex")])
def test_the_command_reports_what_changed_and_a_list_overrules(write, tmp_path, method, name):
    rng = random.Random(0)
    table = "".join(f"{rng.randrange(1, 999)};{word}\n" for word in DUTCH[::5])
    words = write("words.csv.gz", gzip.compress(f"# counts\nn;form\n{table}".encode()))
    listed = write("list.txt", "woo-rden\nlet-ter-gre-pen\n")
    options = ["--from", "nl", "--unlabelled", words, "--method", method, "--size", 5000]
    result = run_liang("train", listed, *options, "-o", tmp_path / name)
    assert result.returncode == 0 and "with frequencies" in result.stderr
    before, after = liang.load("nl"), liang.load(tmp_path / name)
    assert after.show("woorden") == "woo-rden"
    gained = sum(bool(set(after.positions(w)) - set(before.positions(w))) for w in DUTCH[::5])
    assert f"\n{gained:,} gained a break" in result.stdout
    old, new = re.search(r"  (\S+) -> (\S+)", result.stdout).groups()
    assert (old, new) == tuple(each.show(old.replace("-", "")) for each in (before, after))
    assert "Tutelaers" in liang.read_patterns(tmp_path / name).notice


def test_the_strange_letter_of_one_name_gets_no_pattern():
    words = [*DUTCH[::15], *(f"{word}ā" for word in DUTCH[::20_000])]
    assert "ā" not in "".join(patgen.train_weighted(source="nl", unlabelled=words).patterns)


def test_a_seed_repeats_it():
    def train(seed):
        return patgen.train_weighted(source="nl", unlabelled=DUTCH[::15], size=1000, seed=seed)

    assert train(1) == train(1) != train(2)


@pytest.mark.parametrize(
    ("source", "words", "cause"),
    [
        ("nl", DUTCH[:300], "with 300 words, it cannot show which words are compounds"),
        ("ru", DUTCH, "are in another script than"),
        ("nl", sample_entries(), "have hyphens, where they should have no break marks"),
    ],
    ids=["few", "script", "hyphenated"],
)
def test_words_that_cannot_serve(write, tmp_path, source, words, cause):
    options = ["--unlabelled", write("w.txt", "\n".join(words)), "--method", "weighted"]
    result = run_liang("train", "--from", source, *options, "-o", tmp_path / "x.wpat")
    assert result.returncode == 1 and re.search(f"w.txt: .*{cause}", result.stderr)
    assert not (tmp_path / "x.wpat").exists()


def test_it_needs_words_and_a_method(tmp_path):
    result = run_liang("train", "--from", "nl", "-o", tmp_path / "x.tex")
    assert result.returncode == 2 and "--from needs --unlabelled" in result.stderr


def test_an_interrupt_leaves_the_old_file(write):
    old, words = write("x.wpat", "my earlier patterns"), write("w.txt", "\n".join(DUTCH))
    options = ["--from", "nl", "--unlabelled", words, "--method", "weighted", "-o", old]
    command = [sys.executable, "-m", "liang", "train", *options]
    heeds_it = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job does not
    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=heeds_it) as process:
        assert b"without frequencies" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 130 and old.read_text() == "my earlier patterns"
    assert {path.name for path in old.parent.iterdir()} == {"x.wpat", "w.txt"}
