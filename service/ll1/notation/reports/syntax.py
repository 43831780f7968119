"""The rules of a report, as expressions over names, strings and sets of characters."""

import re
from dataclasses import dataclass

from ll1.notation.cursor import Cursor
from ll1.notation.directives import DIRECTIVE, read_directive
from ll1.notation.draft import Draft, Token
from ll1.notation.expressions import tree
from ll1.notation.expressions.builder import Builder
from ll1.notation.expressions.tree import Node
from ll1.notation.reports.lexemes import GAP, STRING, has_commas, read_characters, read_string

_WORD = r"\w++(?:[-.]\w++)*+"
_NUMBER = r"(?:\[\d\w*+\]|\d++[a-z]?\.|\(\d++\))\s*+"
_ARROW = r"::=|=(?![=>])"
_TOKENS = re.compile(r"@terminals\b|<\?TOKENS\?>")
_PASS = re.compile(r"@pass\b")
_FACTOR = re.compile(r"(\d{1,3})\s*+\*")
_TERMINATOR = re.compile(r"[.;]")
_IN_WORDS = re.compile(r"\s*+[/(]\*\s*+\S++\s++\S++\s++[^\s*]")
_EMPTY = ("ε", "epsilon")


@dataclass(slots=True)
class Rule:
    head: Token
    ways: list[tuple[int, Node]]
    is_declared_lexical: bool

    @property
    def body(self) -> Node:
        return tree.choice(way for _, way in self.ways)


class Report:
    """`passed` are the expressions of `@pass`, for text to skip."""

    def __init__(self, draft: Draft) -> None:
        self.rules: dict[str, Rule] = {}
        self.passed: list[Rule] = []
        self._draft = draft
        self._cursor = cursor = Cursor(draft.source, GAP)
        self._has_commas = has_commas(draft.source.text)
        words = rf"{_WORD}(?: {_WORD}){{0,9}}+" if self._has_commas else _WORD
        self._name = re.compile(rf"<(\w[\w -]*+)>|({words})")
        self._head = re.compile(rf"(?:{_NUMBER})?(?:{self._name.pattern})\s*+(?:{_ARROW})")
        lines = re.finditer(rf"^[ \t]*+{self._head.pattern}", draft.source.text, re.MULTILINE)
        self._heads = {head[1] or head[2] for head in lines}
        self._has_classes = "::=" in draft.source.text
        is_lexical = False
        while not cursor.is_at_end:
            if cursor.take(_TOKENS):
                is_lexical = True
            elif directive := cursor.sees(DIRECTIVE):
                cursor.move_to(read_directive(draft, directive))
            elif keyword := cursor.take(_PASS):
                self.passed.append(Rule(Token("name", "@pass", keyword.start()), self._ways(), True))
            else:
                self._rule(is_lexical)

    def _rule(self, is_lexical: bool) -> None:
        written = self._cursor.need(self._head, "a rule")
        head = Token("name", written[1] or written[2], written.start())
        ways = self._ways()
        if [way for _, way in ways] == [tree.EMPTY] and _IN_WORDS.match(self._draft.source.text, written.end()):
            message = f"{head.text} is defined in words, so it is a terminal. Give it a class of characters instead."
            self._draft.source.warn(head.offset, "undefined-token", message)
        else:
            self.rules.setdefault(head.text, Rule(head, [], is_lexical)).ways += ways

    def _ways(self) -> list[tuple[int, Node]]:
        cursor = self._cursor
        ways = [(cursor.offset, self._way())]
        while cursor.skip("|"):
            ways.append((cursor.offset, self._way()))
        is_ended = cursor.take(_TERMINATOR) or cursor.is_at_end
        if not (is_ended or any(map(cursor.sees, (self._head, _TOKENS, _PASS, DIRECTIVE)))):
            raise cursor.unexpected("a name, a quoted string or a class of characters")
        return ways

    def _way(self) -> Node:
        cursor, builder = self._cursor, Builder(self._draft)
        while not cursor.sees(self._head):
            offset = cursor.offset
            if item := self._item():
                builder.add(item)
            elif sign := cursor.skip("(", "[", "{"):
                builder.open(sign, offset)
            elif sign := cursor.skip(")", "]", "}"):
                builder.close(sign, offset)
            elif builder.is_nested and cursor.skip("|"):
                builder.bar()
            elif sign := cursor.skip("*", "+", *"?" * (not self._has_commas)):
                builder.add(tree.repeat(builder.take_last(sign, offset), sign))
            elif cursor.skip("-"):
                builder.subtract_next_from(builder.take_last("-", offset), offset)
            elif cursor.skip("?"):
                raise cursor.source.error(offset, "A special sequence (? … ?) is in words; write a class instead.")
            elif not (self._has_commas and cursor.skip(",")):
                break
        return builder.finish()

    def _item(self) -> Node | None:
        cursor, offset = self._cursor, self._cursor.offset
        factor = cursor.take(_FACTOR) if self._has_commas else None
        item = None
        if cursor.sees(STRING):
            item = read_string(cursor)
        elif name := cursor.take(self._name):
            text = name[1] or name[2]
            is_empty = text in (*_EMPTY, self._draft.options.epsilon) and text not in self._heads
            item = tree.EMPTY if is_empty else tree.symbol(Token("name", text, offset))
        elif not factor:
            return read_characters(cursor, self._heads, has_classes=self._has_classes)
        if not item:
            raise cursor.unexpected("a name or a string to repeat")
        return tree.sequence([item] * int(factor[1])) if factor else item
