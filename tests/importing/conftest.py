import sys

import pytest

import ll1


@pytest.fixture
def project(tmp_path, monkeypatch):
    """The working directory, and a function that writes files into it."""
    monkeypatch.setattr(sys, "path", sys.path[:])
    (folder := tmp_path / "project").mkdir()
    monkeypatch.chdir(folder)

    def write(files):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)

    return write


@pytest.fixture
def imported(project, tmp_path):
    """Imports a language, and gives the result and a parser for it as the service would load it."""

    def imported(source, **options):
        language = ll1.import_language(source, "mine", tmp_path / "languages", **options)
        registry = ll1.Registry(languages=[tmp_path / "languages"])
        assert registry.failures == {}
        grammar = registry.language("mine")
        assert grammar.warnings == ()
        return language, ll1.Parser(grammar, registry=registry)

    return imported
