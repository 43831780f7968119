"""What a grammar's directives change in a parse."""

import json

import pytest

import ll1
from ll1.operations import respond
from ll1.operations.loader import Loader
from tests.support.oracles import brackets, nodes

LINES = "%eof END\nfile -> line file | END\nline -> id ; | id END"


def generated(grammar):
    namespace = {"__name__": "generated"}
    exec(ll1.generate(grammar).code, namespace)
    return namespace["parse"]


@pytest.mark.parametrize("method", ["ll1", "lalr1", "general"])
@pytest.mark.parametrize(
    ("source", "tree"), [("a;", "file[line[a ;] file[]]"), ("a; END", "file[line[a ;] file[line[END ] file[]]]")]
)
def test_the_eof_terminal_is_supplied_where_it_is_needed(method, source, tree):
    grammar = ll1.read_grammar(LINES)
    result = ll1.Parser(grammar, method=method).parse(source)
    assert brackets(result.tree) == tree
    assert list(nodes(result.tree))[-1] == {"symbol": "END", "text": "", "start": len(source), "end": len(source)}
    assert generated(grammar)(source) == result.tree


def test_recovery_does_not_miss_the_eof_terminal():
    assert [error.offset for error in ll1.Parser(ll1.read_grammar(LINES)).parse("a;; b; c;", recover=True).errors] == [
        2
    ]


def test_strict_white_space_is_only_what_a_rule_takes():
    grammar = ll1.read_grammar("%whitespace strict\n%ignore / /\nS -> a S | b")
    assert [(e.kind, e.offset) for e in ll1.Parser(grammar).parse("a a\tb").errors] == [("lexical", 3)]
    with pytest.raises(Exception, match="column 4: No token"):
        generated(grammar)("a a\tb")


def test_an_alias_is_a_spelling():
    grammar = ll1.read_grammar('%token PLUS "+"\nE -> nb "+" nb')
    assert [ll1.Parser(grammar).parse(source).accepted for source in ("1+2", "1 PLUS 2")] == [True, True]


@pytest.mark.parametrize(
    "text", ["E -> E + nb %label add | nb %label '%\"'", "%%\ne: e '+' nb %label add | nb %label '%\"';"]
)
def test_labels_reach_every_kind_of_tree(text):
    grammar = ll1.read_grammar(text)
    tree = ll1.Parser(grammar).parse("1+2").tree
    assert [node["label"] for node in nodes(tree) if "children" in node] == ["add", '%"']
    answer = respond(
        Loader(ll1.Registry(), ll1.Limits()), "parse", json.dumps({"grammar": text, "source": "1+2"}).encode()
    )
    assert json.loads(b"".join(answer))["tree"] == generated(grammar)("1+2") == tree


def test_a_label_in_brackets_is_refused():
    with pytest.raises(ll1.GrammarError, match="Brackets make no node"):
        ll1.read_grammar("s = ( 'a' %label x | 'b' ) .")


def test_the_directives_are_written_back():
    grammar = ll1.read_grammar(f'%discard A B\n%token PLUS "+"\n{LINES} %label last {{: 1 :}} | "+"')
    assert (grammar.discard, grammar.aliases, grammar.eof) == (("A", "B"), {"+": "PLUS"}, "END")
    assert ll1.read_grammar(ll1.write_grammar(grammar)) == grammar


def test_a_language_shapes_its_trees_and_the_caller_wins():
    grammar = ll1.read_grammar("%spans\n%collapse\n%omit ( ) L 'S'\nS -> ( L ) | a | 'S'\nL -> S L | ε")
    parser = ll1.Parser(grammar)
    assert (brackets(tree := parser.parse("(a (a) S)").tree), tree["end"]) == ("S[a a S[]]", 9)
    assert brackets(parser.parse("(a)", omit=[], collapse=False).tree) == "S[( L[S[a] L[]] )]"
    assert ll1.read_grammar(ll1.write_grammar(grammar)) == grammar
    assert [warning.code for warning in ll1.generate(grammar).warnings] == ["full-tree"]


@pytest.mark.parametrize(("line", "cause"), [("%omit z", "z, which is in no rule"), ("%spans yes", "nothing after")])
def test_a_bad_directive_for_trees_is_refused(line, cause):
    with pytest.raises(ll1.GrammarError, match=cause):
        ll1.read_grammar(f"{line}\nS -> a")


def test_discard_drops_the_tokens_of_a_rule():
    parser = ll1.Parser(ll1.read_grammar("%token NOTE /#.*/\n%discard NOTE\nS -> a b"))
    assert parser.parse("a # one\nb").accepted


def test_one_text_is_no_list_of_symbols_to_omit():
    with pytest.raises(ll1.RequestError, match="list of symbols"):
        ll1.Parser(ll1.read_grammar("S -> L\nL -> a")).parse("a", omit="SL")
