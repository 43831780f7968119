import random
import re
from pathlib import Path

import lark
import pytest

import ll1
from ll1.notation.lark.library import MODULES
from tests.notation.reading import refusal, rules
from tests.support.grammars import words

SETTINGS = """\
?start: item+
?item: NAME "=" value -> pair  // a comment
     # and another
     | "[" NAME "]" -> section
!value: SIGNED_NUMBER | ESCAPED_STRING | "on"i | HEX
HEX.2: /#[0-9a-f]{6}/
%import common.CNAME -> NAME
%import common (SIGNED_NUMBER, ESCAPED_STRING, WS)
%ignore WS
"""


def read(text):
    grammar = ll1.read_grammar(text, notation="lark")
    assert ll1.read_grammar(ll1.write_grammar(grammar)) == grammar
    return grammar


def outline(node):
    if isinstance(node, lark.Tree):
        return (str(node.data), *map(outline, node.children))
    if isinstance(node, str):
        return str(node)
    return (node.get("label", node["symbol"]), *map(outline, node["children"])) if "children" in node else node["text"]


def larks_tree(parser, source):
    try:
        return outline(parser.parse(source))
    except lark.UnexpectedInput:
        return None


def lark_of(text):
    return lark.Lark(text, lexer="basic", keep_all_tokens=True, maybe_placeholders=False)


def expression(rng, atoms, depth=2):
    def item():
        inner = depth and rng.random() < 0.3 and expression(rng, atoms, depth - 1)
        atom = rng.choice(["({})", "[{}]"]).format(inner) if inner else rng.choice(atoms)
        return atom + rng.choice(["", "", "", "", "?", "*", "+", "~2", "~0..2"])

    return " | ".join(" ".join(item() for _ in range(rng.randint(1, 2))) for _ in range(rng.randint(1, 2)))


def test_rules_give_larks_sentences_and_trees():
    rng, trees = random.Random(1), 0
    for _ in range(40):
        atoms = ['"a"', "B", "/c/"]
        text = (
            f"start: {expression(rng, [*atoms, 'x', 'pair{x, B}'], 1)}\n"
            f"x: {expression(rng, atoms, 1)} -> named\n | /c/ x\n"
            'pair{p, q}: p q | q "a"\nB: "b"i\n'
        )
        try:
            theirs = lark_of(text)
        except lark.GrammarError:
            continue
        ours = ll1.Parser(read(text))
        for word in [*words(3), "aB", "a b"]:
            result, tree = ours.parse(word), larks_tree(theirs, word)
            assert result.accepted == (tree is not None), (text, word)
            if tree and not result.ambiguity:
                assert outline(result.tree) == tree, (text, word)
                trees += 1
    assert trees > 50


def test_terminals_cut_a_source_as_larks_do():
    rng, compared = random.Random(2), 0
    for _ in range(80):
        body = expression(rng, ['"a"', '"ab"', '"B"i', '"b".."c"', "/[ac]/", "/(a|ab)/", "PART"], 1)
        text = f'start: T*\nT: {body}\nPART: "c" | "ca"\n'
        try:
            theirs = lark_of(text)
        except lark.LexError:
            assert "without taking any text" in refusal(text, notation="lark").detail
            continue
        ours = ll1.Parser(read(text))
        for word in words(4):
            result = ours.parse(word)
            assert (outline(result.tree) if result.accepted else None) == larks_tree(theirs, word), (text, word)
        compared += 1
    assert compared > 20


@pytest.mark.parametrize("module", MODULES)
def test_imported_terminals_match_what_larks_match(module):
    rng = random.Random(3)
    pieces = [*'019.eE+-_aZfg"\\ \t\r\n\f\xa0#', "/*", "*/", "//", "--", "1.", '\\"']
    texts = ["".join(rng.choices(pieces, k=rng.randint(1, 5))) for _ in range(3000)]
    for name, regex in MODULES[module].items():
        (theirs,) = lark.Lark(f'start: T\nT: "<" {name} /"?/\n%import {module}.{name}').terminals
        patterns = re.compile(theirs.pattern.to_regexp()), re.compile(f'<{regex}"?')
        for text in [*texts, *(f'"{text}"' for text in texts[:500])]:
            first, second = (found and found[0] for found in (each.match(f"<{text}") for each in patterns))
            assert first == second, (name, text)


def test_a_whole_grammar():
    grammar = ll1.read_grammar(SETTINGS)
    assert (grammar.notation, grammar.warnings, grammar) == ("lark", (), read(SETTINGS))
    source = '[a] x = -1.5 only = ON z = #00ff00 s = "\\""'
    assert outline(ll1.Parser(grammar).parse(source).tree) == larks_tree(lark_of(SETTINGS.replace("?", "")), source)


def test_larks_own_grammar_parses_itself():
    text = (Path(lark.__file__).parent / "grammars/lark.lark").read_text()
    assert ll1.Parser(read(text)).parse(text).accepted


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ('start: "id" "string" "start" "A" A\nA: "b"', "idstringstartAb"),
        (r'start: "\n" "\\" "\"" "\d" "/ #" "\u00e9" "$" "ε"', '\n\\"\\d/ #é$ε'),
        ('start: T\nT: "/ #" "\\n" "e\\u0301"', "/ #\ne\u0301"),
        ("start: /a  # first\n [ ]b/xi", "A B"),
        ('start: "a" \\\n "b"', "ab"),
        ('start: A\n%extend A: "x"\n%import common.INT -> A\n%override start: A A', "x12"),
        ('start: twice{list, "a"}\ntwice{f, x}: f{f{x}}\nlist{x}: "[" x* "]"', "[[aa][]]"),
    ],
)
def test_what_lark_accepts(text, source):
    assert larks_tree(lark_of(text), source)
    assert ll1.Parser(read(text)).parse(source).accepted


def test_each_use_of_a_template_is_a_rule():
    text = 'start: two{"a"} two{"b"} two{"a"}\ntwo{x}: x~2'
    assert rules(text) == "start: two two_2 two ¶ two: a a ¶ two_2: b b"


@pytest.mark.parametrize(
    "text",
    ['s: "a" -> yes', "s: N\nN: /\\d+/", "s: /a+/", 's: "a"i', 's: "a"~3', 's: A\nA.2: "a"', 's: "a"\n%ignore " "'],
)
def test_one_sign_is_enough(text):
    assert ll1.read_grammar(text).notation == "lark"


@pytest.mark.parametrize(
    "text",
    [
        'start: "a" b*\nb: NAME',
        'type: base -> type | base\nbase: "int"',
        "t: int -> int | bool",
        's: a / b / a\na: "x"\nb: "y"',
        'start: "a"+\n%ignore /#.*/',
        's: a{a}\na: "x"',
        's: "("i")"\ni: "x"',
        's: a /b /a\na: "x"\nb: "y"',
        'path: /name/ path | name\nname: "a"',
    ],
)
def test_other_notations_keep_their_texts(text):
    assert ll1.read_grammar(text).notation != "lark"


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("start: A B\nA: /[a-z]+/\nB: /\\w+/", "contextual-lexer", "Line 3: `a` is always A"),
        ('start: N "-" N\n%import common.SIGNED_INT -> N', "contextual-lexer", "`-1` is always N"),
        ('start: "a" S\nS: " "\n%ignore S', "contextual-lexer", "Line 2: S is ignored"),
        ('start: IF N\nIF.2: "if"\nN: /[a-z]+/', "token-priority", "Line 2: `ifa` is always N"),
        ('start: _INDENT "a"\n%declare _INDENT', "undefined-token", "Line 2: _INDENT is only declared"),
        ('start: x\nx.2: "a"', "rule-priority", "Line 2"),
        ('start: "a"\nother: "b"', "rule-left-out", "Line 2: other"),
    ],
)
def test_what_cannot_be_carried_is_named(text, code, words):
    (notice,) = read(text).warnings
    assert notice.code == code
    assert words in notice.message


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("%import .other.A", "No file is opened"),
        ("%import common.NOTHING", "has no terminal NOTHING"),
        ("%left A", "Lark has no %left"),
        ("%extend y: x", "no y to extend"),
        ('start: "b"', "defined twice"),
        ("x: y", "neither defined nor imported"),
        ('x: ("a"', "( is not closed"),
        ('x: "a', "not closed"),
        ('x: ""', "cannot be empty"),
        ("x: 'a'", "double quotes"),
        ("x: /(/", "cannot be read"),
        ('x: "\\ud800"', "gives no character"),
        ('x: "b".."a"', "A range"),
        ('x: "a"~3..2', "more than"),
        ('x: ("a" -> b)', "alias"),
        ("x: fooBar", "no name in Lark"),
        ('x: start{"a"}', "takes 0 arguments"),
        ('A: "a" A\nx: A', "recursive"),
        ("A: x\nx: A", "not a terminal"),
        ('x: ("a"~9999)~9999', "too large"),
    ],
)
def test_mistakes_have_their_cause_and_line(line, words):
    error = refusal(f"?start: x\n{line}", notation="lark")
    assert words in error.detail
    assert error.line == 2


@pytest.mark.parametrize(
    "text",
    [
        'start: t{"a"}\nt{x}: x | t{t{x}}',
        'start: A40\nA0: "a"\n' + "".join(f"A{n + 1}: A{n} A{n}\n" for n in range(40)),
        "?start: " + "(" * 5000,
        "?start: " + "t{" * 5000,
    ],
    ids=["templates", "terminals", "brackets", "arguments"],
)
def test_nothing_grows_past_the_limits(text):
    with pytest.raises(ll1.LL1Error, match="max_"):
        ll1.read_grammar(text, notation="lark", limits=ll1.Limits(max_productions=500))
