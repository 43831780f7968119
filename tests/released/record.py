"""Records the commit that is checked out as a release: `make release-record`."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from tests.released.surface import PARTS
from tests.support.outside import ROOT

SAMPLES = Path(__file__).with_name("samples")
RECORDS = Path(__file__).with_name("records")
PRODUCT = ("service", "lexers", "helm", "openapi.yaml")
LINE_LENGTH = 160


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True, check=True).stdout.strip()


def laid_out(data, margin=""):
    """JSON with each small part on one line, so that a correction makes a short diff."""
    line = json.dumps(data, ensure_ascii=False)
    if len(margin + line) <= LINE_LENGTH or not isinstance(data, dict | list):
        return line
    pairs = data.items() if isinstance(data, dict) else ((None, item) for item in data)
    items = (f"{margin} {'' if k is None else f'{laid_out(k)}: '}{laid_out(v, margin + ' ')}" for k, v in pairs)
    return "\n".join([line[0], ",\n".join(items), margin + line[-1]])


def main():
    if git("status", "--porcelain", "--", *PRODUCT):
        sys.exit("The product has changes that are not committed, and a record is of one commit.")
    folder = RECORDS / git("log", "-1", "--format=%h", "--", *PRODUCT)
    if folder.exists():
        sys.exit(f"{folder.name} is recorded already.")
    # A release keeps its own samples, which later ones are then free to change.
    shutil.copytree(SAMPLES, folder / "samples", ignore=shutil.ignore_patterns("__pycache__"))
    for name, describe in PARTS.items():
        (folder / f"{name}.json").write_text(laid_out(describe(folder / "samples")) + "\n", encoding="utf-8")
    print(f"Recorded {folder.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
