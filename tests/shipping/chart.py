"""Real helm on the chart, and a stand-in for the kubelet that runs what it renders."""

import base64
import json
import os
import subprocess
import sys
from contextlib import contextmanager
from functools import cache

import yaml

from tests.support.outside import ROOT, tool
from tests.support.server import running

CHART = ROOT / "helm" / "ll1"
EVERYTHING = ROOT / "tests" / "shipping" / "everything.yaml"
SECRETS = {"ll1-tokens": {"accepted": "first-token,second-token\n", "prometheus": "second-token"}}


@cache
def helm(*arguments, stdin=None):
    return subprocess.run([tool("helm"), *map(str, arguments)], input=stdin, capture_output=True, encoding="utf-8")


def template(*arguments, release="ll1", chart=CHART, **values):
    return helm("template", release, chart, *arguments, "--values", "-", stdin=json.dumps(values))


def render(*arguments, **values):
    """The manifests by kind."""
    result = template(*arguments, **values)
    assert result.returncode == 0, result.stderr
    manifests = list(filter(None, yaml.safe_load_all(result.stdout)))
    by_kind = {manifest["kind"]: manifest for manifest in manifests}
    assert len(by_kind) == len(manifests)
    return by_kind


def pod(manifests):
    return manifests["Deployment"]["spec"]["template"]


def container(manifests):
    (only,) = pod(manifests)["spec"]["containers"]
    return only


def environment(container, secrets=SECRETS):
    def secret(name, key):
        return secrets[name][key]

    return {
        variable["name"]: variable["value"] if "value" in variable else secret(**variable["valueFrom"]["secretKeyRef"])
        for variable in container["env"]
    }


def files_of(config_map):
    texts = {name: text.encode() for name, text in config_map.get("data", {}).items()}
    return texts | {name: base64.b64decode(text) for name, text in config_map.get("binaryData", {}).items()}


def mount(files, folder):
    """As the kubelet lays out a ConfigMap: each file is a link into a hidden folder."""
    (folder / "..2030_01_01").mkdir(parents=True)
    (folder / "..data").symlink_to("..2030_01_01")
    for name, content in files.items():
        (folder / "..data" / name).write_bytes(content)
        (folder / name).symlink_to(f"..data/{name}")


@contextmanager
def deployed(manifests, root, secrets=SECRETS):
    """The Deployment's container, but with its mounts under `root`, and on a free port of loopback."""
    spec = container(manifests)
    variables = environment(spec, secrets)
    volumes = {volume["name"]: volume for volume in pod(manifests)["spec"]["volumes"]}
    for place in spec["volumeMounts"]:
        path, files = place["mountPath"], {}
        if source := volumes[place["name"]].get("configMap"):
            assert source["name"] == manifests["ConfigMap"]["metadata"]["name"]
            files = files_of(manifests["ConfigMap"])
        mount(files, root / path.lstrip("/"))
        variables = {name: value.replace(path, f"{root}{path}") for name, value in variables.items()}
    command, *arguments = spec["args"]
    assert "command" not in spec
    assert command == "serve"
    with running(*arguments, "--host", "127.0.0.1", env=variables, cwd=root) as server:
        yield server


def run_test_pod(manifests, server, secrets=SECRETS):
    """The `helm test` pod's command, with the server in place of the Service."""
    (spec,) = manifests["Pod"]["spec"]["containers"]
    service = manifests["Service"]
    address = f"http://{service['metadata']['name']}:{service['spec']['ports'][0]['port']}"
    variables = environment(spec, secrets)
    assert variables["URL"].startswith(address)
    variables["URL"] = server.url + variables["URL"].removeprefix(address)
    program, *arguments = spec["command"]
    assert program == "python"
    # -S: the command must not depend on what only the tests have installed.
    command = [sys.executable, "-S", *arguments]
    return subprocess.run(command, env={"PATH": os.defpath} | variables, capture_output=True, text=True)
