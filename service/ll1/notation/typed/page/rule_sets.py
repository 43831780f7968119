"""Rules that share a line with what introduces them: `G[S]: S -> a`, `P = { S -> a S, S -> b }`."""

import re

from ll1.notation.lexical import BARS, TRUE_ARROW
from ll1.notation.source import Edit
from ll1.notation.typed.page.labels import REMARKS, RULES
from ll1.notation.typed.page.lines import Line, Page
from ll1.notation.typed.tokenizer import HEAD

# The end of a set of rules, and of the tuple that it may be in.
CLOSING = re.compile(r"\}[\s,;.]{0,9}+(?:\w{1,40}+'?\s?[)>⟩][;.]?)?$")

_RULE = rf"(?=(?:\(?\d++[.)]\s*+)?(?P<head>{HEAD})[ \t]*+(?:{TRUE_ARROW}))"
_INTRODUCTION = re.compile(rf"(?:(?P<brace>\{{)\s*+|(?<!:)[:：][ \t]*+){_RULE}")
_COMMA = re.compile(rf"[,，]\s*+{_RULE}")


def unwrap_rules(page: Page) -> None:
    """Put what introduces the first rule, and the brace that closes the last, on lines of their own."""
    source, lines = page.source, page.lines
    first = next((line for line in lines if line.has_true_arrow), None)
    found = _INTRODUCTION.search(source.text, lines[0].start if lines else 0, first.end if first else len(source.text))
    line = next((line for line in lines if found and line.start <= found.start() < line.end), None)
    if not found or not line or not _introduces(line, found, lines):
        return
    source.rewrite([(found.start() + 1, found.end(), "\n")])
    if found["brace"]:
        source.rewrite(_punctuation(page, found.start()))


def _introduces(line: Line, found: re.Match[str], lines: list[Line]) -> bool:
    """In `type : id -> type` and `block = { case -> body }`, the later arrow is a terminal."""
    if line.has_true_arrow or REMARKS.search(line.head) or found[0][0] not in line.text:
        return False
    if not line.arrow:
        return line is lines[0] or line.text[0] not in BARS
    if found["brace"] and (line.head in ("P", "R", "G") or RULES.search(line.head)):
        return True
    is_capital = not found["head"][0].islower()
    is_alone = not any(other.arrow == line.arrow and other.head == found["head"] for other in lines)
    return is_capital and is_alone and bool(found["brace"] or line.head in ("P", "R") or RULES.search(line.head))


def _punctuation(page: Page, opening: int) -> list[Edit]:
    """Line ends for the commas between the rules of a set, and before its closing brace."""
    text = page.source.text
    lines = [line for line in page.lines if line.start > opening]
    closed = next((index for index, line in enumerate(lines) if CLOSING.match(line.text)), None)
    rules = [line for line in lines[:closed] if line.has_true_arrow or line.text[:1] in BARS]
    if not rules:
        return []
    edits = [(*comma.span(), "\n") for comma in _COMMA.finditer(text, opening, rules[-1].end)]
    # Where few rules end in a comma, it is a terminal.
    if 2 * len(edits) < sum(line.has_true_arrow for line in rules) - 1:
        edits = []
    if closed is None and (brace := CLOSING.search(text[: rules[-1].end].rstrip(), rules[-1].start)):
        edits.append((brace.start(), brace.start(), "\n"))
    return edits
