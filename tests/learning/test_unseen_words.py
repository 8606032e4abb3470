"""Holding out, cross-validating, the methods of `liang train`, and `liang tune`."""

import json
import os
import re
import shlex
import signal
import subprocess
import sys
import time

import pytest
from references import ROOT, SAMPLE, SAMPLE_TEST, run_liang, sample_entries

import liang
import patgen


def counts_after(heading, output):
    return [int(number) for number in output.split(heading)[1].split("\n")[2].split()[:3]]


def test_a_split_is_seeded_and_keeps_duplicates_together():
    entries = sample_entries()[:5000]
    words = patgen.read_wordlist(entries + [entry.upper().replace("-", "", 1) for entry in entries])
    training, test = ({entry.word for entry in part} for part in patgen.split(words, 0.2, seed=1))
    assert not training & test and len(training | test) == 5000
    assert 900 < len(test) < 1100
    assert test == {entry.word for entry in patgen.split(words, 0.2, seed=1)[1]}
    assert 120 < len(test & {entry.word for entry in patgen.split(words, 0.2, seed=2)[1]}) < 280


def test_train_measures_on_unseen_words_by_default(tmp_path):
    words = patgen.read_wordlist(SAMPLE)
    training, test = patgen.split(words)
    expected = patgen.evaluate(test, patgen.train(training))
    output = run_liang("train", SAMPLE, "-o", tmp_path / "x.tex").stdout
    assert output.startswith("Measured on the training words")
    assert counts_after("unseen words", output) == [expected.good, expected.bad, expected.missed]
    assert liang.read_patterns(tmp_path / "x.tex").patterns == patgen.train(words).patterns
    assert (
        "No words were held out"
        in run_liang("train", SAMPLE, "-o", tmp_path / "x.tex", "--holdout", "0").stdout
    )


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="there is only one way here")
def test_one_core_gives_the_same_as_two(tmp_path):
    def train(**options):
        output = run_liang("train", SAMPLE, "-o", tmp_path / "x.tex", **options).stdout
        return output, (tmp_path / "x.tex").read_bytes()

    one = {min(os.sched_getaffinity(0))}
    assert train(preexec_fn=lambda: os.sched_setaffinity(0, one)) == train()


def test_cross_validation(tmp_path):
    expected = patgen.cross_validate(patgen.read_wordlist(SAMPLE_TEST), patgen.train, 4, seed=3)
    output = run_liang(
        "train", SAMPLE_TEST, "-o", tmp_path / "x.tex", "--folds", 4, "--seed", 3
    ).stdout
    assert counts_after("2,000 unseen words", output) == [
        expected.good,
        expected.bad,
        expected.missed,
    ]
    assert expected.bad > 100


def test_a_list_too_short_to_split_still_trains(write, tmp_path):
    result = run_liang("train", write("one.txt", "af-bre-ken"), "-o", tmp_path / "x.tex")
    assert result.returncode == 0 and "Not measured on unseen words" in result.stdout


def test_the_weighted_method_beside_rules_and_patterns(tmp_path):
    output = tmp_path / "x.wpat"
    trained = run_liang("train", SAMPLE_TEST, "-o", output, "--method", "weighted", "--size", 900)
    assert "unseen words" in trained.stdout
    assert (
        liang.read_patterns(output).patterns
        == patgen.train_weighted(patgen.read_wordlist(SAMPLE_TEST), size=900).patterns
    )
    sources = ["-p", "classic:bestesplits", "-p", "nl", "-p", output, "--json"]
    usual, careful = (
        list(map(json.loads, run_liang("evaluate", SAMPLE, *sources, *extra).stdout.splitlines()))
        for extra in ([], ["--threshold", "0.95"])
    )
    assert usual[:2] == careful[:2]
    assert careful[2]["bad"] < usual[2]["bad"] and careful[2]["missed"] > usual[2]["missed"]


@pytest.mark.long_outside_c
def test_the_distilled_method(write, tmp_path):
    words = write("words.txt", "\n".join(sample_entries()[::60]))
    plain = write(
        "plain.txt", "\n".join(e.replace("-", "") for e in sample_entries()[::20]), "utf-16"
    )
    options = ["--method", "distilled", "--unlabelled", plain, "--size", 400]
    assert run_liang("train", words, "-o", tmp_path / "x.tex", *options).returncode == 0
    distilled = liang.read_patterns(tmp_path / "x.tex")
    assert 0 < len(distilled.patterns) <= 400
    assert re.search(r"model-labelled words: [1-9]\d+ given", distilled.notice)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-o", "x.tex", "--method", "weighted"], "writes .wpat"),
        (["-o", "x.wpat"], "writes .wpat"),
        (["-o", "x.tex", "--size", "9"], "--size is not for --method patgen"),
        (["-o", "x.tex", "--folds", "3", "--holdout", "0.2"], "not both"),
    ],
)
def test_options_that_do_not_go_together(tmp_path, options, cause):
    assert cause in run_liang("train", SAMPLE, *options, cwd=tmp_path).stderr


@pytest.mark.long_outside_c
def test_tuning_serves_its_aim():
    words = patgen.read_wordlist(sample_entries()[::4])
    training, test = patgen.split(words)
    default = patgen.evaluate(test, patgen.train(training))
    careful = patgen.tune(words, trials=60, bad_cost=10)
    assert (
        10 * careful.evaluation.bad + careful.evaluation.missed < 10 * default.bad + default.missed
    )
    assert careful.evaluation == patgen.evaluate(test, patgen.train(training, careful.levels))
    small = patgen.tune(words, trials=40, size=250)
    assert 100 < len(small.patterns.patterns) <= 250 and small.trials == 40
    assert small.patterns == patgen.train(words, small.levels)


def test_tuning_goes_on_after_a_kill_and_its_line_reproduces_the_winner(tmp_path):
    arguments = ["tune", str(SAMPLE_TEST), "-o", "x.tex", "--left", "1"]
    journal = tmp_path / "x.tex.trials"
    with subprocess.Popen([sys.executable, "-m", "liang", *arguments], cwd=tmp_path) as process:
        while process.poll() is None and not (
            journal.exists() and journal.read_text().count("\n") > 8
        ):
            time.sleep(0.02)
        process.send_signal(signal.SIGKILL)
    earlier = journal.read_text()
    journal.write_text(earlier + '{"levels": ["1 3')
    trials = earlier.count("\n") + 5
    output = run_liang(*arguments, "--trials", trials, cwd=tmp_path).stdout
    assert journal.read_text().startswith(earlier) and journal.read_text().count("\n") == trials + 1
    winner = (tmp_path / "x.tex").read_bytes()
    (tmp_path / "x.tex").unlink()
    run_liang(*shlex.split(output.splitlines()[-1])[1:], cwd=tmp_path)
    assert (tmp_path / "x.tex").read_bytes() == winner
    assert "journal is for another left" in run_liang(*arguments[:-2], cwd=tmp_path).stderr


def test_a_version_1_journal_opens_whole(write):
    frozen = (ROOT / "tests" / "data" / "version-1.trials").read_text()
    words = patgen.read_wordlist(ROOT / "tests" / "data" / "version-1-words.txt")
    journal = write("x.trials", frozen)
    assert patgen.tune(words, seconds=0, journal=journal).trials == 6
    assert journal.read_text() == frozen


def test_another_file_is_not_taken_for_a_journal(write):
    notes = write("notes.txt", "my notes\n")
    with pytest.raises(liang.LiangError, match="line 1: this is not a line of a tuning journal"):
        patgen.tune(patgen.read_wordlist(SAMPLE_TEST), journal=notes)
    assert notes.read_text() == "my notes\n"


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "optuna", None)
    monkeypatch.delitem(sys.modules, "patgen.learning.tuning.search", raising=False)
    with pytest.raises(liang.LiangError, match=r"pip install .*\[tune\]"):
        patgen.tune(patgen.read_wordlist(SAMPLE_TEST))
