"""What a record holds of a value, and what a later value has lost of it."""

import json

WORDING = ("message", "detail", "title")


def members(names):
    """A set, as an object: one may be added to it, as a field may."""
    return dict.fromkeys(sorted(map(str, names)), True)


def without_wording(data):
    """JSON data, less the words that are for people. Of warnings, the codes are kept."""
    if isinstance(data, list):
        return list(map(without_wording, data))
    if not isinstance(data, dict):
        return data
    kept = {key: "…" if key in WORDING else without_wording(value) for key, value in data.items()}
    return kept | ({"warnings": members(w["code"] for w in data["warnings"])} if "warnings" in data else {})


def losses(recorded, present, path=""):
    """Each place where `present` lacks or changes what was `recorded`. Only objects may grow."""
    if isinstance(recorded, dict) and isinstance(present, dict):
        for key, value in recorded.items():
            if key in present:
                yield from losses(value, present[key], f"{path}/{key}")
            else:
                yield f"{path}/{key} is gone"
    elif isinstance(recorded, list) and isinstance(present, list) and len(recorded) == len(present):
        for index, pair in enumerate(zip(recorded, present, strict=True)):
            yield from losses(*pair, f"{path}/{index}")
    elif json.dumps(recorded) != json.dumps(present):
        yield f"{path} was {recorded!r}, and is {present!r}"
