"""Rules in a Markdown table. Tables of anything else, such as FIRST sets, are passed over."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ll1.notation.lexical import ARROW, BARS, TRUE_ARROW
from ll1.notation.source import Edit, Source
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.tokenizer import HEAD

_TABLE = re.compile(
    r"^(?P<header>(?P<edge>(?=[ \t]*+\|))?[^\n|]*+\|.*+\n"
    r"(?=[^\n|]*+\|)[ \t|]*+:?-++:?(?:[ \t]*+\|[ \t]*+:?-++:?)*+[ \t|]*+\n)"
    r"(?P<rows>(?:(?(edge)[ \t]*+|[^\n|]*+)\|.*+\n?)++)",
    re.MULTILINE,
)
# Without its header, a table is told from the lines that continue a rule by standing first.
_BARE_TABLE = re.compile(r"\s*+(?P<header>)(?P<rows>(?:[ \t]*+\|.*\|[ \t]*+(?:\n|\Z))++)")
_CELL = re.compile(r"(?:\\.|`[^`\n]{1,200}+`|[^|\n])++|(?<=\|)(?=\|)")
_WRAPPED = re.compile(r"`([^`]*+)`|\*\*([^*]*+)\*\*|<code>(.*)</code>")
_BAR = re.compile(r"\\\||&#124;|&vert;")
_BREAK = re.compile(rf"<br ?/?>[ \t]*+[{BARS}]?")
_RULE = re.compile(rf"^[^\w\n|]{{0,9}}(?:\d++\W++)?(?:{HEAD})[ \t&$*`]*+(?:{TRUE_ARROW}|[:=].*[|'\"])", re.MULTILINE)
_HAS_ARROW = re.compile(TRUE_ARROW)
_IS_ARROW = re.compile(rf"\$?(?:{ARROW})\$?")
_IS_NUMBER = re.compile(r"\(?[PRpr]?\d*+[.)]?")


class _Row(NamedTuple):
    start: int
    end: int
    cells: list[str]


def read_tables(source: Source, asides: Asides) -> None:
    """Rewrite tables as rules, unless the rules are elsewhere. Those with the header of the first belong with it."""
    text = source.text
    tables = list(_TABLE.finditer(text)) or list(filter(None, [_BARE_TABLE.match(text)]))
    if not tables:
        return
    has_rules = bool(_RULE.search(_TABLE.sub("", text)))
    contents = [list(_rows(table, "rows")) for table in tables]
    arrowed = [table for table, rows in zip(tables, contents, strict=True) if len(_arrow_columns(rows)) == 1]
    chosen = None if has_rules else _titles((arrowed or tables)[0])
    edits: list[Edit] = []
    for table, rows in zip(tables, contents, strict=True):
        if _titles(table) == chosen:
            asides.add(table.start(), table["header"].partition("\n")[0])
            edits += [(*table.span("header"), ""), *_rules(rows, len(chosen or rows[0].cells), asides)]
        elif table["header"]:
            for row in re.finditer(".+", table[0]):
                asides.add(table.start() + row.start(), row[0])
            edits.append((*table.span(), "\n"))
    source.rewrite(edits)


def _rows(table: re.Match[str], part: str) -> Iterator[_Row]:
    for line in re.compile(".+").finditer(table.string, *table.span(part)):
        yield _Row(*line.span(), [_plain(cell.strip()) for cell in _CELL.findall(line[0].strip())])


def _titles(table: re.Match[str]) -> list[str]:
    return next((row.cells for row in _rows(table, "header")), [])


def _plain(cell: str) -> str:
    if wrapped := _WRAPPED.fullmatch(cell):
        cell = wrapped[wrapped.lastindex or 0]
    return _BREAK.sub(" | ", _BAR.sub("|", cell))


def _arrow_columns(rows: list[_Row]) -> set[int]:
    return {column for row in rows for column, cell in enumerate(row.cells) if _HAS_ARROW.search(cell)}


def _rules(rows: list[_Row], width: int, asides: Asides) -> Iterator[Edit]:
    """A rule fills one cell; or two, head and body; or three, with the arrow between. Other cells are asides."""
    numbered = all(_IS_NUMBER.fullmatch(row.cells[0]) for row in rows if row.cells)
    arrows = {column for row in rows for column, cell in enumerate(row.cells) if _IS_ARROW.fullmatch(cell)}
    if whole := _arrow_columns(rows) - arrows:
        head = body = min(whole)
        # A cell of `→ a S` has its head in the cell before.
        head -= head > numbered and any(_IS_ARROW.match(cell) for row in rows for cell in row.cells[body : body + 1])
    elif arrows and min(arrows) > numbered and all(len(row.cells) > min(arrows) + 1 for row in rows):
        head, body = min(arrows) - 1, min(arrows) + 1
    else:
        head, body = int(numbered), numbered + 1
    for row in rows:
        cells = row.cells + [""] * (body + 1 - len(row.cells))
        # Bars that were not escaped make more cells than there are columns.
        after = body + 1 + max(len(row.cells) - width, 0)
        between = [cell for cell in cells[head + 1 : body] if not (_IS_ARROW.fullmatch(cell) or cell in BARS)]
        for cell in [*cells[numbered:head], *between, *cells[after:]]:
            asides.add(row.start, cell)
        yield row.start, row.end, _rule(cells[head] if head < body else "", " | ".join(cells[body:after]), bool(whole))


def _rule(head: str, body: str, has_arrow: bool) -> str:
    if has_arrow and (head or _HAS_ARROW.search(body)):
        return f"{head} {body}".strip()
    return f"{head} -> {body}" if head else f"| {body.removeprefix('|')}"
