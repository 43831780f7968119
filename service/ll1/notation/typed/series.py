"""`Ia | Ib | ... | Iz`: a range of alternatives that differ only in their last character."""

from dataclasses import replace

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.ranges import ELLIPSIS, between

_MAX_SYMBOLS = 4


def expand_series(draft: Draft, rules: list[Rule]) -> None:
    """Write out the alternatives for which an ellipsis stands."""
    if not ELLIPSIS.search(draft.source.text) or not draft.terminals.isdisjoint(["..", "...", "…"]):
        return
    added = 0
    for rule in rules:
        parts: list[list[Token]] = [[]]
        bars = [token for token in rule.body if token.kind == "bar"]
        for token in rule.body:
            if token.kind == "bar":
                parts.append([])
            else:
                parts[-1].append(token)
        rule.body = list(parts[0])
        for index, bar in enumerate(bars, 1):
            missing = _missing(parts, index)
            added += len(missing)
            draft.options.limits.check("max_productions", added)
            for part in missing or [parts[index]]:
                rule.body += [replace(bar) if missing else bar, *part]


def _missing(parts: list[list[Token]], index: int) -> list[list[Token]]:
    """The alternatives that the one at an index stands for, if it is an ellipsis."""
    dots = parts[index]
    if index + 1 == len(parts) or not ELLIPSIS.fullmatch("".join(token.mark or " " for token in dots)):
        return []
    (stem, first), (other, last) = _split(parts[index - 1]), _split(parts[index + 1])
    if not stem or stem != other:
        return []
    earlier, previous = _split(parts[index - 2]) if index > 1 else ("", "")
    # `x0 | x2 | ... | x8` goes in steps.
    if earlier == stem and between(previous, first):
        return []
    *same, end = parts[index - 1]
    return [[*map(replace, same), replace(end, text=end.text[:-1] + letter)] for letter in between(first, last)]


def _split(part: list[Token]) -> tuple[str, str]:
    """All but the last character of a short alternative, and that character."""
    if not 0 < len(part) <= _MAX_SYMBOLS or part[-1].kind not in ("word", "quoted") or not part[-1].text:
        return "", ""
    if any(token.mark or token.kind == "action" for token in part):
        return "", ""
    written = " ".join(token.text for token in part)
    return written[:-1], written[-1]
