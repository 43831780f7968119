"""Each warning of the readers gives advice that changes the reading when it is followed."""

import re
from pathlib import Path

import pytest

from ll1.notation import read_grammar

# The code, a text, words of the advice, and the advice followed: as options, or as another text.
ADVICE = [
    ("ambiguous-notation", "S -> xy", "`notation` to compact", {"notation": "compact"}),
    ("ambiguous-notation", "S -> while SS | x", "`notation` to bnf", {"notation": "bnf"}),
    ("ambiguous-notation", "S -> while SS | x", "`terminals`", {"terminals": ["SS"]}),
    ("ambiguous-notation", "S -> x* y | SS", "`notation` to ebnf", {"notation": "ebnf"}),
    ("ambiguous-notation", "S -> x* y | SS", "`terminals`", {"terminals": ["SS"]}),
    ("ambiguous-notation", "S -> xS | vrai", "`notation` to compact", {"notation": "compact"}),
    ("ambiguous-notation", "S -> x set! S", "`terminals`", {"terminals": ["set!"]}),
    ("ambiguous-notation", "S -> x sq) S", "put spaces", "S -> x sq ) S"),
    ("ambiguous-notation", "S -> x [ else S ]", "bnf or ebnf", {"notation": "ebnf"}),
    ("ambiguous-notation", "E -> x { + x }", "ebnf or bnf", {"notation": "bnf"}),
    ("ambiguous-notation", "s = a, b ;", "bnf or ebnf", {"notation": "bnf"}),
    ("ambiguous-notation", "S -> ( S ) | 'x'*", "bnf or ebnf", {"notation": "bnf"}),
    ("split-word", "S -> whileS | x", "`terminals`", {"terminals": ["while"]}),
    ("ambiguous-epsilon", "S -> x S | #", "`terminals`", {"terminals": ["#"]}),
    ("ambiguous-epsilon", "S -> x S | e", "`epsilon` to e", {"epsilon": "e"}),
    ("ambiguous-epsilon", "S -> λ x S | λ", "`epsilon` to λ", {"epsilon": "λ"}),
    ("ambiguous-epsilon", "S -> x S | mot vide", "Write ε", "S -> x S | ε"),
    ("ambiguous-separator", "S -> x S / y", "to | if", {"separator": "|"}),
    ("ambiguous-separator", "S -> A / y\nA -> x\nA -> z", "`separator` to /", {"separator": "/"}),
    ("ambiguous-separator", "S -> x || y", "`terminals`", {"terminals": ["||"]}),
    ("ambiguous-separator", "S -> x \\| y", "write |", "S -> x | y"),
    ("ambiguous-terminator", "S -> A ;\nA -> x ;", "`terminals`", {"terminals": [";"]}),
    ("ambiguous-terminator", "S -> id = id ;", "need no terminator", "S -> id = id"),
    ("ambiguous-comment", "S -> x # note", "`terminals`", {"terminals": ["#"]}),
    ("ambiguous-comment", "S -> x #store the value", "`terminals`", {"terminals": ["#"]}),
    ("ambiguous-comment", "S -> # define id", "line of its own", "S ->\n# define id"),
    ("ambiguous-comment", "S -> x #emit S", "remove it", "S -> x S"),
    ("ambiguous-comment", "S -> x -- a note", "comments use #", "S -> x # a long note"),
    ("ambiguous-quote", "S -> ' and ' S", "`terminals`", {"terminals": ["'"]}),
    ("ambiguous-quote", "S -> ' S ' | x", "\\x20", "S -> '\\x20S ' | x"),
    ("ambiguous-angles", "S -> <b> S | x", "list < and >", {"terminals": ["<", ">"]}),
    ("ambiguous-layout", "S ->\n  x S\n  y", "on the head's line", "S -> x S\n  y"),
    ("ambiguous-layout", "S -> x |\n  | y", "Write ε", "S -> x | ε\n  | y"),
    ("ambiguous-layout", "S -> x\nA = y", "comment with #", "S -> x\n# A = y"),
    ("ambiguous-layout", "S -> x Rest Rest -> y", "line end", "S -> x Rest\nRest -> y"),
    ("ambiguous-tokens", "D -> [0-9]", "%token NAME /pattern/", "%token DIGIT /[0-9]/\nD -> DIGIT"),
    ("range-as-terminals", "D -> 0 .. 9", "%token DIGIT /[0-9]/", "%token DIGIT /[0-9]/\nD -> DIGIT"),
    ("end-marker-as-terminal", "S -> A x\nA -> y | $", "`epsilon`", {"epsilon": "$"}),
    ("misspelt-nonterminal", "S -> Itme\nItem -> x", "Is it Item", "S -> Item\nItem -> x"),
    ("undefined-nonterminal", "S -> x B", "rule missing", "S -> x B\nB -> y"),
    ("text-passed-over", "S -> x\n\nItem is anything else", "`head -> body`", "S -> x\n\nItem -> anything else"),
    ("text-passed-over", "N -> N  1\nN -> x  2", "single spaces", "N -> N 1\nN -> x 2"),
    ("attributes-ignored", "S↑n ::= x  n := size(x)", "{: :}", "S ::= x {: len($1) :}"),
    ("doubtful-start", "A -> x\nB -> A\nC -> B", "`start` to C", {"start": "C"}),
]


@pytest.mark.parametrize(("code", "text", "words", "followed"), ADVICE)
def test_following_advice_changes_the_reading_and_ends_the_doubt(code, text, words, followed):
    before = read_grammar(text)
    after = read_grammar(followed) if isinstance(followed, str) else read_grammar(text, **followed)
    assert any(notice.code == code and words in notice.message for notice in before.warnings)
    assert after != before
    assert code not in [notice.code for notice in after.warnings]


def test_every_documented_code_is_tried():
    page = Path(__file__).parents[3].joinpath("docs/notation.md").read_text(encoding="utf-8")
    section = page.partition("## Warnings")[2].partition("\n## ")[0]
    assert set(re.findall(r"(?m)^\| `([\w-]+)`", section)) == {code for code, *_ in ADVICE}
