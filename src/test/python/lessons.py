"""Runs a notebook of the course as Binder would, and checks it against its key numbers.

The key numbers of notebooks/NAME.ipynb are in src/test/notebooks/NAME.jsh. That file is Java, run
in the notebook's kernel after the last cell, with the helpers of checks.jsh. Two kinds of comment
in it are checks too:

    // shows: 3 image/png     at least so many outputs have this MIME type, alone or within HTML
    // says: 0.841            some output has this text
"""

import json
import re
import threading
from contextlib import contextmanager, suppress

import nbformat
import psutil
import pytest
from nbclient.exceptions import CellExecutionError

import notebooks
from support import ROOT, kinds, text

CHECKS = ROOT / "src" / "test" / "notebooks"
GIGABYTE = 10**9


@contextmanager
def _held_to_a_gigabyte():
    """Kernels size their heap as in a container of 1 GiB. Gives their peak resident size."""
    peak = [0]
    stop = threading.Event()

    def watch():
        while not stop.wait(0.05):
            with suppress(psutil.Error):
                children = psutil.Process().children(recursive=True)
                peak[0] = max(peak[0], sum(child.memory_info().rss for child in children))

    watcher = threading.Thread(target=watch)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=1g")
        watcher.start()
        try:
            yield peak
        finally:
            stop.set()
            watcher.join()


def execute(path, folder):
    """Returns the executed notebook, what its key numbers' cell gave, and the peak memory."""
    notebook = notebooks.read(path)
    reference = json.dumps(str(ROOT / "src" / "test" / "resources" / "reference"))
    sources = [f"String referenceFolder = {reference};", (CHECKS / "checks.jsh").read_text("utf-8")]
    if (own := CHECKS / f"{path.stem}.jsh").exists():
        sources.append(own.read_text("utf-8"))
    sources.append('System.out.print(checksPassed + " checks passed");')
    checks = nbformat.v4.new_code_cell("\n".join(sources), metadata={"tags": ["raises-exception"]})
    notebook.cells.append(checks)
    client = notebooks.client(notebook, folder)
    client.timeout = 300
    with _held_to_a_gigabyte() as peak, suppress(CellExecutionError):
        client.execute()
    notebooks.tidy(notebook)
    notebook.cells.pop()
    assert checks.execution_count, notebooks.failure(notebook)
    return notebook, checks.outputs, peak[0]


def outputs_of(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def check_outputs(notebook):
    """No noise, no fallback to text, and no failure but those that the lesson is about."""
    for cell in notebook.cells:
        outputs = cell.get("outputs", [])
        said = text(outputs)
        raises = "raises-exception" in cell.metadata.get("tags", [])
        assert ("error" in kinds(outputs)) == raises, f"{cell.source}\n{said}"
        assert "stderr" not in kinds(outputs), f"log noise: {said}"
        assert "Shown as text" not in said, said
        assert not re.search(r"[\w;]@[0-9a-f]{5,8}\b|REPL\.|[0-9a-f]{8}-[0-9a-f]{4}-", said), said
        assert not re.search(r"(?<![\w.<])/(tmp|home|root|Users)/", said), f"a path: {said}"
        assert all("text/plain" in output.data for output in outputs if "data" in output)


def _holds(data, kind):
    return kind in data or f'src="data:{kind};' in data.get("text/html", "")


def check_key_numbers(name, notebook, verdict):
    own = CHECKS / f"{name}.jsh"
    outputs = outputs_of(notebook)
    if not outputs and not own.exists():
        return
    assert own.exists(), f"{name} has outputs, so it needs key numbers in {own.relative_to(ROOT)}"
    assert "error" not in kinds(verdict), "\n".join(verdict[-1].traceback)
    assert re.search(r"[1-9]\d* checks passed$", text(verdict)), f"{own.name} checks no number"
    source = own.read_text("utf-8")
    for count, kind in re.findall(r"^// shows: (\d+) (\S+)", source, re.MULTILINE):
        found = sum(_holds(output.get("data", {}), kind) for output in outputs)
        assert found >= int(count), f"{found} outputs of type {kind}, not {count}"
    for words in re.findall(r"^// says: (.*\S)", source, re.MULTILINE):
        assert words in text(outputs), f"no output says {words!r}"
