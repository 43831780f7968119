import importlib
import pkgutil
from contextlib import suppress

import pytest

from ll1.errors import GrammarError
from ll1.notation import read_grammar, typed
from ll1.notation.typed.guesses import Guesses

MODULES = [importlib.import_module(each.name) for each in pkgutil.walk_packages(typed.__path__, f"{typed.__name__}.")]
TABLES = {table: name for module in MODULES for name, table in vars(module).items() if isinstance(table, Guesses)}
GUESSES = [pytest.param(guess, id=f"{name}: {guess.name}") for table, name in TABLES.items() for guess in table.guesses]


@pytest.mark.parametrize("guess", GUESSES)
def test_a_guess_decides_in_its_example(guess, monkeypatch):
    deciding, fitting = [], Guesses.fitting

    def noting(table, case):
        deciding.append(fitting(table, case))
        return deciding[-1]

    monkeypatch.setattr(Guesses, "fitting", noting)
    # Some guesses are that the text is wrong.
    with suppress(GrammarError):
        read_grammar(guess.example, **guess.options)
    assert guess in deciding, [other.name for other in deciding]


@pytest.mark.parametrize("table", TABLES, ids=TABLES.values())
def test_a_table_always_decides_and_names_each_guess_once(table):
    assert table.guesses[-1].fits(None)
    assert len({guess.name for guess in table.guesses}) == len(table.guesses)
