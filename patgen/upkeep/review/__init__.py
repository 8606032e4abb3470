"""The review page: one file of HTML, with its style, its scripts and its words inside.

contents.py   the words and what the sources say of them, as data
notation.js   a word's marks, and the saved list
answers.js    the answers, undo, and the browser's storage
queue.js      the words in their order, searched and filtered
elements.js   what the next two both draw
editor.js     the word that is being reviewed
listing.js    the words around it
files.js      loading and saving
keys.js       from keys to actions
main.js       the actions, and the wiring
"""

from __future__ import annotations

import json
from collections.abc import Collection
from importlib.resources import files
from string import Template

from patgen.upkeep.panel import Panel
from patgen.upkeep.review.contents import contents_of
from patgen.wordlist.vocabulary import Vocabulary

_SCRIPTS = "notation answers queue elements editor listing files keys main"


def review_page(
    words: list[str], panel: Panel, vocabulary: Vocabulary, settled: Collection[str]
) -> str:
    """Users' text is only in the data, from which the scripts make text nodes."""
    contents = contents_of(words, panel, vocabulary, settled)
    data = json.dumps(contents, ensure_ascii=False, separators=(",", ":"))
    # A name that is not UTF-8 has surrogates. With no <, nothing can end the element.
    data = data.encode("utf-8", "replace").decode().replace("<", "\\u003c")
    scripts = (_read(f"{name}.js") for name in _SCRIPTS.split())
    return Template(_read("page.html")).substitute(
        style=f"<style>\n{_read('page.css')}</style>",
        contents=data,
        scripts="\n".join(f"<script>\n{script}</script>" for script in scripts),
    )


def _read(name: str) -> str:
    return files(__name__).joinpath(name).read_text("utf-8")
