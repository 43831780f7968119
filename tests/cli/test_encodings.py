import sys

import pytest

from ll1.cli import main
from tests.support.server import running

CHINESE = "句子 -> 主语 谓语"
CZECH = "výraz -> člen"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])
    (tmp_path / "zh.ll1").write_bytes(CHINESE.encode("gbk"))
    return tmp_path


@pytest.mark.parametrize("grammar", ["{}/zh.ll1", "--language zh --languages {}"])
def test_a_guess_is_reported_until_it_is_settled(folder, capsys, grammar):
    command = ["transform", *grammar.format(folder).split()]
    assert main(command) == 0
    out, remarks = capsys.readouterr()
    assert CHINESE in out
    assert "zh.ll1 is not UTF-8, and is read as GBK" in remarks
    assert main([*command, "--encoding", "gbk"]) == 0
    assert capsys.readouterr() == (out, "")


def test_a_code_page_that_is_not_detected(tmp_path, capsys):
    (tmp_path / "g.ll1").write_bytes(CZECH.encode("cp1250"))
    assert main(["transform", str(tmp_path / "g.ll1"), "--encoding", "cp1250"]) == 0
    assert CZECH in capsys.readouterr().out


@pytest.mark.parametrize(("encoding", "cause"), [("utf-8", "Line 1 of"), ("klingon", "no encoding")])
def test_a_wrong_encoding(folder, capsys, encoding, cause):
    assert main(["analyse", str(folder / "zh.ll1"), "--encoding", encoding]) == 2
    assert cause in capsys.readouterr().err


def test_the_service_logs_a_guess(folder):
    with running("--workers", 1, "--languages", folder) as server:
        assert any("read as GBK" in line["message"] for line in server.logs())
