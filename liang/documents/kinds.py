"""What kind of document a file is, by its name; and what text with no name looks like."""

from __future__ import annotations

import os
import re

KINDS = ("text", "html", "markdown", "epub")
# These are not prose. Each is named as a message names it.
LATEX, CODE, OTHER_MARKUP = "LaTeX", "source code or data", "markup that liang cannot read"

_ENDINGS = {
    "text": "txt text",
    "html": "html htm xhtml xht shtml php phtml",
    "markdown": "md markdown mdown mkd mkdn mdx qmd rmd",
    "epub": "epub",
    LATEX: "tex ltx latex sty cls dtx bib",
    OTHER_MARKUP: "rst adoc asciidoc org textile typ texi rtf xml svg rss atom opf ncx po pot",
    CODE: "py pyi c h cc cpp cxx hpp cs java kt scala swift go rs rb pl pm lua r jl hs ml el lisp "
    "clj ex exs dart m js mjs cjs jsx ts tsx vue svelte astro css scss sass less sh bash zsh ps1 "
    "bat sql json jsonl ipynb yaml yml toml ini cfg conf csv tsv map lock mk cmake",
}
_BY_ENDING = {ending: kind for kind, endings in _ENDINGS.items() for ending in endings.split()}
_TEMPLATES = "j2 jinja jinja2 njk twig liquid erb ejs hbs handlebars mustache jsp gohtml"
_FOR_MACHINES = r"""(?ix) (?:robots|ads|app-ads|security|cmakelists|llms(?:-full)?|constraints
    | (?:\w+[-_])?requirements(?:[-_.]\w+)?)\.txt | (?:gnu)?makefile | dockerfile"""
_LOOKS_LIKE = {
    "--html": r"(?i)<!doctype html|<html[\s>]|<(?:p|table)>"
    r"|</(?:p|div|table|span|a|b|i|em|li|h[1-6]|td)>",
    "--markdown": r"(?m)^```|\A---\r?\n\w+:|\w\]\([^\s()]+\)|^#{1,6} \w",
    LATEX: r"\\(?:documentclass|usepackage|begin|section|chapter)[\[{]",
}


def kind_of(path: str) -> str | None:
    """One of `KINDS`, what it is if it is not prose, or None if the name does not tell."""
    name = os.path.basename(path).lower()
    if re.fullmatch(_FOR_MACHINES, name):
        return CODE
    _, *endings = name.split(".")
    if endings and endings[-1] in _TEMPLATES.split():  # page.html.j2, settings.yml.j2, page.j2
        return _BY_ENDING.get(endings[-2], CODE) if endings[1:] else "html"
    return _BY_ENDING.get(endings[-1]) if endings else None


def markup_in(text: str) -> str | None:
    """The flag for the markup that the text seems to be in, or else `LATEX`."""
    return next((kind for kind, signs in _LOOKS_LIKE.items() if re.search(signs, text)), None)
