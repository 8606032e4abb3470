"""The real programs and data that the tests compare with."""

import ctypes
import ctypes.util
import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
DUTCH_TEX = ROOT / "patterns" / "hyph-nl.tex"
SAMPLE = ROOT / "wordlists" / "nl-sample.txt"
SAMPLE_TEST = ROOT / "wordlists" / "nl-sample-test.txt"


# What to install for each reference, by a word of its name: Debian's packages, or a command.
REMEDIES = {
    "../shared": "(outside material, which no package has)",
    "patgen": "texlive-binaries",
    "program tex": "texlive-binaries",
    "kpsewhich": "texlive-binaries",
    "plain.tex": "texlive-base",
    "conv-utf8": "texlive-base",
    "ec-lmr10": "lmodern",
    "libhyphen": "libhyphen0",
    "hyph_de": "hyphen-de",
    "hyph_en": "hyphen-en-us",
    "hyph_hu": "hyphen-hu",
    "hyph_nl": "hyphen-nl",
    "hyph_sv": "hyphen-sv",
    "hunspell/af": "hunspell-af",
    "hunspell/hu": "hunspell-hu",
    "chromium": "chromium",
    "pdftotext": "poppler-utils",
    "Pango": "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "DejaVu": "fonts-dejavu-core",
    "dict/american-english": "wamerican",
    "dict/dutch": "wdutch",
    "dict/ngerman": "wngerman",
    "dict/ogerman": "wogerman",
    "dict/swedish": "wswedish",
    "LineBreakTest": "unicode-data",
    "epubcheck": "epubcheck",
    "pandoc": "pandoc",
    "debmake-doc": "debmake-doc",
    "debian-policy": "debian-policy",
    "soffice": "libreoffice-writer",
    "unopkg": "libreoffice-writer",
    "program node": "nodejs",
    "Python package": "(run: scripts/setup.sh test)",
    "npm package": "(run: npm ci --prefix tests)",
    "fetch.py": "(run: python wordlists/fetch.py)",
    "PyTorch": "(run: pip install torch)",
    "compiled module": "gcc python3-dev",
}


def require(found, what):
    """A missing reference skips the test, or with LIANG_NEEDS_ALL fails it."""
    if not found:
        (pytest.fail if os.environ.get("LIANG_NEEDS_ALL") else pytest.skip)(f"{what} is missing")
    return found


def shared(name):
    """Material from outside the project, which need not be there even in CI."""
    if not (SHARED / name).exists():
        pytest.skip(f"../shared/{Path(name).parts[0]} is missing")
    return SHARED / name


def npm_package(name):
    path = ROOT / "tests" / "node_modules" / name
    require(path.exists(), f"the npm package {name}")
    return path


def tex_file(name):
    found = subprocess.run([program("kpsewhich"), name], capture_output=True, env=outside())
    return require(found.stdout.strip(), f"TeX's {name}")


def cases(area):
    lines = (ROOT / "tests" / "cases" / "reported.jsonl").read_text("utf-8").splitlines()
    return [case for case in map(json.loads, lines) if case["area"] == area]


def outside():
    """The environment for a program that is not ours, and so is not to be sanitized."""
    return {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}


def program(name):
    return require(shutil.which(name), f"the program {name}")


def data(path):
    require(Path(path).exists(), str(path))
    return Path(path)


def fetched(name):
    path = ROOT / "wordlists" / "fetched" / name
    require(path.exists(), f"{name}, which wordlists/fetch.py fetches,")
    return path


def dictionary_words(name, count=None, encoding="utf-8"):
    words = data(f"/usr/share/dict/{name}").read_text(encoding).split("\n")[:-1]
    return random.Random(0).sample(words, count) if count else words


def sample_entries():
    return [line for line in SAMPLE.read_text("utf-8").splitlines() if line[0] != "#"]


def run_liang(*arguments, stdin=b"", module="liang", **options):
    """The command as a process. Its output is decoded with the line ends left as they are."""
    command = [sys.executable, "-m", module, *map(str, arguments)]
    stdin = stdin.encode() if isinstance(stdin, str) else stdin
    result = subprocess.run(command, input=stdin, capture_output=True, **options)
    result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
    assert "Traceback" not in result.stderr, result.stderr
    return result


def run_patgen(folder, entries, levels, left=2, right=2, start=(), first_level=1):
    """Returns patgen's patterns, and its last good, bad and missed."""
    letters = sorted({c for c in "".join([*entries, *start]) if c.isalpha()})
    files = {
        "words": entries,
        "start": start,
        "translate": [f"{left:2}{right:2}", *(f" {letter}" for letter in letters)],
    }
    for name, lines in files.items():
        (folder / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")
    answers = [f"{first_level} {first_level + len(levels) - 1}"]
    for numbers in (str(level).split() for level in levels):
        answers += [" ".join(numbers[:2]), " ".join(numbers[2:])]
    log = subprocess.run(
        [program("patgen"), "words", "start", "out", "translate"],
        input="\n".join([*answers, "y\n"]),
        cwd=folder,
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    counts = re.findall(r"^(\d+) good, (\d+) bad, (\d+) missed", log, re.MULTILINE)[-1]
    return (folder / "out").read_text("utf-8").split(), tuple(map(int, counts))


def tex_showhyphens(folder, pattern_file, words, left=2, right=2):
    """What Knuth's TeX makes of the words. It reads the UTF-8 file through hyph-utf8's converter,
    and the words as Latin-1, which has the same codes as T1 for the letters used here."""
    for name in ("plain.tex", "conv-utf8-ec.tex", "ec-lmr10.tfm"):
        tex_file(name)
    script = [
        r"\input plain \newlanguage\tested \language=\tested",
        r"\count255=224 \loop \lccode\count255=\count255 \catcode\count255=11",
        r"  \advance\count255 1 \ifnum\count255<256 \repeat",
        rf"\begingroup \input conv-utf8-ec \input {pattern_file} \endgroup",
        rf"\lefthyphenmin={left} \righthyphenmin={right} \font\tenrm=ec-lmr10",
        *(rf"\showhyphens{{{word}}}" for word in words),
        r"\end",
    ]
    (folder / "job.tex").write_text("\n".join(script), "latin-1")
    command = [program("tex"), "-ini", "-8bit", "-interaction=batchmode", "-halt-on-error", "job"]
    status = subprocess.run(command, cwd=folder, capture_output=True).returncode
    log = (folder / "job.log").read_text("latin-1")
    assert status == 0, log[-2000:]
    return re.findall(r"^\[\] \\tenrm (.*)$", log, re.MULTILINE)


class Libhyphen:
    """The real library. Words and the dictionary must be in `encoding`."""

    def __init__(self, path, encoding="utf-8"):
        self.library = ctypes.CDLL(require(ctypes.util.find_library("hyphen"), "libhyphen"))
        self.library.hnj_hyphen_load.restype = ctypes.c_void_p
        self.dictionary = ctypes.c_void_p(self.library.hnj_hyphen_load(os.fsencode(data(path))))
        self.encoding = encoding

    def show(self, word):
        """The word with `=` at its breaks."""
        encoded = word.encode(self.encoding)
        levels = ctypes.create_string_buffer(len(encoded) + 5)
        letters, back, count = (ctypes.POINTER(t)() for t in (ctypes.c_char_p, *[ctypes.c_int] * 2))
        changes = map(ctypes.byref, (letters, back, count))
        self.library.hnj_hyphen_hyphenate2(
            self.dictionary, encoded, len(encoded), levels, None, *changes
        )
        shown, done = "", 0
        for index, level in enumerate(levels.raw[: len(word)]):
            if level % 2 and index >= done:
                if letters and letters[index]:
                    start = index + 1 - back[index]
                    shown += word[done:start] + letters[index].decode(self.encoding)
                    done = start + count[index]
                else:
                    shown += word[done : index + 1] + "="
                    done = index + 1
        return shown + word[done:]


def chromium(folder, page, *options):
    """Opens a file in the real browser. Returns the page as it is after its scripts have run."""
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += " disable-component-update disable-sync dump-dom virtual-time-budget=3000"
    flags += " no-sandbox" * (os.geteuid() == 0)
    command = [program("chromium"), *(f"--{flag}" for flag in flags.split()), *options]
    command += [f"--user-data-dir={folder / 'profile'}", page.as_uri()]
    return subprocess.run(
        command, capture_output=True, text=True, check=True, timeout=120, env=outside()
    ).stdout
