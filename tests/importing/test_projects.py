import shutil
import sys
from pathlib import Path

import pytest

import ll1
from ll1.cli import main
from tests.importing.tables import shape

LEXER = """
tokens = ["N", "COMMENT"]
literals = "+!"
t_N = "[0-9]+"
t_ignore = " "
def t_error(t):
    t.lexer.skip(1)
"""
RULES = """
precedence = [("left", "+")]
def p_sum(p):
    '''sum : sum '+' sum
           | sum '!'
           | N'''
def p_top(p):
    "top : sum"
def p_error(p):
    pass
"""
PARSER = f"from ply import yacc\nfrom sumlex import tokens\n{RULES}"


def in_a_class(name, *parts):
    return f"\nclass {name}:" + "".join(parts).replace("(p)", "(self, p)").replace("(t)", "(self, t)").replace(
        "\n", "\n    "
    )


def codes(language):
    return [warning.code for warning in language.warnings]


SLY = """
from sly import Lexer, Parser
class Words(Lexer):
    tokens = {N}
    literals = {"+", "!"}
    ignore = " "
    N = "[0-9]+"
class Sums(Parser):
    debugfile = "parser.out"
    tokens = Words.tokens
    precedence = [("left", "+")]
    start = "top"
    @_("sum '+' sum", "sum '!'", "N")
    def sum(self, p):
        pass
    @_("sum")
    def top(self, p):
        pass
"""
SHAPES = {
    "modules": ("sums", {"sumlex.py": LEXER, "sums.py": f"{PARSER}parser = yacc.yacc(start='top')"}),
    "file": ("src/sums.py", {"src/sumlex.py": LEXER, "src/sums.py": f"{PARSER}start = 'top'"}),
    "built": ("sums:parser", {"sumlex.py": LEXER, "sums.py": f"{PARSER}parser = yacc.yacc(start='top')"}),
    "unbuilt": ("sums", {"sumlex.py": LEXER, "sums.py": f"{PARSER}def parse(text):\n    yacc.yacc(start='top')"}),
    "prompt": (
        "sums",
        {
            "sums.py": f"from ply import lex, yacc{LEXER}lex.lex(optimize=1){RULES}yacc.yacc(start='top')\n"
            "while True:\n    try:\n        yacc.parse(input())\n    except EOFError:\n        break"
        },
    ),
    "package": (
        "sums.parser",
        {
            "sums/__init__.py": "",
            "sums/words.py": "TYPES = ['N']",
            "sums/more/marks.py": "MARKS = '+!'",
            "sums/scan.py": f"{LEXER}import sums.more.marks\nfrom . import (\n  words)\nfrom .words import TYPES\n"
            "tokens, literals = words.TYPES and TYPES, sums.more.marks.MARKS",
            "sums/parser.py": f"from .scan import tokens\nstart = 'top'{RULES}",
        },
    ),
    "classes": (
        "sums",
        {
            "sums.py": "from ply import lex, yacc\n"
            + in_a_class("Words", LEXER)
            + in_a_class("Sums", RULES, "tokens = Words.tokens\ndef __init__(self, start='top'):\n")
            + "    self.lexer, self.parser = lex.lex(module=Words()), yacc.yacc(module=self, start=start)"
        },
    ),
    "sly": ("sums", {"sums.py": SLY}),
}


@pytest.mark.parametrize("name", SHAPES)
def test_every_shape_of_project_is_left_as_it_is_and_is_not_needed_later(project, imported, tmp_path, name):
    source, files = SHAPES[name]
    project(files)
    language, _ = imported(source)
    assert {path.as_posix() for path in Path().rglob("*") if path.is_file()} == set(files)
    assert {"sums", "sumlex"}.isdisjoint(sys.modules)
    assert set((tmp_path / "languages").glob("*.*")) == set(language.files)
    assert language.warnings == []
    shutil.rmtree(tmp_path / "project")
    registry = ll1.Registry(languages=[tmp_path / "languages"])
    tree = ll1.Parser(registry.language("mine"), registry=registry).parse("1 + 2 !").tree
    # PLY reduces before a terminal that has no level, where Bison would shift.
    assert shape(tree) == ("top", [("sum", [("sum", [("sum", ["N"]), "+", ("sum", ["N"])]), "!"])])


@pytest.mark.parametrize(
    ("in_lexer", "in_parser"),
    [
        ("lex.lex(reflags=2)", ""),
        ("def build():\n    return lex.lex(reflags=2)", ""),
        ("", "lexer = sumlex.lex.lex(module=sumlex, reflags=2)"),
        ("", "sumlex.lex.lex(module=sumlex, reflags=2)"),
    ],
)
def test_the_lexer_keeps_its_flags_wherever_it_is_built(project, imported, in_lexer, in_parser):
    lexer = f"from ply import lex{LEXER.replace('0-9', 'a-z')}{in_lexer}"
    project({"sumlex.py": lexer, "sums.py": f"{PARSER}start = 'top'\nimport sumlex\n{in_parser}"})
    language, parser = imported("sums")
    assert (language.warnings, parser.parse("A + B").accepted) == ([], True)


def test_of_two_lexers_that_fit_the_one_that_the_parser_holds_is_taken_else_one_is_a_guess(project, imported):
    lexers = in_a_class("Words", LEXER) + "\nclass Other(Words):\n    pass\nOther.t_N = '[a-z]+'"
    project({"sumlex.py": f"{lexers}\ntokens = Words.tokens", "sums.py": f"{PARSER}start = 'top'"})
    assert codes(imported("sums")[0]) == ["lexer-guessed"]
    project({"sums.py": f"{PARSER}start = 'top'\nimport ply.lex, sumlex\nlexer = ply.lex.lex(module=sumlex.Other())"})
    language, parser = imported("sums")
    assert (language.lexer, language.warnings, parser.parse("a").accepted) == ("sumlex:Other", [], True)


def test_the_script_of_a_module_is_left_out_of_its_copy(project, imported):
    script = "parser = yacc.yacc(start='top')\nimport sys\ntext = open(sys.argv[1]).read()\nparser.parse(text)"
    project({"sums.py": f"from ply import lex, yacc{LEXER}lexer = lex.lex(){RULES}{script}"})
    language, parser = imported("sums")
    assert (codes(language), parser.parse("1 + 2").accepted) == (["import-cut-short"], True)
    assert "yacc.yacc" not in language.files[-1].read_text()


def test_a_lexer_and_a_start_symbol_may_be_given(project, imported):
    project({"sumlex.py": LEXER, "words.py": LEXER.replace("0-9", "a-z"), "sums.py": PARSER})
    language, parser = imported("sums", lexer="words", start="top")
    assert (language.warnings, parser.parse("a").tree["symbol"]) == ([], "top")


def test_comment_tokens_are_discarded(project, imported):
    project({"sumlex.py": f"{LEXER}t_COMMENT = '/.*'", "sums.py": f"{PARSER}start = 'top'"})
    language, parser = imported("sums")
    assert (codes(language), parser.parse("1 / one").accepted) == (["tokens-discarded"], True)


@pytest.mark.parametrize(
    ("more", "code", "named"),
    [
        ("del start", "start-guessed", "No other rule uses top"),
        ("one, other = yacc.yacc(), yacc.yacc(start='sum')", "start-guessed", "top, sum"),
        ("def p_x(p):\n    'top : N N'\n    p.lexer.begin('x')", "lexer-steered", "p_x (sums.py:"),
        (
            "from sumlex import met\ndef p_x(p):\n    'top : N N'\n    note()\ndef note():\n    met.add(1)",
            "lexer-steered",
            "p_x",
        ),
        ("def p_x(p):\n    'top : error'", "recovery-not-carried", "of top"),
        ("def p_error(p):\n    yacc.errok()", "recovery-not-carried", "p_error"),
        ("def run(lex):\n    lex.lex(reflags=2)", "flags-not-carried", "reflags"),
        ("def run(text):\n    yacc.parse(text, tokenfunc=next)", "tokens-filtered", "tokenfunc"),
        ("def p_x(p):\n    '''top : '?' '''", "terminal-not-lexed", "?"),
        ("yacc.yacc()\nimport sys\nopen(sys.argv[1])", "import-cut-short", "IndexError at sums.py:"),
    ],
)
def test_what_is_not_carried_is_reported(project, imported, more, code, named):
    lexer = f"{LEXER}met = set()\ndef t_known(t):\n    'x'\n    print(t in met)"
    project({"sumlex.py": lexer, "sums.py": f"{PARSER}start = 'top'\n{more}"})
    [warning] = imported("sums")[0].warnings
    assert (warning.code, named in warning.message) == (code, True)


@pytest.mark.parametrize(
    ("source", "more", "cause"),
    [
        ("nowhere", "", "no file or module nowhere"),
        ("nowhere.py", "", "no file nowhere.py"),
        ("sums.y", "", "Cannot read sums.y"),
        ("sums:Parser", "", "has no Parser"),
        ("sumlex", "", "no PLY rules"),
        ("sums", "1 / 0", "ZeroDivisionError at sums.py:"),
        ("sums", "start = 'other'", "other has no rule"),
        ("sums", "def p_x(p):\n    'top : NN'", r"NN, in p_x \(sums.py:\d+\), is not in `tokens`"),
        ("sums", "def p_x(p):\n    'Adds.'", "is not a rule"),
        ("sums", "def p_x(p):\n    'top : N | N N'", r"\| cannot stand"),
        ("sums", "precedence = ['left', '+']", "in `precedence`"),
        ("sums", "import sumlex\ndel sumlex.tokens", "No lexer was found"),
    ],
)
def test_a_refusal_names_its_cause(project, tmp_path, source, more, cause):
    project({"sumlex.py": LEXER, "sums.py": PARSER + more})
    with pytest.raises(ll1.LL1Error, match=cause):
        ll1.import_language(source, "mine", tmp_path / "languages")
    assert not (tmp_path / "languages").exists()


def test_only_imported_files_are_replaced(project, capsys):
    project({"sumlex.py": LEXER, "sums.py": PARSER})
    assert [main(["import", "sums", "--name", name, "--into", "."]) for name in ["a", "a", "sums", "../a"]] == [
        0,
        0,
        2,
        2,
    ]
    assert "sums.py is there already" in capsys.readouterr().err
    assert Path("sums.py").read_text() == PARSER


def test_an_import_leaves_the_modules_of_another_language_alone(project, tmp_path):
    project({"sumlex.py": LEXER, "sums.py": PARSER})
    ll1.import_language("sums", "my-sums", tmp_path / "languages")
    project({"sumlex.py": LEXER.replace("[0-9]+", "[0-7][0-7]*")})
    with pytest.raises(ll1.RequestError, match="another language"):
        ll1.import_language("sums", "my_sums", tmp_path / "languages")
    ll1.import_language("sums", "my-sums", tmp_path / "languages")
