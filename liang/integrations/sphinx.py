"""The Sphinx extension: `extensions = ["liang.integrations.sphinx"]`.

It marks a page's body on its way into the theme. The doctree never changes, so the search index,
the tables of contents and the other builders see clean text.
"""

from __future__ import annotations

from dataclasses import fields
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util import logging
from sphinx.util.typing import ExtensionMetadata

import liang
from liang.integrations.marker import Marker
from liang.integrations.options import OptionError
from liang.integrations.sites import SCRIPT, SCRIPT_NAME, SiteOptions, marked_content

# The other builders of HTML hand their pages to a viewer whose search we cannot help.
_SITE_BUILDERS = ("html", "dirhtml", "singlehtml")
# Signatures and literals, and more tables of contents.
_LEFT_WHOLE = (".sig", ".pre", ".literal", ".toctree-wrapper", ".contents")
_LATE = 900  # other extensions read the body first
_log = logging.getLogger(__name__)


def setup(app: Sphinx) -> ExtensionMetadata:
    for option in fields(SiteOptions):
        # From a number or a switch, Sphinx learns how to read -D. None admits any type.
        default = option.default if isinstance(option.default, int) else None
        app.add_config_value(f"liang_{option.name}", default, "html")
    app.add_config_value("liang_fingerprint", "", "html")
    app.connect("config-inited", _take_fingerprint)
    app.connect("builder-inited", _start)
    return {"version": liang.__version__, "parallel_read_safe": True, "parallel_write_safe": True}


def _options(app: Sphinx) -> SiteOptions:
    given = {option.name: app.config[f"liang_{option.name}"] for option in fields(SiteOptions)}
    try:
        return SiteOptions.checked(given, str(app.confdir))
    except OptionError as error:
        raise _config_error(app, error) from error


def _config_error(app: Sphinx, error: OptionError) -> ConfigError:
    return ConfigError(f"{Path(app.confdir, 'conf.py')}: liang_{error.option}: {error}")


def _take_fingerprint(app: Sphinx, config: Config) -> None:
    """Sphinx writes all pages again when a setting changes. So it does when the patterns do."""
    paths = [path for path in map(Path, _options(app).files) if path.is_file()]
    digests = [sha256(path.read_bytes()).hexdigest() for path in paths]
    config["liang_fingerprint"] = " ".join([liang.__version__, *digests])


def _start(app: Sphinx) -> None:
    """It runs before any worker is forked, so that patterns load once and a warning comes once."""
    is_site = app.builder.name in _SITE_BUILDERS
    if not is_site and app.builder.name != "epub":
        return
    options = _options(app)
    language = app.config.language if is_site else app.config.epub_language
    try:
        marker = Marker(options, language, _warn)
    except OptionError as error:
        raise _config_error(app, error) from error
    app.connect("html-page-context", partial(_mark_body, marker), _LATE)
    if is_site and options.script:
        path = Path(app.outdir, "_static", SCRIPT_NAME)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(SCRIPT.read_bytes())
        app.add_js_file(SCRIPT_NAME)


def _warn(cause: str) -> None:
    _log.warning("liang: %s", cause, type="liang", subtype="language")


def _mark_body(
    marker: Marker, app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if body := context.get("body"):
        context["body"] = marked_content(marker, body, _LEFT_WHOLE)
