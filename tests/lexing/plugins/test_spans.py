"""A plugin gives the tokens that its lexer gives by itself, each at its place in the source."""

import sys

import pytest

from tests.lexing.plugins.lexers import QUIET, RULES, seen

BUILT = f"\ninner = lex.lex({QUIET})\n"
STATES = f"""{RULES}
states = [("code", "exclusive")]
t_code_NUMBER = "[a-z]+"
"""


def wrapper(token, start="self.inner = inner"):
    return f"""{BUILT}
class Wrapper:
    inner = None
    def input(self, text):
        {start}
        self.inner.input(text)
        self.stream = self.tokens()
    def token(self):
        return next(self.stream, None)
    def tokens(self):
        for t in iter(self.inner.token, None):
            {token}
lexer = Wrapper()
"""


def directly(source):
    module = sys.modules["my_plugin"]
    lexer = getattr(module, "lexer", module.inner)
    lexer.input(source)
    return [token.type for token in iter(lexer.token, None)]


LOOK_AHEAD = f"""{STATES}
def t_call(t):
    "@"
    ahead = t.lexer.clone()
    ahead.begin("code")
    try:
        t.type = ahead.token().type
    except lex.LexError:
        t.type = "WORD"
    return t
"""
NESTED = f"""{RULES}
def t_quoted(t):
    "'[^']*'"
    nested = t.lexer.clone()
    nested.input(t.value[1:-1])
    t.type = list(nested)[-1].type
    return t
"""


@pytest.mark.parametrize(
    "ending",
    [BUILT, wrapper("yield t"), wrapper("yield t", "self.inner = inner.clone()")],
    ids=["bare", "wrapped", "cloned"],
)
@pytest.mark.parametrize(
    ("rules", "source", "texts"),
    [(LOOK_AHEAD, "@ab @1 c", ["@", "ab", "@", "1", "c"]), (NESTED, "a 'b 1' c", ["a", "'b 1'", "c"])],
    ids=["ahead", "nested"],
)
def test_a_rule_may_use_a_clone(install, ending, rules, source, texts):
    run = install(rules + ending)
    assert seen(run(source)) == (list(zip(directly(source), texts, strict=True)), [])
    assert seen(run(f"{source} ? d"))[1] == [(len(source) + 1, "?")]


def test_a_wrapper_may_look_ahead_through_a_clone(install):
    skipping = "def t_error(t):\n    t.lexer.skip(1)"
    code = wrapper("yield t").replace("self.stream = ", "self.inner.clone().token()\n        self.stream = ")
    assert seen(install(RULES + skipping + code)("ab ? 12")) == ([("WORD", "ab"), ("NUMBER", "12")], [(3, "?")])


def test_a_rule_may_give_a_token_that_has_only_a_type(install):
    rule = "def t_made(t):\n    '@'\n    t = lex.LexToken()\n    t.type = 'WORD'\n    return t"
    assert seen(install(RULES + rule)("1 @ 2")) == ([("NUMBER", "1"), ("WORD", ""), ("NUMBER", "2")], [])


def test_a_wrapper_may_change_the_state(install):
    run = install(STATES + wrapper("self.inner.begin('code' if t.value == '1' else 'INITIAL'); yield t"))
    assert seen(run("1ab cd")) == ([("NUMBER", "1"), ("NUMBER", "ab"), ("WORD", "cd")], [])


@pytest.mark.parametrize("ending", [BUILT, wrapper("yield t")], ids=["bare", "wrapped"])
def test_what_t_eof_supplies_stands_at_the_end(install, ending):
    rule = """
more = ["12"]
t_ignore_comment = "-.*"
def t_eof(t):
    if more:
        t.lexer.input(more.pop())
        return t.lexer.token()
"""
    found = install(RULES + rule + ending, grammar="S -> WORD 12")("abc -12")
    assert [(t.type, t.text, t.start) for t in found.tokens] == [("WORD", "abc", 0), ("12", "", 7)]
    assert (found.errors, found.warnings) == ([], [])


def test_a_rule_that_reads_another_text_is_warned_of(install):
    rule = "\ndef t_macro(t):\n    '@'\n    t.lexer.input('x ' + t.lexer.lexdata[t.lexer.lexpos :])"
    found = install(RULES + rule)("a @ 12 b")
    assert seen(found) == ([("WORD", "a"), ("WORD", ""), ("NUMBER", "12"), ("WORD", "b")], [])
    assert [warning.code for warning in found.warnings] == ["plugin-changed-source"]


@pytest.mark.parametrize(
    ("change", "texts"),
    [
        ("n = lex.LexToken(); n.type, n.value, n.lexpos = 'WORD', None, 0; yield t; yield n", ["ab", "", "12", ""]),
        ("t.value += self.inner.lexdata[self.inner.lexpos :]; yield t; return", ["ab 12"]),
        ("import copy; n = copy.copy(t); n.lexpos += 1; yield t; yield n", ["a", "b", "1", "2"]),
    ],
    ids=["made", "joined", "split"],
)
def test_a_wrapper_may_make_join_and_split_tokens(install, change, texts):
    assert [token.text for token in install(RULES + wrapper(change))("ab 12").tokens] == texts


def test_a_state_may_skip_what_its_token_holds(install):
    rules = f"""{STATES}
def t_open(t):
    "<"
    t.lexer.start = t.lexer.lexpos
    t.lexer.begin("code")
def t_code_WORD(t):
    ">"
    t.value = t.lexer.lexdata[t.lexer.start : t.lexpos]
    t.lexer.begin("INITIAL")
    return t
def t_code_error(t):
    t.lexer.skip(1)
"""
    assert seen(install(rules)("a <? !> b")) == ([("WORD", "a"), ("WORD", "<? !>"), ("WORD", "b")], [])


BY_HAND = """
import re
from types import SimpleNamespace
def lexer(text):
    for m in re.finditer(r"[()]|\\w+|'.*?'", text):
        column = m.start() - text.rfind("\\n", 0, m.start())
        value = int(m[0], 0) if m[0][0].isdigit() else m[0].strip("'")
        yield SimpleNamespace(type="T", **dict(value=value) | dict({}))
"""


@pytest.mark.parametrize(
    ("place", "texts"),
    [
        ("lexpos=m.start()", ["(", "(", "a", "0x1f", "'b c'", ")", ")"]),
        ("lexpos=m.start() + 1", ["(", "(", "a", "0x1f", "'b c'", ")", ")"]),
        ("lexpos=column, value=m[0]", ["(", "(", "a", "0x1f", "'b c'", ")", ")"]),
        ("value=m[0]", ["(", "(", "a", "0x1f", "'b c'", ")", ")"]),
        ("", ["(", "(", "a", "", "b c", ")", ")"]),
    ],
)
def test_a_lexer_written_by_hand(install, place, texts):
    found = install(BY_HAND.format(place))("((a\n   0x1f 'b c'))")
    assert [token.text for token in found.tokens] == texts
    assert [warning.code for warning in found.warnings] == ["plugin-token-not-found"] * ("" in texts)


def test_discard_drops_tokens_by_their_type(install):
    assert seen(install(RULES, grammar="%discard NUMBER\nS -> WORD WORD")("1 a 2 ? b")) == (
        [("WORD", "a"), ("WORD", "b")],
        [(6, "?")],
    )
