"""Runs the benchmarks named on the command line, or all, and prints a Markdown table."""

import os
import platform
import sys
from importlib.metadata import version

import psutil

from benchmarks import compression, grammars, load, methods, mixed, parsing, variants

BENCHMARKS = {
    "json": parsing.json_rows,
    "variants": variants.variant_rows,
    "plain": parsing.plain_rows,
    "converted": parsing.converted_rows,
    "scaling": parsing.scaling_rows,
    "tables": methods.table_rows,
    "general": methods.general_rows,
    "values": variants.value_rows,
    "sets": grammars.set_rows,
    "conversion": grammars.conversion_rows,
    "recovery": grammars.recovery_rows,
    "small": load.small_request_rows,
    "gzip": compression.gzip_rows,
    "mixed": mixed.mixed_load_rows,
}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"There is no benchmark {unknown.pop()}; there are {', '.join(BENCHMARKS)}.")
    peers = ", ".join(
        f"{name} {version(name)}" for name in ("lark", "lark-cython", "tree-sitter", "pyformlang", "starlette")
    )
    print(f"Python {platform.python_version()} on {os.cpu_count()} {platform.machine()} cores; {peers}.\n")
    print("| Work | Figure | Target | Measured |\n|---|--:|---|---|")
    started = psutil.cpu_times()
    for name in names or BENCHMARKS:
        for row in BENCHMARKS[name]():
            print(row, flush=True)
    # Work that spans processes suffers most when the host holds a core back.
    spent = [after - before for before, after in zip(started, psutil.cpu_times(), strict=True)]
    print(f"\nThe host withheld {spent[started._fields.index('steal')] / sum(spent):.0%} of the processor's time.")


if __name__ == "__main__":
    main(sys.argv[1:])
