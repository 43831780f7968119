from concurrent.futures import ThreadPoolExecutor

import pytest

import ll1
from tests.lexing.plugins.lexers import CLASS, DELEGATE, QUIET, RULES, WRAPPER, seen


@pytest.mark.parametrize(
    ("code", "attribute"),
    [
        (RULES, ""),
        (f"{RULES}\nlexer = lex.lex({QUIET})", ""),
        (f"{RULES}\nlexer = lex.lex({QUIET})", "lexer"),
        (CLASS, "Rules"),
        (f"{CLASS}rules = Rules()", "rules"),
        (f"{CLASS}    def build(self):\n        self.lexer = lex.lex(module=self, {QUIET})", "Rules"),
        (f"{CLASS}def make():\n    return lex.lex(module=Rules(), {QUIET})", "make"),
        (f"{CLASS}only = lex.lex(module=Rules(), {QUIET})\ndef make():\n    return only", "make"),
        (WRAPPER, "Wrapper"),
        (f"{WRAPPER}ready = Wrapper()", "ready"),
        (WRAPPER, ""),
        (CLASS, ""),
        (
            f"{CLASS}    def build(self):\n        self.lexer = lex.lex(module=self, {QUIET})\nm = Rules()\nm.build()",
            "",
        ),
        (DELEGATE + "    def __getattr__(self, name):\n        return getattr(self.inner, name)", "Delegate"),
        (DELEGATE + "        self.input, self.token = self.inner.input, self.inner.token", "Delegate"),
        (f"{RULES}\nlexer = lex.lex({QUIET})\nplain = lexer.token\nlexer.token = lambda: plain()", ""),
    ],
    ids=[
        "module",
        "built",
        "ready",
        "class",
        "instance",
        "build",
        "factory",
        "singleton",
        "wrapper",
        "ready-wrapper",
        "module-of-wrapper",
        "module-of-class",
        "module-of-instance",
        "getattr",
        "bound",
        "patched",
    ],
)
def test_every_shape_of_plugin(install, code, attribute):
    found = install(code, attribute)("ab\r\n?? 12")
    assert seen(found) == ([("WORD", "ab"), ("NUMBER", "12")], [(4, "?")])
    assert (found.tokens[1].line, found.tokens[1].column) == (2, 4)


@pytest.mark.parametrize("name", ["analyseur = ", ""])
def test_a_built_lexer_keeps_its_flags(install, name):
    run = install(f"import re{RULES}\n{name}lex.lex(reflags=re.IGNORECASE, {QUIET})")
    assert seen(run("AB")) == ([("WORD", "AB")], [])


def test_a_token_is_the_terminal_named_like_its_type_else_like_its_text(install):
    run = install(RULES, grammar="S -> begin NUMBER 7")
    assert [token.type for token in run("begin 7 other").tokens] == ["begin", "NUMBER", "WORD"]


STATEFUL = f"""
tokens = ["OUT", "IN"]
states = [("inside", "exclusive")]
count = 0
seen = []

def t_ANY_open(t):
    r"\\("
    lexer.push_state("inside")

def t_inside_close(t):
    r"\\)"
    t.lexer.pop_state()

def t_ANY_letter(t):
    "[a-z]"
    global count
    count += 1
    seen.append(t.value)
    t.lexer.total += 1
    t.type = "IN" if t.lexer.lexstate == "inside" else "OUT"
    if t.value == "z" or not count == len(seen) == t.lexer.total <= 3:
        raise ValueError("too far")
    return t

lexer = lex.lex({QUIET})
lexer.total = 0
"""


def test_states_work_and_nothing_carries_over(install):
    run = install(STATEFUL)
    clean = ([("OUT", "a"), ("IN", "b"), ("OUT", "c")], [])
    assert seen(run("a(b)c")) == clean
    failed = run("((az")
    assert seen(failed) == ([("IN", "a")], [(3, "z")])
    assert "ValueError: too far" in failed.errors[0].message
    with ThreadPoolExecutor(4) as threads:
        assert list(map(seen, threads.map(run, ["a(b)c", "((az"] * 50))) == [clean, seen(failed)] * 50


@pytest.mark.parametrize(
    ("setup", "store"),
    [
        ("from collections import deque\nmet = deque()", "met"),
        ("from collections import defaultdict\nmet = defaultdict(list)", "met['x']"),
        ("class Table:\n    pass\ntable = Table()\ntable.met = []", "table.met"),
        ("def keeper():\n    met = []\n    return lambda: met\nkept = keeper()", "kept()"),
        ("", "vars(t_bang).setdefault('met', [])"),
        ("", "globals().setdefault('met', [])"),
    ],
)
def test_state_does_not_carry_over_wherever_it_is_kept(install, setup, store):
    run = install(f"{RULES}\n{setup}\ndef t_bang(t):\n    '!'\n    {store}.append(t)\n    assert len({store}) == 1")
    assert [seen(run("!")), seen(run("!")), seen(run("!!"))] == [([], []), ([], []), ([], [(1, "!")])]


STATES = f"""{RULES}
states = [("comment", "exclusive"), ("text", "exclusive")]

def t_open(t):
    r"[{{']"
    t.lexer.gathered = ""
    t.lexer.begin("comment" if t.value == "{{" else "text")

def t_comment_close(t):
    "}}"
    t.lexer.begin("INITIAL")

def t_text_letter(t):
    "[a-z]"
    t.lexer.gathered += t.value

def t_text_WORD(t):
    "'"
    t.lexer.begin("INITIAL")
    t.value = t.lexer.gathered
    return t

def t_comment_text_error(t):
    t.lexer.skip(1)
"""


def test_a_comment_state_may_skip_and_a_gathered_token_spans_its_state(install):
    run = install(STATES)
    assert seen(run("a { ?? } 'bc'")) == ([("WORD", "a"), ("WORD", "'bc'")], [])
    assert seen(run("'b??c'"))[1] == [(2, "?")]
    assert seen(run("{?"))[1] == [(1, "?")]


@pytest.mark.parametrize(
    ("change", "warnings"),
    [("text + ' '", []), ("text.replace('\\r\\n', '\\n')", []), ("text.replace(' ', '  ')", ["plugin-changed-source"])],
)
def test_a_wrapper_that_changes_the_text(install, change, warnings):
    found = install(WRAPPER.replace("inner.input(text)", f"inner.input({change})"))("a\r\n\r\nbc 1")
    assert [warning.code for warning in found.warnings] == warnings
    assert [(token.text, token.line) for token in found.tokens][:2] == [("a", 1), ("bc", 3)]


def test_an_endless_t_eof_is_named(install):
    [error] = install(f"{RULES}\ndef t_eof(t):\n    return t")("a").errors
    assert "t_eof" in error.message


def test_class_attributes_do_not_carry_over(install):
    rule = """    met = []
    def t_once(self, t):
        "!"
        self.met.append(t)
        assert len(self.met) == 1
"""
    run = install(CLASS + rule, "Rules")
    assert [seen(run("!")), seen(run("!"))] == [([], [])] * 2


@pytest.mark.parametrize("body", ["t.lexer.skip(1)", "raise SyntaxError('no')", "raise SystemExit(1)", "pass"])
def test_whatever_t_error_does_the_error_is_at_its_place(install, body):
    run = install(f"{RULES}\ndef t_error(t):\n    {body}")
    assert seen(run("a ? b")) == ([("WORD", "a"), ("WORD", "b")], [(2, "?")])


def test_a_long_illegal_stretch_ends_the_run(install):
    [error] = install(RULES)("?" * 100_000).errors
    assert "gave up" in error.message


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("import no_such_thing", "no_such_thing"),
        ("tokens = ['A']\nt_A = '('", "t_A"),
        ("tokens = ['A']\nt_B = 'b'", "unspecified token B"),
        (WRAPPER.replace("__init__(self)", "__init__(self, inner)"), "defines Wrapper"),
        ("answer = 42", "neither `tokens`"),
        ("raise SystemExit('bye')", "bye"),
    ],
)
def test_a_plugin_that_fails_to_load_says_why(install, code, reason):
    with pytest.raises(ll1.LexerError, match=f"'mine' failed to load: .*{reason}"):
        install(code)("a")


def test_a_name_is_only_ever_looked_up():
    with pytest.raises(ll1.LexerError, match=r"no lexer 'os:system'; installed are: .*json"):
        ll1.tokenize("x", lexer="os:system")
