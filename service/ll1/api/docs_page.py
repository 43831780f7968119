"""`/docs`: the contract in Swagger UI, or as plain text where the `docs` extra is not installed.

Every URL is relative, so the page works under a root path and asks nothing of another origin.
"""

import html
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from starlette.routing import Route

from ll1.api.pages import POLICY, contract_text, fixed

# Swagger UI's style sheet carries its icons as data: URLs.
_POLICY = POLICY.replace("img-src 'self'", "img-src 'self' data:")
_ASSETS = {"swagger-ui.css": "text/css", "swagger-ui-bundle.js": "text/javascript", "favicon-32x32.png": "image/png"}

_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ll1 API</title>
"""
_VIEWER = """<link rel="icon" href="docs/favicon-32x32.png">
<link rel="stylesheet" href="docs/swagger-ui.css">
<div id="viewer"></div>
<noscript>This viewer needs JavaScript. The contract is <a href="openapi.yaml">openapi.yaml</a>.</noscript>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
"""
# A file, as the policy allows no inline script. The validator is a service on the internet.
_START = b'SwaggerUIBundle({url: "openapi.yaml", dom_id: "#viewer", validatorUrl: null, deepLinking: true});\n'
# The empty icon keeps a browser from asking for /favicon.ico, which is outside a root path.
_PLAIN = """<link rel="icon" href="data:,">
<h1>ll1 API</h1>
<p>This is <a href="openapi.yaml">openapi.yaml</a>. For a viewer that can also send requests, install the
<code>docs</code> extra, with <code>pip install '.[docs]'</code> in the project's folder, and restart the service.
There is a <a href="./">playground</a> too.</p>
<pre>{contract}</pre>
"""


def routes(root_path: str) -> Iterator[Route]:
    # Found, not imported: only the package's files are wanted, not its template engine.
    package = find_spec("swagger_ui")
    if package is None or package.origin is None:
        page = _HEAD + _PLAIN.format(contract=html.escape(contract_text(root_path).decode()))
        yield fixed("/docs", page.encode(), "text/html", _POLICY)
        return
    yield fixed("/docs", (_HEAD + _VIEWER).encode(), "text/html", _POLICY)
    yield fixed("/docs/start.js", _START, "text/javascript")
    for name, media_type in _ASSETS.items():
        yield fixed(f"/docs/{name}", (Path(package.origin).parent / "static" / name).read_bytes(), media_type)
