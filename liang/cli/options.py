"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

import liang
from liang.errors import warn
from liang.hyphenator import cutter_of
from liang.languages.tags import LEARNED, find_language
from liang.model.patterns import PatternData
from liang.words.source import Source

Command = Callable[..., None]
SOURCE_FLAGS = ("-p", "--patterns", "-l", "--lang")
SOURCE_HELP = "A language tag, a pattern file, or classic:NAME."
MINIMUM = click.IntRange(min=1)


def typed_text(argument: str) -> str:
    """Under an ASCII locale, Python leaves the UTF-8 of an argument undecoded."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")


def say_if_not_learned(source: str) -> str:
    """As a parameter's type, it leaves the source as it is."""
    variant = source.lower().replace("_", "-").partition("-x-")[2]
    language = find_language(source) if variant in LEARNED else None
    if language and not language.learned:
        warn(f"there is no {source}, so the published patterns of {language.tag} are used")
    return source


def say_if_unexpanded(name: str, source: Source) -> None:
    if isinstance(source.patterns, PatternData) and source.patterns.libhyphen:
        from liang.conversion.reducing import is_unexpanded  # only a dictionary pays for it

        if is_unexpanded(source.patterns):
            warn(
                "it was never expanded for libhyphen, so many of its patterns do not apply, here "
                "and in LibreOffice. To mend it, liang convert it to a .tex, and that to a .dic",
                name,
            )


def source_option(
    name: str = "source", required: bool = True, multiple: bool = False, more: str = ""
) -> Callable[[Command], Command]:
    return click.option(
        *SOURCE_FLAGS,
        name,
        type=say_if_not_learned,
        required=required,
        multiple=multiple,
        metavar="SOURCE",
        help=SOURCE_HELP + more,
    )


def options(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def minima_options(default: int | None = None) -> Callable[[Command], Command]:
    shown = str(default or "the source's own")
    return options(
        *(
            click.option(
                f"--{side}",
                type=MINIMUM,
                default=default,
                metavar="N",
                help=f"The fewest letters {where} a break.  [default: {shown}]",
            )
            for side, where in (("left", "before"), ("right", "after"))
        )
    )


encoding_option = click.option(
    "--encoding", metavar="NAME", help="For input files that are not in Unicode, such as cp1251."
)
exceptions_option = click.option(
    "--exceptions", metavar="FILE", help="Hyphenated words that overrule the source."
)
loading_options = options(
    exceptions_option,
    minima_options(),
    click.option(
        "--threshold",
        type=float,
        metavar="P",
        help="The least confidence for a break from weighted patterns.  [default: 0.5]",
    ),
    encoding_option,
)
text_options = options(
    click.option(
        "--min-length",
        type=click.IntRange(0, 2**31),
        default=0,
        metavar="N",
        help="Leave shorter words whole.",
    ),
    click.option(
        "--skip-capitalized", is_flag=True, help="Leave words that start with a capital whole."
    ),
    click.option("--joints-only", is_flag=True, help="Break only between the words of a compound."),
)


def with_hyphenator(command: Command) -> Command:
    """Adds the options of `liang.load`, and passes on `hyphenator` and `encoding`."""

    @source_option()
    @loading_options
    @wraps(command)
    def loading(source: str, **arguments: Any) -> None:
        settings = {
            name: arguments.pop(name) for name in ("exceptions", "left", "right", "threshold")
        }
        hyphenator = liang.load(source, encoding=arguments["encoding"], **settings)
        say_if_unexpanded(source, cutter_of(hyphenator).words.source)
        command(hyphenator, **arguments)

    return loading
