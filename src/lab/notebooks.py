"""Executes notebooks on the kernel "stencilbook", for ./lab run and ./lab refresh."""

import argparse
import re
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbconvert import HTMLExporter
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parents[2]
COURSE = ROOT / "notebooks"
KERNELSPEC = {"display_name": "Stencilbook", "language": "java", "name": "stencilbook"}
LANGUAGE = {"codemirror_mode": "java", "file_extension": ".jshell", "name": "java"}
COLOUR = re.compile(r"\x1b\[[0-9;]*m")
# JJava wraps what a cell throws: "java.lang.RuntimeException: its.Class, its message".
WRAPPED = re.compile(r"([\w.$]+(?:Exception|Error)), (.*)", re.DOTALL)


def course() -> list[Path]:
    """The notebooks of the course, in order, and then those of the gallery."""
    return sorted([*COURSE.glob("[0-9][0-9]-*.ipynb"), *COURSE.glob("gallery-*.ipynb")])


def read(path: Path) -> NotebookNode:
    notebook: NotebookNode = nbformat.read(path, as_version=4)
    return notebook


def write(notebook: NotebookNode, path: Path) -> None:
    """Writes by a rename, so that a failure leaves the old file whole."""
    draft = path.with_name(f".{path.name}.new")
    path.parent.mkdir(parents=True, exist_ok=True)
    draft.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")
    draft.replace(path)


def write_page(notebook: NotebookNode, path: Path) -> None:
    page, _ = HTMLExporter().from_notebook_node(notebook, {"metadata": {"name": path.stem}})
    path.write_text(page, encoding="utf-8")


def client(notebook: NotebookNode, folder: Path, kernel: str = "stencilbook") -> NotebookClient:
    """A client that runs the notebook in the folder. Cells tagged raises-exception may fail."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return NotebookClient(
        notebook,
        kernel_name=kernel,
        startup_timeout=180,
        record_timing=False,
        resources={"metadata": {"path": str(folder)}},
    )


def tidy(notebook: NotebookNode) -> None:
    """Removes what differs between two runs of one notebook, so that diffs show real changes."""
    notebook.metadata.kernelspec = nbformat.from_dict(KERNELSPEC)
    notebook.metadata.language_info = nbformat.from_dict(LANGUAGE)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata.pop("execution", None)
            cell.outputs = _tidy_outputs(cell.outputs)


def _tidy_outputs(outputs: Sequence[NotebookNode]) -> list[NotebookNode]:
    kept: list[NotebookNode] = []
    for output in outputs:
        if output.output_type == "display_data" and not output.data:
            continue  # where a progress bar was
        if output.output_type == "error":
            _drop_stack_frames(output)
        if output.output_type == "stream" and kept and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def _drop_stack_frames(error: NotebookNode) -> None:
    """Keeps a thrown exception's class and message, the same on both kernels."""
    lines = [COLOUR.sub("", line) for line in error.traceback]
    if error.ename == "Refusal":
        error.traceback = [line for line in lines if line.strip("-")]
        return
    if not any(line.lstrip().startswith("at ") for line in lines):
        return  # a compiler's message
    if wrapped := WRAPPED.fullmatch(error.evalue):
        name, error.evalue = wrapped.groups()
    else:
        name = next((line.split(":")[0] for line in lines if line.strip("- ")), error.ename)
    error.ename = name.rsplit(".", 1)[-1]
    error.traceback = f"{error.ename}: {error.evalue}".splitlines()


def failure(notebook: NotebookNode) -> str:
    """The cell at which the notebook stopped, and what it said."""
    for number, cell in reversed(list(enumerate(notebook.cells, start=1))):
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                said = COLOUR.sub("", "\n".join(output.traceback))
                return f"cell {number} failed:\n{cell.source}\n---\n{said}"
    return "a cell failed"


def _execute(path: Path, target: Path, *, in_place: bool) -> str | None:
    """Returns what went wrong, if anything did."""
    try:
        notebook = read(path)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        return f"cannot be read as a notebook: {error}"
    problem = None
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        try:
            client(notebook, path.parent).execute(stderr=log)
        except CellExecutionError:
            tidy(notebook)
            problem = failure(notebook)
        except RuntimeError as error:
            log.seek(0)
            problem = f"the kernel stopped: {error}\n{log.read()}"
        else:
            tidy(notebook)
    if problem is None or not in_place:
        write(notebook, target)
    if not in_place:
        write_page(notebook, target.with_suffix(".html"))
    return problem


def _find(name: str) -> Path:
    """A path as given, or else a name in notebooks/, with or without its suffix."""
    for path in (Path(name), COURSE / name, COURSE / f"{name}.ipynb"):
        if path.is_file():
            return path.resolve()
    raise argparse.ArgumentTypeError(f"no such file, here or in notebooks/: {name}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./lab")
    parser.add_argument("command", choices=["run", "refresh"])
    parser.add_argument("notebooks", nargs="*", type=_find, metavar="NOTEBOOK")
    arguments = parser.parse_args()
    paths = list(dict.fromkeys(arguments.notebooks)) or course()
    in_place = arguments.command == "refresh"
    targets = [path if in_place else ROOT / "target" / "executed" / path.name for path in paths]
    if len(set(targets)) < len(targets):
        parser.error("two notebooks have one name, and so one output file. Run them in turn.")

    failed = 0
    for path, target in zip(paths, targets, strict=True):
        start = time.monotonic()
        problem = _execute(path, target, in_place=in_place)
        failed += problem is not None
        print(f"{path.name}: {problem or f'ran in {time.monotonic() - start:.0f} s'}", flush=True)
    if not in_place:
        print(f"The outputs are in {targets[0].parent}, as notebooks and as pages for a browser.")
    print(f"{len(paths) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
