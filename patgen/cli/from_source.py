"""`liang train --from`: learn from existing patterns and plain words, and say what that changed."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

import click

import liang
import patgen
from liang.cli.running import note
from liang.errors import counted
from liang.formats import output_format
from liang.model.patterns import data_of
from patgen.cli.common import in_running_words, load_list, progress_bar
from patgen.cli.methods import check_options, levels_of
from patgen.judging.changes import changes_in
from patgen.judging.running import per_running_words
from patgen.learning.teacher import check_installed
from patgen.wordlist.vocabulary import Vocabulary, read_vocabulary

_EXAMPLES = 15


def train_from(
    source: str,
    path: str | None,
    notation: str | None,
    output: str,
    method: str,
    left: int | None,
    right: int | None,
    seed: int,
    encoding: str | None,
    **given: Any,
) -> None:
    if method == "patgen" or not given["unlabelled"]:
        raise click.UsageError(
            "--from needs --unlabelled WORDS, and --method weighted or distilled."
        )
    check_options(method, given)
    check_installed(given["teacher"])
    before = liang.load(source, left=left, right=right, encoding=encoding)
    words = load_list(path, notation, encoding, source) if path else None
    vocabulary = read_vocabulary(given["unlabelled"], encoding)
    kind = "with" if vocabulary.counts else "without"
    note(f"{vocabulary.path}: {counted(len(vocabulary.words), 'word')}, {kind} frequencies")
    settings: dict[str, Any] = {"seed": seed}
    settings |= {name: given[name] for name in ("size", "teacher", "compounds") if given[name]}
    if given["frequencies"]:
        settings["frequencies"] = read_vocabulary(given["frequencies"], encoding)
    if method == "distilled":
        settings["levels"] = levels_of(given)
    train = patgen.train_weighted if method == "weighted" else patgen.train_distilled
    with progress_bar(names_stages=True) as draw:
        patterns = train(words, source=before, unlabelled=vocabulary, progress=draw, **settings)
        parts = data_of(patterns).parts
        if output_format(output) == ".wtrie" and not (parts and parts.source):
            every_word = list(dict.fromkeys([*(words.words if words else ()), *vocabulary]))
            kept = replace(vocabulary, words=every_word)
            patterns = patgen.shrink(patterns, kept, seed=seed, progress=draw)
    liang.write_patterns(patterns, output)
    note(f"{output}: wrote {counted(data_of(patterns).pattern_count, 'pattern')}")
    _report(vocabulary, source, before, liang.load(patterns))


def _report(
    vocabulary: Vocabulary, name: str, before: liang.Hyphenator, after: liang.Hyphenator
) -> None:
    vocabulary = replace(vocabulary, words=[word for word in vocabulary if "-" not in word])
    changes = changes_in(vocabulary, before, after)
    print(f"Against {name}, of {counted(len(vocabulary.words), 'word')}:")
    for verb, words in asdict(changes).items():
        share = in_running_words(per_running_words(words, vocabulary, vocabulary.counts))
        which = "" if not words else ". The most frequent:" if vocabulary.counts else ". The first:"
        print(f"\n{len(words):,} {verb} a break{share}{which}")
        for word in words[:_EXAMPLES]:
            print(f"  {before.show(word)} -> {after.show(word)}")
