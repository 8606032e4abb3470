"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

import liang

Command = Callable[..., None]
SOURCE_FLAGS = ("-p", "--patterns", "-l", "--lang")
SOURCE_HELP = "A language tag, a pattern file, or classic:NAME."
MINIMUM = click.IntRange(min=1)


def typed_text(argument: str) -> str:
    """Under an ASCII locale, Python leaves the UTF-8 of an argument undecoded."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")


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
)


def with_hyphenator(command: Command) -> Command:
    """Adds the options of `liang.load`, and passes on `hyphenator` and `encoding`."""

    @click.option(*SOURCE_FLAGS, "source", required=True, metavar="SOURCE", help=SOURCE_HELP)
    @loading_options
    @wraps(command)
    def loading(source: str, **arguments: Any) -> None:
        settings = {
            name: arguments.pop(name) for name in ("exceptions", "left", "right", "threshold")
        }
        command(liang.load(source, encoding=arguments["encoding"], **settings), **arguments)

    return loading
