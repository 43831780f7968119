import json
import os
import re
import shlex
import subprocess
import sys

from tests.support.outside import ROOT, tool
from tests.support.server import running


def test_from_a_project_to_a_call_in_three_commands(tmp_path):
    tool("curl")
    page = (ROOT / "docs" / "lexers.md").read_text(encoding="utf-8")
    commands, answer = re.search(r"(?s)```sh\n(.*?)```\s*```json\n(.*?)```", page).groups()
    importing, serving, calling = commands.splitlines()
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {"PATH": f"{os.path.dirname(sys.executable)}:{os.environ['PATH']}", "no_proxy": "*"}

    def run(command):
        return subprocess.run(shlex.split(command), cwd=tmp_path, env=environment, capture_output=True, check=True)

    assert b"warning" not in run(importing).stderr
    with running(*shlex.split(serving.removeprefix("ll1 serve")), "--workers", 1, cwd=tmp_path) as server:
        assert json.loads(run(calling.replace("127.0.0.1:8000", server.url)).stdout) == json.loads(answer)
