import re
import subprocess
import sys

import pytest

from ll1.positions import width
from tests.support.grammars import DANGLING_ELSE

ESCAPE = re.compile(r"\x1b\[[\d;?]*[a-zA-Z]")


@pytest.fixture
def on_terminal(ll1, monkeypatch):
    def run(*call, **variables):
        with monkeypatch.context() as patch:
            patch.delenv("NO_COLOR", raising=False)
            for name, value in ({"TERM": "xterm", "COLUMNS": "60"} | variables).items():
                patch.setenv(name, value)
            for stream in (sys.stdout, sys.stderr):
                patch.setattr(stream, "isatty", lambda: True)
            return ll1(*call)

    return run


@pytest.mark.parametrize(
    "call",
    [
        ("analyse --language pl0 --explain",),
        ("automaton --language json",),
        ("parse --language json --trace --derivation leftmost --text " + "[" * 15 + f'"{"語" * 50}"' + "]" * 15,),
        ("parse g.ll1", DANGLING_ELSE),
    ],
)
def test_output_fits_and_loses_nothing(ll1, on_terminal, call):
    shown, piped = (ESCAPE.sub("", "".join(run(*call)[1:])) for run in (on_terminal, ll1))
    assert max(map(width, shown.splitlines())) <= 60 < max(map(width, piped.splitlines()))
    assert [c for c in set(piped) if c.isalnum() and shown.count(c) < piped.count(c)] == []


def test_a_caret_stays_under_its_place(on_terminal):
    text, caret = ESCAPE.sub("", on_terminal(f"parse g.ll1 --text {'a' * 70}?{'b' * 70}")[2]).splitlines()[-2:]
    assert (len(text), text.index("?")) == (60, caret.index("^"))


def test_a_conflict_is_marked_with_colour_or_without(on_terminal):
    assert "\x1b[1;7;31m0,1\x1b[0m" in on_terminal("analyse g.ll1", DANGLING_ELSE)[1]
    assert "\x1b[1;7ms7/r0\x1b[0m" in on_terminal("automaton g.ll1", DANGLING_ELSE, NO_COLOR="1")[1]
    assert "\x1b" not in on_terminal("analyse g.ll1", DANGLING_ELSE, TERM="dumb")[1]


def test_what_fits_is_as_in_a_pipe_and_text_is_not_markup(ll1, on_terminal):
    call = "parse g.ll1 --text [red]:smile:[/]\x1b]0", "%token any /.+/\nS -> any"
    assert ESCAPE.sub("", on_terminal(*call)[1]) == ll1(*call)[1] == "S\n└─ any: [red]:smile:[/]\\x1b]0\n"


def test_documents_and_files_are_never_dressed(ll1, on_terminal, tmp_path):
    assert on_terminal("transform --language pl0")[1] == ll1("transform --language pl0")[1]
    on_terminal("analyse --language pl0 -o out")
    assert (tmp_path / "out").read_text(encoding="utf-8") == ll1("analyse --language pl0")[1]


def test_progress_is_shown(on_terminal):
    assert "1/2 [/b]" in ESCAPE.sub("", on_terminal("parse g.ll1 - [/b]")[2])


def test_a_pipe_gets_no_colour_and_never_waits_for_rich(monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    work = "import sys, ll1.cli; ll1.cli.main(['analyse', '--language', 'json']); sys.exit('rich' in sys.modules)"
    assert b"\x1b" not in subprocess.run([sys.executable, "-c", work], check=True, capture_output=True).stdout
