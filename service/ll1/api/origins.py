"""The setting `cors_origins`, spelt as browsers spell their `Origin` header, which is compared letter by letter."""

from collections.abc import Iterable, Iterator
from urllib.parse import urlsplit

from ll1.serving import logs

_DEFAULT_PORTS = {"http": 80, "https": 443}


def allowed_origins(written: Iterable[str]) -> Iterator[str]:
    for text in written:
        try:
            yield text if text in ("*", "null") else _origin_of(text)
        except ValueError:
            logs.log("warning", f"In cors_origins, {text!r} matches no page: write it as https://host.example, or *.")


def _origin_of(address: str) -> str:
    url = urlsplit(address)
    if not url.scheme or not url.hostname or "*" in url.hostname:
        raise ValueError(address)
    host = f"[{url.hostname}]" if ":" in url.hostname else url.hostname.encode("idna").decode()
    port = "" if url.port in (None, _DEFAULT_PORTS.get(url.scheme)) else f":{url.port}"
    return f"{url.scheme}://{host}{port}"
