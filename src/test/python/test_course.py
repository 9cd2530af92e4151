"""Every notebook of the course, on the real kernel with the bundled JAR."""

import copy
import re
import shutil

import nbformat
import pytest

import exercises
import lessons
import notebooks
from support import steady_kinds

each_notebook = pytest.mark.parametrize("path", notebooks.course(), ids=lambda path: path.stem)


@each_notebook
def test_notebook_and_its_answers_run_in_a_gigabyte_and_give_their_key_numbers(path, tmp_path):
    folder = shutil.copytree(notebooks.COURSE, tmp_path / "notebooks")
    parts = lessons.parts_of(path)
    memory = lessons.execute(parts, folder)
    for part in parts:
        lessons.check_outputs(part)
        lessons.check_key_numbers(part)
    lessons.check_names_no_path(parts[0])
    assert 0 < memory < lessons.GIGABYTE
    for cell, stored in zip(parts[0].cells, notebooks.read(path).cells, strict=True):
        now, before = (steady_kinds(each.get("outputs", [])) for each in (cell, stored))
        assert now == before, f"run ./lab refresh: other outputs are stored for\n{cell.source}"


@each_notebook
def test_stored_notebook_is_as_refresh_leaves_it(path):
    stored = notebooks.read(path)
    nbformat.validate(stored)
    tidied = copy.deepcopy(stored)
    notebooks.tidy(tidied)
    assert tidied == stored, "run ./lab refresh"
    counts = [cell.execution_count for cell in stored.cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1)), "run ./lab refresh"
    lessons.check_outputs(stored)
    lessons.check_names_no_path(stored)


@each_notebook
def test_each_answer_stands_alone_and_leaves_the_lesson_whole(path):
    notebook = notebooks.read(path)
    answers = exercises.answers(notebook)
    assert answers or path.name.startswith(("00-", "gallery-")), "a lesson ends with exercises"
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    of_answers = {name for answer in answers for name in exercises.declared(answer.code)}
    assert of_answers & exercises.declared(code) == set()
    for answer in answers:
        assert exercises.used(answer.code) & of_answers <= exercises.declared(answer.code)


@each_notebook
def test_links_between_notebooks_lead_somewhere(path):
    prose = "\n".join(c.source for c in notebooks.read(path).cells if c.cell_type == "markdown")
    for target in re.findall(r"\]\(([\w./-]+\.(?:ipynb|md|csv))[#)]", prose):
        assert (path.parent / target).exists(), target


def test_course_is_numbered_without_gaps_and_the_index_names_every_lesson():
    index, *rest = notebooks.course()
    numbers = [int(path.name[:2]) for path in rest if not path.name.startswith("gallery-")]
    assert numbers == list(range(1, len(numbers) + 1))
    assert [path.name for path in rest if path.name not in index.read_text("utf-8")] == []
