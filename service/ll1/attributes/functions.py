"""The operators and functions of attribute expressions, with bounds on what they make.

Generated parsers carry this code: standard library only.
"""

import math
from functools import reduce
from typing import Any

from ll1.attributes.sums import SHORT, Sum, kind_of, plain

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
    kind = kind_of(left)
    if kind in (list, str, dict) and kind_of(right) is kind and len(left) + len(right) > SHORT:
        check_size(len(left) + len(right) * (kind is not dict))
        check_size(len(made := Sum(left, right)))
        return made
    left, right = plain(left), plain(right)
    return bounded(left | right if isinstance(left, dict) and isinstance(right, dict) else left + right)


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


def to_text(value: Any) -> Any:
    if issubclass(kind_of(value), list | dict):
        raise TypeError("str() takes a single value; join() takes a list")
    return value if kind_of(value) is str else str(value)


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


def join(texts: Any, separator: Any) -> Any:
    if not isinstance(texts, list) or not isinstance(separator, str):
        raise TypeError("join() takes a list, then a separator")
    check_size(sum(map(len, texts)) + len(separator) * (len(texts) - 1))
    # A long text among a few is likely to be joined to more: that is a sum.
    if len(texts) < SHORT and all(kind_of(text) is str for text in texts) and sum(map(len, texts)) > SHORT:
        return reduce(lambda left, right: add(add(left, separator), right), texts)
    return separator.join(map(plain, texts))


def replace(text: Any, old: Any, new: Any) -> str:
    check_size(len(text) + str.count(text, old) * (len(new) - len(old)))
    return str.replace(text, old, new)
