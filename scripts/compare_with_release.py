"""Check that every call gives what an earlier commit gives, on real words of many languages.

    python scripts/compare_with_release.py 323b80c

It needs Debian's wdutch, and takes what it finds of hunspell-*, hyphen-* and the other word lists.
"""

from __future__ import annotations

import argparse
import os
import pickle
import random
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from dataclasses import astuple, is_dataclass
from functools import partial
from pathlib import Path
from unicodedata import normalize

import liang
from liang.compat import pyphen

ROOT = Path(__file__).resolve().parent.parent
SAMPLE = 4000
LISTS = {"nl": "dutch", "en": "american-english", "de": "ngerman", "fr": "french", "sv": "swedish"}
HUNSPELL = """bg_BG bn_IN ca cs_CZ da_DK el_GR es_ES gu_IN hi_IN hr_HR hu_HU is_IS it_IT lt_LT ml_IN
    nb_NO pl_PL pt_PT ru_RU sl_SI sr_RS te_IN th_TH tr_TR uk_UA"""
OTHER_SOURCES = {
    "nl": ["nl-x-weighted", str(ROOT / "patterns" / "hyph-nl.tex"), "classic:bestesplits"],
    "de": ["classic:corstius-de"],
}
BETWEEN = [*[" "] * 20, ", ", ". ", "\n", "\n\n", "-", "'", "’", "/", " (", ") ", "\xa0", "—", "."]
MARKUP = """<p> </p> <b> </b> <em> </em> <br> <br/> <li> <code> </code> <wbr> &amp; &eacute; &shy;
    &#101; &notit <!--x--> <i\tlang=en> </i> <a\thref="a>b"> </a> <script>a<b</script> <svg> </svg>
    <svg/> <td> <table> </table> < <?php\t>?> <html\tlang=fr> <x\tLANG='xx'> </x>"""


def vocabularies() -> Iterator[tuple[str, list[str]]]:
    for tag, name in LISTS.items():
        if (path := Path("/usr/share/dict", name)).exists():
            yield tag, path.read_text("latin-1" if tag == "sv" else "utf-8").splitlines()
    for name in HUNSPELL.split():
        if (path := Path("/usr/share/hunspell", f"{name}.dic")).exists():
            charset = re.search(rb"SET\s+(\S+)", path.with_suffix(".aff").read_bytes())
            text = path.read_bytes().decode(charset[1].decode() if charset else "utf-8", "replace")
            yield name.partition("_")[0], re.findall(r"(?m)^[^\s/]+", text)[1:]


def sources_for(tag: str) -> list[str]:
    bundled = [tag] if tag not in ("cs", "hu") else []
    dictionaries = sorted(Path("/usr/share/hyphen").glob(f"hyph_{tag}*.dic"))
    return [*bundled, *OTHER_SOURCES.get(tag, []), *map(str, dictionaries[:1])]


def plain(value: object) -> object:
    """In types that both versions can unpickle."""
    if isinstance(value, liang.Break):
        return value.position, value.before, value.after, value.confidence
    if isinstance(value, list):
        return [plain(each) for each in value]
    return astuple(value) if is_dataclass(value) and not isinstance(value, type) else value


def results(source: str, words: list[str]) -> Iterator[tuple[str, list[str], list[object]]]:
    choose = random.Random(0)
    few = choose.sample(words, min(SAMPLE // 4, len(words)))
    forms = (str.upper, str.title, partial(normalize, "NFD"), lambda word: f"{word}2{word}-{word}")
    words = [*words, *(form(word) for word in few for form in forms)]
    choose.shuffle(words)
    groups = [words[at : at + 200] for at in range(0, len(words), 200)]
    texts = ["".join(word + choose.choice(BETWEEN) for word in group) for group in groups]
    between = BETWEEN + re.split("[ \n]+", MARKUP)
    pages = ["".join(word + choose.choice(between) for word in group) for group in groups]
    h, tight = liang.load(source), liang.load(source, left=1, right=1)
    calls: dict[str, tuple[Callable[[str], object], list[str]]] = {
        **{name: (getattr(h, name), words) for name in ("positions", "split", "breaks", "show")},
        "best": (h.best, words),
        "fit": (lambda word: h.fit(word, len(word) * 2 // 3), words),
        "explain": (h.explain, few),
        "show, minima 1": (tight.show, words),
        "hyphenate": (h.hyphenate, [*texts, " ".join(words)]),
        "options": (partial(h.hyphenate, hyphen="‧‧", min_length=7, skip_capitalized=True), texts),
        "hyphenate_html": (partial(h.hyphenate_html, hyphen="&shy;"), pages),
        "wrap": (h.wrap, texts),
        "wrap, narrow": (partial(tight.wrap, width=11, justify=True), texts),
    }
    if source.isalpha() or source.endswith(".dic"):
        stand_in = pyphen.Pyphen(lang=source) if source.isalpha() else pyphen.Pyphen(source)
        calls["inserted"] = stand_in.inserted, words
        calls["iterate"] = (lambda word: list(stand_in.iterate(word))), few
    for name, (call, inputs) in calls.items():
        yield name, inputs, [plain(call(each)) for each in inputs]


def all_results() -> Iterator[tuple[str, str, list[str], list[object]]]:
    for tag, words in vocabularies():
        for source in sources_for(tag):
            whole = source == "nl" or len(words) < SAMPLE
            for result in results(
                source, words if whole else random.Random(0).sample(words, SAMPLE)
            ):
                yield source, *result


def compare(commit: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", folder]
        subprocess.run([*pip, f"git+file://{ROOT}@{commit}"], check=True)
        command, environment = [sys.executable, __file__], {**os.environ, "PYTHONPATH": folder}
        differences, counts = 0, dict[str, int]()
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) as earlier:
            assert earlier.stdout and pickle.load(earlier.stdout).startswith(folder)
            for source, name, inputs, ours in all_results():
                pairs = zip(inputs, ours, pickle.load(earlier.stdout), strict=True)
                wrong = [pair for pair in pairs if pair[1] != pair[2]]
                if wrong:
                    print(f"{source}, {name}: {len(wrong)} differ, such as {str(wrong[0])[:500]}")
                differences += len(wrong)
                counts[source] = counts.get(source, 0) + len(inputs)
    print(
        f"{differences} differences in {sum(counts.values()):,} calls, with {len(counts)} sources"
    )
    print(*map(os.path.basename, counts))
    return differences


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", help="without one, write the results as pickles")
    warnings.simplefilter("ignore", liang.LiangWarning)
    if commit := parser.parse_args().commit:
        sys.exit(bool(compare(commit)))
    pickle.dump(liang.__file__, sys.stdout.buffer)
    for *_, answers in all_results():
        pickle.dump(answers, sys.stdout.buffer)
        sys.stdout.flush()
