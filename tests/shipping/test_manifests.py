"""What the chart renders is valid, and its resources fit one another."""

import re
import tomllib

import kubernetes_validate
import pytest
import yaml

from tests.shipping.chart import CHART, EVERYTHING, container, helm, pod, render
from tests.support.outside import ROOT

VALUES = pytest.mark.parametrize("values", [(), ("--values", EVERYTHING)], ids=["defaults", "everything"])
ALWAYS = {"Deployment", "Service", "Pod"}
OPTIONAL = {"ConfigMap", "Ingress", "HorizontalPodAutoscaler", "PodDisruptionBudget", "NetworkPolicy", "ServiceMonitor"}


@pytest.fixture
def everything():
    return render("--values", EVERYTHING)


@VALUES
def test_helm_lints_strictly(values):
    result = helm("lint", "--strict", CHART, *values)
    assert result.returncode == 0, result.stdout


@VALUES
@pytest.mark.parametrize("version", ["1.25", "1.37"])
def test_the_manifests_meet_the_schemas_of_kubernetes(values, version):
    manifests = render("--kube-version", version, *values)
    assert set(manifests) == (ALWAYS | OPTIONAL if values else ALWAYS)
    # A custom resource, of which Kubernetes has no schema. Any other kind without one raises.
    manifests.pop("ServiceMonitor", None)
    for manifest in manifests.values():
        assert kubernetes_validate.validate(manifest, version, strict=True) == version


def test_the_chart_deploys_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert container(render())["image"] == f"ll1:{version}"


@pytest.mark.parametrize(
    ("image", "reference"),
    [({"tag": 20300101}, "ll1:20300101"), ({"tag": "1", "digest": "sha256:" + "a" * 64}, "ll1@sha256:" + "a" * 64)],
)
def test_the_image_is_named_by_tag_or_digest(image, reference):
    assert container(render(image=image))["image"] == reference


def test_both_pods_are_restricted_by_default():
    manifests = render()
    for spec in (pod(manifests)["spec"], manifests["Pod"]["spec"]):
        assert spec["automountServiceAccountToken"] is False
        assert spec["securityContext"]["runAsNonRoot"]
        assert spec["securityContext"]["seccompProfile"] == {"type": "RuntimeDefault"}
        assert spec["containers"][0]["securityContext"] == {
            "allowPrivilegeEscalation": False,
            "readOnlyRootFilesystem": True,
            "capabilities": {"drop": ["ALL"]},
        }


def test_no_service_link_can_be_taken_for_a_setting():
    assert pod(render())["spec"]["enableServiceLinks"] is False


def test_selectors_pick_the_server_and_not_the_test_pod(everything):
    for selector in (
        everything["Service"]["spec"]["selector"],
        everything["Deployment"]["spec"]["selector"]["matchLabels"],
        everything["PodDisruptionBudget"]["spec"]["selector"]["matchLabels"],
        everything["NetworkPolicy"]["spec"]["podSelector"]["matchLabels"],
    ):
        assert selector.items() <= pod(everything)["metadata"]["labels"].items()
        assert not selector.items() <= everything["Pod"]["metadata"]["labels"].items()


def test_pod_labels_cannot_break_the_selector():
    labels = pod(render(podLabels={"app.kubernetes.io/name": "other", "team": "a"}))["metadata"]["labels"]
    assert (labels["app.kubernetes.io/name"], labels["team"]) == ("ll1", "a")


def test_traffic_leads_from_the_ingress_and_prometheus_to_the_container(everything):
    service = everything["Service"]
    (port,) = service["spec"]["ports"]
    assert container(everything)["ports"] == [{"name": port["targetPort"], "containerPort": 9000}]
    rules = everything["Ingress"]["spec"]["rules"]
    backend = {"service": {"name": service["metadata"]["name"], "port": {"name": port["name"]}}}
    http = {"paths": [{"path": "/tools/ll1", "pathType": "Prefix", "backend": backend}]}
    assert rules == [{"host": "ll1.example", "http": http}, {"host": "*.ll1.example", "http": http}]
    monitor = everything["ServiceMonitor"]
    assert monitor["metadata"]["labels"]["release"] == "prometheus"
    assert monitor["spec"]["selector"]["matchLabels"].items() <= service["metadata"]["labels"].items()
    assert monitor["spec"]["endpoints"][0]["port"] == port["name"]


def test_a_network_policy_without_peers_admits_only_the_test_pod():
    manifests = render(networkPolicy={"enabled": True, "from": []})
    policy = manifests["NetworkPolicy"]["spec"]
    assert policy["ingress"][0]["from"] == [{"podSelector": {"matchLabels": manifests["Pod"]["metadata"]["labels"]}}]
    assert "Egress" in policy["policyTypes"]
    assert "egress" not in policy


def test_the_autoscaler_alone_sets_the_replicas(everything):
    assert render(replicaCount=3)["Deployment"]["spec"]["replicas"] == 3
    assert "replicas" not in everything["Deployment"]["spec"]
    target = everything["HorizontalPodAutoscaler"]["spec"]["scaleTargetRef"]
    assert target["name"] == everything["Deployment"]["metadata"]["name"]


def test_scheduling_values_reach_the_pod(everything):
    values = yaml.safe_load(EVERYTHING.read_text())
    spec = pod(everything)["spec"]
    for field in ("imagePullSecrets", "serviceAccountName", "priorityClassName", "nodeSelector", "tolerations"):
        assert spec[field] == everything["Pod"]["spec"][field] == values[field]
    for field in ("affinity", "topologySpreadConstraints"):
        assert spec[field] == values[field]
    assert values["podAnnotations"].items() <= pod(everything)["metadata"]["annotations"].items()
    assert values["extraEnv"][0] in container(everything)["env"]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_change_to_a_language_rolls_the_pods(tmp_path, encoding):
    for letter in "éè":
        (tmp_path / letter).write_bytes(f"S -> {letter}".encode(encoding))
    before, after = (pod(render("--set-file", f"languages.one.grammar={tmp_path / letter}")) for letter in "éè")
    assert before != after


def test_a_file_reaches_the_config_map_unchanged(tmp_path):
    text = " S → '\\' \"{{ .Values }}\"\t\r\n---\n# \U0001d53c  \n\n"
    (file := tmp_path / "grammar").write_bytes(text.encode())
    assert render("--set-file", f"languages.odd.grammar={file}")["ConfigMap"]["data"] == {"odd.ll1": text}


@pytest.mark.parametrize("release", ["true", "a" * 53, "2024-course", "my.app", "1e3", "2.ll1", "9." * 26 + "9"])
def test_names_and_labels_are_valid_for_any_release(release):
    for manifest in render(release=release).values():
        assert re.fullmatch(r"[a-z][a-z0-9-]{0,61}[a-z0-9]", manifest["metadata"]["name"])
        assert manifest["metadata"]["labels"]["app.kubernetes.io/instance"] == release


@pytest.mark.parametrize(("release", "name"), [("ll1", "ll1"), ("a-1", "a-1-ll1"), ("2024-course", "ll1-2024-course")])
def test_the_resources_are_named_after_the_release(release, name):
    assert render(release=release)["Service"]["metadata"]["name"] == name
