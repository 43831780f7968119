import random
import re

import pytest
from ply import lex

import ll1
from ll1.lexing import shapes
from ll1.lexing.rule_lexer import RuleLexer


def tokens(source, *rules, grammar=None):
    declared = [ll1.TokenRule(pattern, name, ignore=name is None) for name, pattern in rules]
    found = ll1.tokenize(source, grammar and ll1.read_grammar(grammar), token_rules=declared)
    assert not found.errors
    return " ".join(f"{token.type}:{token.text}" for token in found.tokens)


@pytest.mark.parametrize(
    ("source", "rules", "expected"),
    [
        ("3.14 7", [("INT", "[0-9][0-9_]*"), ("REAL", r"\d+\.\d+")], "REAL:3.14 INT:7"),
        ("if iffy", [("IF", "if"), ("ID", "[a-z]+")], "IF:if ID:iffy"),
        ("if", [("ID", "[a-z]+"), ("IF", "if")], "ID:if"),
        ("<= <", [("OP", "<|<=")], "OP:<= OP:<"),
        ("go to #ff", [("GO", "go to"), ("HEX", "#[0-9a-f]+")], "GO:go to HEX:#ff"),
        ("bBEGIN", [("L", "b"), ("B", "(?i)begin|end")], "L:b B:BEGIN"),
        ('1"a\'b"', [("N", "([0-9])"), ("Q", "([\"']).*?\\1")], 'N:1 Q:"a\'b"'),
        ("aa bb", [("A", "(?P<x>a)(?P=x)"), ("B", "(?P<x>b)(?P=x)")], "A:aa B:bb"),
        ("<a> a", [("N", "(1)"), ("A", "(<)?a(?(1)>)")], "A:<a> A:a"),
        ("ab", [("V", "(?x) a  # the (first | [ letter\n b  # and the last")], "V:ab"),
        ("(|A", [("P", r"[(|]"), ("O", r"\101(?#a|b)")], "P:( P:| O:A"),
        ("abc", [("ANY_CHAR", "a"), ("no_ignore_x", "b"), ("error", "c")], "ANY_CHAR:a no_ignore_x:b error:c"),
        ("a \n a", [("A", "a"), ("NEWLINE", r"\n")], "A:a NEWLINE:\n A:a"),
        ("a//b\n/", [("A", "a"), ("DIV", "/"), (None, "//.*")], "A:a DIV:/"),
        ("[", [("é +", "[[]")], "é +:["),
    ],
)
def test_rules_behave_as_in_lex(source, rules, expected):
    assert tokens(source, *rules) == expected


def test_default_rules():
    source = "while whilex été 3.5e2 'a\\'' <= <"
    expected = "while:while ID:whilex ID:été Num:3.5e2 string:'a\\'' <=:<= <:<"
    assert tokens(source, grammar="S -> while ID Num string | <= | <") == expected


def test_a_rule_replaces_the_default_and_the_directive_of_its_name():
    grammar = "%token nb /0/\n%ignore /;/\nS -> nb id"
    assert tokens("0x1f; x", ("nb", "0x[0-9a-f]+"), grammar=grammar) == "nb:0x1f id:x"


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("[a-", "unterminated"),
        ("(?=x)", "without consuming"),
        ("a*", "without consuming"),
        ("", "without consuming"),
        ("a(?i)b", "flags"),
        ("(?t)a", "flag|extension"),
        (r"\2", "group reference"),
        ("a{99999999999}", "too large"),
        ("[[:alpha:]]+", "write a range"),
        ("(" * 5000 + "a" + ")" * 5000, "nested"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_pattern_is_refused_with_its_rules_name(pattern, cause):
    with pytest.raises(ll1.LexerError, match=f"WORD .*{cause}"):
        tokens("x", ("WORD", pattern))


def test_a_bad_directive_is_refused_with_its_line():
    with pytest.raises(ll1.LexerError) as refusal:
        tokens("x", grammar="S -> A\n%token A /(/")
    assert refusal.value.line == 2


def test_illegal_text_is_one_error_and_the_rest_is_read():
    found = ll1.tokenize("a ??? a\r\n!", ll1.read_grammar("S -> a"))
    assert [(token.start, token.line, token.column) for token in found.tokens] == [(0, 1, 1), (6, 1, 7)]
    assert [(e.found, e.line, e.column) for e in found.errors] == [("?", 1, 3), ("!", 2, 1)]


def test_plys_last_lexer_is_left_alone(monkeypatch):
    monkeypatch.setattr(lex, "lexer", "mine", raising=False)
    tokens("aa", ("A", r"(a)\1"))
    assert lex.lexer == "mine"


PATTERNS = [
    *["a+", "[ab]+", "ab?", "a|ab", "[a-c][a-c0-9]*", r"\d+", r"\d+\.\d+", r"-?\d", "(?i)ab", r"b\b", "(?<=a)c", "#.*"],
    *[r"\n", " +", r"\s+#", "-+?", '"[^"]*"', r"(c)\1", r"[^\W\d]\w*", "[^ab]", "é+", r"\.\.?", "c(?=a)", "(?a)\\W"],
]
LITERALS = ["a", "ab", "abc", "b", "-", "--", "-1", "1", ".", "a-b", "#", "é", "a b", " "]


def plain_longest_match(source, literals, rules):
    candidates = [(re.escape(text), text) for text in literals]
    candidates += [
        (part, rule.name) for rule in rules for part in ({"a|ab": ["a", "ab"]}.get(rule.pattern, [rule.pattern]))
    ]
    found, at = [], 0
    while at < len(source):
        matches = [
            (m.end(), kind)
            for regex, kind in [*candidates, (r"\s", None)]
            if (m := re.compile(regex).match(source, at))
        ]
        if not matches:
            return [*found, ("", at)]
        end, kind = max(matches, key=lambda match: match[0])
        found += [(kind, at)] * bool(kind)
        at = end
    return found


def test_the_longest_match_wins():
    rng = random.Random(15)
    for _ in range(500):
        chosen = rng.sample(PATTERNS, rng.randint(0, 3))
        rules = [
            ll1.TokenRule(p, f"T{n}") if rng.random() < 0.8 else ll1.TokenRule(p, ignore=True)
            for n, p in enumerate(chosen)
        ]
        literals = rng.sample(LITERALS, rng.randint(1, 5))
        lexer = RuleLexer(ll1.from_productions([("S", literals)]), tuple(rules))
        for _ in range(25):
            source = "".join(rng.choices([*literals * 6, *'abc1 \n"#.-éAB٣\u2003'], k=rng.randint(0, 6)))
            found = lexer.scan(source, 0)
            assert list(zip(found.kinds, found.starts, strict=True)) == plain_longest_match(source, literals, rules)


@pytest.mark.parametrize("pattern", [*PATTERNS, "[^é]", r"[^\d]", "(?i:k)", "x?y", r"[\u0660-\u0669]"])
def test_first_characters_never_miss_one(pattern):
    mask = shapes.first_characters(pattern)
    for character in map(chr, [*range(0x250), 0x663, 0x2003, 0x212A, 0x20AC]):
        if any(re.match(pattern, character + rest) for rest in ("", "1", ".1", "b", "#", '"', "c", "a", "y")):
            assert mask & shapes.bit(character)


@pytest.mark.parametrize(
    ("pattern", "loser"),
    [
        *[("(<|<=)", "<="), ("(?:=|>|>=|!)", ">="), ("x(?i:a|Ab)", "Ab"), ("([a-z]+|if)", "if"), ("(a|ab)c?", "ab")],
        *[("<|<=", None), ("(<=|<)", None), ("(a|ab)c", None), (r"(a\b|ab)", None), ("(a|ab)$", None)],
    ],
)
def test_an_alternative_that_can_never_win_is_named(pattern, loser):
    warnings = ll1.tokenize("", token_rules=[ll1.TokenRule(pattern, "OP")]).warnings
    assert [re.search("`(.*)`", warning.message)[1] for warning in warnings] == [loser] * bool(loser)


@pytest.mark.parametrize(
    ("pattern", "loser"),
    [
        *[(r"([0-9]+|[0-9]+\.[0-9]+)", 2), (r"-?(?:x|\d+|\d+e\d+)", 3), (r"(\w|\w\w)", 2)],
        *[(r"(\d+\.\d+|\d+)", None), (r"(\d+|\d+\.\d+);", None), (r"(\d+\b|\d+x)", None), (r"\d+|\d+\.\d+", None)],
    ],
)
def test_an_alternative_that_extends_an_earlier_one_is_numbered(pattern, loser):
    warnings = ll1.tokenize("", token_rules=[ll1.TokenRule(pattern, "N")]).warnings
    assert [f"alternative {loser} in brackets can never win" in w.message for w in warnings] == [True] * bool(loser)
