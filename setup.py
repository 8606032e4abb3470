"""What pyproject.toml cannot say: the optional C extensions, and the pattern data."""

import sys
from glob import glob

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

EXTENSIONS = (
    "liang.matcher._packed",
    "liang.cutter._loop",
    "patgen.levels.kernel._passes",
    "patgen.learning.fitting.descent._sweep",
)


def extension(name: str) -> Extension:
    folder = name.rpartition(".")[0].replace(".", "/")
    return Extension(
        name,
        sources=sorted(glob(f"{folder}/*.c")),
        depends=sorted({*glob(f"{folder}/*.h"), *glob("liang/matcher/*.h")}),
        libraries=[] if sys.platform == "win32" else ["m"],
        optional=True,  # without a compiler, the Python twins take over
    )


class BuildAsC11(build_ext):
    def build_extensions(self) -> None:
        is_msvc = self.compiler.compiler_type == "msvc"
        for each in self.extensions:
            each.extra_compile_args = (
                ["/std:c11", "/utf-8"] if is_msvc else ["-std=c11", "-O3", "-fvisibility=hidden"]
            )
        super().build_extensions()


setup(
    cmdclass={"build_ext": BuildAsC11},
    packages=[*find_packages(include=["liang*", "patgen*"]), "liang._bundled"],
    package_dir={"liang._bundled": "patterns"},
    package_data={
        "": ["py.typed", "*.pyi", "*.txt", "*.tsv", "*.js", "*.css", "*.html"],
        "liang._bundled": ["*"],
    },
    include_package_data=False,
    ext_modules=list(map(extension, EXTENSIONS)),
)
