import re
import shutil
import subprocess
from itertools import pairwise

import pytest
from markdown_it import MarkdownIt

import ll1
from ll1.operations import perform
from ll1.operations.loader import Loader
from ll1.positions import visible
from tests.support.grammars import AWKWARD, DANGLING_ELSE, random_grammars

TEXTBOOK = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
SYMBOLS = [*AWKWARD, "|", "&amp;", "[", "*", "`", "```", "--", "http://a.b", "\\input{x}", "^^5c", "≤č", "x" * 150]
LOADER = Loader(ll1.Registry(), ll1.Limits())


def export(grammar, artefact="solution", **fields):
    answer = perform(LOADER, "export", {"grammar": grammar, "artefact": artefact, "format": "markdown", **fields})
    return answer["content"], [warning.code for warning in answer["warnings"]]


def sections(content):
    parts = re.split(r"(?m)^## (.*)\n", content)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def awkward(method):
    pairs = [("# [Début]", ["# [Début]", "1. T"]), ("# [Début]", []), *(("1. T", [symbol]) for symbol in SYMBOLS)]
    return ll1.Parser(ll1.from_productions(pairs), method=method).parse_tokens((s, s) for s in SYMBOLS)


def test_after_the_conversion_all_is_of_the_converted_grammar():
    content, warnings = export(TEXTBOOK, source="a * b")
    found = sections(content)
    assert [*found] == ["Grammar", "Conversion", "FIRST and FOLLOW", "Table", "Trace", "Leftmost derivation", "Tree"]
    assert "Before:  T -> T * F | F\nAfter:   T -> F T'\n" in found["Conversion"]
    assert "- `)` is in FOLLOW(E) because" in found["FIRST and FOLLOW"]
    assert "| E' | E' -> + T E' |  |  | E' -> ε |  | E' -> ε |" in found["Table"]
    assert "⇒ id * F T' E'\n" in found["Leftmost derivation"]
    assert "└─ E'\n   └─ ε\n" in found["Tree"]
    assert (content.count("E -> E + T"), warnings) == (2, [])


def test_without_an_input_it_ends_with_the_table():
    found = sections(export(TEXTBOOK, convert=False)[0])
    assert [*found] == ["Grammar", "FIRST and FOLLOW", "Table"]
    assert "| E |  |  | **0,1** |" in found["Table"]
    assert "- Row `E`, column `(` (first-first)." in found["Table"]
    assert "(line" not in found["Table"]


def test_under_an_lr_method():
    content, _ = export("%left +\nE -> E + E | id", method="slr1", source="a + b")
    found = sections(content)
    assert content.startswith("# SLR(1) analysis")
    assert [*found] == ["Grammar", "FIRST and FOLLOW", "States", "Table", "Trace", "Rightmost derivation", "Tree"]
    assert "%left +" in found["Grammar"]
    assert "### Settled by precedence" in found["Table"]
    assert "⇒ E + E\n⇒ E + id\n" in found["Rightmost derivation"]


@pytest.mark.parametrize(
    ("fields", "words", "warnings"),
    [
        ({}, "is not parsed, since the grammar is not LL(1)", ["not-ll1"]),
        ({"method": "lr1"}, "is not parsed, since the grammar is not LR(1)", ["not-lr"]),
        ({"on_conflict": "greedy"}, "consumes rather than derives ε", ["greedy"]),
        ({"method": "lalr1", "on_conflict": "greedy"}, "shifts rather than reduces", ["greedy"]),
        ({"method": "auto"}, "more than one tree", ["ambiguous"]),
    ],
)
def test_conflicts_and_an_input(fields, words, warnings):
    content, codes = export("S -> i S | i S e S | a", source="i i a e a", **fields)
    assert "### Conflicts" in sections(content)["Table"]
    assert (words in sections(content)["Trace"], codes) == (True, warnings)


def test_a_rejected_input_has_its_trace_and_its_error():
    *_, (name, text) = sections(export(TEXTBOOK, source="a +")[0]).items()
    assert name == "Trace"
    assert "| error |\n\nThe input is rejected" in text
    assert "- Line 1, column 4: " in text


def test_helpers_are_in_the_tree_as_they_are_in_the_table():
    found = sections(export("%collapse\n%omit a\nS ::= 'a' { 'b' }", source="a b")[0])
    assert "S\n├─ a\n└─ S_rep1\n   ├─ b\n   └─ S_rep1\n      └─ ε\n" in found["Tree"]


@pytest.mark.parametrize("method", ["ll1", "general"])
def test_each_step_of_the_derivation_is_a_production_of_the_document(method):
    checked = 0
    for grammar in random_grammars(19, 40):
        for sentence in ll1.analyse(grammar).sentences(3)[-1:]:
            tokens = [{"type": terminal} for terminal in sentence]
            content, _ = export(ll1.write_grammar(grammar), method=method, tokens=tokens)
            rules = [
                (h, b.replace("ε", "").split()) for h, b in re.findall(r"(?m)^\| \d+ \| (\S+) -> ([^|•]*) \|$", content)
            ]
            forms = [[grammar.start], *(f.replace("ε", "").split() for f in re.findall(r"(?m)^⇒ (.*)", content))]
            for form, later in pairwise(forms):
                assert later in (form[:i] + b + form[i + 1 :] for i, s in enumerate(form) for h, b in rules if h == s)
            assert "not parsed" in content or forms[-1] == list(sentence)
            checked += len(forms) > 1
    assert checked > 8


def test_the_library_has_a_solution_of_each_subject():
    grammar = ll1.read_grammar(TEXTBOOK)
    subjects = ll1.analyse(grammar), ll1.automaton(grammar), ll1.Parser(grammar).parse("a")
    assert [ll1.export(subject, "solution", "markdown").content for subject in subjects] == [
        export(TEXTBOOK, **fields)[0] for fields in ({}, {"method": "lalr1"}, {"source": "a"})
    ]
    with pytest.raises(ll1.RequestError, match="formats are markdown, latex"):
        ll1.export(subjects[0], "solution", "csv")
    with pytest.raises(ll1.LimitError, match="max_answer_bytes"):
        ll1.export(subjects[0], "solution", "latex", ll1.Limits(max_answer_bytes=3_000))


def test_symbols_stay_text_in_markdown():
    blocks = MarkdownIt("commonmark").enable("table").parse(ll1.export(awkward("ll1"), "solution", "markdown").content)
    inline = [child for block in blocks for child in block.children or ()]
    assert {child.type for child in inline} == {"text", "code_inline"}
    assert [block.type for block in blocks if block.tag in ("h1", "ol")] == ["heading_open", "heading_close"]
    assert set(map(visible, SYMBOLS)) <= {child.content for child in inline if child.type == "code_inline"}
    assert blocks[-1].content.endswith("└─ ε\n")


def test_symbols_stay_text_in_latex():
    body = ll1.export(awkward("ll1"), "solution", "latex").content.partition(r"\begin{document}")[2]
    assert r"\texttt{\textbackslash{}input\{x\}}" in body
    plain = re.sub(r"\\[^a-z]", "", body)
    assert (set("%#^_") & set(plain), "--" in plain, plain.count("{")) == (set(), False, plain.count("}"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_pdflatex_fits_it_to_the_page_in_one_run(tmp_path):
    if subprocess.run(["kpsewhich", "forest.sty", "environ.sty", "lmodern.sty"], capture_output=True).returncode:
        pytest.skip("LaTeX lacks forest, environ or lmodern")
    small = ll1.Parser(ll1.read_grammar("S -> S ']' S | '%'"), method="general").parse("% ] %")
    for subject in (awkward("ll1"), small):
        (tmp_path / "s.tex").write_text(ll1.export(subject, "solution", "latex").content, encoding="utf-8")
        log = subprocess.run(["pdflatex", "-halt-on-error", "s"], cwd=tmp_path, capture_output=True, check=True).stdout
        assert not re.search(b"Overfull|Rerun", log)


def test_a_deep_tree_is_an_outline_and_its_trace_is_abridged():
    result = ll1.Parser(ll1.read_grammar("S -> a S b | ε")).parse("a" * 100 + "b" * 100)
    content = ll1.export(result, "solution", "latex").content
    assert (r"\begin{forest}" in content, "[101]" in content) == (False, True)
    assert max(len(line) for line in content.splitlines() if " & " in line) < 150


@pytest.mark.parametrize(("artefact", "fields"), [("table", {}), ("trace", {"source": "id"})])
def test_a_table_and_a_trace_of_two_grammars_say_so(artefact, fields):
    assert export(TEXTBOOK, artefact, **fields)[1] == ["two-grammars"]
    assert export(TEXTBOOK, artefact, **fields, method="slr1")[1] == export("S -> id", artefact, **fields)[1] == []
    assert "two-grammars" not in export(DANGLING_ELSE, artefact, **fields, convert=False, on_conflict="greedy")[1]
