"""java -jar stencilbook-all.jar install, with the real Jupyter."""

import json
import os
import shutil
import sys
from pathlib import Path

from support import BASE_KERNEL, BUNDLE, kernel, kinds, run, succeed

JAVA = shutil.which("java")


def install(*options, jar=BUNDLE, **environment):
    return run(JAVA, "-jar", jar, "install", "--kernel", BASE_KERNEL, *options, **environment)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_installing_twice_gives_the_same_two_files_also_from_the_copy(tmp_path):
    folder = tmp_path / "share" / "jupyter" / "kernels" / "stencilbook"
    assert str(folder) in install("--prefix", tmp_path).stdout
    once = contents(folder)
    assert sorted(once) == ["kernel.json", "stencilbook-all.jar"]
    assert once["stencilbook-all.jar"] == BUNDLE.read_bytes()
    for jar in (BUNDLE, folder / "stencilbook-all.jar"):
        assert install(f"--prefix={tmp_path}", jar=jar).returncode == 0
        assert contents(folder) == once


def test_the_jar_alone_installs_for_the_user_and_may_then_be_deleted(tmp_path, monkeypatch):
    download = shutil.copy(BUNDLE, tmp_path / "my download.jar")
    data = tmp_path / "Application Support"
    # With the user's own data folder moved, their Java kernel is found by this path.
    listed = json.loads(succeed("jupyter", "kernelspec", "list", "--json").stdout)
    base = Path(listed["kernelspecs"][BASE_KERNEL]["resource_dir"]).parents[1]
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(data))
    monkeypatch.setenv("JUPYTER_PATH", os.pathsep.join([str(data), str(base)]))
    assert install(jar=download).returncode == 0
    Path(download).unlink()
    with kernel(tmp_path) as cell:
        assert cell.client.km.kernel_spec.resource_dir == str(data / "kernels" / "stencilbook")
        run = "Scheme.advection().order(5).on(Grid.periodic(0, 1, 50)).from(x -> x).until(1)"
        assert kinds(cell(run)) == ["image/png"]


def test_jupyter_path_decides_which_kernel_is_built_on(tmp_path):
    base = tmp_path / "my kernels" / "kernels" / BASE_KERNEL
    base.mkdir(parents=True)
    spec = {"argv": ["java", "-jar", "{resource_dir}/ijava.jar", "{connection_file}"]}
    (base / "kernel.json").write_text(json.dumps({**spec, "display_name": "J", "language": "java"}))
    assert install("--prefix", tmp_path, JUPYTER_PATH=base.parents[1]).returncode == 0
    written = json.loads((tmp_path / "share/jupyter/kernels/stencilbook/kernel.json").read_text())
    assert written["argv"] == ["java", "-jar", f"{base}/ijava.jar", "{connection_file}"]


def test_the_jupyter_of_the_prefix_need_not_be_on_the_path(tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "jupyter").symlink_to(Path(sys.executable).with_name("jupyter"))
    assert install("--prefix", tmp_path, PATH=tmp_path / "nothing").returncode == 0


def test_without_a_java_kernel_or_jupyter_it_says_how_to_get_one(tmp_path):
    for done, fault in (
        (install("--prefix", tmp_path, "--kernel", "absent"), "no kernel named 'absent'"),
        (install("--prefix", tmp_path, "--kernel", "python3"), "neither IJava nor JJava"),
        (install("--prefix", tmp_path, PATH=tmp_path), "Found no Jupyter"),
    ):
        assert done.returncode == 1
        assert fault in done.stderr
        assert "pip install jupyterlab jjava" in done.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_prefix_that_cannot_be_written_is_named_without_a_stack_trace(tmp_path):
    (tmp_path / "file").touch()
    done = install("--prefix", tmp_path / "file")
    assert done.returncode == 1
    assert f"Cannot write to {tmp_path / 'file'}" in done.stderr
    assert "\tat " not in done.stderr


def test_a_wrong_command_line_prints_the_usage():
    for arguments in ([], ["instal"], ["install", "--prefix"]):
        done = run(JAVA, "-jar", BUNDLE, *arguments)
        assert (done.returncode, "Usage:" in done.stderr) == (2, True)
