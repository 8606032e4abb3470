"""`{{ text|hyphenate }}` and `{% hyphenate %}`, in the active language unless one is named."""

from __future__ import annotations

from collections.abc import Mapping

from django import template
from django.conf import settings
from django.template.base import FilterExpression, Parser, Token, kwarg_re, token_kwargs
from django.utils.safestring import mark_safe
from django.utils.translation import get_language

from liang.integrations.django.setting import marker_for
from liang.integrations.marker import Marker

register = template.Library()


@register.filter(needs_autoescape=True)
def hyphenate(value: object, language: object = None, autoescape: bool = True) -> str:
    marker = _marker(language, {})
    if hasattr(value, "__html__"):
        return mark_safe(marker.html(str(value.__html__())))
    # Django escapes the result if it escapes at all. If it does not, any string may be markup.
    return marker.text(str(value)) if autoescape else marker.html(str(value))


@register.tag("hyphenate")
def _parse_block(parser: Parser, token: Token) -> template.Node:
    bits = token.split_contents()[1:]
    first = kwarg_re.match(bits[0]) if bits else None
    language = parser.compile_filter(bits.pop(0)) if first and not first[1] else None
    options = token_kwargs(bits, parser)
    if bits:
        cause = "hyphenate takes a language, and then options such as min_length=8"
        raise template.TemplateSyntaxError(cause)
    body = parser.parse(("endhyphenate",))
    parser.delete_first_token()
    return _Block(body, language, options)


class _Block(template.Node):
    def __init__(
        self,
        body: template.NodeList,
        language: FilterExpression | None,
        options: Mapping[str, FilterExpression],
    ) -> None:
        self.nodelist = body  # under this name, Django finds the blocks inside
        self._language, self._options = language, options

    def render(self, context: template.Context) -> str:
        options = {name: value.resolve(context) for name, value in self._options.items()}
        marker = _marker(self._language and self._language.resolve(context), options)
        return mark_safe(marker.html(str(self.nodelist.render(context))))


def _marker(language: object, options: Mapping[str, object]) -> Marker:
    return marker_for(str(language or get_language() or settings.LANGUAGE_CODE), options)
