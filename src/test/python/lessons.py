"""Runs a notebook of the course as Binder would, and checks it against its key numbers.

The key numbers of notebooks/NAME.ipynb are in src/test/notebooks/NAME.jsh. That file is Java, run
in the notebook's kernel after the last cell, with the helpers of checks.jsh. Two kinds of comment
in it are checks too:

    // shows: 3 image/png     at least so many outputs have this MIME type, alone or within HTML
    // says: 0.841            some output has this text

Then the worked answers run, in the same kernel; exercises.py describes them. The file has a section
for each, from a line such as the one below to the next. It is run right after its answer, and its
"shows" and "says" are about that answer's outputs.

    // answer 1
"""

import json
import re
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import nbformat
import psutil
import pytest
from nbclient.exceptions import CellExecutionError

import exercises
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


@dataclass(frozen=True)
class Part:
    """The cells of a lesson or of one answer, and the cell that checks them."""

    name: str
    cells: list[nbformat.NotebookNode]
    checks: nbformat.NotebookNode


def _cell(source, *, may_fail):
    tags = ["raises-exception"] if may_fail else []
    return nbformat.v4.new_code_cell(source, metadata={"tags": tags})


def parts_of(path):
    """The lesson, and then its answers."""
    own = CHECKS / f"{path.stem}.jsh"
    assert own.exists(), f"{path.name} needs key numbers in {own.relative_to(ROOT)}"
    first, *rest = re.split(r"^// answer (\d+)\n", own.read_text("utf-8"), flags=re.MULTILINE)
    notebook = notebooks.read(path)
    answers = exercises.answers(notebook)
    numbers = [answer.number for answer in answers]
    assert list(map(int, rest[::2])) == numbers, f"{own.name} needs a section for each of {numbers}"

    def part(name, cells, checks):
        return Part(name, cells, _cell(f"{checks}\nreportChecks();", may_fail=True))

    reference = json.dumps(str(ROOT / "src" / "test" / "resources" / "reference"))
    helpers = f"String referenceFolder = {reference};\n{(CHECKS / 'checks.jsh').read_text('utf-8')}"
    parts = [part(path.stem, notebook.cells, f"{helpers}\n{first}")]
    for answer, checks in zip(answers, rest[1::2], strict=True):
        cells = [_cell(block, may_fail=block.endswith("// refused")) for block in answer.blocks]
        parts.append(part(f"{path.stem}, answer {answer.number}", cells, checks))
    return parts


def execute(parts, folder):
    """Runs the parts in one kernel, which fills in their outputs. Returns the peak memory."""
    notebook = nbformat.v4.new_notebook()
    notebook.cells = [cell for part in parts for cell in (*part.cells, part.checks)]
    client = notebooks.client(notebook, folder)
    client.timeout = 300
    with _held_to_a_gigabyte() as peak, suppress(CellExecutionError):
        client.execute()
    notebooks.tidy(notebook)
    assert parts[-1].checks.execution_count, notebooks.failure(notebook)
    return peak[0]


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
        assert all("text/plain" in output.data for output in outputs if "data" in output)


def check_names_no_path(notebook):
    """What is stored must not tell of the machine that made it."""
    said = text(outputs_of(notebook))
    path = re.search(r"(?<![\w.<])/(tmp|home|root|Users)/.*", said)
    assert not path, f"a path: {path[0]}"


def _holds(data, kind):
    return kind in data or f'src="data:{kind};' in data.get("text/html", "")


def check_key_numbers(part):
    outputs, verdict, source = outputs_of(part), part.checks.outputs, part.checks.source
    assert "error" not in kinds(verdict), "\n".join([part.name, *verdict[-1].traceback])
    assert re.search(r"[1-9]\d* checks passed$", text(verdict)), f"{part.name} checks no number"
    for count, kind in re.findall(r"^// shows: (\d+) (\S+)", source, re.MULTILINE):
        found = sum(_holds(output.get("data", {}), kind) for output in outputs)
        assert found >= int(count), f"{part.name}: {found} outputs of type {kind}, not {count}"
    for words in re.findall(r"^// says: (.*\S)", source, re.MULTILINE):
        assert words in text(outputs), f"{part.name}: no output says {words!r}"
