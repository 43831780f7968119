"""An answer that is too large is refused before it is made, and one that fits never is."""

import json
import tracemalloc

import pytest

import ll1
from ll1.errors import Notice
from ll1.operations import perform, respond, sizes
from ll1.operations.loader import Loader

REGISTRY = ll1.Registry()
SUM = {"language": "expr", "source": "(12 + x) * " * 300 + "3"}
LIST = {"language": "json", "source": "[" + '{"été": [true, 1.5]},\n' * 300 + "0]"}
MENDED = {"language": "json", "source": "[" + "[1, 2]," * 300 + "[1 2 : : : ? 3,]]", "recover": True}


def loader(**limits):
    return Loader(REGISTRY, ll1.Limits(**limits))


def size_of(operation, request, **limits):
    return sum(map(len, respond(loader(**limits), operation, json.dumps(request).encode())))


@pytest.mark.parametrize("source", [SUM, LIST, MENDED], ids=["sum", "list", "mended"])
@pytest.mark.parametrize(
    ("operation", "options", "share"),
    [
        ("parse", {}, 0.8),
        ("parse", {"tree": "flat", "lines": True}, 0.8),
        ("parse", {"method": "lalr1", "lines": True}, 0.8),
        ("tokens", {}, 0.8),
        ("export", {"artefact": "tree", "format": "dot"}, 0.6),
        ("export", {"artefact": "tree", "format": "latex"}, 0.2),
    ],
)
def test_the_bound_is_close_and_never_above(source, operation, options, share):
    request = {name: value for name, value in (source | options).items() if (name, operation) != ("recover", "tokens")}
    size = size_of(operation, request)
    assert size_of(operation, request, max_answer_bytes=size) == size
    # `perform` leaves the writing, and the check on what is written, to its caller.
    with pytest.raises(ll1.LimitError, match="max_answer_bytes"):
        perform(loader(max_answer_bytes=int(size * share)), operation, request)


@pytest.mark.parametrize("order", ["leftmost", "rightmost"])
@pytest.mark.parametrize("grammar", ["S -> a S | ε", "S -> S a | ε", "s: 'a'*", "S -> A S | ε\nA -> a"])
def test_a_derivation_that_fits_is_given(grammar, order):
    request = {"grammar": grammar, "source": "a" * 40, "derivation": order}
    forms = perform(loader(), "parse", request)["derivation"]
    limit = sum(map(len, forms)) + len(forms)
    assert perform(loader(max_derivation_symbols=limit), "parse", request)["derivation"] == forms


def test_a_long_derivation_is_refused_before_its_tree_is_built(monkeypatch):
    monkeypatch.delattr("ll1.parsing.run.ParseRun.tree")
    with pytest.raises(ll1.LimitError, match="max_derivation_symbols"):
        perform(loader(), "parse", {"grammar": "S -> S a | ε", "source": "a" * 4000, "derivation": "rightmost"})


def test_levels_count_shared_parts_each_time():
    shared = ["abc", 1]
    data = {"key": [shared, shared], "notice": Notice("x", "yz")}
    assert list(sizes.levels(data))[-1] == (10, len("keynoticeabcabcxyz"))


@pytest.mark.parametrize(
    ("operation", "options"),
    [
        ("analyse", {}),
        ("automaton", {}),
        ("export", {"artefact": "sets", "format": "markdown"}),
        ("export", {"artefact": "grammar", "format": "latex"}),
        ("export", {"artefact": "automaton", "format": "csv"}),
    ],
)
def test_a_name_that_is_repeated_is_not_written_out(operation, options):
    chain = [{"head": f"N{n}", "body": [f"N{n + 1}", "t" * 100_000][: 2 - bool(n)]} for n in range(300)]
    request = {"productions": [*chain, {"head": "N300", "body": ["t" * 100_000]}], **options}
    tracemalloc.start()
    try:
        with pytest.raises(ll1.LimitError, match="max_answer_bytes"):
            size_of(operation, request, max_answer_bytes=1_000_000)
        assert tracemalloc.get_traced_memory()[1] < 15_000_000
    finally:
        tracemalloc.stop()
