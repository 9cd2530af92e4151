"""What a user sees, in real JupyterLab."""

import re

import nbformat
import pytest

import notebooks
from support import notebook_of

RUN = "s.on(Grid.periodic(-5, 5, 100)).from(x -> Math.exp(-x * x)).dt(0.08)"


def test_cells_give_typeset_mathematics_a_chart_and_a_table(lab, folder):
    cells = (
        "var s = Scheme.advection().order(5).stencil(-3, 2);\ns",
        "Scheme.advection().order(29)",
        f"{RUN}.until(10)",
        f"Tables.of({RUN}.until(10))",
    )
    nbformat.write(notebook_of(*cells), folder / "new.ipynb")
    lab.open("new.ipynb")
    lab.command("notebook:run-all-cells")
    lab.until(lambda: lab.find(".jp-OutputArea table"))
    lab.until_typeset()
    assert len(lab.find(".jp-OutputArea mjx-container")) == 2
    assert lab.find(".jp-OutputArea mjx-mfrac")
    assert (lab.math_errors(), lab.too_wide()) == ([], [])
    (chart,) = lab.until(lambda: lab.images(), 20)
    assert chart.get_property("naturalWidth") > chart.size["width"] > 300, "sharp, and not tiny"
    assert lab.find('[data-mime-type="application/vnd.jupyter.stderr"]') == []


def test_the_stop_button_ends_a_long_run_and_its_progress_bar(lab, folder):
    endless = f"var s = Scheme.advection();\n{RUN}.stepByStep().steps(100_000_000_000L)"
    nbformat.write(notebook_of(endless, f"{RUN}.until(1)"), folder / "long.ipynb")
    lab.open("long.ipynb")
    lab.command("notebook:run-cell-and-select-next")
    lab.until(lambda: lab.find("progress"))
    lab.command("notebook:interrupt-kernel")
    lab.until_idle()
    lab.until(lambda: not lab.find("progress"), 20)
    lab.until(lambda: "interrupted" in lab.find(".jp-OutputArea")[0].text.lower(), 20)
    lab.command("notebook:run-cell")
    lab.until(lambda: lab.images())


def test_an_edit_of_the_first_cell_leaves_the_lessons_other_values(lab, folder):
    """Then the cells run in reverse, as no lesson was written for."""
    notebook = notebooks.read(folder / "01-introduction.ipynb")
    fine = [
        c.source for c in notebook.cells if c.cell_type == "code" and not c.metadata.get("tags")
    ]
    probe = 'run.steps() + " steps of " + run.label() + ", and " + upwind.steps()'
    nbformat.write(notebook_of(*fine, probe), folder / "edited.ipynb")
    lab.open("edited.ipynb")
    before = [lab.run(k) for k in range(len(fine) + 1)][-1]
    assert re.fullmatch(r"1250 steps of .*5.*, and 1250", before)

    assert "order(5).stencil(-3, 2)" in fine[0]
    lab.run(0, fine[0].replace("order(5).stencil(-3, 2)", "order(3)"))
    assert lab.run(len(fine)) == before
    for k in reversed(range(len(fine))):
        lab.run(k)
    assert re.fullmatch(r"1250 steps of .*3.*, and 1250", lab.run(len(fine)))
    assert lab.find('[data-mime-type="application/vnd.jupyter.stderr"]') == []


def test_what_a_lessons_own_methods_computed_survives_an_edit_of_their_grid(lab):
    name = "02-figures-1-to-3.ipynb"
    first = next(c for c in notebooks.read(notebooks.COURSE / name).cells if c.cell_type == "code")
    lab.open(name)
    lab.command("notebook:clear-all-cell-outputs")
    setup, *_, tables, chart = lab.code_cells()
    for index in (setup, tables, chart):
        lab.run(index)
    before = lab.until(lab.images)[-1].get_attribute("src")
    assert "(-5, 5, 100)" in first.source
    lab.run(setup, first.source.replace("(-5, 5, 100)", "(-5, 5, 50)"))
    lab.run(chart)
    assert lab.until(lab.images)[-1].get_attribute("src") == before
    lab.run(tables)
    lab.run(chart)
    assert lab.until(lab.images)[-1].get_attribute("src") != before


def test_refusals_and_compilers_errors_are_readable_in_both_themes(lab, folder):
    cells = ("Scheme.advection().order(-1)", "misspelt + 1")
    nbformat.write(notebook_of(*cells), folder / "errors.ipynb")
    lab.open("errors.ipynb")
    assert "org.stencilbook" not in lab.run(0)
    assert "cannot find symbol" in lab.run(1)
    for theme in ("Dark", "Light"):
        lab.use_theme(theme)
        contrasts = lab.contrasts(".jp-OutputArea-output")
        assert len(contrasts) >= 4
        assert min(contrasts) >= 4.5, "WCAG's least contrast for text"


def test_a_broken_formula_would_be_noticed(lab, folder):
    notebook = notebook_of()
    notebook.cells = [nbformat.v4.new_markdown_cell(r"$x^1^2$ and $\nosuchmacro$ but $x^2$")]
    nbformat.write(notebook, folder / "broken.ipynb")
    lab.open("broken.ipynb", kernel=False)
    lab.until_typeset()
    assert len(set(lab.math_errors())) == 2


def test_an_answer_is_hidden_until_it_is_asked_for(lab):
    lab.open("05-diffusion.ipynb", kernel=False)
    lab.until_typeset()
    answers = lab.find(".jp-MarkdownOutput details pre")
    assert [answer.is_displayed() for answer in answers] == [False, False, False]
    lab.find(".jp-MarkdownOutput summary")[1].click()
    assert [answer.is_displayed() for answer in answers] == [False, True, False]
    assert "heat.order(2).weights(0.1)" in answers[1].text


@pytest.mark.parametrize("path", notebooks.course(), ids=lambda path: path.stem)
def test_stored_notebook_shows_whole_while_untrusted(lab, path):
    stored = [out for cell in notebooks.read(path).cells for out in cell.get("outputs", [])]
    lab.open(path.name, kernel=False)
    lab.until_typeset()
    assert (lab.math_errors(), lab.too_wide()) == ([], [])
    pictures = [out for out in stored if {"image/png", "image/gif"} & set(out.get("data", {}))]
    lab.until(lambda: len(lab.images()) >= len(pictures), 20)
