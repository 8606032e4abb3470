"""The Jinja extension, with the filter `hyphenate` and the block tag of that name.

>>> from jinja2 import Environment
>>> environment = Environment(extensions=[Hyphenation], autoescape=True)
>>> environment.from_string('{{ text | hyphenate("en") }}').render(text="<timestamp>")
'&lt;time\\xadstamp&gt;'
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from jinja2 import Environment, TemplateRuntimeError, nodes, pass_eval_context
from jinja2.exceptions import FilterArgumentError, SecurityError
from jinja2.ext import Extension
from markupsafe import Markup

from liang.integrations.marker import Marker, is_same_language, shared_marker
from liang.integrations.options import OptionError, Options

if TYPE_CHECKING:
    from jinja2.parser import Parser

__all__ = ["Hyphenation"]


class Hyphenation(Extension):
    """`environment.policies["liang"]` may hold the `language` and any options."""

    tags = {"hyphenate"}  # noqa: RUF012

    def __init__(self, environment: Environment) -> None:
        super().__init__(environment)
        environment.filters["hyphenate"] = _hyphenate
        environment.policies.setdefault("liang", {})

    def parse(self, parser: Parser) -> nodes.Node:
        """`{% hyphenate "en", min_length=8 %}` is `{% filter hyphenate("en", min_length=8) %}`."""
        line, stream = next(parser.stream).lineno, parser.stream
        arguments: list[nodes.Expr] = []
        options: list[nodes.Keyword] = []
        while stream.current.type != "block_end":
            if arguments or options:
                stream.skip_if("comma")
            if stream.current.type == "name" and stream.look().type == "assign":
                name = next(stream).value
                next(stream)
                options.append(nodes.Keyword(name, parser.parse_expression()))
            elif arguments or options:
                parser.fail("hyphenate takes a language, and then options such as min_length=8")
            else:
                arguments.append(parser.parse_expression())
        body = parser.parse_statements(("name:endhyphenate",), drop_needle=True)
        call = nodes.Filter(None, "hyphenate", arguments, options, None, None)
        return nodes.FilterBlock(body, call).set_lineno(line)


@pass_eval_context
def _hyphenate(
    context: nodes.EvalContext, value: object, language: object = None, **options: object
) -> str:
    if context.environment.sandboxed:
        _refuse_files(options)
    try:
        marker = _marker(context.environment.policies["liang"], language, options)
    except OptionError as error:
        raise FilterArgumentError(f"hyphenate: {error.option}: {error}") from error
    if hasattr(value, "__html__"):
        return Markup(marker.html(str(value.__html__())))
    # Jinja escapes the result if it escapes at all. If it does not, any string may be markup.
    return marker.text(str(value)) if context.autoescape else marker.html(str(value))


def _refuse_files(options: Mapping[str, object]) -> None:
    if "patterns" in options or not isinstance(options.get("exceptions", ()), (list, tuple)):
        raise SecurityError('in a sandbox, only policies["liang"] may name patterns or exceptions')


def _marker(policy: object, named: object, own_options: Mapping[str, object]) -> Marker:
    if not isinstance(policy, Mapping):
        raise TemplateRuntimeError('policies["liang"] must be a dictionary of options')
    given = {**policy, **own_options}
    usual = str(given.pop("language", None) or "")
    language = str(named or usual)  # it may be a Locale, or undefined
    options = Options.checked(given)
    if usual and "patterns" not in own_options and not is_same_language(language, usual):
        options = options.for_other_languages()
    if not (language or options.patterns):
        cause = 'there is none. Write hyphenate("en"), or set policies["liang"]["language"]'
        raise OptionError(cause, "language")
    return shared_marker(options, language)
