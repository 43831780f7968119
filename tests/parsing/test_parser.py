from concurrent.futures import ThreadPoolExecutor

import pytest

import ll1
from tests.support.grammars import DANGLING_ELSE, EXPRESSIONS, parsable, random_grammars, words
from tests.support.oracles import brackets


def parse(text, source, **options):
    return ll1.Parser(ll1.read_grammar(text), **options).parse(source)


def test_the_tree_has_productions_and_offsets():
    assert parse("S -> a S b | ε", "a b").tree == {
        "symbol": "S",
        "production": 0,
        "children": [
            {"symbol": "a", "text": "a", "start": 0, "end": 1},
            {"symbol": "S", "production": 1, "children": []},
            {"symbol": "b", "text": "b", "start": 2, "end": 3},
        ],
    }


@pytest.mark.parametrize(
    ("text", "source", "tree"),
    [
        ("E -> E - nb | nb", "1-2-3", "E[E[E[1] - 2] - 3]"),
        ("S -> A x | y\nA -> S z | w", "w x z x", "S[A[S[A[w] x] z] x]"),
        ("S -> N S x | y\nN -> ε", "y x x", "S[N[] S[N[] S[y] x] x]"),
        ("S -> A | B\nA -> x A | a\nB -> x B | b", "x x b", "S[B[x B[x B[b]]]]"),
        ("S -> [ L ] | [ L , ]\nL -> id | id , L", "[a, b,]", "S[[ L[a , L[b]] , ]]"),
        ("T -> id | ( T ) | ( id ) T", "(((a) b))", "T[( T[( T[( a ) T[b]] )] )]"),
        ("args: id (',' id)* [',']", "a, b,", "args[a , b ,]"),
    ],
)
def test_the_tree_is_in_the_written_rules(text, source, tree):
    assert brackets(parse(text, source).tree) == tree


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("(7+3)5", ("syntax", 5, 1, 6, "nb", ("+", "*", "$"))),
        ("(7+3", ("syntax", 4, 1, 5, "$", ("+", "*", ")"))),
        ("", ("syntax", 0, 1, 1, "$", ("(", "nb"))),
        ("1 +\r\n  ?", ("lexical", 7, 2, 3, "?", ("(", "nb"))),
        ("1\r\r2 ?", ("syntax", 3, 3, 1, "nb", ("+", "*", "$"))),
    ],
)
def test_errors(source, error):
    result = parse(EXPRESSIONS, source)
    [e] = result.errors
    assert (e.kind, e.offset, e.line, e.column, e.found, e.expected) == error
    assert (result.accepted, result.tree) == (False, None)


def test_an_excerpt_is_short_and_safe_to_print():
    [error] = parse("S -> string string", f'"{"x" * 100}\x1b日本" ?{"y" * 100}').errors
    text, caret = error.excerpt.split("\n")
    assert text == f'…{"x" * 55}\ufffd日本" ?{"y" * 59}…'
    assert caret == " " * 63 + "^"


def test_a_dead_end_is_an_error_where_it_begins():
    [error] = parse("S -> a L | b\nL -> x L", "a x").errors
    assert (error.offset, error.expected) == (0, ("b",))


def test_given_tokens_are_counted_and_cannot_pass_for_the_end():
    parser = ll1.Parser(ll1.read_grammar("S -> id S | ε"))
    assert parser.parse_tokens([("id", "xyz")]).tree["children"][0] == {
        "symbol": "id",
        "text": "xyz",
        "start": 0,
        "end": 1,
    }
    for kind in ("$", "S", ""):
        [error] = parser.parse_tokens([("id", "x"), (kind, "?")]).errors
        assert (error.kind, error.offset, error.excerpt) == ("syntax", 1, "x ?\n  ^")


def test_a_terminal_that_collides_keeps_its_spelling():
    assert brackets(parse("S -> 'S' '$' S | ε", "S$").tree) == "S[S $ S[]]"


def test_the_trace_is_as_courses_print_it():
    rows = parse("S -> a S b | ε", "ab").trace()
    assert [("".join(r.stack), "".join(r.input), r.lookahead, r.action, r.production) for r in rows] == [
        ("$S", "ab$", "a", "expand", 0),
        ("$bSa", "ab$", "a", "match", None),
        ("$bS", "b$", "b", "expand", 1),
        ("$b", "b$", "b", "match", None),
        ("$", "$", "$", "accept", None),
    ]


def test_the_tuned_analyser_agrees_with_the_textbook_loop():
    for _, parser in parsable(random_grammars(seed=12, count=200), convert=False):
        for word in words(3):
            result = parser.parse(word)
            rows = result.trace()
            assert rows[-1].action == ("accept" if result.accepted else "error")
            if result.accepted:
                assert len(result.derivation()) - 1 == sum(row.action == "expand" for row in rows)
            else:
                assert sum(row.action == "match" for row in rows) == result.errors[0].offset


def test_derivations_are_in_the_written_rules():
    result = parse("S -> S A | b\nA -> a", "b a")
    assert result.derivation("leftmost") == [["S"], ["S", "A"], ["b", "A"], ["b", "a"]]
    assert result.derivation("rightmost") == [["S"], ["S", "A"], ["S", "a"], ["b", "a"]]


def test_conflicts_are_refused_in_the_written_rules():
    with pytest.raises(ll1.NotLL1Error, match="greedy") as refusal:
        parse(DANGLING_ELSE, "go")
    assert [(c.nonterminal, c.terminal) for c in refusal.value.facts["conflicts"]] == [("S", "if")]


def test_greedy_settles_the_dangling_else_and_the_rest_is_still_cured():
    text = f"{DANGLING_ELSE} | A | C\nA -> id = id\nC -> id ( )"
    result = parse(text, "if a then if b then f() else x = y", on_conflict="greedy")
    assert brackets(result.tree) == "S[if a then S[if b then S[C[f ( )]] else S[A[x = y]]]]"
    assert [warning.code for warning in result.warnings] == ["greedy"]


def test_greedy_never_runs_a_left_recursive_table():
    with pytest.raises(ll1.NotLL1Error, match="left recursive"):
        parse("S -> S a | b", "b", convert=False, on_conflict="greedy")


def test_a_parser_can_be_shared_between_threads():
    parser = ll1.Parser(ll1.Registry().language("pl0"))
    with ThreadPoolExecutor(4) as threads:
        results = threads.map(parser.parse, (" " * n + "x := ." for n in range(200)))
    assert [result.errors[0].offset for result in results] == list(range(5, 205))


@pytest.mark.parametrize(
    ("text", "source", "ending"),
    [
        (EXPRESSIONS, "1 +\n (2 * (3)\n\n ", " The `(` at line 2, column 2 is still open."),
        ("S -> begin S end | [ string ]", 'begin [ "(" ]', " The `begin` at line 1, column 1 is still open."),
        (EXPRESSIONS, "(1) +", "`nb`."),
        ("S -> ( a b", "( a", "`b`."),
        ("S -> [ a ) b | ]", "[ a )", "`b`."),
    ],
)
def test_the_end_of_input_names_the_open_bracket(text, source, ending):
    assert parse(text, source).errors[0].message.endswith(ending)


def test_the_end_of_input_shows_the_last_line_that_has_text():
    [error] = parse(EXPRESSIONS, "1 +\n (2\r\n\n ").errors
    assert (error.line, error.excerpt) == (4, " (2\n   ^")
