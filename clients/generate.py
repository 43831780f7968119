"""Generates a client from openapi.yaml: `python clients/generate.py python|typescript|java FOLDER`."""

import os
import shutil
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

HERE = Path(__file__).resolve().parent
CONTRACT = HERE.parent / "openapi.yaml"


def run(folder: Path, *command: str | Path) -> None:
    # The Python generator tidies its output with the ruff on PATH, and the venv need not be active.
    path = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    if not shutil.which(command[0], path=path):
        sys.exit(f"{command[0]} is needed, and is not installed.")
    if status := subprocess.run(command, cwd=folder, env=os.environ | {"PATH": path}, check=False).returncode:
        sys.exit(status)


def python(folder: Path) -> None:
    """The package `ll1_client`, which pip can install from the folder."""
    inputs: list[str | Path] = ["--path", CONTRACT, "--config", HERE / "python" / "generator.yaml"]
    options = ["--meta", "setup", "--overwrite", "--fail-on-warning"]
    run(folder, sys.executable, "-m", "openapi_python_client", "generate", *inputs, *options, "--output-path", folder)


def typescript(folder: Path) -> None:
    """`schema.d.ts` for openapi-fetch, in a project that compiles the tour against it."""
    shutil.copytree(HERE / "typescript", folder, dirs_exist_ok=True)
    run(folder, "npm", "install", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund")
    programs = folder / "node_modules" / ".bin"
    # Without this flag, a request's field that has a default would be required.
    run(folder, programs / "openapi-typescript", CONTRACT, "--default-non-nullable=false", "--output", "schema.d.ts")
    run(folder, programs / "tsc")


def java(folder: Path) -> None:
    """A Maven and Gradle project, with the package `ll1.client`. The generator validates the contract first."""
    inputs: list[str | Path] = ["--input-spec", CONTRACT, "--config", HERE / "java" / "generator.yaml"]
    run(folder, "openapi-generator-cli", "generate", *inputs, "--output", folder)


if __name__ == "__main__":
    generators = {"python": python, "typescript": typescript, "java": java}
    parser = ArgumentParser(description="Generate a client from openapi.yaml.")
    parser.add_argument("language", choices=generators)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    generators[arguments.language](arguments.folder.resolve())
