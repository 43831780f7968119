"""Silences the warnings that Python gives of a caller's text, which nobody here can act on."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

# The filters are global, so one lock must serve everyone who changes them.
_LOCK = threading.Lock()


@contextmanager
def quietly(category: type[Warning] = Warning) -> Iterator[None]:
    with _LOCK, warnings.catch_warnings(action="ignore", category=category):
        yield
