"""One call of a command that the service has too. It makes the requests that the service would get."""

import json
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any

import orjson

from ll1.cli import of_grammars, of_sources
from ll1.cli.blocks import Block, Excerpt, Group
from ll1.cli.inputs import Input
from ll1.cli.reports import BAD_CALL, NO, YES, Report, about, failure, note, source_errors, verdict, warnings
from ll1.cli.screen import Screen
from ll1.documents import NoTreeError
from ll1.errors import LL1Error, NotLL1Error, NotLRError, RequestError
from ll1.lexing.registry import Registry
from ll1.lexing.tokens import SourceError
from ll1.limits import Limits
from ll1.operations import OPERATIONS, answers, requests
from ll1.operations.loader import Loader
from ll1.parsing.run import ParseRun
from ll1.positions import caret_under

_OF_GRAMMARS: dict[str, Callable[[Loader, Any], Report]] = {
    "analyse": of_grammars.analysis_report,
    "automaton": of_grammars.automaton_report,
    "transform": of_grammars.transformation_report,
    "generate": of_grammars.generation_report,
}
_OF_SOURCES: dict[str, Callable[[Loader, Any, str], Report]] = {
    "parse": of_sources.parse_report,
    "tokens": of_sources.tokens_report,
}
_VERDICTS = {YES: "accepted", NO: "rejected", BAD_CALL: "failed"}


class _WatchedLoader(Loader):
    """It keeps the verdict on the last source, of which an export's answer says nothing."""

    is_unaccepted = False
    errors: tuple[SourceError, ...] = ()

    def run(self, request: requests.InputRequest) -> ParseRun:
        # This stands if the grammar is refused.
        self.is_unaccepted = True
        run = super().run(request)
        self.is_unaccepted, self.errors = bool(run.errors), tuple(run.errors)
        return run


class Call:
    """`fields` are those of the request, less the texts of the grammar and the source."""

    def __init__(
        self, command: str, fields: dict[str, Any], as_json: bool, registry: Registry, limits: Limits, encoding: str
    ) -> None:
        self._command = command
        self._fields = fields
        self._as_json = as_json
        self._encoding = encoding
        # However large the grammar, it is prepared once.
        self._loader = _WatchedLoader(registry, limits, cache_bytes=sys.maxsize)
        self._names: dict[str, str] = {}
        self._notes: list[Block] = []

    def reports(self, grammar: Input | None, sources: list[Input], screen: Screen) -> Iterator[Report]:
        """`screen` shows the progress."""
        try:
            self._read("grammar", grammar)
            if len(sources) > 1:
                yield from self._verdicts(sources, screen)
            else:
                self._read("source", next(iter(sources), None))
                yield self._noted(self._answer())
        except LL1Error as error:
            yield self._noted(self._refusal(error))

    def _verdicts(self, sources: list[Input], screen: Screen) -> Iterator[Report]:
        """What is wrong with the grammar is said once. What is wrong with a source does not stop the others."""
        if not self._as_json:
            self._fields.setdefault("tree", "none")
        request, loader = self._request(), self._loader
        loader.tree_options(request)
        common = [*of_sources.method_note(loader, request), *warnings(loader.prepared(request).warnings)]
        loader.lexer(request)
        yield self._noted(Report(YES, None, [] if self._as_json else common))
        accepted = 0
        for done, source in enumerate(sources):
            with screen.progress(source.name, done, len(sources)):
                try:
                    self._read("source", source)
                    report = self._answer()
                except LL1Error as error:
                    report = self._refusal(error)
            accepted += report.status == YES
            yield self._noted(_named(report, source.name, common))
        if not self._as_json:
            yield Report(YES, None, [verdict(f"{accepted:,} of {len(sources):,} accepted.", accepted == len(sources))])

    def _read(self, field: str, given: Input | None) -> None:
        if given:
            self._names[field] = given.name
            self._fields[field], doubt = given.read(self._encoding)
            self._notes += [note(doubt)] if doubt else []

    def _noted(self, report: Report) -> Report:
        notes, self._notes = self._notes, []
        return report._replace(remarks=[*notes, *report.remarks])

    def _request(self) -> Any:
        try:
            orjson.dumps(self._fields)
        except TypeError:
            raise RequestError("An argument is not valid UTF-8.") from None
        return requests.validate(self._fields, OPERATIONS[self._command].request)

    def _answer(self) -> Report:
        request, loader, name = self._request(), self._loader, self._names.get("source", "")
        if self._command in _OF_GRAMMARS and not self._as_json:
            return _OF_GRAMMARS[self._command](loader, request)
        if self._command in _OF_SOURCES and not self._as_json:
            return _OF_SOURCES[self._command](loader, request, name)
        answer = OPERATIONS[self._command].answer(loader, request)
        has_conflicts = not answer.get("is_ll1", answer.get("deterministic", True))
        is_no = has_conflicts or loader.is_unaccepted or answer.get("errors")
        if self._as_json:
            return Report(NO if is_no else YES, b"".join([*answers.encode(answer, loader.limits), b"\n"]).decode())
        remarks = [*warnings(answer["warnings"]), *source_errors(name, loader.errors)]
        return Report(NO if is_no else YES, answer["content"], remarks)

    def _refusal(self, error: LL1Error) -> Report:
        report = refusal(error, self._as_json)
        field = "source" if "offset" in error.facts else "grammar"
        if self._as_json or not (error.line and error.column and field in self._fields):
            return report
        line = [*re.split(r"\r\n?|\n", self._fields[field])[error.line - 1 :], ""][0]
        message = failure(error.detail, f"{self._names[field]}:{error.line}:{error.column}")
        excerpt = Excerpt(caret_under(line[: error.column - 1], line[error.column - 1 :]))
        return report._replace(remarks=[message, excerpt])


def refusal(error: LL1Error, as_json: bool) -> Report:
    status = NO if isinstance(error, NotLL1Error | NotLRError | NoTreeError) else BAD_CALL
    if as_json:
        return Report(status, f"{orjson.dumps(answers.problem(error)).decode()}\n")
    return Report(status, None, [failure(error.detail)])


def _named(report: Report, name: str, said: list[Block]) -> Report:
    """The report on one source of several, less what has been `said` of them all."""
    if isinstance(report.result, str):
        return report._replace(result=f'{{"file":{json.dumps(name)},{report.result[1:]}')
    heading = verdict(f"{name}: {_VERDICTS[report.status]}", report.status == YES)
    remarks = [about(name, remark) for remark in report.remarks if remark not in said]
    return Report(report.status, [Group(heading, *report.result or ())], remarks)
