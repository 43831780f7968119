import json
import tracemalloc
from pathlib import Path

import pytest

from ll1 import Parser, read_grammar
from ll1.cli.outline import walk_arrays
from ll1.documents.formats import label, walk
from tests.support.grammars import CALCULATOR, DANGLING_ELSE


def test_several_sources_get_a_verdict_each(ll1):
    Path("good").write_text("ab")
    Path("bad").write_text("b")
    status, out, remarks = ll1("parse g.ll1 good bad - --text aabb", stdin="")
    assert (status, out) == (1, "good: accepted\nbad: rejected\n-: accepted\n<text>: accepted\n")
    assert remarks.startswith("bad:1:1: syntax error")
    assert remarks.endswith("\n3 of 4 accepted.\n")


def test_a_source_that_fails_does_not_stop_the_others(ll1):
    status, out, remarks = ll1("parse g.ll1 absent --text 1/0 --text 6/2", "S -> nb / nb {: int($1) // int($3) :}")
    assert (status, out) == (2, "absent: failed\n<text 1>: failed\n<text 2>: accepted\nvalue: 3\n")
    assert "Cannot read absent" in remarks
    assert "<text 1>:1:" in remarks


def test_what_is_said_of_the_grammar_is_said_once(ll1):
    status, out, remarks = ll1("parse g.ll1 --text a --text a", DANGLING_ELSE)
    assert (status, out, remarks.count("not LL(1)")) == (1, "", 1)
    assert ll1("parse g.ll1 --text a --text a+a+a --method auto", "S -> S + S | a")[2] == (
        "note: The method is general.\n<text 2>: warning: This input has more than one tree.\n2 of 2 accepted.\n"
    )


def test_several_sources_have_trees_on_request(ll1):
    assert ll1("parse g.ll1 --text a --text b --tree nested", "S -> a")[1] == (
        "<text 1>: accepted\nS\n└─ a\n<text 2>: rejected\n"
    )


def test_several_sources_give_a_line_of_json_each(ll1):
    status, out, remarks = ll1("parse g.ll1 absent --text 1+2 --json", CALCULATOR)
    problem, answer = map(json.loads, out.splitlines())
    assert (status, remarks, problem["file"], problem["code"]) == (2, "", "absent", "bad-request")
    assert answer == {"file": "<text>", **json.loads(ll1("parse g.ll1 --text 1+2 --json", CALCULATOR)[1])}


@pytest.mark.parametrize("flags", ["trace --format csv", "tree --format dot", "tree --format dot --recover"])
@pytest.mark.parametrize("form", ["", "--json"])
def test_the_export_of_a_rejected_source_is_a_no(ll1, flags, form):
    assert [ll1(f"export g.ll1 --artefact {flags} {form} --text {text}")[0] for text in ("ab", "a")] == [0, 1]


def test_a_result_in_a_file(ll1):
    assert ll1("parse g.ll1 --text ab -o out") == (0, "", "")
    assert Path("out").read_text(encoding="utf-8") == ll1("parse g.ll1 --text ab -o -")[1]
    assert ll1("generate absent -o out")[0] == 2
    assert Path("out").read_text(encoding="utf-8").startswith("S\n")


def test_csv_has_a_byte_order_mark_in_a_file_only(ll1):
    command = "export g.ll1 --artifact sets --format csv"
    ll1(f"{command} -o out")
    assert Path("out").read_bytes() == b'\xef\xbb\xbf"' + ll1(command)[1].encode()[1:]


@pytest.mark.parametrize("source", ["", "a c b", "a a c c b", "b ? a"])
def test_the_streamed_tree_is_the_nested_one(source):
    result = Parser(read_grammar("S -> a S b | L\nL -> c L | ε")).parse(source, recover=True)
    streamed, nested = walk_arrays(result._run.tree(result._options)), walk(result.tree)
    assert [(d, label(n), last) for d, n, last in streamed] == [(d, label(n), last) for d, n, last in nested]


def test_a_tree_is_never_held_as_text(ll1):
    tracemalloc.start()
    try:
        ll1(["parse", "g.ll1", "-o", "out", "--text", "a" * 15_000], "S -> a S | ε")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < Path("out").stat().st_size


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        ("", 0, "## Table"),
        ("--text a", 0, "## Tree"),
        ("-", 1, "The input is rejected"),
        ("--text a --no-convert", 1, "The input is not parsed"),
    ],
)
def test_a_solution_has_a_source_only_if_one_is_given(ll1, flags, status, words):
    result = ll1(f"export g.ll1 --artefact solution --format markdown {flags}", "S -> S a | a", "b")
    assert (result[0], words in result[1], "## Trace" in result[1]) == (status, True, bool(flags))
