"""The text that a plugin could not read. Generated parsers carry this code: standard library only."""

from bisect import bisect_left

from ll1.lexing.messages import illegal_character
from ll1.lexing.plugins.spans import Columns

# PLY copies the rest of the source for each illegal character, so a long stretch of them ends the run.
MAX_ILLEGAL_STRETCH = 200


class StopRun(BaseException):
    """Ends a run from inside a rule, past any handler of the lexer's."""


class Faults:
    """The illegal stretches of the text that a lexer reads. It stops the run after one more than `max_errors`."""

    def __init__(self, text: str, max_errors: int) -> None:
        self.text = text
        self.illegal: list[tuple[int, int]] = []
        # What the error rules of states other than the initial one skipped, which is judged at the end.
        self.skipped: list[tuple[int, int]] = []
        self._max_errors = max_errors
        self._complaints: dict[int, str] = {}
        # The stretches that were read outside the initial state.
        self._excursions: list[list[int]] = []

    def last_end(self) -> int:
        return self.illegal[-1][1] if self.illegal else 0

    def note(self, start: int, end: int, complaint: str | None) -> None:
        if self.illegal and self.illegal[-1][1] == start:
            start = self.illegal.pop()[0]
        elif complaint:
            self._complaints[start] = complaint
        too_long = end - start > MAX_ILLEGAL_STRETCH
        if too_long and end < len(self.text):
            said = self._complaints.get(start) or illegal_character(self.text[start])
            self._complaints[start] = f"{said} The lexer gave up here."
        stops = too_long or len(self.illegal) >= self._max_errors
        self.illegal.append((start, len(self.text) if stops else min(end, len(self.text))))
        if stops:
            raise StopRun

    def leave_initial_state(self, offset: int) -> None:
        self._excursions.append([offset])

    def return_to_initial_state(self, offset: int) -> None:
        if self._excursions:
            self._excursions[-1][1:] = [offset]

    def merge_into(self, tokens: Columns) -> None:
        """Put the illegal stretches among the tokens."""
        stretches, self.illegal = sorted({*self.illegal, *self._settle_excursions(tokens)}), []
        for start, end in stretches:
            joins = self.illegal and self.illegal[-1][1] == start
            self.illegal.append((self.illegal.pop()[0] if joins else start, min(end, len(self.text))))
        del self.illegal[self._max_errors + 1 :]
        for start, end in self.illegal:
            index = bisect_left(tokens.starts, start)
            tokens.types.insert(index, None)
            tokens.values.insert(index, self._complaints.get(start))
            tokens.starts.insert(index, start)
            tokens.ends.insert(index, end)

    def _settle_excursions(self, tokens: Columns) -> list[tuple[int, int]]:
        """The skipped stretches that are errors. A token that an excursion gathers comes to begin where that does.

        Skipping is no error in an excursion that gives no token, as a comment's, or whose token holds what was skipped.
        """
        starts, skipped, forgiven = tokens.starts, self.skipped, set[int]()
        for start, end in (excursion for excursion in self._excursions if len(excursion) == 2):
            first, after = bisect_left(starts, start), bisect_left(starts, end)
            skips = range(bisect_left(skipped, (start,)), bisect_left(skipped, (end,)))
            if first == after:
                forgiven.update(skips)
            elif (
                first + 1 == after and (value := tokens.values[first]) != self.text[starts[first] : tokens.ends[first]]
            ):
                starts[first] = max(start, tokens.ends[first - 1] if first else 0)
                if (
                    skips
                    and isinstance(value, str)
                    and self.text[skipped[skips[0]][0] : skipped[skips[-1]][1]] in value
                ):
                    forgiven.update(skips)
        return [stretch for index, stretch in enumerate(self.skipped) if index not in forgiven]


def complaint_of(error: BaseException) -> str:
    return f"The lexer raised {type(error).__name__}: {str(error)[:200]}".removesuffix(": ")
