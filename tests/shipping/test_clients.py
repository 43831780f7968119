"""Clients generated from openapi.yaml, against a live server. One test a language, as generating is the slow part."""

import os
import re
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import yaml

from tests.support.outside import ROOT, missing, tool
from tests.support.server import running, wait_for

ROUTES = set(yaml.safe_load((ROOT / "openapi.yaml").read_text())["paths"])
MANUAL = (ROOT / "docs" / "clients.md").read_text()
# The generator's jar holds Jackson. The client also needs `javax.annotation.Generated`, which Debian packages.
GENERATOR = files("openapi_generator_cli") / "openapi-generator.jar"
ANNOTATIONS = Path("/usr/share/java/geronimo-annotation-1.3-spec.jar")
TOUR = """\
follow: - $
cell: 0 1
conflict: first-first on nb
automaton: slr1 5 states, E leads to 1
tree: E(E(E(10) - 3) - 2) = 5 by lalr1
flat: E^root E^0 nb^1 -^0 nb^0
trace: expand match accept
derivation: S => a
syntax error: 2:1 found -, expected nb
problem: 422 not-ll1 in E
tokens: été@0 là@4
transform: left-recursion gives E E'
generate: def parse
export: text/csv
lexers: expr json pl0
languages: expr json pl0
probes: ok ok
metrics: ll1_queue_length 0.0
"""


def run(*command, folder):
    environment = os.environ | {"PYTHONPATH": str(folder), "PYTHONUTF8": "1", "NO_PROXY": "127.0.0.1"}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")


def output(*command, folder):
    result = run(*command, folder=folder)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def generate(language, folder):
    result = run(sys.executable, ROOT / "clients" / "generate.py", language, folder, folder=folder)
    if re.search(r"ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENETUNREACH", result.stderr):
        missing("npm cannot reach its registry")
    assert result.returncode == 0, result.stdout + result.stderr


def check_tour(*command, folder):
    with running("--workers", 1, env={"LL1_API_TOKENS": "sesame"}) as server:
        assert output(*command, server.url, "sesame", folder=folder) == TOUR
        # A request is logged after it is answered.
        wait_for(lambda: any(line.get("route") == "/metrics" for line in server.logs()))
        assert {line["route"] for line in server.logs() if line.get("status") == 200} == ROUTES
        assert "needs `Authorization: Bearer`" in run(*command, server.url, folder=folder).stderr


def snippet(language, server):
    """The manual's program, aimed at the server, and what the manual says that it prints."""
    program, printed = re.search(rf"```{language}\n(.*?)```.*?```text\n(.*?)```", MANUAL, re.S).groups()
    return program.replace("http://127.0.0.1:8000", server.url), printed


def test_the_python_client(server, tmp_path):
    generate("python", tmp_path)
    check_tour(sys.executable, ROOT / "clients" / "python" / "tour.py", folder=tmp_path)
    program, printed = snippet("python", server)
    assert output(sys.executable, "-c", program, folder=tmp_path) == printed


def test_the_typescript_client(server, tmp_path):
    node = tool("node")
    tool("npm")
    program, printed = snippet("typescript", server)
    (tmp_path / "manual.ts").write_text(program)
    # The compiler fails on this unless the types refuse the misspelt option.
    wrong = """import type { components } from "./schema.js";
    // @ts-expect-error
    export const request: components["schemas"]["ParseRequest"] = { tree: "flatt" };
    """
    (tmp_path / "wrong.ts").write_text(wrong)
    generate("typescript", tmp_path)
    check_tour(node, "tour.js", folder=tmp_path)
    assert output(node, "manual.js", folder=tmp_path) == printed


def test_the_java_client(server, tmp_path):
    java, javac = tool("java"), tool("javac")
    if not ANNOTATIONS.exists():
        missing(f"{ANNOTATIONS.name} is not installed")
    validation = output(
        java, "-jar", GENERATOR, "validate", "--recommend", "-i", ROOT / "openapi.yaml", folder=tmp_path
    )
    assert "No validation issues detected" in validation
    generate("java", tmp_path)
    program, printed = snippet("java", server)
    (tmp_path / "Example.java").write_text(program)
    libraries = ["-cp", f"{GENERATOR}:{ANNOTATIONS}:."]
    sources = [ROOT / "clients" / "java" / "Tour.java", *tmp_path.rglob("*.java")]
    output(javac, *libraries, "-encoding", "UTF-8", "-proc:none", "-d", ".", *sources, folder=tmp_path)
    command = [java, *libraries, "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"]
    check_tour(*command, "Tour", folder=tmp_path)
    assert output(*command, "Example", folder=tmp_path) == printed
