"""The text of a file, whichever editor saved it."""

import codecs

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)

# Windows reads the five bytes that its code page leaves out as the control characters of the same number.
_WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0x100)}
_STRAY_BYTES = {0xDC00 + byte: char for byte, char in _WINDOWS_1252.items()}


def decode(data: bytes) -> str:
    """Follow a byte-order mark; else try UTF-16, UTF-8 and Windows-1252. Line ends are left alone."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    for encoding in (*_unmarked_utf16(data), "utf-8"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    # One byte pasted in from another editor should not garble every accent of a UTF-8 file.
    sound = data.decode("utf-8", "ignore")
    accents = len(sound) - len(sound.encode("ascii", "ignore"))
    if accents > len(data) - len(sound.encode()):
        return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    return data.decode("latin-1").translate(_WINDOWS_1252)


def _unmarked_utf16(data: bytes) -> list[str]:
    """In UTF-16 every ASCII character has a zero byte, always on the same side. A stray NUL is not enough."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if abs(even - odd) * 4 <= len(data):
        return []
    return ["utf-16-be" if even > odd else "utf-16-le"]
