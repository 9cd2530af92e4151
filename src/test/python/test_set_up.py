"""./lab and Binder's files, each in a clean copy of the project whose path has a space."""

import os
import shutil
import sys
import urllib.error
import urllib.request
import zipfile

import nbformat
import pytest
import yaml

import browser
import notebooks
from support import BASE_KERNEL, ROOT, kernel, kinds, notebook_of, run, succeed

INTRODUCTION = "01-introduction.ipynb"


def clean_copy(folder):
    built = shutil.ignore_patterns("target", ".venv", ".git", "__pycache__", ".ipynb_checkpoints")
    return shutil.copytree(ROOT, folder / "a clone", ignore=built)


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A copy after its first command, which has had to build and install everything."""
    clone = clean_copy(tmp_path_factory.mktemp("lab"))
    succeed(clone / "lab", "run", f"notebooks/{INTRODUCTION}", cwd=clone)
    return clone


def test_lab_run_sets_up_a_fresh_clone_and_executes_into_target(clone):
    executed = notebooks.read(clone / "target" / "executed" / INTRODUCTION)
    shown = {kind for cell in executed.cells for kind in kinds(cell.get("outputs", []))}
    assert {"text/latex", "image/png"} <= shown
    page = (clone / "target" / "executed" / INTRODUCTION).with_suffix(".html").read_text("utf-8")
    assert "data:image/png;base64," in page
    assert (clone / ".venv/share/jupyter/kernels/stencilbook/stencilbook-all.jar").exists()
    assert (clone / "notebooks" / INTRODUCTION).read_bytes() == (
        notebooks.COURSE / INTRODUCTION
    ).read_bytes()


def test_lab_fails_if_a_cell_does_and_refresh_then_leaves_the_file_alone(clone, tmp_path):
    path = tmp_path / "my notes.ipynb"
    nbformat.write(notebook_of("1 + 1", "Scheme.advection().order(-1)"), path)
    before = path.read_bytes()
    for command in ("run", "refresh"):
        done = run(clone / "lab", command, path.name, cwd=tmp_path)
        assert done.returncode == 1
        assert "cell 2 failed" in done.stdout
        assert "lab: " not in done.stderr, "nothing was stale"
    assert path.read_bytes() == before
    assert run(clone / "lab", "run", "absent.ipynb").returncode == 2


def test_refreshing_twice_changes_nothing(clone):
    path = clone / "notebooks" / "copy.ipynb"
    shutil.copy(notebooks.COURSE / INTRODUCTION, path)
    succeed(clone / "lab", "refresh", path)
    once = path.read_text("utf-8")
    succeed(clone / "lab", "refresh", path)
    assert path.read_text("utf-8") == once
    assert str(clone) not in once


def test_lab_rebuilds_when_a_source_has_changed(clone, tmp_path):
    source = "package org.stencilbook; public class Added { public static int answer = 42; }"
    (clone / "src/main/java/org/stencilbook/Added.java").write_text(source)
    nbformat.write(notebook_of("Added.answer"), tmp_path / "added.ipynb")
    assert "lab: building" in succeed(clone / "lab", "run", tmp_path / "added.ipynb").stderr


def test_lab_opens_at_the_introduction_and_wants_its_token(clone, tmp_path):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with browser.server([clone / "lab"], tmp_path) as (address, token):
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(f"{address}/api/contents")
        with direct.open(f"{address}/?token={token}") as page:
            assert f"/lab/tree/notebooks/{INTRODUCTION}" in page.url


def as_a_container_user(folder, uid):
    """Variables under which Python sees this user, and no browser."""
    pretence = f"import os, webbrowser\nos.geteuid = lambda: {uid}\nwebbrowser._tryorder = []\n"
    (folder / "sitecustomize.py").write_text(pretence)
    return {"PYTHONPATH": str(folder)}


def test_lab_as_root_says_how_to_go_on(clone, tmp_path):
    done = run(clone / "lab", "--ip=127.0.0.1", **as_a_container_user(tmp_path, 0))
    assert done.returncode == 1
    advice = done.stderr[done.stderr.rindex("\nlab: ") :]
    assert "./lab run 01-introduction" in advice
    assert "./lab --allow-root" in advice


def test_lab_without_a_browser_serves_and_says_how_to_go_on(clone, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", as_a_container_user(tmp_path, 1000)["PYTHONPATH"])
    with browser.server([clone / "lab"], tmp_path, open_browser=True):
        said = (tmp_path / "server.log").read_text()
    assert "./lab run" in said[said.index("lab: found no browser") :]


def install_a_package(folder, rearrange="true", **environment):
    """Runs the set-up alone, on a small wheel. The command rearranges the new environment."""
    (folder / "src/lab").mkdir(parents=True)
    shutil.copy(ROOT / "src/lab/setup.sh", folder / "src/lab")
    with zipfile.ZipFile(folder / "probe-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("probe.py", "")
        wheel.writestr(
            "probe-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: probe\nVersion: 1"
        )
        wheel.writestr("probe-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        wheel.writestr("probe-1.dist-info/RECORD", "")
    (folder / "src/lab/requirements.txt").write_text("./probe-1-py3-none-any.whl\n")
    # The user's own Python, which may make the environment, but must never run pip.
    (folder / "own").mkdir()
    (folder / "own/python").write_text(f"""#!/bin/sh
        [ "$2" != pip ] || {{ touch "{folder}/outside"; exit; }}
        "{sys.executable}" "$@" && if [ "$2" = venv ]; then cd "$3" && {rearrange}; fi
    """)
    (folder / "own/python").chmod(0o755)
    steps = "set -euo pipefail; source src/lab/setup.sh; make_venv; install_packages src/lab"
    path = f"{folder / 'own'}{os.pathsep}{os.environ['PATH']}"
    done = run("bash", "-c", steps, cwd=folder, PATH=path, PYTHON="python", **environment)
    assert not (folder / "outside").exists()
    return done, bool(list(folder.glob(".venv/**/probe.py")))


def test_packages_go_into_an_environment_laid_out_as_on_windows_whatever_pip_is_told(tmp_path):
    windows = "mv bin Scripts && mv Scripts/python Scripts/python.exe"
    elsewhere = {"PIP_TARGET": tmp_path / "outside", "PIP_USER": 1}
    done, installed = install_a_package(tmp_path, windows, **elsewhere)
    assert (done.returncode, installed) == (0, True), done.stderr


def test_an_environment_without_its_own_python_is_a_clear_stop(tmp_path):
    done, installed = install_a_package(tmp_path, "mv bin unknown")
    assert (done.returncode, installed) == (1, False)
    assert "left no Python in bin or Scripts" in done.stderr


def test_a_pip_that_is_set_to_install_elsewhere_is_a_clear_stop(tmp_path):
    (tmp_path / "pip.conf").write_text(f"[install]\ntarget = {tmp_path / 'outside'}\n")
    done, installed = install_a_package(tmp_path, PIP_CONFIG_FILE=tmp_path / "pip.conf")
    assert (done.returncode, installed) == (1, False)
    assert "install.target" in done.stderr


def test_both_environment_files_are_the_same_and_pin_everything():
    text = (ROOT / "environment.yml").read_text()
    assert (ROOT / "binder" / "environment.yml").read_text() == text
    pins = dict(package.split("=") for package in yaml.safe_load(text)["dependencies"])
    assert {"ijava", "openjdk", "maven", "jupyterlab"} <= set(pins)
    tested = (ROOT / "src" / "lab" / "requirements.txt").read_text()
    assert f"jupyterlab=={pins['jupyterlab']}." in tested


def test_repo2docker_plans_an_image_from_all_of_binders_files(tmp_path):
    options = ["--no-build", "--user-id=1000", "--user-name=jovyan", "--image-name=stencilbook"]
    dockerfile = succeed(sys.executable, "-m", "repo2docker", *options, clean_copy(tmp_path)).stdout
    for part in ("binder/environment.yml", "fonts-dejavu-core", "binder/postBuild"):
        assert part in dockerfile


@pytest.mark.skipif(BASE_KERNEL != "java", reason="postBuild builds on the kernel named java")
def test_post_build_gives_a_working_kernel(tmp_path, monkeypatch):
    clone, data = clean_copy(tmp_path), tmp_path / "user data"
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(data))
    succeed(clone / "binder" / "postBuild", cwd=clone)
    monkeypatch.setenv("JUPYTER_PATH", os.pathsep.join([str(data), os.environ["JUPYTER_PATH"]]))
    with kernel(clone) as cell:
        assert cell.client.km.kernel_spec.resource_dir == str(data / "kernels" / "stencilbook")
        assert kinds(cell("Scheme.diffusion().order(2)")) == ["text/latex"]
