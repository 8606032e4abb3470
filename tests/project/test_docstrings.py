import doctest
import pkgutil
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

import liang
import patgen

MODULES = [
    module.name
    for package in (liang, patgen)
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    if not module.name.rpartition(".")[2].startswith("_")
]
# Read, and not imported: some modules need an extra that may be missing.
WITH_EXAMPLES = [
    name for name in MODULES if ">>> " in Path(find_spec(name).origin).read_text("utf-8")
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples(name):
    result = doctest.testmod(import_module(name), extraglobs={"liang": liang, "patgen": patgen})
    assert result.attempted and not result.failed
