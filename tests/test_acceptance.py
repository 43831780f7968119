"""The acceptance cases, which are kept beside the project, against a live server."""

import subprocess
import sys

from tests.support.outside import shared

REACHED = ["methods", "yacc", "courses", "trees", "tools"]


def test_the_acceptance_cases_hold(server):
    cases = [*sorted(shared("cases").glob("*.json")), *(shared(f"cases/reach/{name}.json") for name in REACHED)]
    run = subprocess.run([sys.executable, shared("check-cases"), server.url, *cases], capture_output=True, check=False)
    assert run.returncode == 0, run.stdout.decode()
