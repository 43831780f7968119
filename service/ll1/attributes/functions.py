"""The operators and functions of attribute expressions, with bounds on what they make.

Generated parsers carry this code: standard library only.
"""

import math
from typing import Any

MAX_BITS = 12_000
MAX_SIZE = 10_000_000


def bounded(value: Any) -> Any:
    """A result, unless it is too large or not a real number."""
    if isinstance(value, int):
        check_bits(value.bit_length())
    elif isinstance(value, str | list | dict):
        check_size(len(value))
    elif isinstance(value, complex) or (isinstance(value, float) and not math.isfinite(value)):
        raise ValueError(f"{value} is not a finite real number")
    return value


def check_bits(bits: int) -> None:
    if bits > MAX_BITS:
        raise OverflowError(f"an integer would have more than {MAX_BITS:,} bits")


def check_size(size: int) -> None:
    if size > MAX_SIZE:
        raise OverflowError(f"a string, list or dict would have more than {MAX_SIZE:,} items")


def add(left: Any, right: Any) -> Any:
    return bounded(left | right if isinstance(left, dict) and isinstance(right, dict) else left + right)


def extend(left: Any, right: Any) -> Any:
    """`left + right`, where nothing else holds `left`."""
    if type(left) is type(right) is list:
        left += right
    elif type(left) is type(right) is dict:
        left |= right
    else:
        return add(left, right)
    return bounded(left)


def prepend(left: Any, right: Any) -> Any:
    """`left + right`, where nothing else holds `right`."""
    if type(left) is type(right) is list:
        right[:0] = left
        return bounded(right)
    return add(left, right)


def subtract(left: Any, right: Any) -> Any:
    return bounded(left - right)


def multiply(left: Any, right: Any) -> Any:
    for sequence, times in (left, right), (right, left):
        if isinstance(times, int) and hasattr(sequence, "__len__"):
            check_size(len(sequence) * times)
    return bounded(left * right)


def divide(left: Any, right: Any) -> Any:
    return bounded(left / right)


def floor_divide(left: Any, right: Any) -> Any:
    return bounded(left // right)


def modulo(left: Any, right: Any) -> Any:
    if isinstance(left, str | bytes):
        raise TypeError("% takes numbers, and does not format text")
    return bounded(left % right)


def power(base: Any, exponent: Any) -> Any:
    if isinstance(base, int) and isinstance(exponent, int):
        check_bits((base.bit_length() - 1) * exponent if abs(base) > 1 else 0)
    return bounded(base**exponent)


def to_int(*arguments: Any) -> Any:
    return bounded(int(*arguments))


def to_float(value: Any) -> Any:
    return bounded(float(value))


def to_text(value: Any) -> str:
    if isinstance(value, list | dict):
        raise TypeError("str() takes a single value; join() takes a list")
    return str(value)


def rounded(number: Any, digits: Any = None) -> Any:
    check_bits(abs(digits or 0))
    return bounded(round(number, digits))


def total(numbers: Any) -> Any:
    return bounded(sum(numbers))


def backwards(sequence: Any) -> Any:
    return sequence[::-1]


def column(rows: Any, index: Any) -> list[Any]:
    return [row[index] for row in rows]


def keys(mapping: Any) -> list[Any]:
    return list(dict.keys(mapping))


def values(mapping: Any) -> list[Any]:
    return list(dict.values(mapping))


def lower(text: Any) -> Any:
    return bounded(str.lower(text))


def upper(text: Any) -> Any:
    return bounded(str.upper(text))


def strip(text: Any) -> str:
    return str.strip(text)


def split(text: Any, separator: Any) -> Any:
    return bounded(str.split(text, separator))


def join(texts: Any, separator: Any) -> str:
    if not isinstance(texts, list) or not isinstance(separator, str):
        raise TypeError("join() takes a list, then a separator")
    check_size(sum(map(len, texts)) + len(separator) * (len(texts) - 1))
    return separator.join(texts)


def replace(text: Any, old: Any, new: Any) -> str:
    check_size(len(text) + str.count(text, old) * (len(new) - len(old)))
    return str.replace(text, old, new)
