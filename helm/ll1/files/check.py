"""The `helm test` pod: parses through the Service, and looks for each plugin of the values."""

import json
import os
import sys
from typing import Any
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

URL = os.environ["URL"]
TOKENS = os.environ.get("TOKENS", "").replace(",", " ").split()


def call(path: str, body: object = None, *, anonymous: bool = False) -> Any:
    """The answer, or the problem."""
    request = Request(URL + path, json.dumps(body).encode() if body else None, {"Content-Type": "application/json"})
    if TOKENS and not anonymous:
        request.add_header("Authorization", f"Bearer {TOKENS[0]}")
    try:
        # A proxy that the cluster injects for the outside world cannot reach a Service.
        with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
            return json.load(response)
    except HTTPError as problem:
        return json.load(problem)


def check(claim: str, holds: bool, evidence: object) -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}: {evidence}")
    print(f"ok: {claim}")


answer = call("/v1/parse", {"grammar": "E -> E - nb {: $1 - int($3) :} | nb {: int($1) :}", "source": "10 - 3 - 2"})
check("10 - 3 - 2 is parsed, and is 5", answer.get("value") == 5, answer)

# The service starts without a plugin that fails to load, so the probes do not tell.
for kind in ("lexer", "language"):
    installed = [plugin["name"] for plugin in call(f"/v1/{kind}s")[f"{kind}s"]]
    for name in json.loads(os.environ[f"{kind.upper()}S"]):
        if name in installed:
            print(f"ok: the {kind} {name} is installed")
        else:
            sys.exit(f"FAILED: {call('/v1/tokens', {kind: name, 'source': ''})['detail']}")

if "TOKENS" in os.environ:
    answer = call("/v1/lexers", anonymous=True)
    check("a call without a token is refused", answer.get("code") == "unauthorised", "is the Secret's key empty?")
