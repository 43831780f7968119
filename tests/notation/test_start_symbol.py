import pytest

import ll1
from ll1.operations import OPERATIONS, perform
from ll1.operations.loader import Loader

BOTTOM_UP = "word -> id\npair -> word = word\nspare -> word\nblock -> ( pair )\nfile -> block file | ε"
INPUTS = {"parse": {"source": "x"}, "tokens": {"source": "x"}, "export": {"artefact": "table", "format": "csv"}}


@pytest.mark.parametrize("operation", OPERATIONS)
def test_every_operation_names_the_likely_start(operation):
    request = {"grammar": BOTTOM_UP, **INPUTS.get(operation, {})}
    notice = perform(Loader(ll1.Registry(), ll1.Limits()), operation, request)["warnings"][0]
    assert notice.code == "doubtful-start"
    assert "4 of the 5" in notice.message
    assert "Set `start` to file" in notice.message


@pytest.mark.parametrize("start", ["file", "word"])
def test_a_chosen_start_is_not_doubted(start):
    assert ll1.read_grammar(BOTTOM_UP, start=start).warnings == ()
    assert ll1.read_grammar(f"%start {start}\n{BOTTOM_UP}").warnings == ()


def test_half_of_the_rules_are_not_most():
    assert ll1.read_grammar("a: 'x'\nb: ['y'] 'z'*").warnings == ()


def test_the_writer_adds_no_quotes_for_it():
    assert ll1.write_grammar(ll1.read_grammar(BOTTOM_UP)) == f"{BOTTOM_UP}\n"
