import pytest

import ll1
from ll1.attributes.interpreter import FUNCTIONS
from ll1.notation.attribute_syntax import FUNCTIONS as CHECKED
from tests.support.grammars import CALCULATOR


def value(text, source, **options):
    return ll1.Parser(ll1.read_grammar(text), **options).parse(source).value


def computed(expression):
    return value(f"S -> id nb {{: {expression} :}}", "Ab 12")


def test_values_follow_the_written_rules_at_any_depth():
    assert value(CALCULATOR, "10-3-2") == 5
    assert value(CALCULATOR, "0" + "-1" * 20_000) == -20_000
    assert value(CALCULATOR, "(" * 20_000 + "7" + ")" * 20_000) == 7


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("{'a': [$1, None], $1: int($2)}", {"a": ["Ab", None], "Ab": 12}),
        ("[7 // 2, 7 % 4, 2 ** 70, 1 / 4, -int($2), +1.5, 3 * 'x']", [3, 3, 2**70, 0.25, -12, 1.5, "xxx"]),
        ("[1 < 2 < 3, 1 < 3 < 2, 'b' in $1, $1 is None, not $1]", [True, False, True, False, False]),
        ("[0 and 1 / 0, '' or $1, $1 if $2 == '12' else 1 / 0]", [0, "Ab", "Ab"]),
        ("[$1[0], $1[-1], $1[::-1], $2[1:], '$1']", ["A", "b", "bA", "2", "$1"]),
        ("[abs(-1), bool(2), float($2), int('ff', 16), len($1), round(2.567, 1)]", [1, True, 12.0, 255, 2, 2.6]),
        ("[min(2, 1), max([1, 2]), sum([1, 2]), sorted([2, 1]), reversed([1, 2])]", [1, 2, 3, [1, 2], [2, 1]]),
        ("[lower($1), upper($1), strip(' a '), str(1), replace($1, 'b', '')]", ["ab", "AB", "a", "1", "A"]),
        ("[split('a,b', ','), join(['a', 'b'], '-'), column([[1, 2], [3, 4]], 1)]", [["a", "b"], "a-b", [2, 4]]),
        ("[keys({'a': 1}), values({'a': 1}), dict([['a', 1]]) + {'b': 2}]", [["a"], [1], {"a": 1, "b": 2}]),
    ],
)
def test_expressions(expression, expected):
    assert computed(expression) == expected


def test_every_function_that_is_allowed_exists():
    assert FUNCTIONS.keys() == {*CHECKED, "plain"}


def test_defaults_options_and_repetitions():
    text = "s: id ['=' nb] (',' id)* nb+ e {: [$1, $2, $3, $4, $5] :}\ne: %empty"
    assert value(text, "a , b , c 1 2") == ["a", None, [[",", "b"], [",", "c"]], ["1", "2"], []]
    assert value(text, "a = 0 1") == ["a", ["=", "0"], [], ["1"], []]
    assert value("s: nb (',' nb {: int($2) :})* [','] {: [int($1)] + $2 :}", "1, 2, 3,") == [1, 2, 3]


def test_positions():
    text = "S -> O id (',' id {: @0 :})* O {: [@0, @1, @2, @3, @4, $3] :}\nO -> ε"
    *places, rounds = value(text, " a\n, bb , c ")
    assert [tuple(place.values()) for place in (*places, *rounds)] == [
        *[(1, 11, 1, 2), (0, 0, 1, 1), (1, 2, 1, 2), (3, 11, 2, 1), (11, 11, 2, 9)],
        *[(3, 7, 2, 1), (8, 11, 2, 6)],
    ]
    module = {"__name__": "generated"}
    exec(ll1.generate(ll1.read_grammar(text)).code, module)
    assert module["parse"](" a\n, bb , c ") == [*places, rounds]


def test_messages_speak_of_brackets_and_not_of_helpers():
    with pytest.raises(ll1.ActionError, match=r"of \(, nb\)\* -> , nb \(1 / 0\) failed"):
        value("list: nb (',' nb {: 1 / 0 :})*", "1, 2")
    with pytest.raises(ll1.ActionError, match=r"of list -> nb \(, \(a \| b\)\)\+ \(!\)\?: a comprehension is not"):
        value("list: nb (',' ('a' | 'b'))+ ['!'] {: [x for x in $1] :}", "1")


def test_a_plugin_token_gives_its_own_value():
    registry = ll1.Registry(["thrift=thriftpy2.parser.lexer"])
    assert value("S -> INTCONSTANT {: $1 + 1 :}", "0x10", lexer="thrift", registry=registry) == 17


@pytest.mark.parametrize(
    "expression",
    [
        *[
            "$0",
            "$3",
            "@3",
            "@",
            "$1 @ $2",
            "plain($1)",
            "x",
            "_1",
            "$1.upper()",
            "__import__('os')",
            "eval('1')",
            "[x for x in $1]",
            "lambda: 1",
        ],
        *["f'{$1}'", "(y := 1)", "b'x'", "1j", "1e999", "...", "len", "len()", "int($2, base=3)", "max(*$1)", "1 << 9"],
        *["{**$1}", "{1, 2}", "$1 is $2", "1 +", "'\\ud800'", "-" * 100 + "1", "(" * 300 + "1" + ")" * 300, "$1$2"],
    ],
)
def test_anything_else_is_refused_when_the_grammar_is_read(expression):
    with pytest.raises(ll1.ActionError, match="S -> id nb") as refusal:
        ll1.read_grammar(f"\nS -> id nb {{: {expression} :}}")
    assert (refusal.value.line, "Python" in refusal.value.detail) == (2, False)


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("9 ** 9 ** 9", "bits"),
        ("$1 * 10 ** 12", "items"),
        ("10 ** 12 * [1]", "items"),
        ("replace('a' * 10 ** 6, 'a', 'b' * 10 ** 6)", "items"),
        ("join([$1 * 10 ** 6] * 10 ** 6, '')", "items"),
        ("round(1, -10 ** 9)", "bits"),
        ("1e308 * 10", "finite"),
        ("float('nan')", "finite"),
        ("(-1) ** 0.5", "real"),
        ("'%999999999d' % 1", "format"),
        ("str([1])", "single"),
        ("{}[$1]", "no key 'Ab'"),
        ("$1[9]", "range"),
        ("int($1)", "invalid literal"),
        ("$1 + 1", "concatenate"),
    ],
)
def test_failures_name_their_cause(expression, cause):
    with pytest.raises(ll1.ActionError, match=cause):
        computed(expression)


def test_a_failure_names_the_rule_and_the_place_in_the_source():
    with pytest.raises(ll1.ActionError, match=r"T -> T / F .* line 2, column 3 .* division by zero") as failure:
        value(CALCULATOR, "1 +\n  4 / 0")
    assert failure.value.facts == {"offset": 6, "production": 4}


def test_a_slash_before_one_expression_is_a_division():
    assert value("S -> nb / nb {: int($1) / int($3) :}", "6 / 4") == 1.5
