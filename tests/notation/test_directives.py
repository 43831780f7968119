import pytest

from ll1.errors import ActionError, GrammarError
from ll1.grammar.model import PrecedenceLevel, TokenRule
from ll1.notation import read_grammar
from tests.notation.reading import refusal


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("%token N /[0-9]+/", TokenRule("[0-9]+", "N")),
        ("%token N /a/b|[ /]/ # paths", TokenRule("a/b|[ /]", "N")),
        ("%token N /\\// // a slash", TokenRule("\\/", "N")),
        ("%token N ///", TokenRule("/", "N")),
        ("%token N / +/", TokenRule(" +", "N")),
        ("%token N /begin/i", TokenRule("(?i)begin", "N")),
        ("%token 'S' /s/", TokenRule("s", "'S'")),
        ("%ignore /#.*/", TokenRule("#.*", ignore=True)),
        ("%ignore ///.*/", TokenRule("//.*", ignore=True)),
    ],
)
def test_token_rules(line, rule):
    assert read_grammar(f"{line}\nS -> N").token_rules == (rule,)


def test_start_and_lexer():
    text = "%lexer my-lexer\nA -> x\n%start B\nB -> A"
    assert (read_grammar(text).start, read_grammar(text).lexer) == ("B", "my-lexer")
    assert read_grammar(text, start="A").start == "A"


def test_precedence():
    grammar = read_grammar("%left + - / |\n%right '^', \"E\" // tightest\n%nonassoc < <=\nE -> E + E | x")
    assert grammar.precedence == (
        PrecedenceLevel("left", ("+", "-", "/", "|")),
        PrecedenceLevel("right", ("^", "'E'")),
        PrecedenceLevel("nonassoc", ("<", "<=")),
    )


@pytest.mark.parametrize("notation", ["auto", "bnf", "compact", "ebnf", "yacc"])
def test_prec_and_actions_in_every_notation(notation):
    first, second = read_grammar("E : '-' E %prec '*' {: -$2 :} | x", notation=notation).productions
    assert (first.body, first.prec, first.action) == (("-", "E"), "*", "-$2")
    assert (second.body, second.prec, second.action) == (("x",), None, None)


@pytest.mark.parametrize(
    "action", ['"|" + "#" + "//"', "{'k': {':}': $1}}", "[$1,\n $1][0] // 2", '"""\n%%\nT -> (a)*\n"""', "$1[1:]"]
)
def test_actions_are_opaque(action):
    grammar = read_grammar(f"S -> xS {{:  {action} :}} | y")
    assert (grammar.notation, grammar.warnings) == ("compact", ())
    assert [production.action for production in grammar.productions] == [action, None]


def test_actions_are_checked():
    with pytest.raises(ActionError):
        read_grammar("S -> x {: $2 :}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("%tokens N\nS -> x", "not a directive"),
        ("%token\nS -> x", "needs a name"),
        ("%token N /x\nS -> x", "between slashes"),
        ("%token N [0-9]+\nS -> x", "between slashes"),
        ("%token N = /x/\nS -> x", "between slashes"),
        ("%ignore x\nS -> x", "between slashes"),
        ("%token S\nS -> x", "has a rule"),
        ("%start T\nS -> x", "has no rule"),
        ("%start S T\nS -> x", "one name"),
        ("%left x x\nS -> x", "twice"),
        ("S -> x %prec", "needs a terminal"),
        ("S -> x {: 1", "not closed"),
        ("S -> x {: 1 :} y", "must end"),
        ("%helper list H\nS -> H\nH -> x", "group, option or repetition"),
        ("%helper group S\nS -> x", "start symbol"),
        ("%helper group H\nS -> x", "has no rule"),
        ("%helper option H\nS -> H\nH -> x", "empty alternative"),
        ("%helper repetition H\nS -> H\nH -> x | ε", "end in a repetition"),
    ],
)
def test_errors(text, cause):
    error = refusal(text)
    assert error.line == 1
    assert cause in error.detail


@pytest.mark.parametrize(
    ("directives", "cause"),
    [
        ("%then pop", "follows a token rule"),
        ("%token A /a/\n%then push", "push MODE"),
        ("%token A /a/\n%then jump", "push MODE"),
        ("%token A /a/\n%then push M", "M has no token rule"),
        ("%mode M N", "one name"),
    ],
)
def test_bad_lexer_modes_are_refused(directives, cause):
    with pytest.raises(GrammarError, match=cause):
        read_grammar(f"{directives}\nS -> A")
