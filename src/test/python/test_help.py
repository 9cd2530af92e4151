"""help() and its examples, in the real kernel."""

import re

import pytest

from support import ROOT, kernel, kinds, text

FILE = ROOT / "src/main/resources/org/stencilbook/notebook/examples.jsh"
EXAMPLES = dict(
    part.strip().split("\n", 1) for part in re.split(r"(?m)^/// ", FILE.read_text("utf-8"))[1:]
)


@pytest.fixture(scope="module")
def cell(tmp_path_factory):
    with kernel(tmp_path_factory.mktemp("help")) as cell:
        yield cell


def as_block(code):
    """Keeps an example's variables from the next one, and shows its last value as a cell would."""
    last = list(re.finditer(r"(?m)^\w", code))[-1].start()
    if re.sub(r"\s+//.*", "", code).endswith(";"):
        return f"{{\n{code}\n}}"
    return f"{{\n{code[:last]}show({code[last:]}\n);\n}}"


@pytest.mark.parametrize("subjects", EXAMPLES, ids=lambda subjects: subjects.split()[0])
def test_example_runs_by_itself_and_shows_something(cell, subjects):
    outputs = cell(as_block(EXAMPLES[subjects]))
    said = "\n".join([text(outputs), *(line for o in outputs for line in o.get("traceback", []))])
    assert outputs
    assert not {"error", "stderr"} & set(kinds(outputs)), said
    assert not re.search(r"Shown as text|\w@[0-9a-f]{6,8}\b", said)


def test_help_on_robin_says_which_factor_multiplies_u(cell):
    (page,) = cell('help("robin")')
    for form in ("text/html", "text/plain"):
        assert "robin(double alpha, double beta, double value)" in page.data[form]
        assert "alpha u + beta u_x = value" in page.data[form]


def test_a_class_its_name_and_its_value_give_one_page(cell):
    pages = {text(cell(f"help({it})")) for it in ("Grid.class", '"Grid"', "Grid.periodic(0, 1, 8)")}
    (page,) = pages
    assert "periodic(double start" in page
    assert "Scheme" in text(cell("help()"))


def test_maths_names_need_no_prefix_and_yield_to_the_notebooks_own(cell):
    assert text(cell("exp(0) + sin(PI / 2) + sqrt(abs(-4))")) == "4.0"
    assert text(cell("var E = 3; double log(double x) { return 7; } E + log(1)")) == "10.0"
