"""What a cell shows when the library refuses something."""

import re

import pytest

import notebooks
from support import kernel, kinds, text

START = "Scheme.upwind().on(Grid.periodic(0, 1, 10)).from(x -> x)"


@pytest.fixture(scope="module")
def cell(tmp_path_factory):
    with kernel(tmp_path_factory.mktemp("refusals")) as cell:
        yield cell


def shown(outputs):
    """The lines of the one error, without the rule that both kernels draw above it."""
    assert kinds(outputs) == ["error"], text(outputs)
    lines = notebooks.COLOUR.sub("", "\n".join(outputs[0].traceback)).splitlines()
    return [line for line in lines if line.strip("-")]


@pytest.mark.parametrize("declaration", ["", "var run = ", "Result run = "])
def test_a_refusal_is_its_message_and_its_statement(cell, declaration):
    outputs = cell(f"int before = 1;\n// why\n{declaration}{START}\n    .dt(0.2).until(1);\nbefore")
    message, line = shown(outputs)
    assert message == outputs[0].evalue
    assert re.fullmatch(r"dt = 0\.2 .* allowUnstable\(\)\.", message)
    assert line == f"In: {declaration}{START} .dt(0.2).until(1);"


@pytest.mark.parametrize(
    "source",
    [
        'Tables.readProfile("absent.csv")',
        'Scheme.of("u_t = u_x +")',
        'Scheme.of("u_t = 800 u").on(Grid.periodic(0, 1, 10)).from(x -> 1).until(10)',
        "Stream.of(1, -1).map(n -> Scheme.advection().order(n)).toList()",
        'eval("Scheme.advection().order(-1)")',
    ],
)
def test_no_kind_of_refusal_has_a_stack(cell, source):
    assert not re.search(r"\.java:|Exception", "\n".join(shown(cell(source))))


def test_a_cell_still_catches_the_exception_itself(cell):
    caught = 'catch (IllegalArgumentException e) { show("caught"); }'
    assert text(cell(f"try {{ Scheme.advection().order(-1); }} {caught}")) == "caught"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("Polynomial.X.add(null)", "The argument other of Polynomial.add is null."),
        ("Tables.history(null)", "The argument run of Tables.history is null."),
        ("Plots.of((Result) null, null)", "Plots.of met a null"),
        ("Latex.of((Scheme) null)", "Latex.of"),
        ("Scheme.heat().on(null).from(x -> x).until(1)", "null"),
        ("slider(null, 1, 2, n -> n)", "The argument name of Notebook.slider is null."),
    ],
)
def test_a_null_argument_gets_a_sentence(cell, source, words):
    message, _ = shown(cell(source))
    assert words in message
    assert "Exception" not in message


def test_a_fault_in_the_cells_own_code_keeps_its_class(cell):
    own = "String none = null; Field.of(Grid.periodic(0, 1, 10), x -> none.length())"
    assert "NullPointerException" in "\n".join(shown(cell(own)))
    assert "NumberFormatException" in "\n".join(shown(cell('Integer.parseInt("one")')))


@pytest.mark.parametrize("source", ["Scheme.advection().order(-1)", "misspelt + 1", "1 / 0"])
def test_errors_set_no_colour(cell, source):
    (error,) = cell(source)
    codes = set(re.findall(r"\x1b\[([0-9;]*)m", "".join(error.traceback)))
    assert codes <= {"0", "1", "7"}, "only plain, bold and inverse"
