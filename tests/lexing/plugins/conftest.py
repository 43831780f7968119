import sys

import pytest

import ll1


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Installs a module as the lexer `mine`, and gives a function that runs it."""
    monkeypatch.syspath_prepend(tmp_path)

    def install(code, attribute="", grammar=None):
        (tmp_path / "my_plugin.py").write_text(f"from ply import lex\n{code}")
        registry = ll1.Registry([f"mine=my_plugin:{attribute}"])
        grammar = grammar and ll1.read_grammar(grammar)
        return lambda source: ll1.tokenize(source, grammar, lexer="mine", registry=registry)

    yield install
    sys.modules.pop("my_plugin", None)
