"""The files that are served as they are: the contract and the playground."""

from collections.abc import Iterator
from importlib.resources import files

import orjson
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
MEDIA_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


def fixed(path: str, content: bytes, media_type: str, policy: str = POLICY) -> Route:
    """A route that always gives the same answer."""
    headers = {"Content-Security-Policy": policy, "Referrer-Policy": "no-referrer", "Cache-Control": "no-cache"}

    async def endpoint(_: Request) -> Response:
        return Response(content, headers=headers, media_type=media_type)

    return Route(path, endpoint, methods=["GET"])


def contract_text(root_path: str) -> bytes:
    spec = files("ll1.api").joinpath("openapi.yaml").read_bytes()
    if root_path:
        spec = spec.replace(b"\n  - url: /\n", b"\n  - url: %s\n" % orjson.dumps(root_path), 1)
    return spec


def contract(root_path: str) -> Route:
    return fixed("/openapi.yaml", contract_text(root_path), "application/yaml")


def playground() -> Iterator[Route]:
    folders = [("/web", files("ll1").joinpath("web"))]
    for prefix, folder in folders:
        for file in folder.iterdir():
            path = f"{prefix}/{file.name}"
            if file.is_dir():
                folders.append((path, file))
            elif media_type := MEDIA_TYPES.get(file.name.rpartition(".")[2]):
                yield fixed("/" if path == "/web/index.html" else path, file.read_bytes(), media_type)
