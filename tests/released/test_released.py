"""Nothing that a release had may be lost or changed. To correct a record, edit it in a commit that says why."""

import json
import shutil

import pytest

import ll1
from tests.released import surface
from tests.released.facts import losses, without_wording
from tests.released.record import RECORDS

RELEASES = sorted(path.name for path in RECORDS.iterdir())


def lost(release, part, samples=None):
    recorded = json.loads((RECORDS / release / f"{part}.json").read_text(encoding="utf-8"))
    return list(losses(recorded, surface.PARTS[part](samples or RECORDS / release / "samples")))


@pytest.mark.parametrize("part", surface.PARTS)
@pytest.mark.parametrize("release", RELEASES)
def test_what_was_released_is_kept(release, part):
    assert lost(release, part) == []


def test_a_dropped_name_is_seen(monkeypatch):
    monkeypatch.setattr(ll1, "__all__", [name for name in ll1.__all__ if name != "tokenize"])
    assert lost("342a13f", "library") == ["/tokenize is gone"]


def test_a_new_argument_without_a_default_is_seen(monkeypatch):
    monkeypatch.setattr(ll1, "write_grammar", lambda grammar, style: "")
    assert lost("342a13f", "library") == ["/write_grammar/required was ['grammar'], and is ['grammar', 'style']"]


def test_a_changed_reading_is_seen(tmp_path):
    samples = shutil.copytree(RECORDS / "342a13f/samples", tmp_path / "samples")
    path = samples / "grammars/bnf.ll1"
    path.write_text(path.read_text(encoding="utf-8").replace("| eps", "| 'eps'"), encoding="utf-8")
    assert lost("342a13f", "readings", samples) == ["/bnf/productions/1 was 'stmts -> ε', and is 'stmts -> eps'"]


@pytest.mark.parametrize(
    ("later", "is_kept"),
    [
        ({"ok": True, "items": [{"n": 1, "message": "New."}], "warnings": [{"code": "old"}]}, True),
        ({"ok": True, "items": [{"n": 1, "message": "", "m": 2}], "warnings": [{"code": "old"}], "more": 3}, True),
        ({"ok": 1, "items": [{"n": 1, "message": "Old."}], "warnings": [{"code": "old"}]}, False),
        ({"ok": True, "items": [{"n": 1}], "warnings": [{"code": "old"}]}, False),
        ({"ok": True, "items": [], "warnings": [{"code": "old"}]}, False),
        ({"ok": True, "items": [{"n": 1, "message": "Old."}], "warnings": [{"code": "new"}]}, False),
    ],
)
def test_only_wording_and_added_fields_are_free(later, is_kept):
    recorded = without_wording({"ok": True, "items": [{"n": 1, "message": "Old."}], "warnings": [{"code": "old"}]})
    assert (not list(losses(recorded, without_wording(later)))) == is_kept
