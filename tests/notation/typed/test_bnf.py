import unicodedata

import pytest

from ll1.errors import LimitError, RequestError
from ll1.grammar.model import Place, spelling
from ll1.limits import Limits
from ll1.notation import read_grammar
from tests.notation.reading import doubt, refusal, rules


@pytest.mark.parametrize("arrow", ["->", "-->", "–>", "→", "⟶", "⇒", "=>", "::=", ":: =", ":=", ":", "=", "\\to"])
def test_arrows(arrow):
    assert rules(f"L {arrow} x L | y") == "L: x L | y"


@pytest.mark.parametrize("bar", ["|", "∣", "│", "¦", "\\mid"])
def test_bars(bar):
    assert rules(f"L -> x L {bar} y") == "L: x L | y"


@pytest.mark.parametrize("prime", ["'", "’", "′", "´", "`"])
def test_primes(prime):
    assert rules(f"L -> x L{prime}\nL{prime} -> y") == "L: x L' ¶ L': y"


@pytest.mark.parametrize("primes", ["''", "″", '"'])
def test_double_primes(primes):
    assert rules(f"L -> x L{primes}\nL{primes} -> y") == "L: x L'' ¶ L'': y"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("F -> ( F ) | { F } | id [ F ] | * F", "F: ( F ) | { F } | id [ F ] | * F"),
        ("s -> id := s | s = s | s ::= s | s -> s", "s: id := s | s = s | s ::= s | s -> s"),
        ("E -> E + E | (E) | number", "E: E + E | ( E ) | number"),
        ("s -> print(id); s | end-if | s-s | #include id", "s: print ( id ) ; s | end-if | s - s | #include id"),
        ("E -> E<=E | E<E | E>E | id", "E: E <= E | E < E | E > E | id"),
        ("<e> ::= <e> < <e> | <e> <= <e> | x", "e: e < e | e <= e | x"),
        ('<f> ::= "(" <f> ")" | “x” | ‘y’', "f: ( f ) | x | y"),
        ("⟨a  b⟩ → x ⟨a b⟩ | y", "a b: x a b | y"),
        ("< e > ::= x < e > | y", "e: x e | y"),
        ("<if> ::= if <if> | x", "if: 'if' if | x"),
        ("T -> id<T> | id", "T: id < T > | id"),
        ("S -> IF S ELSE S | PASS", "S: IF S ELSE S | PASS"),
        ("S -> S S + | S S * | x", "S: S S + | S S * | x"),
        ('R -> R "|" R | R * | ( R ) | x', "R: R | R | R * | ( R ) | x"),
        ("P -> ( | ) | [ | ]", "P: ( | ) | [ | ]"),
        ("S -> `x` `S` | « y » | « S »", "S: x S | y | « S »"),
        ("S -> x :: = y | ' ' | ' + '", "S: x :: = y |   |  + "),
        ("S ::= #x41 S | #x0000e9", "S: A S | é"),
        ("S -> f(x, y) | print( S ) | other; S | id)", "S: f ( x , y ) | print ( S ) | other ; S | id )"),
        ("C -> (* C *) | x", "C: (* C *) | x"),
    ],
)
def test_symbols(text, expected):
    assert rules(text) == expected


def test_spaces_alone_part_words_once_the_notation_is_set():
    assert rules("E -> xE | x+y | (E)", notation="bnf") == "E: xE | x+y | ( E )"


@pytest.mark.parametrize(
    ("word", "reading"), [("sq)", "sq)"), ("[left", "[left"), ("set!", "set !"), ("**if**", "** if **")]
)
def test_signs_on_an_unknown_word(word, reading):
    text = f"S -> ( S ) | x {word} S"
    assert doubt(text) == (f"S: ( S ) | x {reading} S", "ambiguous-notation")
    assert rules(text, terminals=[word]) == rules(text, notation="bnf") == f"S: ( S ) | x {word} S"


@pytest.mark.parametrize("body", ["x ' S", "x '", "' S ' | ' x '", "x ' y | z ' x"])
@pytest.mark.parametrize("quote", ["'", '"'])
def test_a_quote_between_spaces_as_a_terminal(body, quote):
    body = body.replace("'", quote)
    assert doubt(f"S -> {body}") == (f"S: {body}", "ambiguous-quote")
    assert rules(f"S -> {body}", terminals=[quote]) == f"S: {body}"


def test_a_quoted_word_between_spaces():
    assert doubt("S -> ' and ' S") == ("S:  and  S", "ambiguous-quote")
    assert rules("S -> '\\x20and ' S") == "S:  and  S"


def test_angle_brackets_among_bare_heads():
    assert doubt("S -> <b> S | x") == ("S: b S | x", "ambiguous-angles")
    assert rules("S -> <b> S | x", notation="bnf") == "S: b S | x"
    assert rules("S -> <b> S | x", terminals=["<", ">"]) == "S: < b > S | x"


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (r"'\n'", "\n"),
        (r"'\''", "'"),
        (r"'\'", "\\"),
        (r'"\\"', "\\"),
        ("'''", "'"),
        (r'"\x41\u00e9\101"', "AéA"),
        (r'"\d"', "\\d"),
        ('"a | b # c"', "a | b # c"),
    ],
)
def test_quoted_terminals(written, text):
    assert read_grammar(f"S -> {written} x").productions[0].body == (text, "x")


def test_colliding_terminals_keep_quotes():
    body = read_grammar("""S -> "S" "ε" "$" "'x'" S""").productions[0].body
    assert body == ("'S'", "'ε'", "'$'", "''x''", "S")
    assert [spelling(name) for name in body[:4]] == ["S", "ε", "$", "'x'"]


def test_end_marker():
    assert rules("S -> A $\nA -> x") == "S: A ¶ A: x"
    assert rules("S -> A #\nA -> $", end_marker="#") == "S: A ¶ A: $"
    assert doubt("S -> $ x") == ("S: '$' x", "end-marker-as-terminal")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_places(line_end):
    grammar = read_grammar(line_end.join(["S -> x S | y", "", "   |  z"]))
    assert [production.place for production in grammar.productions] == [Place(1, 6), Place(1, 12), Place(3, 7)]


def test_decomposed_accents_and_odd_spaces():
    text = unicodedata.normalize("NFD", "\ufeffÉté\u00a0->\u2009né\u200b Été | où")
    assert rules(text) == "Été: né Été | où"


def test_start():
    assert read_grammar("A -> x\n<b> -> A", start="<b>").start == "b"
    assert "Z has no rule" in refusal("A -> x", start="Z").detail


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("", 1, 1, "no rules"),
        ("# nothing", 1, 1, "no rules"),
        ("S -> x\nT y", 2, 1, "no arrow"),
        ("-> x", 1, 1, "no head"),
        ("S T -> x", 1, 1, "one unquoted name"),
        ("S -> x\n  | 'y", 2, 5, "not closed"),
        ("ε -> x", 1, 1, "cannot be the head"),
        ("S -> x\0", 1, 7, "U+0000"),
        ("S -> '\\ud800'", 1, 6, "surrogate"),
        ("/* S -> x", 1, 1, "not closed"),
    ],
)
def test_errors(text, line, column, cause):
    error = refusal(text)
    assert (error.line, error.column) == (line, column)
    assert cause in error.detail


@pytest.mark.parametrize(
    "options",
    [
        {"notation": "peg"},
        {"separator": ","},
        {"end_marker": ""},
        {"end_marker": "ε"},
        {"epsilon": ""},
        {"terminals": [""]},
    ],
)
def test_bad_options(options):
    with pytest.raises(RequestError):
        read_grammar("S -> x", **options)


@pytest.mark.parametrize("limit", ["max_grammar_chars", "max_productions", "max_nesting"])
def test_limits(limit):
    with pytest.raises(LimitError, match=limit):
        read_grammar('s = [[[ "x" ]]] .', limits=Limits(**{limit: 2}))
