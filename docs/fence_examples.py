"""For the built site: a docstring's example is shown as code, where Markdown would see a quote."""

from __future__ import annotations

import re
from typing import Any

import griffe


class FenceExamples(griffe.Extension):
    def on_instance(self, *, obj: griffe.Object, **others: Any) -> None:
        if docstring := obj.docstring:
            docstring.value = re.sub(
                r"(?m)^>>> .*(?:\n.+)*", r"```pycon\n\g<0>\n```", docstring.value
            )
