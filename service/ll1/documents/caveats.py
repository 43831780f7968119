"""Warnings that two exports of one request would not agree."""

from ll1.analysis import Analysis
from ll1.analysis.masks import Sets
from ll1.conversion import convert
from ll1.errors import Notice
from ll1.grammar.model import Grammar
from ll1.parsing import ParseResult

_ADVICE = "The artefact `solution` has both, of one grammar."
_OF_TRACE = f"This trace is of the grammar once converted, but the exported table is of the written one. {_ADVICE}"
_OF_TABLE = f"This table is of the written grammar, but a trace is of the grammar once converted. {_ADVICE}"


def two_grammars(subject: object, artefact: str, written: Grammar, converts: bool) -> list[Notice]:
    if isinstance(subject, ParseResult) and artefact == "trace" and subject.converted_grammar != written:
        return [Notice("two-grammars", _OF_TRACE)]
    is_convertible = isinstance(subject, Analysis) and artefact == "table" and converts and not subject.is_ll1
    return [Notice("two-grammars", _OF_TABLE)] if is_convertible and convert(Sets(written)).steps else []
