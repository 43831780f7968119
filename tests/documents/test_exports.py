import csv
import io
import re
import subprocess
from xml.etree import ElementTree

import pytest

import ll1
from tests.support.grammars import AWKWARD
from tests.support.outside import tool

GRAMMAR = ll1.read_grammar("S -> a S b | ε")
SYMBOLS = [*AWKWARD, "|", "&amp;", "-2", "@x", "+", "x;=1", " =1", "\\N", "http://a.b", "$x$", "\\input{x}", "^^5c"]


def awkward():
    grammar = ll1.from_productions([("S", ["T", "S"]), ("S", []), *(("T", [symbol]) for symbol in SYMBOLS)])
    return ll1.analyse(grammar), ll1.Parser(grammar).parse_tokens((symbol, symbol) for symbol in SYMBOLS)


def test_markdown():
    assert ll1.export(ll1.analyse(GRAMMAR), "table", "markdown").content == (
        "|  | a | b | \\$ |\n| --- | --- | --- | --- |\n| S | S -> a S b | S -> ε | S -> ε |\n"
    )


@pytest.mark.parametrize(
    ("artefact", "row"),
    [
        ("grammar", ["0", "S -> a S b", "a"]),
        ("sets", ["S", "yes", "a ε", "b $"]),
        ("trace", ["$ S", "a b $", "a", "S -> a S b"]),
    ],
)
def test_csv(artefact, row):
    subject = ll1.Parser(GRAMMAR).parse("ab") if artefact == "trace" else ll1.analyse(GRAMMAR)
    document = ll1.export(subject, artefact, "csv")
    assert (list(csv.reader(io.StringIO(document.content)))[1], document.media_type) == (row, "text/csv")


@pytest.mark.parametrize("delimiter", ",;")
def test_no_csv_cell_is_a_formula(delimiter):
    analysis, result = awkward()
    for subject, artefact in [(analysis, "grammar"), (analysis, "sets"), (analysis, "table"), (result, "trace")]:
        rows = csv.reader(io.StringIO(ll1.export(subject, artefact, "csv").content), delimiter=delimiter)
        assert not [cell for row in rows for cell in row if cell.lstrip().startswith(("=", "+", "-", "@"))]


def test_symbols_stay_text_in_markdown():
    lines = ll1.export(awkward()[0], "table", "markdown").content.splitlines()
    active = [re.sub(r"\\.", "", line) for line in lines]
    assert [line.count("|") for line in active] == [len(SYMBOLS) + 3] * 4
    assert not re.search(r"[<&$\[]|://", "".join(active))


def test_symbols_stay_text_in_latex():
    analysis, result = awkward()
    for content in ll1.export(analysis, "table", "latex").content, ll1.export(result, "tree", "latex").content:
        assert r"\texttt{\textbackslash{}input\{x\}}" in content
        plain = re.sub(r"\\[^a-z]", "", content)
        assert not set("%#^") & set(plain)
        assert (plain.count("{"), plain.count("[")) == (plain.count("}"), plain.count("]") - plain.count("{]}"))


def test_a_forest():
    content = ll1.export(ll1.Parser(GRAMMAR).parse("ab"), "tree", "latex").content
    assert re.sub(r"\\texttt|, draw, rounded corners|[{}\s]", "", content.split("{forest}")[2]) == (
        r"[S[a][S[$\varepsilon$]][b]]\end"
    )


def test_graphviz_draws_every_symbol_as_it_is():
    content = ll1.export(awkward()[1], "tree", "dot").content
    svg = subprocess.run([tool("dot"), "-Tsvg"], input=content.encode(), capture_output=True, check=True).stdout
    drawn = {text.text.strip() for text in ElementTree.fromstring(svg).iterfind(".//{*}text")}
    assert drawn == {"S", "T", "ε", "a\\nb", "\\u202e", *(symbol.strip() for symbol in SYMBOLS if symbol.isprintable())}


def test_a_deep_tree():
    result = ll1.Parser(GRAMMAR).parse("a" * 5000 + "b" * 5000)
    assert ll1.export(result, "tree", "dot").content.count("->") == 15_001
    assert ll1.export(result, "tree", "latex").content.count("[{") == 15_002


def test_what_cannot_be_exported_is_refused_with_the_reason():
    with pytest.raises(ll1.RequestError, match="formats are dot, latex"):
        ll1.export(ll1.Parser(GRAMMAR).parse(""), "tree", "csv")
    with pytest.raises(ll1.RequestError, match="line 1, column 2"):
        ll1.export(ll1.Parser(GRAMMAR).parse("a"), "tree", "dot")
