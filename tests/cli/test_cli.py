import json

import pytest

from tests.support.grammars import CALCULATOR, DANGLING_ELSE


def test_analyse_prints_tables(ll1):
    status, out, _ = ll1("analyse g.ll1 --first-of S")
    assert status == 0
    assert "S            yes       a ε    b $" in out
    assert "   a  b  $\n─  ─  ─  ─\nS  0  1  1" in out
    assert out.endswith("FIRST(S) = a ε\n\nThe grammar is LL(1).\n")


def test_analyse_explains_conflicts(ll1):
    status, out, _ = ll1("analyse -", stdin=DANGLING_ELSE)
    assert status == 1
    assert all(words in out for words in ["Conflict (first-first)", "Example: if", "two trees", "does not cure"])


def test_parse_draws_the_tree(ll1):
    assert ll1("parse g.ll1", stdin="ab") == (0, "S\n├─ a\n├─ S\n│  └─ ε\n└─ b\n", "")


def test_parse_shows_the_trace_the_derivation_and_the_value(ll1):
    _, out, _ = ll1("parse g.ll1 --trace --derivation leftmost --tree none -", CALCULATOR, "10-3")
    assert all(words in out for words in ["Converted to:", "match nb", "⇒ E - T\n", "value: 7\n"])


def test_an_error_in_the_source_has_a_caret(ll1):
    assert ll1("parse g.ll1", stdin="a\nbb") == (
        1,
        "",
        "-:2:2: syntax error: Unexpected `b`; expected the end of input.\nbb\n ^\n",
    )


def test_an_error_in_the_grammar_has_a_caret(ll1):
    status, _, remarks = ll1("analyse g.ll1", 'S -> a\nT -> "b')
    assert (status, remarks[:11], remarks.splitlines()[1:]) == (2, "g.ll1:2:6: ", ['T -> "b', "     ^"])


def test_transform_prints_a_grammar_and_remarks_on_the_steps(ll1):
    status, out, remarks = ll1("transform g.ll1", "L -> L x | x")
    assert (status, out) == (0, "L -> x L'\nL' -> x L' | ε\n")
    assert "  - L -> L x | x\n  + L -> x L'\n" in remarks


@pytest.mark.parametrize(
    ("command", "stdin", "status", "words"),
    [
        ("tokens --lexer json", "[1]", 0, "1:2    number  1"),
        ("tokens --lexer cpp=ply.cpp -", "a", 0, "CPP_ID"),
        ("tokens g.ll1 --lexer expr", "b", 0, "1:1    b     b"),
        ("tokens --lexer json --text 1", "", 0, "1:1    number  1"),
        ("analyze g.ll1", "", 0, "The grammar is LL(1)."),
        ("languages --languages .", "", 0, "g         S        2            ll1\n"),
        ("tokens g.ll1", "a?", 1, "1:1    a     a"),
        ("parse --language json", "[]", 0, "array"),
        ("parse --languages . --language g", "", 0, "ε"),
        ("parse g.ll1 --recover", "a", 1, "missing b"),
        ("generate g.ll1", "", 0, "def parse_S(reader):"),
        ("export g.ll1 --artefact sets --format csv", "", 0, '"S","yes"'),
        ("export g.ll1 --artefact tree --format dot", "ab", 0, "digraph"),
    ],
)
def test_the_other_commands(ll1, command, stdin, status, words):
    result = ll1(command, stdin=stdin)
    assert result[0] == status
    assert words in result[1]


@pytest.mark.parametrize(("source", "status"), [("1+2", 0), ("1+", 1)])
def test_json_is_the_services_answer(ll1, server, source, status):
    result = ll1("parse g.ll1 --json --trace --lines", CALCULATOR, source)
    assert result[:2] == (
        status,
        server.post("parse", grammar=CALCULATOR, source=source, trace=True, lines=True).text + "\n",
    )


def test_the_languages_are_the_services(ll1, server):
    assert json.loads(ll1("languages --json")[1]) == server.client.get("/v1/languages").json()


def test_what_a_plugin_prints_is_kept_out_of_the_result(ll1, tmp_path):
    (tmp_path / "g.py").write_text("tokens = ['a']\nt_a = 'a'\ndef t_error(t):\n    print('Illegal')")
    _, out, remarks = ll1("export --languages . --language g --artefact tree --format dot --recover", stdin="?")
    assert (out[:7], remarks[:7]) == ("digraph", "Illegal")


def test_json_gives_problems_too(ll1):
    status, out, _ = ll1("parse g.ll1 --json", DANGLING_ELSE)
    assert (status, json.loads(out)["code"]) == (1, "not-ll1")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("analyse", "Give a GRAMMAR"),
        ("analyse absent.ll1", "Cannot read absent.ll1"),
        ("parse - -", "both be standard input"),
        ("analyse g.ll1 --language json", "no use for the file"),
        ("tokens g.ll1 --text a --text b", "no use for <text 2>"),
        ("parse g.ll1 - -", "only one of the sources"),
        ("generate g.ll1 -o ./g.ll1", "would overwrite g.ll1"),
        ("generate g.ll1 -o absent/out", "Cannot write absent/out"),
        ("serve --languages absent", "does not exist"),
        ("analyse g.ll1 --end-marker \udcff", "not valid UTF-8"),
        ("serve --lexer nameless", "NAME=module"),
    ],
)
def test_a_bad_call(ll1, command, cause):
    status, _, remarks = ll1(command)
    assert status == 2
    assert cause in remarks


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_files_as_people_save_them(ll1, encoding, newline):
    text = "Début -> élève Suite\nSuite -> à | eps\n"
    *result, remarks = ll1("analyse g.ll1 --json", text.replace("\n", newline).encode(encoding))
    assert (*result, "") == ll1("analyse g.ll1 --json", text)
    assert ("read as Windows-1252" in remarks) == (encoding == "cp1252")


def test_automaton_prints_states_table_and_conflicts(ll1):
    status, out, _ = ll1("automaton g.ll1 --method slr1", DANGLING_ELSE)
    assert status == 1
    assert all(words in out for words in ["S' -> • S", "s7/r0", "Conflict in state 6 (shift-reduce)"])
    assert out.endswith("The SLR(1) table has 9 states and 1 conflict.\n")
    assert [ll1("automaton g.ll1 --json", grammar)[0] for grammar in (DANGLING_ELSE, "S -> a")] == [1, 0]


def test_analyse_classifies(ll1):
    assert "LR(0)    no\nSLR(1)   yes" in ll1("analyse g.ll1 --classify")[1]


def test_parse_shows_both_trees_and_refuses_a_table_with_conflicts(ll1):
    assert ll1("parse g.ll1 --method general", "S -> a | A\nA -> a", "a")[1] == (
        "S\n└─ a\n\nAnother tree:\n\nS\n└─ A\n   └─ a\n"
    )
    status, _, remarks = ll1("parse g.ll1 --method lr1", "S -> a | A\nA -> a", "a")
    assert (status, "`--method general`" in remarks) == (1, True)
