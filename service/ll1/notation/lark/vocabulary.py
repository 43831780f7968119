"""The tokens of a Lark grammar: the terminals that its rules use or spell out, and those that it ignores."""

from ll1.notation.draft import TOKEN_CLASSES, Draft, Token
from ll1.notation.expressions.tree import symbol
from ll1.notation.lark.atoms import Literal
from ll1.notation.lark.overlaps import Entry, warn_of_overlaps
from ll1.notation.lark.statements import File
from ll1.notation.lark.terminals import Regex, Terminals

_NO_TEXT = r"[^\s\S]"


class Vocabulary:
    """As in Lark, a terminal that nothing uses makes no tokens."""

    def __init__(self, draft: Draft, file: File) -> None:
        self._draft = draft
        self._file = file
        self._terminals = Terminals(draft, file.definitions)
        self._names = {regex.pattern: name for name in file.definitions if (regex := self._terminals.named.get(name))}
        self._taken = {name for name in file.definitions if name.isupper()}
        self._used: dict[str, Entry] = {}

    def terminal(self, use: Token) -> Token:
        """The terminal that a name or a literal in a rule stands for."""
        name = self._name_of(use) if isinstance(use, Literal) else use.text
        if name not in self._used:
            self._used[name] = self._named(name)
        return Token("quoted", name, use.offset)

    def declare(self) -> None:
        """Add the token rules, in the order in which they win a tie."""
        ignored = self._ignored()
        entries = sorted([*ignored, *self._used.values()], key=_rank)
        top = max((entry.priority for entry in entries if not entry.regex.string), default=0)
        skipped = {entry.regex.pattern for entry in ignored}
        for entry in entries:
            name, regex = entry.name, entry.regex
            if not regex.least:
                raise self._draft.source.error(entry.offset, f"{name} can match without taking any text.")
            is_lost = not entry.is_ignored and regex.pattern in skipped
            if is_lost:
                message = f"{name} is ignored, so the rules that use it never meet it."
                self._draft.source.warn(entry.offset, "contextual-lexer", message)
            # A terminal without a rule stands for its own text, and wins every tie.
            is_plain = name == regex.string and not regex.pattern.startswith("(?i:")
            if entry.is_ignored or is_lost or not is_plain or top > entry.priority or name.lower() in TOKEN_CLASSES:
                terminal = None if entry.is_ignored else Token("quoted", name, entry.offset)
                self._draft.add_pattern(terminal, regex.pattern, entry.offset)
        warn_of_overlaps(self._draft.source, [e for e in entries if e.is_ignored or e.regex.pattern not in skipped])

    def _name_of(self, literal: Literal) -> str:
        regex = self._terminals.regex_of(literal, symbol(literal))
        if regex.pattern not in self._names:
            name = literal.text
            while name in self._taken:
                name += "_"
            self._taken.add(name)
            self._names[regex.pattern] = name
            self._used[name] = Entry(name, literal.offset, regex)
        return self._names[regex.pattern]

    def _named(self, name: str) -> Entry:
        definition = self._file.definitions[name]
        if not definition.ways:
            message = f"{name} is only declared, for an indenter or other code to supply. No token rule gives it."
            self._draft.source.warn(definition.head.offset, "undefined-token", message)
        regex = self._terminals.named.get(name) or Regex(_NO_TEXT, 1, 1)
        return Entry(name, definition.head.offset, regex, definition.priority)

    def _ignored(self) -> list[Entry]:
        entries = {}
        for each in self._file.ignored:
            regex, use = self._terminals.regex_of(each.head, each.body), each.body.token
            entry = Entry("the text of an %ignore", each.head.offset, regex)
            if use and use.kind == "name":
                entry = self._named(use.text)
            entries[entry.regex.pattern] = entry._replace(is_ignored=True)
        return list(entries.values())


def _rank(entry: Entry) -> tuple[int, bool, int, int, bool, str]:
    """By priority; then strings, so that a keyword is no name; then as Lark orders patterns."""
    regex = entry.regex
    return -entry.priority, not regex.string, -regex.most, -len(regex.pattern), not entry.is_ignored, entry.name
