import io
import sys

import pytest

from ll1.cli import main


@pytest.fixture
def ll1(tmp_path, monkeypatch, capsys):
    """Runs the command with the grammar in `g.ll1`, and gives its status, output and remarks."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path[:])

    def run(command, grammar="S -> a S b | ε", stdin=""):
        (tmp_path / "g.ll1").write_bytes(grammar if isinstance(grammar, bytes) else grammar.encode())
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main(command.split() if isinstance(command, str) else command)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
