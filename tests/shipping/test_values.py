"""The values: they cover the settings, size the pod, and are refused when wrong."""

import json
import re
import shutil
from dataclasses import asdict, replace

import pytest
import yaml

from ll1.limits import MIB
from ll1.serving.settings import MAX_DEFAULT_WORKERS, SETTINGS, Settings, read_settings
from ll1.workers.pool import QUICK_MEMORY_BYTES
from ll1.workers.supervisor import GRACE
from tests.shipping.chart import CHART, container, environment, pod, render, template
from tests.support.outside import ROOT

DEFAULTS = yaml.safe_load((CHART / "values.yaml").read_text())
MANUAL = (ROOT / "docs" / "deployment.md").read_text()


def settings(manifests):
    return read_settings({}, environment(container(manifests)))


def test_every_setting_is_a_value():
    schema = json.loads((CHART / "values.schema.json").read_text())
    # The tokens come from the Secret that `auth` names.
    names = {setting.name for setting in SETTINGS} - {"api_tokens"}
    assert set(DEFAULTS["settings"]) == names
    assert set(schema["properties"]["settings"]["properties"]) == names


def test_the_defaults_are_the_services_own():
    assert settings(render()) == replace(Settings(), host="0.0.0.0", workers=2)


def test_large_numbers_arrive_whole():
    numbers = [setting.name for setting in SETTINGS if type(setting.default) is int and setting.name != "port"]
    values = {name: 200_000_000 + index for index, name in enumerate(numbers)}
    read = asdict(settings(render(settings=values)))
    assert values.items() <= (read | read["limits"]).items()


def test_values_given_with_set_arrive():
    given = "settings.deadline=2.5,settings.max_queue=0,settings.cache_bytes=0,settings.max_body_bytes=1.5M"
    read = settings(render("--set", given, "--set", "settings.max_errors=null,settings.cors_origins={*}"))
    assert (read.deadline, read.max_queue, read.cache_bytes, read.max_body_bytes) == (2.5, 0, 0, 1_500_000)
    assert (read.limits.max_errors, read.cors_origins) == (Settings().limits.max_errors, ("*",))


@pytest.mark.parametrize(
    ("values", "workers"),
    [
        ({}, 2),
        ({"resources": {"limits": {"cpu": "500m"}}}, 1),
        ({"resources": {"limits": {"cpu": "3000m"}}}, 3),
        ({"resources": {"limits": {"cpu": 2.5}}, "settings": {"max_buffered_bytes": "1Mi"}}, 3),
        ({"resources": {"limits": {"cpu": 64}}}, MAX_DEFAULT_WORKERS),
        ({"resources": {"limits": None}, "settings": {"workers": 12, "worker_memory_bytes": "128Mi"}}, 12),
    ],
)
def test_the_workers_follow_the_cpu_limit_and_the_memory_follows_them(values, workers):
    read = settings(manifests := render(**values))
    assert read.workers == workers
    in_transit = max(read.max_buffered_bytes, read.max_body_bytes + read.limits.max_answer_bytes)
    in_workers = workers * read.worker_memory_bytes + min(read.worker_memory_bytes, QUICK_MEMORY_BYTES)
    assert container(manifests)["resources"]["limits"]["memory"] == f"{128 + (in_transit + in_workers) // MIB}Mi"


@pytest.mark.parametrize(
    ("resources", "limit"),
    [({"limits": {"memory": "4Gi"}}, "4Gi"), ({"requests": {"memory": "6Gi"}}, "6144Mi")],
)
def test_more_memory_may_be_given(resources, limit):
    assert container(render(resources=resources))["resources"]["limits"] == {"cpu": 2, "memory": limit}


@pytest.mark.parametrize(("limit", "request_"), [("250m", "250m"), (0.1, 0.1), ("0.499", "0.499"), ("501m", "500m")])
def test_the_default_cpu_request_gives_way_to_a_lower_limit(limit, request_):
    resources = container(render(resources={"limits": {"cpu": limit}}))["resources"]
    assert (resources["limits"]["cpu"], resources["requests"]["cpu"]) == (limit, request_)


def test_the_values_of_the_first_release_still_render(tmp_path):
    """`--reuse-values` puts the old defaults in place of the new."""
    chart = shutil.copytree(CHART, tmp_path / "ll1")
    record = json.loads((ROOT / "tests/released/records/342a13f/chart.json").read_text())
    (chart / "values.yaml").write_text(json.dumps(record["defaults"]))
    assert settings(render(chart=chart)) == settings(render())


@pytest.mark.parametrize(("deadline", "delay"), [(20, 5), (300.25, 60), (0.5, 0)])
def test_the_grace_period_outlasts_the_shutdown(deadline, delay):
    manifests = render(settings={"deadline": deadline}, shutdownDelaySeconds=delay)
    hooks = {"preStop": {"exec": {"command": ["sleep", str(delay)]}}} if delay else None
    assert container(manifests).get("lifecycle") == hooks
    assert pod(manifests)["spec"]["terminationGracePeriodSeconds"] > delay + 2 * (deadline + GRACE)


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"replicas": 2}, "replicas"),
        ({"replicaCount": -1}, "replicaCount"),
        ({"image": {"tag": 1.1}}, "tag"),
        ({"settings": {"api_tokens": ["in the clear"]}}, "api_tokens"),
        ({"settings": {"host": "127.0.0.1"}}, "host"),
        ({"settings": {"port": 80}}, "port"),
        ({"settings": {"deadline": 0}}, "deadline"),
        ({"settings": {"deadline": "20s"}}, "deadline"),
        ({"settings": {"log_level": "debug"}}, "log_level"),
        ({"settings": {"root_path": "ll1"}}, "root_path"),
        ({"settings": {"lexer": ["no_name"]}}, "lexer"),
        ({"settings": {"max_body_bytes": "32MB"}}, "max_body_bytes"),
        ({"settings": {"worker_memory_bytes": "127Mi"}}, "at least 128Mi"),
        ({"resources": {"limits": {"memory": "4G"}}}, "below the 4096Mi"),
        ({"resources": {"limits": {"cpu": None}}}, "resources.limits.cpu or settings.workers"),
        ({"resources": {"requests": {"cpu": 4}}}, "requests.cpu (4) is above"),
        ({"resources": {"requests": {"memory": "6Gi"}, "limits": {"memory": "5Gi"}}}, "requests.memory (6Gi) is above"),
        ({"resources": {"requests": {"ephemeral-storage": "1Gi"}, "limits": {"ephemeral-storage": "1G"}}}, "storage"),
        ({"languages": {"reused": {"grammar": "\ufffd\ufffdS\0"}}}, "languages.reused.grammar was UTF-16"),
        ({"languages": {"huge": {"grammar": "é" * 600_000}}}, "a ConfigMap holds 1Mi"),
        ({"languages": {"a": {"grammar": "S -> a"}}, "extraVolumes": [{"name": "languages"}]}, "extraVolumes"),
        ({"podLabels": {"course": "Compilers 101"}}, "podLabels"),
        ({"ingress": {"enabled": True, "hosts": ["192.0.2.1"]}}, "DNS names"),
        ({"ingress": {"enabled": True, "hosts": ["ll1.example."]}}, "DNS names"),
        ({"languages": {"../up": {"grammar": "S -> a"}}}, "../up"),
        ({"languages": {"bare": "S -> a"}}, "bare"),
        ({"ingress": {"enabled": True}}, "ingress.hosts"),
        ({"autoscaling": {"enabled": True, "minReplicas": 7}}, "above autoscaling.maxReplicas"),
        (
            {
                "autoscaling": {"enabled": True},
                "settings": {"workers": 1},
                "resources": {"limits": None, "requests": None},
            },
            "resources.requests.cpu",
        ),
        ({"auth": {"existingSecret": "tokens"}, "serviceMonitor": {"enabled": True}}, "serviceMonitor.tokenKey"),
        ({"extraEnv": [{"name": "LL1_WORKERS", "value": "9"}]}, "LL1_WORKERS"),
    ],
)
def test_a_bad_value_is_refused_by_name(values, named):
    result = template(**values)
    assert result.returncode != 0
    assert named in result.stderr


def test_the_manual_names_every_value():
    assert [name for name in DEFAULTS if not re.search(rf"`{name}[`.]", MANUAL)] == []


def test_the_manuals_small_pod_fits_its_limit():
    (text,) = [block for block in re.findall(r"```yaml\n(.*?)```", MANUAL, re.S) if "worker_memory_bytes" in block]
    assert container(render(**yaml.safe_load(text)))["resources"]["limits"] == {"cpu": 1, "memory": "1Gi"}
