"""What the tests of the bundle share."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import nbformat
import pytest

import notebooks

ROOT = notebooks.ROOT
BUNDLE = ROOT / "target" / "stencilbook-all.jar"
BASE_KERNEL = os.environ.get("STENCILBOOK_BASE_KERNEL", "java")
# JupyterLab shows the first of these that an output has.
PREFERRED = ("text/html", "text/latex", "image/png", "image/gif", "text/plain")


def run(*command, cwd=None, **environment):
    """Runs a command with some variables changed, and returns it finished, whatever its status."""
    return subprocess.run(
        [str(part) for part in command],
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in environment.items()}},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=900,
        check=False,
    )


def succeed(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def program(*names):
    """The first of these programs on the PATH. Without one the test is skipped, but not in CI."""
    for name in names:
        if found := shutil.which(name):
            return found
    if os.environ.get("STENCILBOOK_SKIP_NOTHING"):
        pytest.fail(f"{names[0]} is not on the PATH")
    pytest.skip(f"{names[0]} is not on the PATH")


def notebook_of(*sources):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": notebooks.KERNELSPEC})


@contextmanager
def kernel(folder, name="stencilbook"):
    """Starts a kernel, and gives a function that runs a cell in it and returns the outputs."""
    notebook = notebook_of()
    client = notebooks.client(notebook, folder, name)
    client.allow_errors, client.timeout = True, 120
    client.reset_execution_trackers()

    def cell(source):
        notebook.cells.append(nbformat.v4.new_code_cell(source))
        client.execute_cell(notebook.cells[-1], len(notebook.cells) - 1)
        return notebook.cells[-1].outputs

    with client.setup_kernel():
        cell.client = client
        yield cell


def kinds(outputs):
    """Each output's richest MIME type, or else the stream's name, or "error"."""
    return [
        next(
            (kind for kind in PREFERRED if kind in output.data), min(output.data, default="nothing")
        )
        if "data" in output
        else output.get("name", "error")
        for output in outputs
    ]


def steady_kinds(outputs):
    """Whether words follow a chart depends on how fast the machine checks its runs."""
    return [
        "image/png" if "image/png" in output.get("data", {}) else kind
        for output, kind in zip(outputs, kinds(outputs), strict=True)
    ]


def text(outputs):
    """All that the outputs say in words and numbers."""
    parts = []
    for output in outputs:
        data = output.get("data", {})
        parts += [data[kind] for kind in data if kind.startswith("text/")]
        parts += [output.get("text", ""), output.get("evalue", "")]
    return "\n".join(part for part in parts if part)
