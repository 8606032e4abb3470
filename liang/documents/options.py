"""The options that the calls for text and documents share, each defined once.

A call takes `**options: Unpack[TextOptions]`, which is what editors and mypy read. `spelt_out`
shows `help` and `inspect` the same names, with their defaults.
"""

from collections.abc import Callable, Iterable, Mapping
from inspect import Parameter, signature
from typing import Any, TypedDict, TypeVar

Call = TypeVar("Call", bound=Callable[..., object])


class TextOptions(TypedDict, total=False):
    """Which words and breaks to mark.

    Attributes:
        min_length: Words with fewer letters stay whole.
        skip_capitalized: Words that start with a capital stay whole.
        joints_only: Only the joints of compounds are marked.
    """

    min_length: int
    skip_capitalized: bool
    joints_only: bool


class MarkupOptions(TextOptions, total=False):
    """The same, in HTML and Markdown.

    Attributes:
        skip: More elements and classes to leave alone, such as "h1" or ".note".
    """

    skip: str | Iterable[str]


DEFAULTS: MarkupOptions = {
    "min_length": 0,
    "skip_capitalized": False,
    "joints_only": False,
    "skip": (),
}


def filled(given: Mapping[str, Any], kind: type[TextOptions] = MarkupOptions) -> MarkupOptions:
    """With the defaults. A name that the call lacks is refused, as Python would."""
    if not given:
        return DEFAULTS
    if unknown := given.keys() - kind.__annotations__:
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    return {**DEFAULTS, **given}  # type: ignore[typeddict-item]


def spelt_out(kind: type[TextOptions], before: str | None = None) -> Callable[[Call], Call]:
    """The options come last, or else `before` that argument."""
    defaults: Mapping[str, object] = DEFAULTS
    options = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=defaults[name], annotation=type_)
        for name, type_ in kind.__annotations__.items()
    ]

    def spell_out(call: Call) -> Call:
        whole = signature(call)
        own = list(whole.parameters.values())[:-1]
        at = list(whole.parameters).index(before) if before else len(own)
        vars(call)["__signature__"] = whole.replace(parameters=[*own[:at], *options, *own[at:]])
        return call

    return spell_out
