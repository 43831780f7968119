import re

import pytest

from ll1.core.arrays import COMPILED
from ll1.operations import OPERATIONS

# The grammar's and the source's files say all that these do.
IN_FILES = {"grammar", "productions", "token_rules", "source", "tokens"}
SHAPED = "%spans\n%omit b\n%collapse\nS -> A b\nA -> a c"


@pytest.mark.parametrize("command", OPERATIONS)
def test_each_field_of_a_request_is_a_flag(ll1, command):
    flags = re.findall(r"--([\w-]+)", ll1(f"{command} --help")[1].replace("--step", "--steps"))
    assert set(OPERATIONS[command].request.__struct_fields__) - {flag.replace("-", "_") for flag in flags} <= IN_FILES


def test_the_version_names_the_core(ll1):
    assert ll1("--version")[1].endswith("(compiled core)\n" if COMPILED else "(plain Python core)\n")


def test_reasons_and_sentences(ll1):
    out = ll1("analyse g.ll1 --explain --sentences 3")[1]
    assert "`b` is in FOLLOW(S) because" in out
    assert "Shortest sentences:\n  ε\n  a b\n  a a b b\n" in out
    assert "There is no sentence." in ll1("analyse g.ll1 --sentences 3", "S -> a S")[1]


@pytest.mark.parametrize(
    ("flags", "tree"),
    [
        ("", "A  0..2\n├─ a  0..1\n└─ c  1..2\n"),
        ("--no-spans --no-collapse", "S\n└─ A\n   ├─ a\n   └─ c\n"),
        ("--no-spans --no-omit", "S\n├─ A\n│  ├─ a\n│  └─ c\n└─ b\n"),
        ("--no-spans --omit a --omit c --lines", "S\n├─ A\n│  └─ ε\n└─ b  (1:3)\n"),
    ],
)
def test_flags_win_over_the_grammars_shape(ll1, flags, tree):
    assert ll1(f"parse g.ll1 {flags}", SHAPED, "acb") == (0, tree, "")
