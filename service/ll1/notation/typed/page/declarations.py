"""What a course declares beside the rules: the tuple, the lists of symbols and the start symbol."""

import re
from dataclasses import replace

from ll1.notation.draft import Draft, Token
from ll1.notation.lexical import BARS
from ll1.notation.typed.epsilon import is_spelling, may_be_epsilon
from ll1.notation.typed.page.labels import NONTERMINALS, START, TERMINALS
from ll1.notation.typed.page.lines import Line, name_of
from ll1.notation.typed.page.rule_sets import CLOSING
from ll1.notation.typed.page.vocabulary import Vocabulary, words_of

_SET = r"\{[^{}]*+\}"
_PART = rf"\s*+({_SET}|[^\s,{{}}()<>]++)\s*+"
TUPLE = re.compile(rf"\bG\S{{0,4}}?\s*+[=:]\s*+[(<⟨{{]{_PART},{_PART},(?:{_PART},{_PART}[)>⟩}}]|\s*+\{{$)")
# The letters by which textbooks call the two sets.
SET_NAME = re.compile(r"(?P<terminals>[TΣ∑]|V_?[Ttₜ])|[NV]|V_?[Nnₙ]")

_NAMED_GRAMMAR = re.compile(r"(?<![A-Za-z(])G['\d]?\s?[\[(]([^\s\])]++)[\])]")
_LIST = re.compile(r"(?P<label>[^:=：{]{1,80}?)(?:[:=：]|(?=\{)|\b(?:are|sont|son|são|sind)\b:?|$)\s*+(?P<items>.*)")
_ITEM = re.compile(r"""'([^']++)'|"([^"]++)"|([^\s,，、]++)""")
_MAX_WORDS_OF_A_LABEL = 8


class Declarations:
    """Gathers what the lines that are passed over declare."""

    def __init__(self, vocabulary: Vocabulary, last: Line) -> None:
        self._last = last
        self._vocabulary = vocabulary
        self._terminals: set[str] = set()
        self._nonterminals: dict[str, int] = {}
        # A line that names the start symbol outweighs a tuple, whose letters may be mere placeholders.
        self._named: list[Token] = []
        self._implied: list[Token] = []
        self._has_tuple = False

    def read(self, line: Line, text: str, heading: str) -> None:
        """Take in a passage that begins on a line. It may be the list that a `heading` above it announces."""
        words = words_of(text)
        heads = [word for word in dict.fromkeys(words) if word in self._vocabulary.heads and word != line.head]
        if parts := TUPLE.search(text):
            self._read_tuple(line, [part or "" for part in parts.groups()])
        elif (named := _NAMED_GRAMMAR.search(text)) or CLOSING.match(text):
            self._implied += [Token("word", name, line.start) for name in ([name_of(named[1])] if named else heads)]
        elif (listed := _LIST.match(text)) and listed["items"] and self._read_list(line, *listed.groups()):
            return
        elif (len(heads) == 1 and len(words) <= _MAX_WORDS_OF_A_LABEL and START.search(text)) or (
            len(heads) == 1 and self._is_start_alone(line, words, heading)
        ):
            self._named.append(Token("word", heads[0], line.start))
        elif heading:
            self._read_list(line, heading, text)

    @property
    def start(self) -> Token | None:
        return next((name for name in self._named + self._implied if name.text in self._vocabulary.heads), None)

    def declare(self, draft: Draft) -> None:
        """Make the draft as if the caller had listed the terminals."""
        heads, options = self._vocabulary.heads, draft.options
        reserved = {options.end_marker, options.epsilon, "...", "…", "..", *BARS}
        signs = {name for name in self._terminals if is_spelling(name) or (may_be_epsilon(name) and not name.isalpha())}
        terminals = self._terminals - heads - reserved - signs
        draft.terminals |= terminals
        draft.options = replace(options, terminals=options.terminals | terminals)
        for name, offset in self._nonterminals.items():
            if name in self._vocabulary.known and name not in heads and name not in draft.terminals:
                message = f"{name} is listed as a nonterminal, but has no rule. Write one, or list it in `terminals`."
                draft.source.warn(offset, "undefined-nonterminal", message)

    def _is_start_alone(self, line: Line, words: list[str], heading: str) -> bool:
        """Further down, a head by itself is the title of its rules, unless it ends the page."""
        if line.head == "S" and self._has_tuple:
            return True
        is_above = line.start < self._vocabulary.rules[0].start
        if not is_above and not heading:
            return line is self._last and line.text in self._vocabulary.heads
        return len(words) == 1 and bool(START.search(heading) if heading else is_above)

    def _read_tuple(self, line: Line, parts: list[str]) -> None:
        self._has_tuple = True
        for part in parts[:2]:
            if part.startswith("{") and self._vocabulary.heads.isdisjoint(words_of(part)):
                self._terminals.update(_items(part))
        start = parts[2] if parts[3] in ("P", "R") and parts[2] not in ("P", "R") else parts[3]
        self._implied.append(Token("word", name_of(start), line.start))

    def _read_list(self, line: Line, label: str, items: str) -> bool:
        letter = SET_NAME.fullmatch(label.strip())
        if NONTERMINALS.search(label) or (letter and not letter["terminals"]):
            self._nonterminals |= dict.fromkeys(map(name_of, _items(items)), line.start)
        elif TERMINALS.search(label) or letter:
            self._terminals.update(_items(items))
        else:
            return False
        return True


def _items(text: str) -> list[str]:
    """The members of a set or a list, which commas or spaces part."""
    if braced := re.fullmatch(r"\{(.*)\}[\s,;.]*+", text):
        text = braced[1]
    return ["".join(groups) for groups in _ITEM.findall(text)]
