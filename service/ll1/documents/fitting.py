"""Fitting the columns of a table to a page or a terminal. Widths count characters."""

from collections.abc import Iterator, Sequence

NARROWEST_COLUMN = 4


def narrowed(widths: list[int], room: int) -> list[int]:
    """The widest columns give way, all to one width."""
    if sum(widths) <= room:
        return widths
    caps = (cap for cap in range(room, NARROWEST_COLUMN, -1) if sum(min(size, cap) for size in widths) <= room)
    cap = next(caps, NARROWEST_COLUMN)
    return [min(size, cap) for size in widths]


def bands(widths: Sequence[int], gap: int, room: int) -> Iterator[list[int]]:
    """The columns of a wide table, in runs that fit. Each run begins with column 0, which names the rows."""
    band, used = [0], widths[0]
    for column, size in enumerate(widths[1:], 1):
        if len(band) > 1 and used + gap + size > room:
            yield band
            band, used = [0], widths[0]
        band.append(column)
        used += gap + size
    yield band
