"""The Dockerfile agrees with the project and the chart. `make lint` runs hadolint on it."""

import json
import re
import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.shipping.chart import CHART
from tests.support.outside import ROOT

DOCKERFILE = (ROOT / "Dockerfile").read_text()
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def instruction(name):
    return re.findall(rf"(?m)^{name} (.*)", DOCKERFILE)


def test_the_pins_satisfy_the_project():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    for requirement in map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["docs"]):
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_context_holds_just_what_is_copied():
    copied = {name for line in instruction("COPY") if not line.startswith("--from") for name in line.split()[:-1]}
    assert copied == set(re.findall(r"(?m)^!(.*)", (ROOT / ".dockerignore").read_text()))
    assert [name for name in copied if not (ROOT / name).exists()] == []


def test_the_image_has_the_user_and_the_command_that_the_chart_expects():
    context = yaml.safe_load((CHART / "values.yaml").read_text())["podSecurityContext"]
    assert instruction("USER") == [f"{context['runAsUser']}:{context['runAsGroup']}"]
    assert list(map(json.loads, instruction("ENTRYPOINT"))) == [list(PROJECT["scripts"])]
