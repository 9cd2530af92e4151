"""Every test sees the bundle installed as a kernel in a folder of its own."""

import os

import pytest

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
