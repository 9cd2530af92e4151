"""./lab and Binder's files, each in a clean copy of the project whose path has a space."""

import os
import shutil
import sys
import urllib.error
import urllib.request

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
