"""The manual's examples are run, and its links lead somewhere."""

import doctest
import json
import os
import re
import subprocess
import sys

import pytest

import ll1
from ll1.notation.attribute_syntax import FUNCTIONS
from ll1.serving.settings import SETTINGS
from tests.support.outside import ROOT, tool

PAGES = {page.name: page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


def blocks(language):
    """The blocks of each page that has any, joined."""
    found = {name: "".join(re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text_of(name))) for name in PAGES}
    return [pytest.param(text, id=name) for name, text in found.items() if text]


@pytest.mark.parametrize("session", blocks("console"))
def test_shell_examples(server, tmp_path, session):
    tool("curl")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {"PATH": f"{os.path.dirname(sys.executable)}:{os.environ['PATH']}", "no_proxy": "*"}
    for example in re.split(r"(?m)^\$ ", session)[1:]:
        command, _, expected = example.partition("\n")
        command = f"({command.replace('127.0.0.1:8000', server.url)}) 2>&1"
        run = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, check=False)
        if command.startswith("(curl"):
            assert json.loads(run.stdout) == json.loads(expected)
        else:
            assert run.stdout.decode() == expected


@pytest.mark.parametrize("session", [*blocks("pycon"), pytest.param(ll1.__doc__, id="ll1")])
def test_python_examples(session):
    examples = doctest.DocTestParser().get_doctest(session, dict(vars(ll1)), "examples", None, 0)
    assert doctest.DocTestRunner().run(examples) == (0, session.count(">>> "))


@pytest.mark.parametrize("name", PAGES)
def test_links(name):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text_of(name)):
        path = PAGES[name].parent / target if target else PAGES[name]
        assert path.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("README.md", [f"(docs/{name})" for name in PAGES if name != "README.md"]),
        ("service.md", [f"`{setting.name}`" for setting in SETTINGS]),
        ("attributes.md", [f"`{function}" for function in FUNCTIONS]),
        ("command-and-library.md", [f"`{name}" for name in ll1.__all__]),
    ],
)
def test_nothing_public_is_left_out(page, names):
    assert [name for name in names if name not in text_of(page)] == []
