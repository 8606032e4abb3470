"""`liang-pandoc`: a document as pandoc's JSON, from standard input to standard output."""

from __future__ import annotations

import json
import sys
from contextlib import suppress
from typing import Any

import click

import liang
from liang.integrations.marker import Marker, is_same_language
from liang.integrations.options import OptionError, Options
from liang.integrations.pandoc.metadata import key_for, language_of, take_options
from liang.integrations.pandoc.prose import Prose


@click.command()
@click.argument("output_format", metavar="[FORMAT]", required=False, expose_value=False)
@click.version_option(liang.__version__)
def main() -> None:
    """Put soft hyphens into a document, in the language of its lang. Pandoc runs this:

    pandoc --filter liang-pandoc -M lang=en text.md -o text.docx
    """
    try:
        document = _read(sys.stdin.buffer.read())
        _hyphenate(document)
        sys.stdout.buffer.write(json.dumps(document, separators=(",", ":")).encode())
    except OptionError as error:
        sys.exit(f"liang-pandoc: the metadata field {key_for(error.option)}: {error}")
    except RecursionError:
        sys.exit("liang-pandoc: the document is nested too deeply")


def _read(content: bytes) -> dict[str, Any]:
    with suppress(ValueError):
        match json.loads(content):
            case dict({"meta": dict(), "blocks": list()}) as document:
                return document
    sys.exit("liang-pandoc: this is not pandoc's JSON. Run pandoc --filter liang-pandoc")


def _hyphenate(document: dict[str, Any]) -> None:
    metadata = document["meta"]
    options, language = Options.checked(take_options(metadata)), language_of(metadata)
    marker = Marker(options, language, _warn)
    if not (language or options.patterns):
        _warn("the document has no lang, so it is left alone. Give one, as in -M lang=en")
    # Of the metadata, only the abstract is shown as prose. The title also names the file.
    prose = Prose([metadata.get("abstract"), document["blocks"]])
    prose.mark(marker)
    for other in sorted(prose.languages):
        if not is_same_language(other, language):  # only to warn if it has no patterns
            Marker(Options(options.learned, joints_only=options.joints_only), other, _warn)


def _warn(cause: str) -> None:
    click.echo(f"[WARNING] liang-pandoc: {cause}", err=True)
