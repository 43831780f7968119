"""The alternatives of one ANTLR rule."""

import re
from dataclasses import dataclass, field

from ll1.notation.antlr.lexemes import GAP, LITERAL, NAME, SET, literal_text, range_of, set_members, skip_code
from ll1.notation.cursor import Cursor
from ll1.notation.draft import Draft, Token
from ll1.notation.expressions import tree
from ll1.notation.expressions.builder import Builder
from ll1.notation.expressions.characters import ALL, END_OF_SOURCE, Ranges, in_both_cases, span
from ll1.notation.expressions.tree import EMPTY, Node

# In a parser rule, the symbol that stands for any token.
ANY_TOKEN = "."

_ELEMENT_OPTIONS = re.compile(r"<(?:'(?:\\.|[^\\'\n])*+'|\{[^}]*+\}|[^<>'{])*+>")
_RIGHT = re.compile(r"assoc\s*+=\s*+right\b")
_BLOCK_OPTIONS = re.compile(rf"(?:options{GAP.pattern}\{{[^}}]*+\}}{GAP.pattern})?:", re.DOTALL)
_ARGUMENT = re.compile(r"\w++")
_COMMANDS = ("skip", "more", "popMode", "type", "channel", "mode", "pushMode")


@dataclass(slots=True)
class Way:
    """An outermost alternative. `commands` are a lexer's, each with its argument."""

    offset: int
    body: Node = EMPTY
    label: str | None = None
    is_right: bool = False
    commands: list[tuple[str, Token | None]] = field(default_factory=list)
    # In a lexer rule, the literal that the alternative is, if it is no more.
    text: str | None = None


class BodyReader:
    """Reads from after the colon to after the semicolon."""

    def __init__(self, draft: Draft, cursor: Cursor, head: Token, is_case_blind: bool) -> None:
        self._draft = draft
        self._cursor = cursor
        self._head = head
        self._is_lexical = head.text[0].isupper()
        self._is_case_blind = is_case_blind
        self._literals: dict[Node, str] = {}

    def read(self) -> list[Way]:
        ways = [self._way()]
        while self._cursor.skip("|"):
            ways.append(self._way())
        if not self._cursor.skip(";"):
            raise self._cursor.unexpected(f"more of the rule {self._head.text}, or the `;` that ends it")
        return ways

    def _way(self) -> Way:
        cursor = self._cursor
        way, builder = Way(cursor.offset), Builder(self._draft)
        if options := cursor.take(_ELEMENT_OPTIONS):
            way.is_right = bool(_RIGHT.search(options[0]))
        self._literals.clear()
        while self._operator(builder) or self._element(builder):
            pass
        if builder.is_nested and not cursor.source.text.startswith(";", cursor.offset):
            raise cursor.unexpected(f"more of the rule {self._head.text}, or `)`")
        way.body = builder.finish()
        if len(self._literals) == 1:
            [(node, text)] = self._literals.items()
            way.text = text if way.body is node or (node.parts and way.body.parts == node.parts) else None
        if self._is_lexical and cursor.skip("->"):
            way.commands = self._commands()
        elif not self._is_lexical and cursor.skip("#"):
            way.label = cursor.need(NAME, "a label")[0]
        elif sign := cursor.skip("->", "^", "!", "=>"):
            raise cursor.source.error(way.offset, f"{sign} in this place is of ANTLR 3; only ANTLR 4 is read.")
        return way

    def _operator(self, builder: Builder) -> bool:
        cursor, offset = self._cursor, self._cursor.offset
        match sign := cursor.skip("(", ")", "~", "?", "*", "+", *"|" * builder.is_nested):
            case "(":
                builder.open(sign, offset)
                cursor.take(_BLOCK_OPTIONS)
            case ")":
                builder.close(sign, offset)
            case "|":
                builder.bar()
            case "~":
                builder.subtract_next_from(self._anything(offset), offset)
            case "?" | "*" | "+":
                builder.add(tree.repeat(builder.take_last(sign, offset), sign, bool(cursor.skip("?"))))
        return bool(sign)

    def _element(self, builder: Builder) -> bool:
        cursor, offset = self._cursor, self._cursor.offset
        if name := cursor.take(NAME):
            if not cursor.skip("+=", "="):
                builder.add(self._reference(name))
        elif literal := cursor.take(LITERAL):
            builder.add(self._literal(literal))
        elif self._is_lexical and (members := cursor.take(SET)):
            builder.add(self._characters(set_members(cursor.source, members)))
        elif cursor.skip("."):
            builder.add(self._anything(offset))
        elif skip_code(cursor, "{"):
            self._warn_of_code(offset, is_predicate=bool(cursor.skip("?")))
        elif cursor.skip("'"):
            raise cursor.source.error(offset, "The quote ' is not closed on its line.")
        else:
            return bool(cursor.take(_ELEMENT_OPTIONS))
        return True

    def _reference(self, name: re.Match[str]) -> Node:
        if not self._is_lexical:
            skip_code(self._cursor, "[")
        elif name[0] == "EOF":
            return tree.characters(END_OF_SOURCE)
        return tree.symbol(Token("name", name[0], name.start()))

    def _literal(self, match: re.Match[str]) -> Node:
        cursor, offset = self._cursor, match.start()
        text = literal_text(cursor.source, match)
        if not self._is_lexical:
            if any("\ud800" <= character <= "\udfff" for character in text):
                raise cursor.source.error(offset, "An escape here gives half of a surrogate pair.")
            return tree.symbol(Token("quoted", text, offset))
        if cursor.skip(".."):
            last = literal_text(cursor.source, cursor.need(LITERAL, "the end of the range"))
            return self._characters(range_of(cursor.source, offset, text, last))
        node = spelt(text, self._is_case_blind)
        self._literals[node] = text
        return node

    def _characters(self, ranges: Ranges) -> Node:
        return tree.characters(in_both_cases(ranges) if self._is_case_blind else ranges)

    def _anything(self, offset: int) -> Node:
        return tree.characters(ALL) if self._is_lexical else tree.symbol(Token("mark", ANY_TOKEN, offset))

    def _commands(self) -> list[tuple[str, Token | None]]:
        cursor = self._cursor
        commands: list[tuple[str, Token | None]] = []
        while not commands or cursor.skip(","):
            name = cursor.need(NAME, "a lexer command")
            command, argument = name[0][0].lower() + name[0][1:], None
            if command not in _COMMANDS:
                raise cursor.source.error(name.start(), f"{name[0]} is no lexer command: {', '.join(_COMMANDS)}.")
            if command in _COMMANDS[3:]:
                cursor.need_sign("(")
                argument = Token("quoted", cursor.need(_ARGUMENT, "a name")[0], name.start())
                cursor.need_sign(")")
            commands.append((command, argument))
        return commands

    def _warn_of_code(self, offset: int, *, is_predicate: bool) -> None:
        name, warn = self._head.text, self._draft.source.warn
        if is_predicate:
            warn(
                offset,
                "predicate-ignored",
                f"A predicate in {name} is host code, which is never run: it counts as true.",
            )
        elif self._is_lexical:
            warn(offset, "action-ignored", f"An action in {name} is host code, which is never run: tokens may differ.")
        else:
            warn(offset, "action-ignored", "The actions of parser rules are host code, which is never run.")


def spelt(text: str, is_case_blind: bool) -> Node:
    if not is_case_blind:
        return tree.literal(text)
    return tree.sequence(tree.characters(in_both_cases(span(character, character))) for character in text)
