"""Values stay until their own cell changes them, as in Python. Expected values are Python's."""

import pytest
from jupyter_core.utils import run_sync

from support import kernel, kinds, text

RUN = "Scheme.upwind().on(Grid.periodic(0, 1, 10)).from(x -> x)"
ERROR = object()

# Each story is a list of cells, or of pairs of a cell and what it must give.
STORIES = {
    "a var computed from another": [
        *("var c = 0.8;", "var t = 10 * c;", "var c = 0.5;"),
        ("t", "8.0"),
        ("c", "0.5"),
    ],
    "a chain, and a value assigned later": [
        "var a = 1; var b = a + 1; var d = List.of(b, b);",
        *("b = 7;", "var a = 2;", "var a = 3;"),
        ("b + d.toString()", "7[2, 2]"),
    ],
    "the very same object": [
        "var size = 3; var list = new ArrayList<Integer>(size); Object same = list;",
        "var size = 4;",
        ("list == same", "true"),
    ],
    "a name that changes its type": [
        "var n = 2; var twice = 2 * n; var byName = Map.of(n, new int[] {twice});",
        "var n = 0.5;",
        ("twice + byName.get(2)[0]", "8"),
        'var n = "text";',
        ("twice + n + byName.size()", "4text1"),
    ],
    "a declaration that reads what it displaces": [
        "var dx = 0.5; var dt = dx / 2;",
        "var dx = 4 * dt;",
        "double dx = dx + 1;",
        ('dx + " " + dt', "2.0 0.25"),
    ],
    "a declaration that is refused": [
        f"var run = {RUN}.steps(3); var taken = run.steps();",
        (f"var run = {RUN}.cfl(2).steps(5);", ERROR),
        ("run.steps() + taken", "6"),
        (f"var run = {RUN}.cfl(2).steps(5).mass();", ERROR),
        ("run.steps()", "3"),
    ],
    "a first declaration that is refused declares nothing": [
        (f"var mass = {RUN}.cfl(2).steps(5).mass();", ERROR),
        ("mass", ERROR),
        "var mass = 1.5;",
        ("mass", "1.5"),
    ],
    "a declaration that does not compile": [
        "double w = 3; var half = w / 2;",
        ("double w = misspelt;", ERROR),
        ("w + half", "4.5"),
    ],
    "a method sees new values, and what it gave stays": [
        "var k = 2; int times(int x) { return k * x; } var six = times(3);",
        "var k = 5;",
        "int times(int x) { return k * x + 1; }",
        ('six + " " + times(3)', "6 16"),
    ],
    "a lambda and its variable stay together": [
        "var base = 1; var calls = 0 * base; IntSupplier next = () -> ++calls;",
        *("var base = 2;", "calls = 10;"),
        ("next.getAsInt()", "11"),
        ("calls", "11"),
    ],
    "several names in one declaration": [
        "int i = 1, j = 2; var sum = i + j;",
        "int i = 10, j = i + sum;",
        ("List.of(i, j, sum)", "[10, 13, 3]"),
    ],
    "an import": [
        "var e = 1; var f = List.of(e + 1);",
        "import java.awt.*;",
        "import java.util.List;",
        ("f", "[2]"),
    ],
    "a value of the notebook's own class": [
        "record Pair(int a, int b) {}\nvar one = 1; var pairs = List.of(new Pair(one, 2));",
        "var one = 1.5;",
        ("pairs.get(0).a()", "1"),
    ],
    "a cell that evaluates others": [
        "var g = 1.0; var h = g + 1;",
        'eval("var g = 5.0;");',
        ("g + h", "7.0"),
    ],
}


@pytest.fixture(scope="module")
def cell(tmp_path_factory):
    with kernel(tmp_path_factory.mktemp("edits")) as cell:
        yield cell


@pytest.mark.parametrize("story", STORIES)
def test_values_survive(cell, story):
    for step in STORIES[story]:
        source, expected = step if isinstance(step, tuple) else (step, None)
        outputs = cell(source)
        assert "stderr" not in kinds(outputs), text(outputs)
        assert ("error" in kinds(outputs)) == (expected is ERROR), f"{source}\n{text(outputs)}"
        if isinstance(expected, str):
            assert text(outputs) == expected, source


def test_an_interrupted_declaration_leaves_the_earlier_value(tmp_path):
    with kernel(tmp_path) as cell:
        cell(f"var run = {RUN}.steps(3);")
        cell.client.kc.execute(f"var run = {RUN}.stepByStep().steps(1_000_000_000_000L);")
        while run_sync(cell.client.kc.get_iopub_msg)(timeout=60)["msg_type"] != "display_data":
            pass  # until the progress bar is there
        run_sync(cell.client.km.interrupt_kernel)()
        assert text(cell("run.steps()")) == "3"


def test_values_of_a_changed_class_are_named_as_lost_and_cannot_be_used(cell):
    cell("record P(int x) {}")
    cell("P p = new P(1); var ps = List.of(p); var x = p.x();")
    assert cell("record P(int x) {}") == []
    outputs = cell("record P(int x, int y) {}")
    assert set(kinds(outputs)) == {"stderr"}
    assert "The values of p, ps are lost" in text(outputs)
    assert (kinds(cell("p")), kinds(cell("ps")), text(cell("x"))) == (["error"], ["error"], "1")
    assert text(cell("var p = new P(1, 2); p.y()")) == "2"
