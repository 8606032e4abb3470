"""Input past the limits, failing outputs, and use from many threads and processes."""

import multiprocessing
import os
import random
import resource
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from references import SAMPLE, SAMPLE_TEST, dictionary_words, run_liang

import liang

LIANG = [sys.executable, "-m", "liang"]


def confined(*arguments, **options):
    """With 600 MB of address space and 30 seconds of processor time."""

    def set_limits():
        if "ASAN_OPTIONS" not in os.environ:  # the sanitizer reserves terabytes
            resource.setrlimit(resource.RLIMIT_AS, (600 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    return run_liang(*arguments, preexec_fn=set_limits, **options)


@pytest.mark.parametrize("name", ["x.tex", "x.pat.txt", "x.dic", "x.wpat", "list", "exceptions"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"UTF-8\n" + b"a1" * 25_000_000, "line 2: the line is longer than the limit"),
        (lambda: random.Random(0).randbytes(99_999), "line "),
    ],
    ids=["50 MB line", "binary"],
)
def test_impossible_files_are_refused(write, name, content, cause):
    path = write(name, content())
    arguments = {
        "list": ["evaluate", path, "-p", "nl"],
        "exceptions": ["show", "-p", "nl", "--exceptions", path, "a"],
    }.get(name, ["show", "-p", path, "a"])
    result = confined(*arguments)
    assert result.returncode == 1 and f"{path}, {cause}" in result.stderr
    assert len(result.stderr) < 1000


@pytest.mark.parametrize("options", [[], ["--html"]])
@pytest.mark.parametrize("start", ["", "<!--", "<a b='"])
def test_a_50_mb_word_comes_out_unchanged(options, start):
    long = start + "letter" * 8_400_000
    result = confined("hyphenate", "-p", "nl", "--hyphen", "|", *options, stdin=f"woorden {long}")
    is_unchanged = result.stdout == f"woor|den {long}"  # too long for pytest to show
    assert is_unchanged, result.stderr


def test_an_endless_file_is_refused():
    result = confined("show", "-p", "/dev/zero", "a")
    assert result.returncode == 1 and "not a text file" in result.stderr


def test_a_closed_pipe_ends_quietly(write):
    text = write("text", "woorden\n" * 500_000)
    for command in (["hyphenate", text], ["wrap", text], ["show"]):
        with text.open() as stdin:
            process = subprocess.Popen(
                [*LIANG, *command, "-p", "nl"],
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
            )
        with process:
            assert process.stdout.read(4) == b"woor"
            process.stdout.close()
            assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs /dev/full")
def test_a_full_standard_output_is_one_error():
    with open("/dev/full", "w") as full:
        result = subprocess.run(
            [*LIANG, "languages"], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert (result.returncode, result.stderr) == (
        1,
        "liang: error: standard output: No space left on device\n",
    )


def test_a_write_that_fails_halfway_leaves_the_earlier_file(write, tmp_path):
    output = write("x.tex", "earlier")
    result = run_liang(
        "train",
        SAMPLE,
        "-o",
        output,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)),
    )
    assert result.returncode == 1 and "x.tex: cannot write it: file too large" in result.stderr
    assert (list(tmp_path.iterdir()), output.read_text()) == ([output], "earlier")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interruption_leaves_the_earlier_file(write, tmp_path, stop):
    output = write("x.tex", "earlier")
    # The command is held up at the last moment, with the new file on the disk under another name.
    script = (
        "import os, signal, sys, time; from liang.cli import main;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        "os.replace = lambda *_: (print(flush=True), time.sleep(60)); main()"
    )
    command = [sys.executable, "-c", script, "train", SAMPLE_TEST, "-o", output]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(stop)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode != 0 and output.read_text() == "earlier"
    assert stop == signal.SIGKILL or list(tmp_path.iterdir()) == [output]


def test_a_link_and_a_mode_survive_rewriting(write, tmp_path):
    target = write("real.tex", "earlier")
    target.chmod(0o640)
    (tmp_path / "link.tex").symlink_to(target)
    liang.write_patterns(liang.PatternSet(["a1b"]), tmp_path / "link.tex")
    assert (tmp_path / "link.tex").is_symlink() and "a1b" in target.read_text()
    assert target.stat().st_mode & 0o777 == 0o640


def test_the_list_is_not_overwritten(write):
    words = write("words.tex", "af-bre-ken")
    assert "is also an input" in run_liang("train", words, "-o", words).stderr


def work(hyphenator, words):
    text = " ".join(words)
    return (
        hyphenator.hyphenate(text),
        [(hyphenator.positions(w), hyphenator.breaks(w)) for w in words[:300]],
        str(hyphenator.explain(words[0])),
    )


@pytest.mark.parametrize("source", ["nl", "nl-x-weighted"])
def test_eight_threads_give_the_results_of_one(engine, source):
    words = dictionary_words("dutch", 16_000)
    batches = [words[start::16] for start in range(16)]
    shared, interval = liang.load(source), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            results = list(pool.map(work, [shared] * 16, batches))
    finally:
        sys.setswitchinterval(interval)
    assert results == [work(shared, batch) for batch in batches]


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
def test_other_threads_run_during_a_long_text(engine):
    dutch, text, turns = liang.load("nl"), "lettergrepen " * 2_000_000, 0
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # now only a thread that lets go of the GIL loses it
    try:
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(dutch.hyphenate, text)
            while not future.done():
                turns += 1
                time.sleep(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert turns > 0


def test_a_process_pool(write):
    dictionary = write("x.dic", "UTF-8\nt1g\nNEXTLEVEL\nc1k/k=k,1,2\n1te\n")
    sources = ["nl", "tr", "nl-x-weighted", "classic:bestesplits", dictionary]
    jobs = [
        (liang.load(s, exceptions=["woo-rden"]), ["cafeetje", "woorden", "Zuckertüte"])
        for s in sources
    ]
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.starmap(work, jobs) == [work(*job) for job in jobs]
