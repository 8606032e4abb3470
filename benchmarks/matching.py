"""Time for each word, beside the peers, on distinct words and with no cache of results."""

from __future__ import annotations

import random
import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace

import hyperhyphen
import pyphen
import wordfreq
from hyphen import hnj

import liang
from benchmarks.common import (
    dictionary,
    distinct_words,
    median_seconds,
    needed,
    opentaal_words,
    print_table,
)
from liang.compat import pyphen as stand_in

PYPHEN_SHARE = 10  # it is slow, so it gets a tenth of the words
PARAGRAPH = 60  # words
PYHYPHEN = "PyHyphen"
Job = Callable[[], object]


@dataclass(frozen=True)
class Contest:
    """Jobs that take turns with one peer, all on the same number of words."""

    peer: str
    peers_job: Job
    words: int
    jobs: dict[str, Job]


def each(call: Callable[..., object], words: Sequence[str], second: object = None) -> Job:
    def with_one() -> None:
        for word in words:
            call(word)

    def with_two() -> None:
        for word in words:
            call(word, second)

    return with_one if second is None else with_two


def beside_pyhyphen(language: str, words: list[str], jobs: dict[str, Job]) -> Contest:
    # PyHyphen alters the string that it is given, so it gets one of its own.
    raw = hnj.hyphenator_(str(dictionary(language)).encode().decode(), 2, 2, 2, 2).apply
    return Contest(PYHYPHEN, each(raw, words, 0), len(words), jobs)


def paragraphs(words: list[str]) -> list[list[str]]:
    return [words[at : at + PARAGRAPH] for at in range(0, len(words), PARAGRAPH)]


def as_page(words: list[str]) -> str:
    """Each paragraph has a link, an emphasis, a reference and punctuation: a tag per ten words."""
    rows = [
        f'<p class="text">{" ".join(p[:15])}, <a href="/page/{number}.html">{" ".join(p[15:18])}'
        f"</a> {' '.join(p[18:35])} &amp; <em>{' '.join(p[35:37])}</em>. {' '.join(p[37:])}.</p>"
        for number, p in enumerate(paragraphs(words))
    ]
    return "\n".join(['<!DOCTYPE html><html lang="nl"><title>Woorden</title><body>', *rows])


def dutch() -> Iterator[Contest]:
    # PyHyphen refuses what the dictionary's Latin-1 cannot hold.
    words = [word for word in opentaal_words() if max(word) <= "\xff"]
    text, nl = " ".join(words), liang.load("nl")
    both = {"": nl, ", learned": liang.load("nl", learned=True)}
    local = SimpleNamespace(install=lambda _: str(dictionary("nl_NL")))  # or it would download one
    jobs: dict[str, Job] = {"Dutch HTML": partial(nl.hyphenate_html, as_page(words))}
    for kind, hyphenator in both.items():
        jobs[f"Dutch text{kind}"] = partial(hyphenator.hyphenate, text)
        for name in ("positions", "split", "show", "breaks", "best"):
            jobs[f"`{name}`{kind}"] = each(getattr(hyphenator, name), words)
        jobs[f"`fit`{kind}"] = each(hyphenator.fit, words, 8)
    hyper = hyperhyphen.Hyphenator(local, "nl_NL", mode="raw")
    jobs["For scale: hyperhyphen's raw mode, on the text"] = partial(hyper, text)
    yield beside_pyhyphen("nl_NL", words, jobs)

    listed = needed("/usr/share/dict/dutch", "install wdutch").read_text("utf-8").split()
    listed = [word for word in distinct_words(listed) if max(word) <= "\xff"]
    job = partial(nl.hyphenate, " ".join(listed))
    yield beside_pyhyphen("nl_NL", listed, {"Dutch text with names, hyphens and digits": job})

    lines = [" ".join(paragraph) for paragraph in paragraphs(words)]
    jobs = {f"`wrap` at 70 columns{kind}": each(one.wrap, lines) for kind, one in both.items()}
    yield Contest("`textwrap.wrap`", each(textwrap.wrap, lines), len(words), jobs)

    few, theirs = words[::PYPHEN_SHARE], pyphen.Pyphen(lang="nl")

    def with_cold_cache() -> None:
        theirs.hd.cache.clear()
        each(theirs.positions, few)()

    yield Contest("Pyphen", with_cold_cache, len(few), {"`positions`": each(nl.positions, few)})
    jobs = {"The stand-in's `inserted`": each(stand_in.Pyphen(lang="nl").inserted, few)}
    yield Contest("Pyphen, all words cached", each(theirs.inserted, few), len(few), jobs)


def others() -> Iterator[Contest]:
    listed = needed("/usr/share/dict/ngerman", "install wngerman").read_text("utf-8").split()
    words = distinct_words(word.lower() for word in listed if max(word) <= "\xff")
    job = each(liang.load(dictionary("de_DE")).positions, words)
    yield beside_pyhyphen("de_DE", words, {"`positions`, with Debian's German `.dic`": job})

    listed = needed("/usr/share/dict/french", "install wfrench").read_text("utf-8").split()
    choose = random.Random(0).choice
    words = [
        choose("ldnsm") + choose("'’") + word if word[0] in "aeéiou" else word
        for word in distinct_words(listed)
    ]
    job = partial(liang.load("fr").hyphenate, " ".join(words))
    yield beside_pyhyphen("fr", words, {"French text, with an apostrophe before each vowel": job})

    listed = needed("/usr/share/hunspell/hi_IN.dic", "install hunspell-hi").read_text().split()
    words = distinct_words(listed[1:])
    job = partial(liang.load("hi").hyphenate, " ".join(words))
    yield beside_pyhyphen("hi_IN", words, {"Hindi text": job})


def with_parts() -> Iterator[Contest]:
    """A dictionary has far more compounds than prose, and only those need to be read."""
    for tag, locale, name, encoding in (
        ("de", "de_DE", "ngerman", "utf-8"),
        ("sv", "sv_SE", "swedish", "latin-1"),
    ):
        listed = needed(f"/usr/share/dict/{name}", f"install w{name}").read_text(encoding).split()
        words = distinct_words(word.lower() for word in listed if max(word) <= "\xff")
        learned = liang.load(tag, learned=True)
        jobs: dict[str, Job] = {
            f"`{tag}` text, learned": partial(learned.hyphenate, " ".join(words))
        }
        jobs[f"`{tag}` `breaks`, learned"] = each(learned.breaks, words)
        yield beside_pyhyphen(locale, words, jobs)

        shares = wordfreq.get_frequency_dict(tag)
        known = [word for word in shares if word.isalpha() and max(word) <= "\xff"]
        words = random.Random(0).choices(known, list(map(shares.__getitem__, known)), k=300_000)
        job = partial(learned.hyphenate, " ".join(words))
        yield beside_pyhyphen(locale, words, {f"`{tag}` running words, learned": job})


def main(runs: int) -> None:
    rows = []
    for contests in (dutch, others, with_parts):
        for contest in contests():
            seconds = median_seconds({contest.peer: contest.peers_job, **contest.jobs}, 3 * runs)
            times = {name: f"{time / contest.words * 1e6:.2f} µs" for name, time in seconds.items()}
            for name in contest.jobs:
                ratio = f"{seconds[contest.peer] / seconds[name]:.1f}×"
                rows.append([name, times[name], contest.peer, times[contest.peer], ratio])
    print_table(["work", "a word", "beside", "a word", "ratio"], rows)
