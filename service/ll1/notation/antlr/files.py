"""The grammars in an ANTLR text, as their rules. An import is looked for among them, and nowhere else."""

import re
from dataclasses import dataclass, field

from ll1.grammar.model import FIRST_MODE
from ll1.notation.antlr.bodies import BodyReader, Way
from ll1.notation.antlr.lexemes import GAP, LITERAL, NAME, skip_code
from ll1.notation.cursor import Cursor
from ll1.notation.draft import Draft, Token

_G = GAP.pattern
HEADER = re.compile(rf"(?:(lexer|parser)\s{_G})?grammar\s{_G}({NAME.pattern}){_G};", re.DOTALL)
_SECTION = re.compile(rf"(options|tokens|channels)(?={_G}\{{)", re.DOTALL)
_KEYWORD = re.compile(rf"(import|mode)(?=\s{_G}\w)", re.DOTALL)
_NAMED_ACTION = re.compile(r"@\s*+\w++(?:\s*+::\s*+\w++)?")
_MODIFIER = re.compile(r"(fragment|public|private|protected)\b")
_BEFORE_COLON = re.compile(r"(?:returns|locals)\b|throws\b[\w\s,.]*?(?=[:@]|locals\b|options\b)")
_HANDLER = re.compile(rf"(?:catch|finally)(?={_G}[\[{{])", re.DOTALL)
_VALUE = re.compile(rf"[\w.]++|{LITERAL.pattern}")


@dataclass(slots=True)
class Rule:
    head: Token
    ways: list[Way]
    is_fragment: bool
    mode: str


@dataclass(slots=True)
class File:
    """One grammar. `options` has each value, as written, and `mode` is that of the rules that come next."""

    name: str
    mode: str = FIRST_MODE
    options: dict[str, Token] = field(default_factory=dict)
    imports: list[Token] = field(default_factory=list)
    rules: dict[str, Rule] = field(default_factory=dict)

    @property
    def is_case_blind(self) -> bool:
        return _is_case_blind(self.options)


def read_files(draft: Draft) -> list[File]:
    """In order of priority: an imported grammar comes after those that import it."""
    cursor = Cursor(draft.source, GAP)
    files = [] if cursor.sees(HEADER) else [File("")]
    while not cursor.is_at_end:
        if header := cursor.take(HEADER):
            files.append(File(header[2]))
        elif not _read_declaration(cursor, files[-1]):
            _read_rule(draft, cursor, files[-1])
    return _by_priority(draft, files)


def _read_declaration(cursor: Cursor, file: File) -> bool:
    offset = cursor.offset
    if section := cursor.take(_SECTION):
        if section[1] == "options":
            file.options |= _read_options(cursor)
        else:
            skip_code(cursor, "{")
    elif keyword := cursor.take(_KEYWORD):
        names = _read_names(cursor)
        if keyword[1] == "import":
            file.imports += names
        else:
            if file.mode == FIRST_MODE:
                message = f"Lexer modes such as {names[0].text} are followed, but a generated parser cannot hold them."
                cursor.source.warn(offset, "lexer-modes", message)
            file.mode = names[0].text
    else:
        return _skip_named_action(cursor)
    return True


def _read_names(cursor: Cursor) -> list[Token]:
    names: list[Token] = []
    while not names or cursor.skip(","):
        name = cursor.need(NAME, "a name")
        if cursor.skip("="):
            name = cursor.need(NAME, "a name")
        names.append(Token("name", name[0], name.start()))
    cursor.need_sign(";")
    return names


def _read_options(cursor: Cursor) -> dict[str, Token]:
    options = {}
    cursor.need_sign("{")
    while not cursor.skip("}"):
        name = cursor.need(NAME, "an option or `}`")
        cursor.need_sign("=")
        value = "" if skip_code(cursor, "{") else cursor.need(_VALUE, "the option's value")[0]
        options[name[0]] = Token("name", value.strip("'"), name.start())
        cursor.need_sign(";")
    return options


def _is_case_blind(options: dict[str, Token]) -> bool:
    return "caseInsensitive" in options and options["caseInsensitive"].text == "true"


def _skip_named_action(cursor: Cursor) -> bool:
    if not (action := cursor.take(_NAMED_ACTION)):
        return False
    if not skip_code(cursor, "{"):
        raise cursor.unexpected("`{`")
    if action[0].endswith("members"):
        cursor.source.warn(action.start(), "action-ignored", "@members is host code, which is never run.")
    return True


def _read_rule(draft: Draft, cursor: Cursor, file: File) -> None:
    modifiers = [match[0] for match in iter(lambda: cursor.take(_MODIFIER), None)]
    name = cursor.need(NAME, "an ANTLR rule")
    head, options = Token("name", name[0], name.start()), file.options
    while not cursor.skip(":"):
        if cursor.take(_SECTION):
            options = options | _read_options(cursor)
        elif not (cursor.take(_BEFORE_COLON) or skip_code(cursor, "[") or _skip_named_action(cursor)):
            raise cursor.unexpected(f"`:` after {head.text}")
    if head.text in file.rules:
        raise cursor.source.error(head.offset, f"{head.text} has a rule already.")
    ways = BodyReader(draft, cursor, head, _is_case_blind(options)).read()
    file.rules[head.text] = Rule(head, ways, "fragment" in modifiers, file.mode)
    while cursor.take(_HANDLER):
        skip_code(cursor, "[")
        skip_code(cursor, "{")


def _by_priority(draft: Draft, files: list[File]) -> list[File]:
    by_name = {file.name: file for file in files}
    imported = {name.text: name for file in files for name in file.imports}
    for name in imported.values():
        if name.text not in by_name:
            detail = f"The grammar {name.text} is imported, and no file is opened: put its text after this one."
            raise draft.source.error(name.offset, detail)
    ordered: dict[int, File] = {}
    pending = sorted(files, key=lambda file: file.name in imported)[::-1]
    while pending:
        if id(file := pending.pop()) not in ordered:
            ordered[id(file)] = file
            pending += (by_name[name.text] for name in reversed(file.imports))
    return list(ordered.values())
