"""A bound on the memory that large requests and answers take in the server, however many come at once."""

from ll1.serving.problems import overloaded

# A request may hold this much without asking, so that large ones never starve small ones.
FREE_BYTES = 256 * 1024


class BufferBudget:
    """The bytes that all requests may hold, and those that they do."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.held = 0


class Reservation:
    """The bytes that one request holds, given back by `close`."""

    def __init__(self, budget: BufferBudget) -> None:
        self._budget = budget
        self._held = 0

    def take(self, size: int) -> None:
        """A request that is alone is never refused: trying again would not help it."""
        budget = self._budget
        if self._held + size > FREE_BYTES and budget.held + size > budget.capacity and budget.held > self._held:
            raise overloaded("Too many large requests and answers are in transit", "max_buffered_bytes")
        self._held += size
        budget.held += size

    def close(self) -> None:
        self._budget.held -= self._held
        self._held = 0
