import pytest

from ll1.notation import decode

TEXT = "Début -> élève ’ €\r\n | x\r"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


def test_big_endian_mark():
    assert decode(f"\ufeff{TEXT}".encode("utf-16-be")) == TEXT


@pytest.mark.parametrize(("data", "text"), [(b"", ""), (b"one\0tw", "one\0tw"), (b"\x81\xe9", "\x81é")])
def test_any_bytes_are_some_text(data, text):
    assert decode(data) == text


def test_a_stray_byte_does_not_garble_utf8():
    assert decode(TEXT.encode() + b"\xe9") == f"{TEXT}é"
