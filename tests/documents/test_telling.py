"""What `liang hyphenate` leaves because it is not prose, and what it tells of a run."""

import os
import random
import signal
import subprocess
import time
import zipfile

import pytest
import wordfreq
from references import DUTCH_TEX, run_liang
from test_files_and_books import LIANG, book, tree

import liang

NOT_PROSE = {
    "a script": "#!/bin/sh\necho Installing everything\n",
    "line 1 looks like code": "mkdir something\ncd something\nmake install\n",
    "line 2 looks like code": "# Greetings\nwelcome.message=Welcome to the application\n",
    "code or data": '/* The greeting */\n"welcome" = "Welcome to the application";\n',
    "looks like code": "welcome = Welcome to the application\n    .title = Information\n",
    "a field of data": "Title: Some information\nAuthor: Somebody important\n",
    "not words": "getValue setValue someInformation other_information a1b2\n",
    "subtitles": "WEBVTT\n\n00:01.000 --> 00:04.000\nNever drink liquid nitrogen.\n",
    "a calendar": "BEGIN:VCALENDAR\r\nSUMMARY:Some important meeting\r\nEND:VCALENDAR\r\n",
    "a mail message": "From: a@example.org\nSubject: Information\n\nGood morning, everybody.\n",
    "XML": '<?xml version="1.0"?>\n<xliff><source>Good morning, everybody.</source></xliff>\n',
    "a PDF": "%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\n",
    "binary data": "\x89PNG\r\n\x1a\n\0\0\0\rIHDR information",
    "like binary": "Dear Anna,\n\nThank you for the information.\0\n",
    "give --markdown": "# Introduction\n\nGood morning, everybody.\n",
}
LETTER = """Subject: tomorrow's meeting

Dear Mr. Johnson,

Thank you for the information (see https://example.org/a_b), which cost $12.50.
We arrive at 10:30 on the 3rd; write to anna@example.org if that's inconvenient.

- Anna
"""


@pytest.mark.parametrize(("cause", "text"), NOT_PROSE.items(), ids=list(NOT_PROSE))
def test_a_file_with_an_unknown_ending_must_read_as_prose(write, cause, text):
    path = write("a.unknown", text)
    with pytest.warns(liang.LiangWarning, match=f"a.unknown: .*{cause}"):
        liang.hyphenate_file(path, path.with_name("b"), "en")
    assert path.with_name("b").read_bytes() == text.encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_letter_with_no_ending_is_prose(write, encoding, line_end):
    text = LETTER.replace("\n", line_end)
    path = write("letter", text, encoding)
    liang.hyphenate_file(path, path, "en")
    assert (
        path.read_bytes() == liang.hyphenate(text, "en").encode(encoding) != text.encode(encoding)
    )
    liang.hyphenate_file(path, path, remove=True)
    assert path.read_bytes() == text.encode(encoding)


@pytest.mark.parametrize("path", [[], ["/dev/stdin"]])
def test_a_pipe_must_read_as_prose_too(path):
    script = NOT_PROSE["a script"]
    left = run_liang("hyphenate", "-p", "en", *path, stdin=script)
    assert (left.stdout, left.returncode) == (script, 0) and "a script" in left.stderr
    assert "\xad" in run_liang("hyphenate", "-p", "en", "--text", *path, stdin=script).stdout
    marked = run_liang("hyphenate", "-p", "en", *path, stdin=LETTER)
    assert marked.stdout == liang.hyphenate(LETTER, "en")


@pytest.mark.parametrize("name", ["a.docx", "a.odt", "no-ending"])
def test_a_word_processors_file_gets_advice(tmp_path, name):
    with zipfile.ZipFile(path := tmp_path / name, "w") as archive:
        archive.writestr("word/document.xml", "information")
    before = path.read_bytes()
    with pytest.warns(liang.LiangWarning, match="Turn on automatic hyphenation in Word"):
        liang.hyphenate_file(path, path, "en")
    assert path.read_bytes() == before


@pytest.fixture
def files(write, tmp_path):
    write("a.html", "<p lang=nl>woorden <i lang=en>hyphenation</i>")
    write("b.md", "woorden `woorden` [woorden]")
    write("install", "#!/bin/sh\nwoorden\n").chmod(0o555)
    write("short.txt", "de")
    book(tmp_path / "c.epub")
    return sorted(os.listdir(tmp_path))


def test_a_run_ends_with_one_line_that_tells_what_it_did(files, tmp_path):
    def last_line(*arguments):
        result = run_liang("hyphenate", *arguments, cwd=tmp_path)
        assert result.returncode == 0
        return result.stderr.splitlines()[-1]

    assert last_line("-p", DUTCH_TEX, "b.md").startswith(
        f"1 mark in the patterns of {DUTCH_TEX}: 1 document hyphenated"
    )
    assert last_line("-p", "nl", "--in-place", *files) == (
        "6 marks in en-us (published patterns), nl (published patterns): "
        "4 documents hyphenated, 1 other file left, 0 failed"
    )
    assert sum(content.count("\xad".encode()) for content in tree(tmp_path).values()) >= 5
    assert last_line("--remove", "--in-place", *files) == (
        "6 marks taken out: 4 documents cleared of soft hyphens, 1 other file left, 0 failed"
    )
    assert "nl-x-weighted (learned patterns)" in last_line("--learned", "a.html")


def test_check_writes_nothing_and_tells_what_would_change(files, tmp_path):
    def check(*arguments):
        result = run_liang("hyphenate", "--check", *arguments, cwd=tmp_path)
        lines = [line for line in result.stderr.splitlines() if line.startswith("would change")]
        return result.returncode, result.stdout, [line.split()[-1] for line in lines]

    before = tree(tmp_path)
    assert check("-p", "nl", *files) == (1, "", ["a.html", "b.md", "c.epub"])
    assert check("--remove", ".") == (0, "", [])
    assert check("-p", "nl", "b.md", "-o", "out")[0] == 2
    assert tree(tmp_path) == before
    liang.hyphenate_folder(tmp_path, tmp_path, "nl")
    assert check("-p", "nl", ".") == (0, "", [])
    assert check("--remove", "b.md") == (1, "", ["b.md"])


@pytest.mark.parametrize("settings", ["mkdocs.yml", "docs/conf.py"])
def test_marking_the_sources_of_a_site_gets_one_warning(write, tmp_path, settings):
    for name in (settings, "docs/a.md", "docs/part/b.md", "site/a.html"):
        write(name, "woorden")

    def warnings(*arguments):
        result = run_liang("hyphenate", "--in-place", *arguments, cwd=tmp_path)
        return result.stderr.count(f"{settings}: the search of")

    assert (warnings("-p", "nl", "docs"), warnings("-p", "nl", "site")) == (1, 0)
    assert warnings("--remove", "docs") == 0


def text_in(lang):
    words = wordfreq.top_n_list(lang, 3000)
    weights = [wordfreq.word_frequency(word, lang) for word in words]
    return " ".join(random.Random(0).choices(words, weights, k=200))


@pytest.mark.parametrize(
    ("lang", "declared", "seems"),
    [("nl", "en", "nl"), ("de", "nl", "de"), ("en", "et", "en"), ("el", "en", "Greek script")],
)
def test_text_that_is_plainly_in_another_language_gets_a_warning(write, lang, declared, seems):
    path = write("a.html", f"<html lang={lang}>{text_in(lang)}")
    liang.hyphenate_file(path, path)
    path = write("a.html", f"<html lang={declared}>{text_in(lang)}")
    with pytest.warns(liang.LiangWarning, match=f"a.html: its text seems to be in {seems}, but"):
        liang.hyphenate_file(path, path)


@pytest.mark.parametrize("kill", [signal.SIGHUP, signal.SIGTERM])
@pytest.mark.parametrize("is_ignored", [False, True])
def test_a_signal_leaves_no_draft(tmp_path, kill, is_ignored):
    def as_nohup_does():
        signal.signal(signal.SIGHUP, signal.SIG_IGN if is_ignored else signal.SIG_DFL)

    command = [*LIANG, "hyphenate", "-p", "nl", "--text", "-o", tmp_path / "out.txt"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, preexec_fn=as_nohup_does) as run:
        while not os.listdir(tmp_path) and run.poll() is None:  # it then waits for its input
            time.sleep(0.01)
        run.send_signal(kill)
    goes_on = is_ignored and kill == signal.SIGHUP
    assert (run.returncode, os.listdir(tmp_path)) == (
        (0, ["out.txt"]) if goes_on else (128 + kill, [])
    )
