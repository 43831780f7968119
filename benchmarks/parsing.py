"""Source to tree, against Lark, lark-cython and tree-sitter; and how that scales."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import orjson
from ply import lex

import ll1
from benchmarks import inputs
from benchmarks.contenders import larks, ours, outline, outline_of, tree_sitters
from benchmarks.measure import MB, Row, allocated_bytes, median_times, peak_bytes, ratio, require
from ll1.core.arrays import COMPILED
from ll1_lexers import json as json_plugin
from tests.support.server import running


def _bare_lexer(source: str) -> Callable[[], object]:
    lexer = lex.lex(module=json_plugin, errorlog=lex.NullLogger())
    return lambda: (lexer.input(source), deque(iter(lexer.token, None), maxlen=0))


def json_rows() -> Iterator[Row]:
    require(COMPILED, "the core is not compiled")
    source = inputs.json_source(MB)
    request = {"grammar": inputs.JSON_LL1, "source": source}
    with running("--workers=1") as server:

        def over_http(**options: str) -> Callable[[], list[bytes]]:
            body = orjson.dumps(request | options)

            def call() -> list[bytes]:
                with closing(HTTPConnection(server.url.removeprefix("http://"))) as connection:
                    connection.request("POST", "/v1/parse", body)
                    return [connection.getresponse().read()]

            return call

        trees = {"ll1": ours(request), "HTTP": over_http(), "lalr1": ours(request | {"method": "lalr1"})}
        trees["plugin"] = ours({"language": "json", "source": source})
        peers = {"Lark": larks(inputs.JSON_LARK, source), "lark-cython": larks(inputs.JSON_LARK, source, cython=True)}
        verdicts = {"verdict": ours(request | {"tree": "none"}), "HTTP verdict": over_http(tree="none")}
        verdicts["plugin verdict"] = ours({"language": "json", "source": source, "tree": "none"})
        outlines = [*(outline_of(w()) for w in trees.values()), *(outline(orjson.loads(w())) for w in peers.values())]
        require(outlines.count(outlines[0]) == len(outlines), "the JSON trees differ")
        require(all(orjson.loads(b"".join(work()))["accepted"] for work in verdicts.values()), "a verdict is no")
        require(not (sitter := tree_sitters(source))().root_node.has_error, "tree-sitter finds an error")
        del outlines
        times = median_times({**trees, **peers, **verdicts, "tree-sitter": sitter, "token()": _bare_lexer(source)})
    yield ratio("1 MB of JSON to its tree: time over tree-sitter's", times, "ll1", "tree-sitter", most=0.5)
    yield ratio("the same over HTTP", times, "HTTP", "tree-sitter", most=1.5)
    yield ratio("verdict only", times, "verdict", "tree-sitter", most=0.2)
    yield ratio("verdict only, over HTTP", times, "HTTP verdict", "tree-sitter", most=0.4)
    yield ratio("1 MB of JSON to its tree: speed over Lark", times, "Lark", "ll1", least=4)
    yield ratio("the same: speed over lark-cython", times, "lark-cython", "ll1", least=3)
    yield ratio("the same over HTTP: speed over Lark", times, "Lark", "HTTP", least=3)
    yield ratio("the same by `lalr1`: speed over Lark", times, "Lark", "lalr1", least=12)
    yield ratio("the same through a PLY plugin: speed over Lark", times, "Lark", "plugin", least=2)
    yield ratio("the plugin's tree: time over its bare `token()` loop", times, "plugin", "token()", most=1.5)
    yield ratio("the plugin's verdict: the same", times, "plugin verdict", "token()", most=1.5)
    chunks = ours(request)()
    beyond = allocated_bytes(ours(request)) - sum(map(len, chunks))
    tokens = b"".join(chunks).count(b'"text":')
    yield Row("peak memory beyond the answer: bytes a token", f"{tokens:,} tokens", beyond / tokens, most=50)
    lark_peak, our_peak = peak_bytes(larks, inputs.JSON_LARK, source)[1], peak_bytes(ours, request)[1]
    yield Row(
        "peak memory of the tree: Lark's over ours",
        f"Lark {lark_peak >> 20} MiB, ll1 {our_peak >> 20} MiB",
        lark_peak / our_peak,
    )


def converted_rows() -> Iterator[Row]:
    source = inputs.sum_source()
    contenders = {"ll1": ours({"grammar": inputs.SUM_LL1, "source": source}), "Lark": larks(inputs.SUM_LARK, source)}
    require(
        outline_of(contenders["ll1"]()) == outline(orjson.loads(contenders["Lark"]())), "the trees of the sum differ"
    )
    yield ratio(
        "a left-recursive grammar, converted: speed over Lark", median_times(contenders), "Lark", "ll1", least=12
    )


def scaling_rows() -> Iterator[Row]:
    requests = {
        f"{size // 1000} KB": {"grammar": inputs.JSON_LL1, "source": inputs.json_source(size)}
        for size in (MB // 10, MB, 10 * MB)
    }
    works = {name: ours(request) for name, request in requests.items()}
    tokens = {name: sum(chunk.count(b'"text":') for chunk in work()) for name, work in works.items()}
    nanoseconds = {name: seconds * 1e9 / tokens[name] for name, seconds in median_times(works, rounds=5).items()}
    octets = {name: allocated_bytes(work) / tokens[name] for name, work in works.items()}
    peak = peak_bytes(ours, requests["10000 KB"])[0]
    for what, unit, figures in ("time", "ns", nanoseconds), ("memory", "B", octets):
        detail = ", ".join(f"{figure:.0f} {unit}" for figure in figures.values())
        spread = max(figures.values()) / min(figures.values())
        yield Row(f"{what} per token at 100 KB, 1 MB and 10 MB: most over least", detail, spread, most=1.5)
    yield Row(
        "10 MB to its tree: peak of the process, in GiB",
        f"{max(tokens.values()):,} tokens",
        peak / 2**30,
        most=1,
    )


def plain_rows() -> Iterator[Row]:
    """It is measured in a process that has a copy of the package without the compiled modules."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(Path(ll1.__file__).parent, Path(folder, "ll1"), ignore=shutil.ignore_patterns("*.so"))
        command = [sys.executable, "-c", "from benchmarks.parsing import print_plain_times; print_plain_times()"]
        times = orjson.loads(subprocess.check_output(command, env=os.environ | {"PYTHONPATH": folder}))
    yield ratio("without a C compiler, 1 MB of JSON to its tree: speed over Lark", times, "Lark", "ll1", least=2)


def print_plain_times() -> None:
    require(not COMPILED, "the core is compiled")
    source = inputs.json_source(MB)
    contenders = {"ll1": ours({"grammar": inputs.JSON_LL1, "source": source}), "Lark": larks(inputs.JSON_LARK, source)}
    require(outline_of(contenders["ll1"]()) == outline(orjson.loads(contenders["Lark"]())), "the trees differ")
    print(orjson.dumps(median_times(contenders, rounds=5)).decode())
