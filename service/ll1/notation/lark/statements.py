"""A Lark file as it is written: its definitions, with its directives applied to them."""

import re
from dataclasses import dataclass, field

from ll1.notation.cursor import Cursor
from ll1.notation.draft import Draft, Token
from ll1.notation.expressions.builder import Builder
from ll1.notation.expressions.tree import Node, choice, repeat, symbol
from ll1.notation.lark.atoms import Literal, is_terminal, read_atom, read_name
from ll1.notation.lark.library import MODULES

BLANK_LINES = re.compile(r"(?:\s++|(?://|#)[^\n]*+)*+")

# A line's end ends a statement, unless a backslash comes before it or a bar after it.
_GAP = re.compile(rf"(?:[^\S\n]++|(?://|#)[^\n]*+|\\ *+\n|\n{BLANK_LINES.pattern}(?=\|))*+")
_END = re.compile(r"(?=\n|\Z)")
_END_OF_WAY = re.compile(r"\n|\Z|\||->")
_DIRECTIVE = re.compile(r"%(\w*+)")
_MODULE = re.compile(r"\.?\w++(?:\.\w++(?=\.|[ \t]*+\())*+")
_PRIORITY = re.compile(r"[-+]?[0-9]{1,18}(?![0-9])")
_COUNT = re.compile(r"[0-9]{1,9}(?![0-9])")


@dataclass(frozen=True, slots=True)
class Way:
    """An alternative. The operator of a repeat in it may also be `{n,m}`."""

    body: Node
    offset: int
    alias: str | None = None


@dataclass(slots=True)
class Definition:
    """A rule, a template or a terminal. One that is only declared has no ways."""

    head: Token
    ways: list[Way]
    priority: int = 0
    parameters: tuple[str, ...] = ()

    @property
    def body(self) -> Node:
        return choice(way.body for way in self.ways)


@dataclass(slots=True)
class File:
    definitions: dict[str, Definition] = field(default_factory=dict)
    ignored: list[Definition] = field(default_factory=list)


def read_file(draft: Draft) -> File:
    return _Reader(draft).file()


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._error = draft.source.error
        self._cursor = Cursor(draft.source, _GAP)
        self._file = File()
        self._imported: dict[str, str] = {}
        # Imports count as coming first, so %override and %extend wait for the end of the file.
        self._changes: list[tuple[str, Definition]] = []

    def file(self) -> File:
        """file: (directive | definition)*, each on a line"""
        cursor = self._cursor
        while cursor.take(BLANK_LINES) and not cursor.is_at_end:
            if directive := cursor.take(_DIRECTIVE):
                self._directive(directive[1], directive.start())
            else:
                self._define(self._definition())
            cursor.need(_END, "the end of the line")
        for verb, change in self._changes:
            self._change(verb, change)
        return self._file

    def _directive(self, verb: str, offset: int) -> None:
        if verb == "import":
            self._import()
        elif verb == "ignore":
            self._file.ignored.append(Definition(Token("name", "%ignore", offset), self._ways(takes_aliases=False)))
        elif verb in ("override", "extend"):
            self._changes.append((verb, self._definition()))
        elif verb == "declare":
            while not self._cursor.sees(_END):
                if not is_terminal((name := read_name(self._cursor)).text):
                    raise self._error(name.offset, f"%declare takes terminals, and {name.text} is a rule's name.")
                self._define(Definition(name, []))
        else:
            raise self._error(offset, f"Lark has no %{verb}, only %import, %ignore, %declare, %override and %extend.")

    def _import(self) -> None:
        """import: module "." name ["->" name] | module "(" name ("," name)* ")" """
        cursor = self._cursor
        module = cursor.need(_MODULE, "a module")
        if module[0] not in MODULES:
            detail = f"No file is opened, so %import takes only from {' and '.join(MODULES)}, not from {module[0]}."
            raise self._error(module.start(), f"{detail} Put those definitions in this text.")
        if cursor.skip("("):
            names = [read_name(cursor)]
            while cursor.skip(","):
                names.append(read_name(cursor))
            cursor.need_sign(")")
            pairs = [(name, name) for name in names]
        else:
            cursor.need_sign(".")
            name = read_name(cursor)
            pairs = [(name, read_name(cursor) if cursor.skip("->") else name)]
        for name, head in pairs:
            if not (regex := MODULES[module[0]].get(name.text)):
                raise self._error(name.offset, f"{module[0]} has no terminal {name.text}.")
            if not is_terminal(head.text):
                raise self._error(head.offset, f"{name.text} is a terminal, so its new name must be in upper case.")
            if self._imported.get(head.text) != regex:
                self._imported[head.text] = regex
                body = symbol(Literal("quoted", head.text, head.offset, regex=regex))
                self._define(Definition(head, [Way(body, head.offset)]))

    def _definition(self) -> Definition:
        """definition: [modifiers] name ["{" name ("," name)* "}"] ["." number] ":" ways"""
        cursor = self._cursor
        modifiers = cursor.skip("?!", "!?", "?", "!")
        head = read_name(cursor, "a rule, a terminal or a directive")
        parameters: list[str] = []
        if cursor.skip("{"):
            while not parameters or cursor.skip(","):
                parameters.append(read_name(cursor).text)
            cursor.need_sign("}")
        if len(set(parameters)) < len(parameters):
            raise self._error(head.offset, f"Two parameters of {head.text} have one name.")
        if is_terminal(head.text) and (modifiers or parameters):
            raise self._error(head.offset, f"{head.text} is a terminal, so it takes no modifier and no parameter.")
        priority = int(cursor.need(_PRIORITY, "a priority")[0]) if cursor.skip(".") else 0
        cursor.need_sign(":")
        return Definition(head, self._ways(takes_aliases=not is_terminal(head.text)), priority, tuple(parameters))

    def _ways(self, *, takes_aliases: bool) -> list[Way]:
        """ways: way ("|" way)*, where way: item* ["->" name]"""
        cursor = self._cursor
        ways: list[Way] = []
        while not ways or cursor.skip("|"):
            offset, body = cursor.offset, self._items()
            alias = read_name(cursor, "an alias") if cursor.skip("->") else None
            if alias and (is_terminal(alias.text) or not takes_aliases):
                raise self._error(alias.offset, "An alias is in lower case, and ends an alternative of a rule.")
            ways.append(Way(body, offset, alias.text if alias else None))
        return ways

    def _items(self) -> Node:
        """item: (atom | "(" ways ")" | "[" ways "]") ["?" | "*" | "+" | "~" number [".." number]]"""
        cursor, builder = self._cursor, Builder(self._draft)
        while not cursor.sees(_END if builder.is_nested else _END_OF_WAY):
            offset = cursor.offset
            match sign := cursor.skip("->", *"([|])?*+~"):
                case "":
                    builder.add(symbol(read_atom(cursor, self._draft.options.limits)))
                case "(" | "[":
                    builder.open(sign, offset)
                case ")" | "]":
                    builder.close(sign, offset)
                case "|":
                    builder.bar()
                case "->":
                    raise self._error(offset, "An alias cannot be in brackets.")
                case _:
                    builder.add(repeat(builder.take_last(sign, offset), self._counts() if sign == "~" else sign))
                    if cursor.skip(*"?*+~"):
                        raise self._error(offset, "An item takes one of ?, *, + and ~; for two, use brackets.")
        return builder.finish()

    def _counts(self) -> str:
        least = self._cursor.need(_COUNT, "a count")
        most = self._cursor.need(_COUNT, "a count") if self._cursor.skip("..") else least
        if int(most[0]) < int(least[0]):
            raise self._error(least.start(), "In ~n..m, n cannot be more than m.")
        return f"{{{least[0]},{most[0]}}}"

    def _define(self, definition: Definition) -> None:
        if self._file.definitions.setdefault(definition.head.text, definition) is not definition:
            raise self._error(definition.head.offset, f"{definition.head.text} is defined twice.")

    def _change(self, verb: str, change: Definition) -> None:
        name = change.head.text
        if not (old := self._file.definitions.get(name)):
            raise self._error(change.head.offset, f"There is no {name} to {verb}.")
        if verb == "override":
            self._file.definitions[name] = change
        elif old.parameters != change.parameters:
            raise self._error(change.head.offset, f"To extend {name}, give it the parameters that it has.")
        else:
            old.ways[:0] = change.ways
