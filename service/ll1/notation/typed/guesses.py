"""How a doubt about typed text is settled: by an ordered table of guesses, of which the first that fits decides."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Generic, TypeVar

Case = TypeVar("Case")
Verdict = TypeVar("Verdict")


@dataclass(frozen=True, slots=True)
class Guess(Generic[Case, Verdict]):
    """One reason for a verdict. A test reads the `example`, under `options`, and checks that this guess decides in it.

    `then` is what follows from the guess, which is a warning where the other verdict would be sensible too.
    """

    name: str
    example: str
    verdict: Verdict
    fits: Callable[[Case], object] = lambda _: True
    _: KW_ONLY
    then: Callable[[Case, Verdict], None] | None = None
    options: Mapping[str, object] = field(default_factory=dict)


class Guesses(Generic[Case, Verdict]):
    """The answers to one question. The last has no condition."""

    def __init__(self, *guesses: Guess[Case, Verdict]) -> None:
        self.guesses = guesses

    def fitting(self, case: Case) -> Guess[Case, Verdict]:
        """The guess that decides a case."""
        for guess in self.guesses:
            if guess.fits(case):
                break
        return guess

    def decide(self, case: Case) -> Verdict:
        """The verdict on a case, after any warning that goes with it."""
        guess = self.fitting(case)
        if guess.then:
            guess.then(case, guess.verdict)
        return guess.verdict
