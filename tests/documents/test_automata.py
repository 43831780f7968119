import subprocess

import orjson
import pytest

import ll1
from ll1.operations import respond
from ll1.operations.loader import Loader
from tests.support.grammars import AWKWARD
from tests.support.outside import tool


def test_graphviz_shows_every_symbol_as_text():
    automaton = ll1.automaton(ll1.from_productions([("S", [symbol]) for symbol in [*AWKWARD, "x" * 20_000]]))
    text = ll1.export(automaton, "automaton", "dot").content
    drawn = subprocess.run([tool("dot"), "-Tsvg"], input=text, capture_output=True, text=True, check=True).stdout
    assert drawn.count('class="node"') == len(automaton.states)
    assert "• &lt;script&gt; , $" in drawn


@pytest.mark.parametrize(
    ("method", "row"),
    [
        (None, '"S","S -> a  |  S -> a",""'),
        ("lr0", '"2","r0/r1","r0/r1",""'),
        ("general", '"2","","r0/r1",""'),
        ("auto", '"2","","r0/r1",""'),
    ],
)
def test_the_table_follows_the_method(method, row):
    request = {"grammar": "S -> a | a", "artefact": "table", "format": "csv", "method": method}
    answer = respond(Loader(ll1.Registry(), ll1.Limits()), "export", orjson.dumps(request))
    assert orjson.loads(b"".join(answer))["content"].splitlines()[-1] == row


def test_the_dot_of_an_item_is_drawn_in_latex():
    content = ll1.export(ll1.automaton(ll1.read_grammar("S -> a")), "automaton", "latex").content
    assert r"\texttt{S $\to$ a $\bullet$}" in content
