import doctest
import pkgutil
from importlib import import_module

import pytest

import liang
import patgen

MODULES = [
    module.name
    for package in (liang, patgen)
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    if not module.name.rpartition(".")[2].startswith("_")
]
WITH_EXAMPLES = [
    name
    for name in MODULES
    if any(test.examples for test in doctest.DocTestFinder().find(import_module(name)))
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples(name):
    globs = {"liang": liang, "patgen": patgen}
    assert doctest.testmod(import_module(name), extraglobs=globs).failed == 0
