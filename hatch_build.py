"""Compiles `ll1.core` with Cython when the package is built. If that fails, the package runs as plain Python."""

import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from Cython.Build import cythonize
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension
from setuptools.errors import BaseError, CCompilerError

# The types are in the .pxd files. An index below zero is then out of bounds too.
DIRECTIVES = {"language_level": 3, "annotation_typing": False, "boundscheck": True, "wraparound": False}
FLAGS = [] if os.name == "nt" else ["-O3", "-g0"]


class CompiledCore(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        core = Path(self.root, "service/ll1/core")
        self._folder = Path(tempfile.mkdtemp())
        try:
            built = _compile(core, self._folder)
        except (BaseError, CCompilerError) as error:
            self.app.display_warning(f"The core is not compiled, and will run as plain Python: {error}")
            built = []
        if version == "editable":
            for stale in (*core.glob("*.so"), *core.glob("*.pyd")):
                stale.unlink()
            for path in built:
                shutil.copy(path, core)
        elif built:
            build_data["force_include"] |= {str(path): f"ll1/core/{path.name}" for path in built}
            build_data |= {"pure_python": False, "infer_tag": True}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._folder)


def _compile(core: Path, folder: Path) -> list[Path]:
    sources = {types.stem: str(types.with_suffix(".py")) for types in sorted(core.glob("*.pxd"))}
    extensions = [Extension(f"ll1.core.{name}", [path], extra_compile_args=FLAGS) for name, path in sources.items()]
    translated = cythonize(  # type: ignore[no-untyped-call]
        extensions, build_dir=str(folder), include_path=[str(core.parents[1])], compiler_directives=DIRECTIVES
    )
    command = Distribution({"ext_modules": translated}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = str(folder)
    command.parallel = True
    command.ensure_finalized()
    command.run()
    return list(map(Path, command.get_outputs()))
