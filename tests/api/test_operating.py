import pytest

import ll1
from ll1.serving.settings import read_settings, usable_cpus
from tests.support.server import running, wait_for

TOKEN = {"Authorization": "Bearer second"}
SMALL = {"grammar": "S -> a", "source": "a"}


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("languages")
    (folder / "broken.py").write_text("import no_such_module")
    (folder / "noisy.py").write_text("tokens = ['A']\nt_A = 'a'\ndef t_error(t):\n    print(t.value, flush=True)")
    (folder / "pairs.ll1").write_text("S -> ( S ) S | ε", encoding="utf-8")
    flags = ["--workers=1", "--root-path=/tools/ll1/", "--cors-origins=https://course.example", "--languages", folder]
    with running(*flags, "--lexer=cpp=ply.cpp", env={"LL1_API_TOKENS": "first, second"}) as server:
        yield server


@pytest.mark.parametrize("authorization", ["", "Bearer", "Bearer secon", "Basic second", "Bearer first, second"])
@pytest.mark.parametrize("path", ["/v1/lexers", "/tools/ll1/v1/lexers", "/metrics"])
def test_without_a_valid_token(guarded, authorization, path):
    reply = guarded.client.get(path, headers={"Authorization": authorization})
    assert (reply.status_code, reply.json()["code"], reply.headers["www-authenticate"]) == (
        401,
        "unauthorised",
        "Bearer",
    )


@pytest.mark.parametrize("path", ["/healthz", "/readyz", "/openapi.yaml", "/", "/tools/ll1/", "/tools/ll1/healthz"])
def test_probes_and_pages_stay_open(guarded, path):
    assert guarded.client.get(path).status_code == 200


def test_the_root_path(guarded):
    assert guarded.client.post("/tools/ll1/v1/parse", json=SMALL, headers=TOKEN).json()["accepted"]
    assert guarded.client.get("/tools/ll1").headers["location"] == "/tools/ll1/"
    assert '- url: "/tools/ll1"' in guarded.client.get("/openapi.yaml").text


@pytest.mark.parametrize(("origin", "status"), [("https://course.example", 200), ("https://other.example", 400)])
def test_cors(guarded, origin, status):
    headers = "authorization,content-encoding,content-type"
    asked = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": headers}
    assert guarded.client.options("/v1/parse", headers={"Origin": origin, **asked}).status_code == status


def test_a_cors_origin_matches_however_it_is_written():
    origins = {
        "https://a.example/": "https://a.example",
        "HTTPS://B.Example:443": "https://b.example",
        "http://c.example:8080/course/?week=1": "http://c.example:8080",
        "https://école.example": "https://xn--cole-9oa.example",
        "http://[::1]:80/": "http://[::1]",
    }
    duds = ["d.example", "https://*.example", "http://e.example:port"]
    with running("--workers=1", "--cors-origins", ",".join([*origins, *duds])) as server:
        for origin in [*origins.values(), "https://d.example", "http://a.example"]:
            allowed = server.client.get("/healthz", headers={"Origin": origin}).headers.get(
                "access-control-allow-origin"
            )
            assert allowed == (origin if origin in origins.values() else None)
        warnings = [line["message"] for line in server.logs() if line["level"] == "warning"]
    assert all(repr(dud) in warning for dud, warning in zip(duds, warnings, strict=True))


def test_there_is_no_cors_by_default(server):
    assert (
        "access-control-allow-origin"
        not in server.client.get("/healthz", headers={"Origin": "https://a.example"}).headers
    )


def test_what_is_installed_is_listed_and_what_failed_is_named(guarded):
    lexers = {
        lexer["name"]: lexer["tokens"] for lexer in guarded.client.get("/v1/lexers", headers=TOKEN).json()["lexers"]
    }
    assert (list(lexers), lexers["noisy"]) == (["cpp", "expr", "json", "noisy", "pl0"], ["A"])
    assert {"name": "pairs", "grammar": "S -> ( S ) S | ε", "lexer": None} in guarded.client.get(
        "/v1/languages", headers=TOKEN
    ).json()["languages"]
    [failure] = [line for line in guarded.logs() if line["level"] == "error"]
    assert failure["plugin"] == "broken"
    assert "no_such_module" in failure["message"]


def test_logs_and_metrics_hold_nothing_of_the_callers(guarded):
    guarded.client.get("/private-path?private-query", headers={"X-Request-ID": 'private "id"'})
    guarded.client.post("/v1/analyse", json={"grammar": "private grammar"}, headers=TOKEN)
    headers = TOKEN | {"X-Request-ID": "call-1"}
    reply = guarded.client.post("/v1/tokens", json={"lexer": "noisy", "source": "private"}, headers=headers)
    [line] = wait_for(lambda: [line for line in guarded.logs() if line.get("request_id") == "call-1"])
    assert (line["route"], line["status"], reply.headers["x-request-id"]) == ("/v1/tokens", 200, "call-1")
    metrics = guarded.client.get("/metrics", headers=TOKEN).text
    assert 'll1_requests_total{route="other",status="404"} 1.0' in metrics
    assert "private" not in metrics + guarded.log_file.read_text()


def test_flags_come_before_variables_and_the_default_is_loopback():
    settings = read_settings({"port": "1", "languages": ["a", "b"]}, {"LL1_PORT": "2", "LL1_MAX_ERRORS": "3"})
    assert (settings.host, settings.port, settings.languages, settings.limits.max_errors) == (
        "127.0.0.1",
        1,
        ("a", "b"),
        3,
    )


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("port", "tcp://x"),
        ("port", "70000"),
        ("deadline", "nan"),
        ("workers", "-1"),
        ("log_level", "loud"),
        ("api_tokens", " ,"),
        ("api_tokens", ""),
    ],
)
def test_a_bad_setting_is_refused_by_name(name, text):
    with pytest.raises(ll1.RequestError, match=name):
        read_settings({}, {f"LL1_{name.upper()}": text})


@pytest.mark.parametrize(("quota", "cpus"), [("50000 100000", 1), ("250000 100000", 3), ("max 100000", 64)])
def test_workers_follow_the_containers_cpu_limit(tmp_path, monkeypatch, quota, cpus):
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(64), raising=False)
    (tmp_path / "cpu.max").write_text(quota)
    assert usable_cpus(tmp_path) == cpus
