"""The package and a plugin are really built and installed, and run away from the checkout."""

import subprocess
import sys

import pytest

from tests.support.outside import ROOT, tool
from tests.support.server import running


def pip(*arguments):
    options = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([sys.executable, "-m", "pip", *arguments, *options], check=True)


def from_a_wheel(folder):
    pip("wheel", ROOT, "--wheel-dir", folder)
    return next(folder.glob("ll1-*.whl"))


def from_git(_):
    tool("git")
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize(("origin", "core"), [(from_a_wheel, "compiled"), (from_git, "plain Python")])
def test_an_installed_copy_serves_its_files_and_an_installed_plugin(tmp_path, monkeypatch, origin, core):
    monkeypatch.setenv("CC", tool("cc") if core == "compiled" else str(tmp_path / "no-compiler"))
    site = tmp_path / "site"
    pip("install", origin(tmp_path), ROOT / "examples/ll1-ini", "--target", site)
    # Marks show that these copies are the ones in use, and not the checkout's.
    for name in ("ll1/api/openapi.yaml", "ll1_lexers/json.ll1"):
        with (site / name).open("a") as file:
            file.write("# installed\n")
    with running("--workers=1", env={"PYTHONPATH": str(site)}, cwd=tmp_path) as server:
        assert server.client.get("/openapi.yaml").text.endswith("# installed\n")
        languages = {
            entry["name"]: entry["grammar"] for entry in server.client.get("/v1/languages").json()["languages"]
        }
        assert list(languages) == ["expr", "ini", "json", "pl0"]
        assert languages["json"].endswith("# installed\n")
        assert server.post("parse", language="ini", source="[a]\nb = c d").json()["value"] == {"a": {"b": "c d"}}
        assert server.client.get("/web/main.js").status_code == 200
        assert f"The core is {core}." in [record.get("message") for record in server.logs()]
