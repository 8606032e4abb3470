"""The MkDocs plug-in: `plugins: [search, liang]`.

It marks a page's content where that stands in the finished page. `page.content` itself never
changes, so the search index, feeds and descriptions are made from clean text.
"""

from __future__ import annotations

import os
from typing import Any

from mkdocs.config.base import ConfigErrors, ConfigWarnings, LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from liang.integrations.marker import Marker
from liang.integrations.options import OptionError
from liang.integrations.sites import SCRIPT, SCRIPT_NAME, SiteOptions, marked_content

_SCRIPT_PATH = f"assets/{SCRIPT_NAME}"
_LEFT_WHOLE = (".filename",)  # the title of a block of code
_log = get_plugin_logger("liang")


class Plugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def load_config(
        self, options: dict[str, Any], config_file_path: str | None = None
    ) -> tuple[ConfigErrors, ConfigWarnings]:
        try:
            self._options = SiteOptions.checked(options, os.path.dirname(config_file_path or ""))
        except OptionError as error:
            return [(error.option, error)], []
        return [], []

    @event_priority(-100)  # another plug-in may set the language
    def on_config(self, config: MkDocsConfig) -> None:
        language = config.theme.get("language") or config.theme.locale  # Material has the first
        try:
            self._marker = Marker(self._options, str(language), _log.warning)
        except OptionError as error:
            raise PluginError(f"Plugin 'liang' option '{error.option}': {error}") from error
        if self._options.script and _SCRIPT_PATH not in config.extra_javascript:
            config.extra_javascript.append(_SCRIPT_PATH)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        if self._options.script and not files.get_file_from_path(_SCRIPT_PATH):
            files.append(File.generated(config, _SCRIPT_PATH, abs_src_path=str(SCRIPT)))

    @event_priority(-200)  # after other plug-ins have changed the content
    def on_env(self, env: object, /, *, config: MkDocsConfig, files: Files) -> None:
        """All pages in a row go faster than each on its own, with the processor's caches cold."""
        contents = (file.page.content for file in files if file.page)
        self._ready = {content: self._marked(content) for content in contents if content}

    @event_priority(-200)  # after Material's blog has added its excerpts
    def on_page_context(self, context: TemplateContext, /, **_: Any) -> None:
        posts = context.get("posts")
        self._excerpts = posts if isinstance(posts, list) else []

    @event_priority(100)  # before another plug-in rewrites the page
    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        for shown in (page, *self._excerpts):
            if content := getattr(shown, "content", None):
                marked = self._ready.pop(content, None) or self._marked(content)
                output = marked.join(output.rsplit(content, 1))  # the long menus come first
        return output

    def on_serve(self, server: Any, /, **_: Any) -> None:
        """To import the server's type would slow every build."""
        for path in self._options.files:
            server.watch(path)

    def _marked(self, content: str) -> str:
        return marked_content(self._marker, content, _LEFT_WHOLE)
