"""From the setting `LIANG`, and a tag's own options, to a marker."""

from __future__ import annotations

from collections.abc import Mapping

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.template import TemplateSyntaxError

from liang.integrations.marker import Marker, is_same_language, shared_marker
from liang.integrations.options import OptionError, Options


def marker_for(language: str, own_options: Mapping[str, object]) -> Marker:
    setting = getattr(settings, "LIANG", {})
    if not isinstance(setting, Mapping):
        raise ImproperlyConfigured("settings.LIANG must be a dictionary of options")
    try:
        options = Options.checked({**setting, **own_options})
        if "patterns" not in own_options and not is_same_language(language, settings.LANGUAGE_CODE):
            options = options.for_other_languages()
        return shared_marker(options, language)
    except OptionError as error:
        if error.option in own_options:
            raise TemplateSyntaxError(f"hyphenate: {error.option}: {error}") from error
        raise ImproperlyConfigured(f"settings.LIANG[{error.option!r}]: {error}") from error
