import io
import sys
from pathlib import Path

import pytest
from ply import lex

import ll1
from tests.lexing.plugins.lexers import CLASS, QUIET, RULES, seen


@pytest.fixture
def serve(tmp_path, monkeypatch):
    """Writes a languages folder, and gives a function that runs one of its lexers."""
    monkeypatch.setattr(sys, "path", sys.path[:])

    def serve(files, folder="languages"):
        (tmp_path / folder).mkdir()
        for name, code in files.items():
            (tmp_path / folder / f"{name}.py").write_text(f"from ply import lex\n{code}")
        registry = ll1.Registry(languages=[tmp_path / folder])
        assert registry.failures == {}
        return lambda name, source: seen(ll1.tokenize(source, lexer=name, registry=registry))

    return serve


@pytest.mark.parametrize(
    "code",
    [
        "from _shared import Rules\nlexer = Rules()",
        "from _shared import Rules",
        "from _shared import Rules as lexer",
        "from ply.lex import Lexer\nfrom _shared import Rules\nclass Mine(Rules):\n    pass",
        "import _shared as lexer",
        f"import _shared\ndef lexer():\n    return lex.lex(module=_shared.Rules(), {QUIET})",
        "from _shared import Rules\ndef lexer():\n    return Rules()",
        f"import _shared\ndef lexer(text):\n    made = lex.lex(module=_shared.Rules(), {QUIET})\n"
        "    made.input(text)\n    yield from made",
        f"{RULES}\ndef lexer():\n    print('Only a trial.')",
        f"{RULES}\ndef lexer(text):\n    print(text)",
        f"{CLASS}def lexer(text):\n    print(text)",
        f"{CLASS}def lexer():\n    print('Only a trial.')",
        f"import re as lexer\n{CLASS}",
    ],
)
def test_ways_to_name_the_lexer(serve, code):
    run = serve({"_shared": CLASS, "mine": code})
    assert run("mine", "ab ? 12") == ([("WORD", "ab"), ("NUMBER", "12")], [(3, "?")])


def test_a_generator_comes_before_the_lexer_that_it_filters(serve):
    filtering = "def lexer(text):\n    inner.input(text)\n    yield from (t for t in inner if t.type != 'NUMBER')"
    run = serve({"mine": f"{RULES}\ninner = lex.lex({QUIET})\n{filtering}"})
    assert run("mine", "ab 12 c") == ([("WORD", "ab"), ("WORD", "c")], [])


@pytest.mark.parametrize(
    "build", ["lexer = lex.lex(optimize=1, {})", "def lexer():\n    return lex.lex(optimize=1, {})"]
)
def test_optimised_lexers_share_no_table_and_write_none(serve, tmp_path, build):
    files = {kind: f"tokens = ['{kind}']\nt_{kind} = 'x'\n{build.format(QUIET)}" for kind in "AB"}
    run = serve(files | {"lextab": "raise AssertionError('a stale table was read')"})
    assert [run(kind, "x") for kind in "AB"] == [([("A", "x")], []), ([("B", "x")], [])]
    assert "stale" in (tmp_path / "languages" / "lextab.py").read_text()


def test_a_copy_of_ply_is_held_to_the_same(serve, tmp_path):
    copy = Path(lex.__file__).read_text()
    run = serve({"_own_lex": copy, "mine": f"import _own_lex\n{RULES}\n_own_lex.lex(optimize=1, reflags=2, {QUIET})"})
    assert run("mine", "AB") == ([("WORD", "AB")], [])
    assert not (tmp_path / "languages" / "lextab.py").exists()


def test_each_folder_has_its_own_neighbours(serve):
    for kind in "AB":
        run = serve({"_rules": f"tokens = ['{kind}']\nt_{kind} = 'x'", "mine": "import _rules as lexer"}, kind)
        assert run("mine", "x") == ([(kind, "x")], [])


def test_a_prompt_does_not_take_standard_input(serve, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("the source"))
    serve({"mine": f"{RULES}\nimport sys\nfor line in sys.stdin:\n    pass"})
    assert sys.stdin.read() == "the source"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_languages_folder_in_any_encoding(tmp_path, monkeypatch, encoding, newline):
    monkeypatch.setattr(sys, "path", sys.path[:])
    lexer = RULES.replace('t_WORD = "[a-z]+"', 'def t_WORD(t):\n    "[a-zé]+"\n    return t')
    (tmp_path / "mots.py").write_text(lexer, encoding, newline=newline)
    (tmp_path / "mots.ll1").write_text("Début -> WORD Début\n  | eps", encoding, newline=newline)
    (tmp_path / "broken.ll1").write_text("S -> a\nS b")
    registry = ll1.Registry(languages=[tmp_path])
    assert ll1.Parser(registry.language("mots"), registry=registry).parse("été").tree["symbol"] == "Début"
    assert list(registry.failures) == ["broken"]
    assert registry.failures["broken"].startswith("line 2: ")
