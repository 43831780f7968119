"""A line of a page, with all that tells whether it belongs to a rule."""

import re
from functools import cached_property

from ll1.notation.lexical import ARROW, BARS, has_bar
from ll1.notation.typed.page.inventories import lines_in_blocks
from ll1.notation.typed.page.labels import EXAMPLES, NONTERMINALS, SET_HEADING, SETS, START, TERMINALS, is_label
from ll1.notation.typed.page.lines import SHORT_HEAD, WEAK_ARROWS, Line
from ll1.notation.typed.page.vocabulary import Vocabulary, words_of

_GOES_ON = re.compile(rf"[{BARS};./]|\\mid|\{{:|%|{ARROW}|\(?\d++[.)\]]?\s*+(?:[{BARS}]|{ARROW})")
_AWAITS_MORE = re.compile(rf"(?:[{BARS}]|\\mid)$")
_BRACKET = re.compile(r"[()\[\]{}]")
_QUOTED = re.compile(r"""'[^'\n]{1,9}'|"[^"\n]{1,9}\"""")


class Context:
    """Moves down a page. `rule` is the first line of the rule that is still open, and `last` its latest."""

    def __init__(self, lines: list[Line], vocabulary: Vocabulary) -> None:
        self.lines, self.vocabulary = lines, vocabulary
        self.rule: Line | None = None
        self.last: Line | None = None
        self.passed: Line | None = None
        self.heading = ""
        self.in_set = self.in_listing = False
        # Whether the rules are over, and a heading has announced their sets, or examples.
        self.in_appendix = False
        self.depth = 0
        self.defined: set[str] = set()

    def approach(self, line: Line) -> None:
        """Note what stands above the next line: a comment, or a line that was passed over."""
        titles = [line.above, self.passed.text if self.passed else ""] if self.last else []
        self.in_appendix = self.in_appendix or any(SET_HEADING.fullmatch(t) or EXAMPLES.fullmatch(t) for t in titles)

    def keep(self, line: Line) -> None:
        """Note a line that is part of a rule."""
        is_symbols = self.rule and line.indent > self.rule.indent and line.arrow != self.rule.arrow
        if line.arrow and not is_symbols:
            self.rule, self.depth = line, 0
            self.defined.add(line.head)
        self.last, self.passed, self.heading = line, None, ""
        self.in_listing = self.in_appendix = False
        if _BRACKET.search(line.body):
            bare = _QUOTED.sub("", line.body)
            self.depth += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))

    def pass_over(self, line: Line) -> None:
        """Note a line that is not."""
        self.heading = _announcement(line.text) if is_label(line.text) else self.heading_of(line)
        self.rule, self.passed = None, line
        self.in_listing = self.in_listing or bool(SETS.search(line.text))
        self.in_set = self.in_set or line.text.endswith("{")

    def heading_of(self, line: Line) -> str:
        """The heading of the list of symbols that a line is in, if any. A gap may follow the heading only."""
        goes_on = self.passed and (not line.follows_gap or self.passed.text == self.heading) and not line.arrow
        return _announcement(line.above) or (self.heading if goes_on else "")

    @cached_property
    def blocks(self) -> set[int]:
        return lines_in_blocks(self.lines, self.vocabulary)

    @cached_property
    def fences(self) -> set[int]:
        """The blocks of code that hold the rules, if the rules are all in such blocks."""
        fences = {line.fence for line in self.vocabulary.rules if line.fence or line.has_true_arrow}
        return set() if 0 in fences else fences

    @cached_property
    def has_terminators(self) -> bool:
        return any(
            line.text.endswith((";", ".")) and not is_label(line.head) for line in self.lines if _is_rulelike(line)
        )

    @cached_property
    def has_lists(self) -> bool:
        """Whether a line that no rule refers to lists the terminals, with commas."""
        return any(
            TERMINALS.search(line.head)
            and line.head not in self.vocabulary.used
            and re.fullmatch(r"[^|'\"]*,[^|'\",]*+(?<![;.])", line.body[-200:])
            for line in self.vocabulary.rules
        )


def _announcement(text: str) -> str:
    """The text, if it announces symbols and lists none itself."""
    is_bare = 0 < len(text) < 60 and not SETS.search(text) and not re.search(r"[:=：{]\s*[^\s*{]", text)
    return text if is_bare and any(words.search(text) for words in (START, TERMINALS, NONTERMINALS)) else ""


def _is_rulelike(line: Line) -> bool:
    return bool(line.arrow or line.indent or _GOES_ON.match(line.text))


class Candidate:
    """The line at an index, in its context. It is `foreign` if it starts as a rule does, but with another arrow."""

    def __init__(self, context: Context, index: int) -> None:
        self.context, self.vocabulary, self.line = context, context.vocabulary, context.lines[index]
        self.text, self.head, self.body = self.line.text, self.line.head, self.line.body
        self.next = context.lines[index + 1] if index + 1 < len(context.lines) else None
        self.is_weak = self.line.arrow in WEAK_ARROWS
        self.is_own = self.line.arrow in self.vocabulary.arrows
        self.is_foreign = self.is_weak and not self.is_own

    @cached_property
    def words(self) -> list[str]:
        """Those after the arrow, if there is one."""
        return words_of(self.body)

    @cached_property
    def prose(self) -> int:
        return self.vocabulary.prose_in(self.words)

    @property
    def heads(self) -> int:
        """How many of the words are heads."""
        return sum(word in self.vocabulary.heads for word in self.words)

    @property
    def is_sentence(self) -> bool:
        return self.prose > 2 and 2 * self.prose > len(self.words)

    @property
    def has_bar(self) -> bool:
        return has_bar(self.text)

    @property
    def has_alternatives_below(self) -> bool:
        """If so, to pass it over would give those to the rule above."""
        return bool(self.next and not self.next.follows_gap and self.next.text.startswith(tuple(BARS)))

    @property
    def is_needed(self) -> bool:
        """Whether the grammar would lack a rule without this one."""
        return self.head in self.vocabulary.used and (self.is_own or self.head not in self.vocabulary.heads)

    @property
    def declares(self) -> bool:
        """Whether what comes before the arrow announces the start symbol or a list of symbols."""
        names_start = START.search(self.head) and len(self.words) < 2
        return bool(names_start or TERMINALS.search(self.head) or NONTERMINALS.search(self.head))

    @property
    def opens_with_symbol(self) -> bool:
        first = next((word for word in self.words if not word.isdigit()), "")
        is_capital = first in self.vocabulary.known and first[0].isupper()
        return first in self.vocabulary.heads or is_capital or self.text[0] == "<" or bool(SHORT_HEAD.fullmatch(first))

    @property
    def is_attached(self) -> bool:
        """Whether the layout joins it to the rule above."""
        rule, last = self.context.rule, self.context.last
        if not (rule and last):
            return False
        if self.line.indent > rule.indent or _GOES_ON.match(self.text):
            return True
        if self.line.arrow:
            return False
        if not last.body or _AWAITS_MORE.search(last.text[-4:]):
            return True
        is_unfinished = self.context.has_terminators and not last.text.endswith((";", "."))
        if rule.arrow in WEAK_ARROWS:
            return is_unfinished or self.context.depth > 0
        return self.context.depth > 0 and self.text[0] in ")]}"
