"""`liang-patgen` and patgen, given the same files and answers, write the same bytes."""

import random
import re
import subprocess

import pytest
from references import program, run_liang, sample_entries

ACCENTED = "äàáçèéêëíîïñóôöúûüå"
TEX_LETTERS = {"ë": '\\"e', "ï": "\\i ", "é": "^^e9"}


def translate_file(first_line, letters):
    return first_line + "\n%% the letters\n" + "".join(f" {c} {c.upper()}\n" for c in letters)


def job(kind, rng):
    """The dictionary's lines, the translate file, and their encoding."""
    entries = [
        e for e in rng.sample(sample_entries(), 600) if re.fullmatch(f"[-a-z{ACCENTED}]+", e)
    ]
    entries = [e.title() if rng.random() < 0.1 else e for e in entries]
    entries += ["", "a", "-ab-", "ab--cd", "ab-.cd", "ab.-cd comment", "-", "ab*cd"]
    letters = list("abcdefghijklmnopqrstuvwxyz" + ACCENTED)
    rng.shuffle(letters)
    if kind == "no translate file":
        return [e for e in entries if e.isascii()], "", "ascii"
    if kind == "weights":
        weighted = [
            re.sub("[-aeo]", lambda m: m[0] + rng.choice(["", "", "", "0", "4"]), e)
            for e in entries
        ]
        weighted = [rng.choice(["", "", "", "0", "1", "7", "23"]) + e for e in weighted]
        return [*weighted, "5", "1", "ab-cd"], translate_file(" 1 2", letters), "utf-8"
    if kind == "other marks":
        marks = str.maketrans(".-*", "!=+")
        lines = [e.translate(marks) for e in entries] + ["e-mai=len"]
        return lines, translate_file(" 3 1!=+", letters) + " -\n", "latin-1"
    if kind == "macros for letters":
        table = translate_file("0202", [c for c in letters if c.isascii()])
        table += "".join(f"/{macro}//\n" for macro in TEX_LETTERS.values())
        lines = [e.lower().translate(str.maketrans(TEX_LETTERS)) for e in entries]
        return [*(line for line in lines if line.isascii()), "ab-c\\i"], table, "ascii"
    return entries, translate_file("" if kind == "minima asked for" else " 2 2", letters), "utf-8"


def run_both(tmp_path, files, answers):
    """Returns the pattern file, after comparing all that the two wrote and counted."""
    results = []
    for name in ("patgen", "ours"):
        folder = tmp_path / name
        folder.mkdir(exist_ok=True)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        arguments = ["words", "start", "out", "translate"]
        if name == "ours":
            run = run_liang(*arguments, module="patgen.cli.stand_in", stdin=answers, cwd=folder)
        else:
            command = [program("patgen"), *arguments]
            run = subprocess.run(
                command, input=answers, cwd=folder, capture_output=True, text=True, timeout=60
            )
        assert run.returncode == 0, run.stderr
        counts = r"processing dict.*|^\d+ good, .*|^[\d.]+ %.*|total of.*"
        counts += r"|writing.*|Largest.*|Specify.*|\d+ letters"
        written = {path.name: path.read_bytes() for path in folder.iterdir()}
        results.append((re.findall(counts, run.stdout, re.MULTILINE), written))
    assert results[1] == results[0]
    assert any(name.startswith("pattmp.") for name in written)
    return written["out"]


@pytest.mark.parametrize(
    "kind",
    [
        "no translate file",
        "UTF-8",
        "weights",
        "other marks",
        "macros for letters",
        "minima asked for",
    ],
)
def test_same_bytes_in_one_run_and_a_level_at_a_time(tmp_path, kind):
    lines, table, encoding = job(kind, random.Random(kind))
    files = {
        "words": "\n".join([*lines, ""]).encode(encoding),
        "translate": table.encode(encoding),
        "start": b"",
    }
    minima = "2 1\n" if kind == "minima asked for" else ""
    levels = ["1 3\n1 2 4\n", "2 4\n2 1 2\n", "2 6\n1 1 1\n", "3 15\n1 4 1\n"]
    at_once = run_both(tmp_path, files, f"{minima}1 4\n{''.join(levels)}y\n")
    for number, level in enumerate(levels, 1):
        files["start"] = run_both(tmp_path, files, f"{minima}{number} {number}\n{level}y\n")
    assert files["start"] == at_once != b""
    # Lower levels over higher patterns, answers that patgen asks again for, and no level at all.
    run_both(
        tmp_path, files, f"{minima}0 1\n1\n2 rest\n3 2\n1 16\n1 4\n0 1 1\n1 1 1\n2 5\n1 1 1\nYes\n"
    )
    run_both(tmp_path, files, f"{minima}2 1\ny")


@pytest.mark.parametrize(
    ("files", "answers", "cause"),
    [
        (
            {"words": "ab-cd\nab-çd\n"},
            "",
            "words, line 2: 'ab-çd' holds a character that translate",
        ),
        ({"start": "a1b\na.1b\n"}, "", "start, line 2: an edge mark"),
        ({"translate": " 2 2\n a\n a\n"}, "", "translate, line 3: the letter 'a' is there already"),
        ({"translate": " 2 2--\n a\n"}, "", "translate, line 1: columns 5 to 7"),
        ({}, "1 1\n1 2\n", "ended before the answer to 'good weight, bad weight, threshold'"),
        ({}, "1 1\none two\n", "standard input, line 2"),
    ],
)
def test_bad_input(write, tmp_path, files, answers, cause):
    for name, content in {"words": "ab-cd\n", "start": "", "translate": "", **files}.items():
        write(name, content)
    arguments = ["words", "start", "out", "translate"]
    result = run_liang(*arguments, module="patgen.cli.stand_in", stdin=answers, cwd=tmp_path)
    assert result.returncode == 1 and cause in result.stderr
    assert not (tmp_path / "out").exists()
