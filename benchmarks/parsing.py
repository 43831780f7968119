"""Source to tree, against Lark, lark-cython and tree-sitter; and how that scales."""

from collections.abc import Iterator
from http.client import HTTPConnection

import orjson

from benchmarks import inputs
from benchmarks.contenders import larks, ours, outline, tree_sitters
from benchmarks.measure import Row, allocated_bytes, median_times, peak_bytes, require
from tests.support.server import running

MB = 1_000_000


def _tree(chunks: list[bytes]) -> list[tuple[object, ...]]:
    return outline(orjson.loads(b"".join(chunks))["tree"])


def _ratio(work: str, times: dict[str, float], above: str, below: str, **target: float) -> Row:
    detail = f"{above} {times[above] * 1000:.0f} ms, {below} {times[below] * 1000:.0f} ms"
    return Row(work, detail, times[above] / times[below], **target)


def json_rows() -> Iterator[Row]:
    source = inputs.json_source(MB)
    request = {"grammar": inputs.JSON_LL1, "source": source}
    body = orjson.dumps(request)
    with running("--workers=1") as server:

        def over_http() -> list[bytes]:
            connection = HTTPConnection(server.url.removeprefix("http://"))
            connection.request("POST", "/v1/parse", body)
            with connection.getresponse() as reply:
                return [reply.read()]

        trees = {"ll1": ours(request), "HTTP": over_http, "plugin": ours({"language": "json", "source": source})}
        peers = {"Lark": larks(inputs.JSON_LARK, source), "lark-cython": larks(inputs.JSON_LARK, source, cython=True)}
        verdict, sitter = ours(request | {"tree": "none"}), tree_sitters(source)
        outlines = [
            *(_tree(work()) for work in trees.values()),
            *(outline(orjson.loads(work())) for work in peers.values()),
        ]
        require(outlines.count(outlines[0]) == len(outlines), "the JSON trees differ")
        require(orjson.loads(b"".join(verdict()))["accepted"] and not sitter().root_node.has_error, "a verdict is no")
        del outlines
        times = median_times({**trees, **peers, "verdict": verdict, "tree-sitter": sitter})
    yield _ratio("1 MB of JSON to its tree: speed over Lark", times, "Lark", "ll1", least=4)
    yield _ratio("the same: speed over lark-cython", times, "lark-cython", "ll1", least=3)
    yield _ratio("the same over HTTP: speed over Lark", times, "Lark", "HTTP", least=3)
    yield _ratio("the same through a PLY plugin: speed over Lark", times, "Lark", "plugin", least=2)
    yield _ratio("verdict only: time over tree-sitter's", times, "verdict", "tree-sitter", most=1.5)
    lark_peak, our_peak = peak_bytes(larks, inputs.JSON_LARK, source)[1], peak_bytes(ours, request)[1]
    yield Row(
        "peak memory of the tree: Lark's over ours",
        f"Lark {lark_peak >> 20} MiB, ll1 {our_peak >> 20} MiB",
        lark_peak / our_peak,
    )


def converted_rows() -> Iterator[Row]:
    source = inputs.sum_source()
    contenders = {"ll1": ours({"grammar": inputs.SUM_LL1, "source": source}), "Lark": larks(inputs.SUM_LARK, source)}
    require(_tree(contenders["ll1"]()) == outline(orjson.loads(contenders["Lark"]())), "the trees of the sum differ")
    yield _ratio(
        "a left-recursive grammar, converted: speed over Lark", median_times(contenders), "Lark", "ll1", least=2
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
