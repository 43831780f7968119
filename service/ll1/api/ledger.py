"""A bound on the memory that large requests and answers take in the server, however many come at once."""

from ll1.api.problems import overloaded

# A request may hold this much without asking, so that large ones never starve small ones.
FREE_BYTES = 256 * 1024


class Ledger:
    """The bytes that all requests hold."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.held = 0


class Account:
    """The bytes that one request holds, given back by `close`."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._held = 0

    def take(self, size: int) -> None:
        """A request that is alone is never refused: trying again would not help it."""
        ledger = self._ledger
        if self._held + size > FREE_BYTES and ledger.held + size > ledger.capacity and ledger.held > self._held:
            raise overloaded("Too many large requests and answers are in transit", "max_buffered_bytes")
        self._held += size
        ledger.held += size

    def close(self) -> None:
        self._ledger.held -= self._held
        self._held = 0
