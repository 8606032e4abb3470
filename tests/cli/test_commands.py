import fcntl
import json
import os
import pty
import struct
import subprocess
import sys
import termios

import pytest
from references import DUTCH_TEX, SAMPLE, SAMPLE_TEST, fetched, run_liang

import liang
import patgen


def test_version_names_the_matcher():
    twins = run_liang("--version", env={**os.environ, "LIANG_PURE_PYTHON": "1"}).stdout
    assert "matcher: Python" in twins and "trainer: Python" in twins
    in_use = "Python" if liang.matcher.engine.__name__.endswith("twin") else "C"
    assert f"matcher: {in_use}" in run_liang("--version").stdout


def test_hyphenate(write):
    assert run_liang("hyphenate", "-l", "nl", stdin="woorden\r\nwoorden").stdout == (
        "woor\xadden\r\nwoor\xadden"
    )
    files = write("a.txt", "afbreken\n"), write("b.txt", "beïnvloeden\n", "utf-16")
    result = run_liang("hyphenate", "-p", DUTCH_TEX, "--hyphen", "|", "--left", "3", *files)
    assert result.stdout == "afbre|ken\nbeïn|vloe|den\n"


def test_show_and_explain():
    assert run_liang("show", "-p", "nl", "afbreken", "woorden").stdout == "af-bre-ken\nwoor-den\n"
    lines = run_liang("show", "-p", "en", stdin="\ufeffhyphenation \r\n\rtable").stdout
    assert lines == "hy-phen-a-tion\n\nta-ble\n"
    drawing = run_liang("explain", "-p", "nl", "afbreken").stdout
    assert drawing == f"{liang.load('nl').explain('afbreken')}\n"


def test_train_then_evaluate(tmp_path):
    output = tmp_path / "nl.tex"
    result = run_liang(
        "train", SAMPLE, "-o", output, "--level", "1 3 1 2 5", "--level", "2 4 2 1 2"
    )
    expected = patgen.train(patgen.read_wordlist(SAMPLE), ["1 3 1 2 5", "2 4 2 1 2"])
    assert liang.read_patterns(output).patterns == expected.patterns
    assert "%     2: 2 4 2 1 2\n" in output.read_text()
    counts = patgen.evaluate(patgen.read_wordlist(SAMPLE), expected)
    row = next(line.split() for line in result.stdout.split("\n") if line.startswith("2 "))
    assert row[7:10] == [str(counts.good), str(counts.bad), str(counts.missed)]

    lines = run_liang("evaluate", SAMPLE_TEST, "-p", output, "-p", DUTCH_TEX, "--json").stdout
    ours, theirs = map(json.loads, lines.splitlines())
    assert ours["bad"] == patgen.evaluate(patgen.read_wordlist(SAMPLE_TEST), expected).bad > 0
    assert (theirs["missed"], theirs["words"], theirs["correct_words"]) == (0, 2000, 2000)


def test_evaluate_lists_mistakes(write):
    words = write("words.txt", "af-bre-ken\nwa-ter-staats-in-ge-ni-eur\naf-breek-al-go-rit-me\n")
    result = run_liang("evaluate", words, "-p", DUTCH_TEX, "--mistakes", "--no-exceptions")
    lines = result.stdout.split("\n")
    assert lines[:2] == ["wa*ter*staat.s*in*ge*ni*eur", "af*breek-al*go*rit*me"]
    assert lines[-2].split()[3:] == ["12", "1", "1", "92.31", "7.69", "7.69", "33.33"]


def test_the_raw_dutch_list_trains(tmp_path):
    result = run_liang("train", fetched("nl.txt"), "-o", tmp_path / "nl.tex", "--profile", "sojka")
    assert "skipped 150 lines" in result.stderr
    assert "line 5819: 'ad hoc': it is more than one word" in result.stderr
    assert liang.load(tmp_path / "nl.tex").show("afbreken") == "af-bre-ken"


def test_the_bar_is_drawn_only_on_a_terminal(tmp_path):
    arguments = ["train", SAMPLE_TEST, "-o", tmp_path / "x.tex"]
    assert "%|" not in run_liang(*arguments).stderr
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    subprocess.run([sys.executable, "-m", "liang", *arguments], stderr=terminal, check=True)
    assert b"%|" in os.read(screen, 10_000)
    os.close(screen)
    os.close(terminal)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["show", "-p", "gone.tex", "a"], "gone.tex: cannot read it: no such file"),
        (["show", "-p", "dutsh", "a"], "Did you mean nl (Dutch)"),
        (["hyphenate", "-p", "nl", "gone.txt"], "gone.txt: cannot read it"),
        (["hyphenate", "-p", "nl", "--encoding", "nope"], "no encoding called 'nope'"),
        (["show", "-p", "nl", "--threshold", "0.9", "a"], "needs weighted patterns"),
        (["train", "gone.txt", "-o", "x.tex"], "gone.txt: cannot read it"),
        (["train", "gone.txt", "-o", "gone/x.tex"], "gone/x.tex: cannot write it"),
        (["train", SAMPLE, "-o", "x.doc"], "must end in one of .tex"),
        (["train", SAMPLE, "-o", "x.tex", "--level", "1 2"], "five whole numbers"),
        (
            ["train", SAMPLE, "-o", "x.tex", "--level", "1 2 1 1 1", "--profile", "liang"],
            "not both",
        ),
        (
            ["evaluate", DUTCH_TEX, "-p", "nl"],
            "hyph-nl.tex: it holds patterns, where hyphenated words",
        ),
    ],
)
def test_bad_input_gets_one_message(tmp_path, arguments, cause):
    result = run_liang(*arguments, cwd=tmp_path)
    assert (result.returncode != 0, result.stdout) == (True, "")
    assert cause in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_arguments_are_utf8_under_an_ascii_locale():
    plain = {**os.environ, "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    result = run_liang("show", "-p", "nl", "--hyphen", "·", "patiënten", env=plain)
    assert result.stdout == "pa·ti·en·ten\n"
