"""The app, and the system check of its setting."""

from __future__ import annotations

from django.apps import AppConfig
from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured

from liang.integrations.django.setting import marker_for


class LiangConfig(AppConfig):
    name = "liang.integrations.django"
    label = "liang"

    def ready(self) -> None:
        checks.register(_check_setting, checks.Tags.templates)


def _check_setting(**_: object) -> list[checks.CheckMessage]:
    if not hasattr(settings, "LIANG"):  # every command runs the checks, and most need no patterns
        return []
    try:
        marker_for(settings.LANGUAGE_CODE, {})
    except ImproperlyConfigured as error:
        return [checks.Error(str(error), id="liang.E001")]
    return []
