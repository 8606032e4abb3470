"""What kind of document a file is, by its name."""

from __future__ import annotations

import os
import re

KINDS = ("text", "html", "markdown", "epub")
# These are not prose. Each is named as a message names it.
LATEX, CODE, OTHER_MARKUP = "LaTeX", "source code or data", "markup that liang cannot read"
OFFICE, PDF, PAGE_SOURCE = "a word processor's file", "a PDF", "the source of a page"

_ENDINGS = {
    "text": "txt text",
    "html": "html htm xhtml xht shtml php phtml cshtml razor",
    "markdown": "md markdown mdown mkd mkdn mdx qmd rmd",
    "epub": "epub",
    OFFICE: "doc docx docm dotx odt ott fodt rtf",
    PDF: "pdf",
    LATEX: "tex ltx latex sty cls dtx bib",
    OTHER_MARKUP: "rst adoc asciidoc org textile typ texi xml svg rss atom opf ncx po pot xlf "
    "xliff eml mbox vtt srt",
    CODE: "py pyi c h cc cpp cxx hpp cs java kt scala swift go rs rb pl pm lua r jl hs ml el lisp "
    "clj ex exs dart m js mjs cjs jsx ts tsx vue svelte astro css scss sass less sh bash zsh ps1 "
    "bat sql json jsonl ipynb yaml yml toml ini cfg conf csv tsv map lock mk cmake properties "
    "strings ftl ics vcf",
}
_BY_ENDING = {ending: kind for kind, endings in _ENDINGS.items() for ending in endings.split()}
_TEMPLATES = "j2 jinja jinja2 njk twig liquid erb ejs hbs handlebars mustache jsp gohtml"
_FOR_MACHINES = r"""(?ix) (?:robots|ads|app-ads|security|cmakelists|llms(?:-full)?|constraints
    | (?:\w+[-_])?requirements(?:[-_.]\w+)?)\.txt | (?:gnu)?makefile | dockerfile
    | \.[^.]+ | codeowners | cname"""
_SOURCE_ENDINGS = (".rst.txt", ".md.txt", ".ipynb.txt")


def kind_of(path: str) -> str | None:
    """One of `KINDS`, what it is if it is not prose, or None if the name does not tell."""
    name = os.path.basename(path).lower()
    if re.fullmatch(_FOR_MACHINES, name):
        return CODE
    # Sphinx copies its sources into the site, for "Show source".
    if name.endswith(_SOURCE_ENDINGS) or (
        name.endswith(".txt") and "_sources" in re.split(r"[/\\]", path)
    ):
        return PAGE_SOURCE
    _, *endings = name.split(".")
    if endings and endings[-1] in _TEMPLATES.split():  # page.html.j2, settings.yml.j2, page.j2
        return _BY_ENDING.get(endings[-2], CODE) if endings[1:] else "html"
    return _BY_ENDING.get(endings[-1]) if endings else None


def why_left(kind: str) -> str:
    if kind == OFFICE:
        return (
            f"{kind} is left as it is. Turn on automatic hyphenation in Word or LibreOffice, "
            "or export it as HTML or EPUB and hyphenate that"
        )
    if kind == PDF:
        return f"{kind} is left as it is, since its lines are set. Hyphenate what it was made from"
    return f"{kind} is not prose, so it is left as it is, unless you give --text"
