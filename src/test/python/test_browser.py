"""What a user sees, in real JupyterLab."""

import shutil

import nbformat
import pytest

import browser
import notebooks
from support import notebook_of

RUN = "s.on(Grid.periodic(-5, 5, 100)).from(x -> Math.exp(-x * x)).dt(0.08)"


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


def images(lab):
    """The pictures that the browser could decode."""
    return [image for image in lab.find(".jp-OutputArea img") if image.get_property("naturalWidth")]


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
    (chart,) = lab.until(lambda: images(lab), 20)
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
    lab.until(lambda: images(lab))


def test_a_broken_formula_would_be_noticed(lab, folder):
    notebook = notebook_of()
    notebook.cells = [nbformat.v4.new_markdown_cell(r"$x^1^2$ and $\nosuchmacro$ but $x^2$")]
    nbformat.write(notebook, folder / "broken.ipynb")
    lab.open("broken.ipynb", kernel=False)
    lab.until_typeset()
    assert len(set(lab.math_errors())) == 2


@pytest.mark.parametrize("path", notebooks.course(), ids=lambda path: path.stem)
def test_stored_notebook_shows_whole_while_untrusted(lab, path):
    stored = [out for cell in notebooks.read(path).cells for out in cell.get("outputs", [])]
    lab.open(path.name, kernel=False)
    lab.until_typeset()
    assert (lab.math_errors(), lab.too_wide()) == ([], [])
    pictures = [out for out in stored if {"image/png", "image/gif"} & set(out.get("data", {}))]
    lab.until(lambda: len(images(lab)) >= len(pictures), 20)
