"""The bridge, in the real kernel."""

import base64
import shutil
import time

import psutil
import pytest
from jupyter_core.utils import run_sync

import notebooks
from support import BASE_KERNEL, BUNDLE, ROOT, kernel, kinds, steady_kinds, text

SCHEME = "Scheme.advection().order(5).stencil(-3, 2)"
RUN = f"{SCHEME}.on(Grid.periodic(-5, 5, 100)).from(x -> Math.exp(-x * x)).dt(0.08)"
ENDLESS = f"{RUN}.stepByStep().steps(100_000_000_000L)"


@pytest.fixture(scope="module")
def cell(tmp_path_factory):
    with kernel(tmp_path_factory.mktemp("kernel")) as cell:
        yield cell


def test_last_value_shows_by_itself_and_always_has_text(cell):
    expected = {
        SCHEME: "text/latex",
        f"{RUN}.until(1)": "image/png",
        f"Plots.of({RUN}.until(1))": "image/png",
        f"Tables.of({RUN}.until(1))": "text/html",
    }
    for source, kind in expected.items():
        outputs = cell(source)
        assert kinds(outputs) == [kind], text(outputs)
        assert "@" not in outputs[0].data["text/plain"]


def test_arrays_show_their_numbers(cell):
    assert text(cell("Scheme.laxWendroff().weights(-0.5)")) == "[0.375, 0.75, -0.125]"
    assert text(cell("Scheme.laxWendroff().offsets()")) == "[-1, 0, 1]"
    long = text(cell("IntStream.range(0, 1_000_000).toArray()"))
    assert long.startswith("[0, 1, ")
    assert "9, … 999,980 more …, 999990" in long
    assert long.endswith(", 999999]")


def test_a_users_own_chart_and_table_show_too(cell):
    (chart,) = cell(
        'org.knowm.xchart.QuickChart.getChart("t", "x", "y", "s",'
        " new double[] {0, 1}, new double[] {1, 2})"
    )
    assert base64.b64decode(chart.data["image/png"]).startswith(b"\x89PNG")
    (table,) = cell('Table.create("t", StringColumn.create("ν", "<b>Δx</b>"))')
    assert "&lt;b&gt;Δx" in table.data["text/html"]


def test_show_displays_in_order_and_returns_nothing(cell):
    outputs = cell(f'show({SCHEME}); show("words"); show(null); show({RUN}.until(1));')
    assert kinds(outputs) == ["text/latex", "text/plain", "text/plain", "image/png"]
    assert {output.output_type for output in outputs} == {"display_data"}


def test_an_error_while_drawing_gives_text_and_the_kernel_goes_on(cell):
    outputs = cell(
        "new org.knowm.xchart.XYChart(100, 100) { public void paint(java.awt.Graphics2D g,"
        ' int w, int h) { throw new InternalError("out of ink"); } }'
    )
    assert kinds(outputs) == ["text/plain"]
    assert "out of ink" in text(outputs)
    assert text(cell("6 * 7")) == "42"


def test_kernel_runs_on_the_vector_api_and_prints_unicode(cell):
    assert text(cell('ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()')) == "true"
    assert "vector" in text(cell(f"{RUN}.stepByStep().steps(100_000).engine()")).lower()
    assert text(cell('System.out.print("ν ≤ 1");')) == "ν ≤ 1"


def test_no_public_name_is_ambiguous_in_a_cell(cell):
    sources = ROOT / "src" / "main" / "java"
    names = [
        file.stem
        for file in sources.rglob("[A-Z]*.java")
        if not {"internal", "notebook"} & set(file.relative_to(sources).parts)
        and "\npublic " in file.read_text("utf-8")
    ]
    assert "Scheme" in names
    classes = ", ".join(f"{name}.class" for name in names)
    ours = f'Stream.of({classes}).allMatch(c -> c.getName().startsWith("org.stencilbook."))'
    assert text(cell(ours)) == "true"


def test_a_refusal_says_it_all(cell):
    outputs = cell(f"{RUN}.dt(0.12).until(1)")
    assert kinds(outputs) == ["error"]
    assert "allowUnstable()" in outputs[0].evalue


def test_interrupt_stops_the_work_and_takes_the_progress_bar_away(tmp_path):
    with kernel(tmp_path) as cell:
        connection = cell.client.kc
        receive = run_sync(connection.get_iopub_msg)

        def first(kind, condition=lambda content: True):
            while True:
                message = receive(timeout=60)
                if message["msg_type"] == kind and condition(message["content"]):
                    return message["content"]

        connection.execute(ENDLESS)
        shown, updated = first("display_data"), first("update_display_data")
        assert "<progress" in shown["data"]["text/html"]
        assert "left" in updated["data"]["text/plain"]
        run_sync(cell.client.km.interrupt_kernel)()
        emptied = first("update_display_data", lambda content: not content["data"])
        assert shown["transient"] == updated["transient"] == emptied["transient"]

        launcher = psutil.Process(cell.client.km.provisioner.pid)
        jvm = [launcher, *launcher.children()][-1]
        deadline = time.monotonic() + 30
        while jvm.cpu_percent(0.5) > 20:
            assert time.monotonic() < deadline, "the kernel is still computing"
        assert text(cell("6 * 7")) == "42"


def test_the_documented_cell_makes_a_stock_kernel_work(tmp_path):
    manual = (ROOT / "docs" / "installing.md").read_text("utf-8")
    start = manual.index("%classpath")
    documented = manual[start : manual.index("```", start)].strip()
    assert len(documented.splitlines()) <= 3
    for folder in ("a clone/target", "a clone/notebooks"):
        (tmp_path / folder).mkdir(parents=True)
    shutil.copy(BUNDLE, tmp_path / "a clone" / "target")
    introduction = notebooks.read(notebooks.COURSE / "01-introduction.ipynb")

    with kernel(tmp_path / "a clone" / "notebooks", BASE_KERNEL) as cell:
        assert cell(documented) == []
        assert cell(documented) == []
        assert "vector" not in text(cell(f"{RUN}.stepByStep().steps(100_000).engine()")).lower()
        for stored in introduction.cells:
            if stored.cell_type == "code":
                outputs = [output for output in cell(stored.source) if output.get("data", 1)]
                assert set(steady_kinds(outputs)) == set(steady_kinds(stored.outputs)), text(
                    outputs
                )
