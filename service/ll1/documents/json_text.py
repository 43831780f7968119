"""JSON of any depth, which never changes a value to make it fit. Generated parsers carry this code."""

import math
from collections.abc import Iterator
from json.encoder import encode_basestring
from typing import Any


class NotJSON(ValueError):
    """A value that JSON cannot hold exactly."""


def json_text(root: Any) -> str:
    return "".join(piece for piece, _ in json_items(root))


def json_items(root: Any) -> Iterator[tuple[str, Any]]:
    """The text piece by piece, each with the scalar that it holds, if any."""
    pending: list[tuple[Iterator[tuple[str, Any]], str]] = [(iter([("", root)]), "")]
    while pending:
        for before, value in pending[-1][0]:
            if isinstance(value, list):
                yield before + "[", None
                pending.append(((("," if index else "", item) for index, item in enumerate(value)), "]"))
                break
            if isinstance(value, dict):
                yield before + "{", None
                pending.append((json_members(value), "}"))
                break
            yield before + json_scalar(value), value
        else:
            yield pending.pop()[1], None


def json_members(mapping: dict[Any, Any]) -> Iterator[tuple[str, Any]]:
    for index, (key, value) in enumerate(mapping.items()):
        if isinstance(key, str):
            yield f"{',' if index else ''}{encode_basestring(key)}:", value
        else:
            raise NotJSON(f"a dict has the key {key!r}, and JSON's keys are strings")


def json_scalar(value: Any) -> str:
    if isinstance(value, str):
        return encode_basestring(value)
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int):
        return int.__repr__(value)
    if isinstance(value, float) and math.isfinite(value):
        return float.__repr__(value)
    raise NotJSON(f"JSON has no {value if isinstance(value, float) else type(value).__name__}")
