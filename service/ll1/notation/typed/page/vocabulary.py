"""The symbols that the rules of a page use, against which its other lines are judged."""

import re
from collections import Counter
from functools import cached_property

from ll1.notation.lexical import ANGLED, BARS, PRIMED_WORD
from ll1.notation.typed.page.lines import SHORT_HEAD, WEAK_ARROWS, Line, name_of

_IDEOGRAPHS = "\u3040-\u30ff\u4e00-\u9fff"
_SYMBOL = re.compile(rf"""(?<!\w)'[^'\n]{{1,40}}+'|"[^"\n]{{1,40}}+"|(?P<name>{ANGLED}|{PRIMED_WORD})""")
_IDEOGRAPH = re.compile(f"[{_IDEOGRAPHS}]")


def words_of(text: str) -> list[str]:
    """The names in some text, less what is quoted."""
    return [word if word.isalnum() else name_of(word) for word in _SYMBOL.findall(text) if word]


class Vocabulary:
    """What the lines of a page show of its grammar."""

    def __init__(self, lines: list[Line]) -> None:
        self._lines = lines
        self._starts = [line for line in lines if line.arrow]

    @cached_property
    def arrows(self) -> set[str]:
        """The arrows of the rules. `:` or `=` is among them only if it starts more rules than any other."""
        arrows = {line.arrow for line in self._starts}
        if len(arrows) < 2 or arrows.isdisjoint(WEAK_ARROWS):
            return arrows
        weights: Counter[str] = Counter()
        for line in self._starts:
            is_named = line.head in self.used and line.body[:1] not in ("", "{")
            weights["" if line.has_true_arrow else line.arrow] += 1000 if line.has_true_arrow or is_named else 1
        weak = max(sorted(arrows & WEAK_ARROWS), key=weights.__getitem__)
        return arrows - WEAK_ARROWS | ({weak} if weights[weak] >= weights[""] + 1000 * bool(weights[""]) else set())

    @cached_property
    def rules(self) -> list[Line]:
        return [line for line in self._starts if line.arrow in self.arrows]

    @cached_property
    def heads(self) -> set[str]:
        return {line.head for line in self.rules}

    @cached_property
    def used(self) -> set[str]:
        """The names that stand in what may be a body. A set or a tuple after `=` is none, beside true arrows."""
        arrowed = any(line.has_true_arrow for line in self._starts)
        bodies = [
            line.body
            for line in self._lines
            if (line.arrow or line.indent or line.text[:1] in BARS)
            and not (arrowed and line.arrow in WEAK_ARROWS and line.body[:1] in "{(<")
        ]
        text = "\n".join(bodies)
        return {*words_of(text), *(re.findall(r"\w++(?: \w++)++", text) if not arrowed else ())}

    @cached_property
    def known(self) -> set[str]:
        """The heads, and the names on the lines of their rules."""
        bodies = [line.body for line in self._lines if line.arrow in self.arrows or line.text[:1] in BARS]
        return self.heads | set(words_of("\n".join(bodies)))

    @cached_property
    def long_heads(self) -> int:
        """How many heads are more than a capital letter."""
        return len({line.head for line in self.rules if not line.is_angled and not SHORT_HEAD.fullmatch(line.head)})

    @cached_property
    def has_lower_heads(self) -> bool:
        return any(line.head[:1].islower() and not line.is_angled for line in self.rules)

    @cached_property
    def is_mostly_fenced(self) -> bool:
        """Whether most rules are in Markdown's blocks of code."""
        return 2 * sum(bool(line.fence) for line in self.rules) > len(self.rules)

    def prose_in(self, words: list[str]) -> int:
        """How many words are unlike symbols. A script without spaces has a word in about two characters."""
        return sum(
            max(len(_IDEOGRAPH.findall(word)) // 2, 1)
            for word in words
            if word not in self.known and len(word) > 1 and not word.isdigit() and self.heads.isdisjoint(word[1:4])
        )
