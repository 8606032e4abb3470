"""What pyproject.toml cannot say: the optional C extensions, and where the pattern data goes."""

import sys
from glob import glob

from setuptools import Extension, find_packages, setup


def extension(name: str) -> Extension:
    folder = name.rpartition(".")[0].replace(".", "/")
    return Extension(
        name,
        sources=sorted(glob(f"{folder}/*.c")),
        depends=sorted(glob(f"{folder}/*.h")),
        extra_compile_args=[] if sys.platform == "win32" else ["-O3", "-fvisibility=hidden"],
        optional=True,  # without a compiler, the Python twins take over
    )


setup(
    packages=[*find_packages(include=["liang*", "patgen*"]), "liang._bundled"],
    package_dir={"liang._bundled": "patterns"},
    package_data={"": ["py.typed", "*.pyi", "*.txt", "*.tsv"], "liang._bundled": ["*"]},
    include_package_data=False,
    ext_modules=[extension("liang.matcher._packed"), extension("patgen.kernel._passes")],
)
