"""What a command has to say, and the remarks that all commands share."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ll1.analysis.conflicts import Conflict
from ll1.cli.advice import with_flags
from ll1.cli.blocks import Block, Excerpt, Group, Paragraph
from ll1.errors import Notice
from ll1.grammar.model import show
from ll1.lexing.tokens import SourceError

YES, NO, BAD_CALL, INTERRUPTED = 0, 1, 2, 130


class Report(NamedTuple):
    """`result` is for standard output and `remarks` for standard error, so that pipes work.

    A result that is a string is a document, and is written as it is. A refusal has None.
    """

    status: int
    result: str | Sequence[Block] | None
    remarks: Sequence[Block] = ()


def note(text: str) -> Block:
    return Paragraph(text, "note: ", "strong")


def warning(text: str) -> Block:
    return Paragraph(with_flags(text), "warning: ", "doubtful")


def warnings(notices: Iterable[Notice]) -> list[Block]:
    return [warning(notice.message) for notice in notices]


def failure(text: str, place: str = "ll1") -> Block:
    return Paragraph(with_flags(text), f"{place}: ", "bad")


def about(name: str, remark: Block) -> Block:
    """A remark on one source of several must say which, if it does not yet."""
    if isinstance(remark, Paragraph) and remark.lead in ("warning: ", "ll1: "):
        return replace(remark, lead=f"{name}: {remark.lead.removeprefix('ll1: ')}")
    return remark


def source_errors(name: str, errors: Iterable[SourceError]) -> list[Block]:
    return [
        Group(Paragraph(e.message, f"{name}:{e.line}:{e.column}: {e.kind} error: ", "bad"), Excerpt(e.excerpt))
        for e in errors
    ]


def verdict(text: str, is_yes: bool) -> Block:
    return Paragraph(lead=text, tone="good" if is_yes else "bad")


def conflict(found: Conflict) -> Block:
    place = "" if found.state is None else f" in state {found.state}"
    lead = f"{'Settled' if found.winner else 'Conflict'}{place} ({found.kind}). "
    example = [f"  Example: {show(found.example)}"] if found.example else []
    return Group(Paragraph(found.message, lead, "strong" if found.winner else "bad"), *example)
