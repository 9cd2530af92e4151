"""What the build makes. Maven also runs the tests of tables and charts against the bundle."""

import re
import shutil
import zipfile
from xml.etree import ElementTree

import pytest

from support import BUNDLE, ROOT, run, succeed

VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
CONSUMER = ROOT / "src" / "test" / "consumer"


def jar(suffix=""):
    return ROOT / "target" / f"stencilbook-{VERSION}{suffix}.jar"


def entries(path):
    with zipfile.ZipFile(path) as archive:
        return [name for name in archive.namelist() if not name.endswith("/")]


@pytest.mark.xfail(strict=True, reason="This target is missed: see docs/architecture.md.")
def test_library_jar_is_small():
    assert jar().stat().st_size < 1_500_000


def test_bundle_is_small():
    assert BUNDLE.stat().st_size < 16_000_000


def test_library_jar_holds_only_our_classes_and_comes_with_sources_and_javadoc():
    assert all(name.startswith(("org/stencilbook/", "META-INF/")) for name in entries(jar()))
    assert "org/stencilbook/Scheme.java" in entries(jar("-sources"))
    assert "org/stencilbook/Scheme.html" in entries(jar("-javadoc"))
    assert not [name for name in entries(jar("-javadoc")) if "/internal/" in name]


def test_bundle_has_no_kernel_and_nothing_that_a_kernel_would_shadow():
    theirs = ("io/github/spencerpark/", "org/dflib/", "org/zeromq/", "zmq/", "org/slf4j/")
    theirs += ("com/google/gson/", "org/apache/commons/lang3/", "org/objectweb/asm/")
    assert [name for name in entries(BUNDLE) if name.startswith(theirs)] == []


def test_bundle_has_only_those_data_of_its_graphics_libraries_that_it_reads():
    homes = ("org/apache/xmlgraphics/", "org/apache/pdfbox/", "org/apache/fontbox/")
    theirs = [name for name in entries(BUNDLE) if name.startswith(homes)]
    assert sorted(name for name in theirs if not name.endswith(".class")) == [
        "org/apache/fontbox/cmap/Identity-H",
        "org/apache/pdfbox/resources/version.properties",
    ]


def test_every_bundled_library_has_its_licence_notice(tmp_path):
    listing = tmp_path / "class path"
    goal = "dependency:build-classpath"
    options = ["-DincludeScope=runtime", f"-Dmdep.outputFile={listing}", "-Dmdep.pathSeparator=|"]
    succeed("mvn", "--batch-mode", "--quiet", goal, *options, cwd=ROOT)
    classes = {name for name in entries(BUNDLE) if name.endswith(".class")}
    classes |= {re.sub(r".*/shaded/gson", "com/google/gson", name) for name in classes}
    classes |= {re.sub(r".*/shaded/asm", "org/objectweb/asm", name) for name in classes}
    classes |= {re.sub(r".*/shaded/slf4j", "org/slf4j", name) for name in classes}
    paths = listing.read_text().split("|")
    bundled = {path.split("/")[-3] for path in paths if classes & set(entries(path))}
    with zipfile.ZipFile(BUNDLE) as archive:
        notices = archive.read("META-INF/licenses/THIRD-PARTY.txt").decode()
        assert b"Apache License" in archive.read("META-INF/licenses/Apache-2.0.txt")
    assert {"asm", "tablesaw-core", "gson", "slf4j-nop"} <= bundled
    assert bundled - set(notices.split()) == set()


def test_a_program_runs_the_main_job_on_the_bundle_alone_without_noise(tmp_path):
    done = run("java", "-cp", BUNDLE, CONSUMER / "src/main/java/MainJob.java", cwd=tmp_path)
    assert (done.returncode, done.stdout.strip(), done.stderr) == (0, "done", "")


def test_a_maven_project_runs_the_main_job_on_the_library_jar(tmp_path):
    # Under a version of its own, so that a release in the local repository stays as it is.
    version = "0-consumer-test"
    pom = (ROOT / "pom.xml").read_text("utf-8").replace(f">{VERSION}<", f">{version}<", 1)
    (tmp_path / "library.pom").write_text(pom, "utf-8")
    project = shutil.copytree(CONSUMER, tmp_path / "my project")
    maven = ["mvn", "--batch-mode", "--quiet", f"-Dstencilbook.version={version}"]
    goal = "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file"
    succeed(*maven, goal, f"-Dfile={jar()}", f"-DpomFile={tmp_path}/library.pom", cwd=tmp_path)
    assert "done" in succeed(*maven, "compile", "exec:exec", cwd=project).stdout
    assert (project / "run.png").read_bytes().startswith(b"\x89PNG")
