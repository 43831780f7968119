"""How many of ANTLR's published grammars are read, and parse their own examples.

    python -m benchmarks.collection CHECKOUT [FOLDER…]

CHECKOUT is one of antlr/grammars-v4. Without folders, a seeded sample is taken.
"""

import multiprocessing
import random
import re
import sys
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import ll1

SEED, SAMPLE_SIZE, SECONDS = 1, 60, 60
NAMED = ("json", "csv", "dot", "arithmetic", "pascal", "pl0", "toml", "turtle", "protobuf/protobuf3", "sql/sqlite")
HOST_CODE_OR_MODES = {"predicate-ignored", "action-ignored", "lexer-modes"}


class Verdict(NamedTuple):
    is_read: bool
    is_plain: bool
    fault: str | None


def examples_of(folder: Path) -> list[Path]:
    """Less the expected trees, and the inputs that have a file of expected errors."""
    pattern = re.search(r"<inputs>(.*?)<", (folder / "desc.xml").read_text())
    inputs = pattern[1] if pattern and (folder / pattern[1].split("/")[0]).is_dir() else "examples"
    paths = folder.glob(inputs if "*" in inputs else f"{inputs}/**/*")
    files = sorted(path for path in paths if path.is_file() and path.suffix not in (".errors", ".tree", ".trq"))
    return [path for path in files if not Path(f"{path}.errors").exists()]


def population(checkout: Path) -> list[str]:
    folders = sorted(path.parent for path in checkout.rglob("desc.xml"))
    names = (str(each.relative_to(checkout)) for each in folders if any(each.glob("*.g4")) and examples_of(each))
    return [name for name in names if name not in NAMED]


def sample(checkout: Path) -> list[str]:
    return sorted(random.Random(SEED).sample(population(checkout), SAMPLE_SIZE))


def grammar_of(folder: Path) -> ll1.Grammar:
    """The grammar files and the start rule are those that the folder's own build names."""
    build = "".join(path.read_text() for path in (folder / "desc.xml", folder / "pom.xml") if path.exists())
    start = re.search(r"<entry-?[pP]oint>\s*(\w+)", build)
    texts = {path.stem: path.read_text(errors="replace") for path in sorted(folder.glob("*.g4"))}
    name = re.search(r"<grammar-?[nN]ame>\s*(\w+)", build)
    names = [stem for stem in texts if name and stem in (name[1], f"{name[1]}Parser", f"{name[1]}Lexer")] or list(texts)
    for stem in names:
        wanted = " ".join(re.findall(r"(?m)(?:^import\b|tokenVocab\s*=)([^;]*)", texts[stem]))
        names += [other for other in re.findall(r"\w+", wanted) if other in texts and other not in names]
    return ll1.read_grammar("\n".join(texts[stem] for stem in names), start=start[1] if start else None)


def _try(folder: Path, answers: Connection) -> None:
    try:
        grammar = grammar_of(folder)
    except ll1.LL1Error as error:
        answers.send(Verdict(False, True, str(error)))
        return
    verdict = Verdict(True, HOST_CODE_OR_MODES.isdisjoint(notice.code for notice in grammar.warnings), None)
    answers.send(verdict._replace(fault=f"not done in {SECONDS} s"))
    try:
        parser = ll1.Parser(grammar, method="auto")
        for path in examples_of(folder):
            if errors := parser.parse(path.read_bytes().decode("utf-8-sig", "replace")).errors:
                verdict = verdict._replace(fault=f"{path.name}:{errors[0].line}: {errors[0].message}")
                break
    except ll1.LL1Error as error:
        verdict = verdict._replace(fault=str(error))
    answers.send(verdict)


def judge(folder: Path) -> Verdict:
    reading, writing = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=_try, args=(folder, writing))
    process.start()
    process.join(SECONDS)
    process.kill()
    verdict = Verdict(False, True, "no answer")
    while reading.poll():
        verdict = reading.recv()
    return verdict._replace(fault="crashed") if process.exitcode == 1 else verdict


def main(checkout: Path, names: list[str]) -> None:
    verdicts = []
    for name in names or sample(checkout):
        verdicts.append(verdict := judge(checkout / name))
        print(name, "" if verdict.is_plain else "(host code or modes)", (verdict.fault or "ok")[:160], flush=True)
    for title, some in (("All", verdicts), ("Without host code or modes", [v for v in verdicts if v.is_plain])):
        read, whole = sum(each.is_read for each in some), sum(not each.fault for each in some)
        print(f"{title}: {len(some)}; read: {read}; parse all their examples: {whole}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
