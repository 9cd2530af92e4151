"""Every test sees the bundle installed as a kernel in a folder of its own."""

import os
import shutil

import pytest

import browser
import notebooks
from support import BASE_KERNEL, BUNDLE, succeed


@pytest.fixture(scope="session", autouse=True)
def installed(tmp_path_factory):
    # Spaces, and a variable that Jupyter would expand if the installer let it.
    prefix = tmp_path_factory.mktemp("a prefix with $HOME in it")
    succeed("java", "-jar", BUNDLE, "install", "--prefix", prefix, "--kernel", BASE_KERNEL)
    path = [str(prefix / "share" / "jupyter"), os.environ.get("JUPYTER_PATH")]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", os.pathsep.join(filter(None, path)))
        patch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path_factory.mktemp("runtime")))
        patch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path_factory.mktemp("config")))
        yield prefix


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return shutil.copytree(notebooks.COURSE, tmp_path_factory.mktemp("browser") / "notebooks")


@pytest.fixture(scope="module")
def page(folder):
    command = ["jupyter", "lab", f"--ServerApp.root_dir={folder}"]
    with browser.chromium() as driver, browser.server(command, folder.parent) as (address, token):
        yield browser.Lab(driver, address, token)


@pytest.fixture
def lab(page):
    yield page
    page.driver.execute_script(
        "for (const w of [...jupyterapp.shell.widgets('main')]) if (w.context) w.dispose()"
    )
