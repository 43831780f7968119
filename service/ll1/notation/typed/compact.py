"""The notation of courses, with no spaces between symbols: `E' → +TE' | ε`."""

import re
from collections.abc import Iterable, Iterator

from ll1.notation.draft import BARE, TOKEN_CLASSES, Alternative, Draft, Rule, Token
from ll1.notation.typed.epsilon import is_spelling, may_be_epsilon

WHOLE = ("id", "nb", "num")
_CLASS_NAMES = TOKEN_CLASSES | {"nombre", "entier", "chiffre", "lettre", "identificateur", "numero", "digit", "letter"}
_CHARACTER = re.compile(r"[A-Z][₀-₉]*'*|\w[\u0300-\u036f₀-₉]*'*|.", re.DOTALL)
_LETTERS = re.compile(r"[a-z]{2,}")
_SHORT_KEYWORDS = frozenset(["if", "do", "or", "of", "to", "in", "fi", "od", "not", "for", "def", "end", "mod"])
_OPERATORS = re.compile(r":=|<=|>=|==|!=|&&")
_OPERATORS_AND_NUMBERED = re.compile(rf"{_OPERATORS.pattern}|[a-z]\d+")


class Splitter:
    """Longest match on heads and known terminals; then `id`, `nb` and `num`; then single characters."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = frozenset(names)
        lengths: dict[str, set[int]] = {}
        for name in self.names:
            lengths.setdefault(name[0], set()).add(len(name))
        self._lengths = {initial: sorted(found, reverse=True) for initial, found in lengths.items()}

    def split(self, text: str) -> list[str]:
        pieces, position = [], 0
        while position < len(text):
            piece = self._piece(text, position)
            pieces.append(piece)
            position += len(piece)
        return pieces

    def _piece(self, text: str, position: int) -> str:
        for length in self._lengths.get(text[position], ()):
            name = text[position : position + length]
            # E followed by a prime is E' even if E' has no rule, which is then reported.
            if name in self.names and not (name[-1].isalnum() and text.startswith("'", position + len(name))):
                return name
        for name in WHOLE:
            if text.startswith(name, position):
                return name
        character = _CHARACTER.match(text, position)
        return character[0] if character else text[position]


def splitter_for(draft: Draft, rules: list[Rule]) -> Splitter:
    """A splitter that knows the heads, the terminals and the options' own symbols."""
    heads = (rule.head.text for rule in rules if rule.head.kind != "angle")
    options = draft.options
    return Splitter([*heads, *draft.terminals, options.end_marker, *filter(None, [options.epsilon])])


def looks_like_word(text: str) -> bool:
    """`then` does. `abba` and `xyz` do not: the terminals of exercises are neighbours in the alphabet."""
    if text in _SHORT_KEYWORDS:
        return True
    return len(text) > 2 and ord(max(text)) - ord(min(text)) > 5 and any(vowel in text for vowel in "aeiou")


def runs(body: list[Token]) -> Iterator[list[Token]]:
    """A body in groups: bare tokens with no space between them together, and any other token alone."""
    run: list[Token] = []
    for token in body:
        if run and not (token.glued and token.kind in BARE and run[-1].kind in BARE):
            yield run
            run = []
        run.append(token)
    if run:
        yield run


def tokens_of(pieces: list[str], offset: int) -> Iterator[Token]:
    """Bare tokens for consecutive pieces of text."""
    for piece in pieces:
        yield Token("word" if piece[0].isalnum() or piece[0] == "_" else "mark", piece, offset)
        offset += len(piece)


def read_compact(draft: Draft, rules: list[Rule]) -> list[Alternative]:
    """The alternatives of the rules, with every run of bare text split."""
    splitter = splitter_for(draft, rules)
    if draft.options.notation == "auto":
        splitter = Splitter([*splitter.names, *_whole_words(draft, rules, splitter)])
    # Whoever numbers the heads may number the terminals too.
    doubtful = _OPERATORS_AND_NUMBERED if any(rule.head.text[-1].isdecimal() for rule in rules) else _OPERATORS
    alternatives = []
    for rule in rules:
        body: list[Token] = []
        for run in runs(rule.body):
            text = "".join([token.text for token in run])
            if run[0].kind not in BARE:
                body += run
            elif text in splitter.names or is_spelling(text) or text.lower() in ("null", "nil"):
                body += tokens_of([text], run[0].offset)
            else:
                pieces = splitter.split(text)
                body += tokens_of(pieces, run[0].offset)
                if draft.options.notation == "auto":
                    _warn_of_split_words(draft, splitter, pieces, doubtful, run[0].offset)
        alternatives += draft.alternatives(rule, body)
    return alternatives


def _whole_words(draft: Draft, rules: list[Rule], splitter: Splitter) -> set[str]:
    """The names of classes of tokens; and words that touch no head, unless their letters are terminals elsewhere."""
    tokens = {token.text: token for rule in rules for token in rule.body if token.kind == "word"}
    classes = {word for text in tokens for word in _LETTERS.findall(text)} & _CLASS_NAMES
    words = [text for text in tokens if len(text) > 2 and text.isalpha() and text.islower() and looks_like_word(text)]
    letters = set("".join(tokens.keys() - words))
    whole = set(classes)
    for word in words:
        is_known = word in classes or may_be_epsilon(word) or not splitter.names.isdisjoint(splitter.split(word))
        if not is_known and not letters.issuperset(word):
            whole.add(word)
            draft.source.warn(
                tokens[word].offset,
                "ambiguous-notation",
                f"{word} is read as one terminal. List it in `terminals` if so; set `notation` to compact to split it.",
            )
    return whole


def _warn_of_split_words(
    draft: Draft, splitter: Splitter, pieces: list[str], doubtful: re.Pattern[str], offset: int
) -> None:
    loose = "".join(" " if piece in splitter.names else piece for piece in pieces)
    words = [word for word in _LETTERS.findall(loose) if word not in WHOLE and looks_like_word(word)]
    for word in words + doubtful.findall(loose):
        draft.source.warn(
            offset,
            "split-word",
            f"{word} is read as several terminals. List it in `terminals` if it is one, or set `notation` to compact.",
        )
