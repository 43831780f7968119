"""The service, started from the rendered Deployment's own arguments, environment and files."""

import re

import kubernetes_validate
import pytest
import yaml

from ll1.serving.settings import read_settings
from tests.shipping.chart import EVERYTHING, SECRETS, container, deployed, environment, render, run_test_pod
from tests.support.outside import ROOT

TOKEN = {"Authorization": "Bearer first-token"}


def probe(manifests, server):
    spec = container(manifests)
    port = {"name": "http", "containerPort": read_settings({}, environment(spec)).port}
    assert spec["ports"] == [port]
    for name in ("startupProbe", "livenessProbe", "readinessProbe"):
        assert spec[name]["httpGet"]["port"] == port["name"]
        assert server.client.get(spec[name]["httpGet"]["path"]).status_code == 200


def test_the_defaults_answer_the_probes_and_the_test_pod(tmp_path):
    with deployed(manifests := render(), tmp_path) as server:
        probe(manifests, server)
        result = run_test_pod(manifests, server)
    assert (result.returncode, result.stdout) == (0, "ok: 10 - 3 - 2 is parsed, and is 5\n"), result.stderr


def test_the_manuals_language_parses(tmp_path):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / "deployment.md").read_text(), re.S)
    (values,) = [yaml.safe_load(block) for block in blocks if block.startswith("languages:")]
    with deployed(render(**values, settings={"workers": 1}), tmp_path) as server:
        assert server.post("parse", language="sum", source="1 + 2").json()["value"] == 3


def test_a_language_may_be_in_any_encoding(tmp_path):
    encodings, arguments = ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"], []
    for encoding in encodings:
        (tmp_path / encoding).write_bytes("S -> été S | cœur\r\n".encode(encoding))
        arguments += ["--set-file", f"languages.{encoding}.grammar={tmp_path / encoding}"]
    manifests = render(*arguments, settings={"workers": 1})
    assert kubernetes_validate.validate(manifests["ConfigMap"], "1.37", strict=True)
    with deployed(manifests, tmp_path) as server:
        assert all(server.post("parse", language=name, source="été cœur").json()["accepted"] for name in encodings)


def test_the_test_pod_tells_why_a_plugin_is_missing(tmp_path):
    manifests = render(languages={"broken": {"lexer": "import absent_module"}}, settings={"workers": 1})
    with deployed(manifests, tmp_path) as server:
        result = run_test_pod(manifests, server)
    assert result.returncode == 1
    assert "'broken' failed to load: ModuleNotFoundError" in result.stderr


def test_the_test_pod_notices_a_service_that_is_open(tmp_path):
    with deployed(render(settings={"workers": 1}), tmp_path) as server:
        result = run_test_pod(render(auth={"existingSecret": "ll1-tokens", "tokensKey": "accepted"}), server)
    assert result.returncode == 1
    assert "FAILED: a call without a token is refused" in result.stderr


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    with deployed(manifests := render("--values", EVERYTHING), tmp_path_factory.mktemp("pod")) as server:
        yield manifests, server


def test_the_probes_need_no_token(everything):
    probe(*everything)


def test_the_languages_of_the_values_parse(everything):
    _, server = everything

    def parse(language, source):
        request = {"language": language, "source": source}
        return server.client.post("/tools/ll1/v1/parse", json=request, headers=TOKEN).json()

    assert parse("colours", "sky = #87ceeb")["tree"]["children"][2]["text"] == "#87ceeb"
    assert parse("sum", "101 + 11")["value"] == 8


def test_prometheus_can_scrape(everything):
    manifests, server = everything
    (endpoint,) = manifests["ServiceMonitor"]["spec"]["endpoints"]
    credentials = endpoint["authorization"]["credentials"]
    header = f"{endpoint['authorization']['type']} {SECRETS[credentials['name']][credentials['key']]}"
    assert server.client.get(endpoint["path"]).status_code == 401
    assert "ll1_workers 1.0" in server.client.get(endpoint["path"], headers={"Authorization": header}).text


def test_the_test_pod_checks_the_plugins_and_the_tokens(everything):
    result = run_test_pod(*everything)
    assert result.returncode == 0, result.stderr
    assert result.stdout.splitlines()[1:] == [
        "ok: the lexer sum is installed",
        "ok: the lexer sums is installed",
        "ok: the language colours is installed",
        "ok: the language sum is installed",
        "ok: a call without a token is refused",
    ]


def test_the_test_pod_fails_when_it_cannot_parse(everything):
    result = run_test_pod(*everything, secrets={"ll1-tokens": {"accepted": "stale"}})
    assert result.returncode == 1
    assert "unauthorised" in result.stderr
