"""Takes the measurements, each in a fresh process with empty compiler caches."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
OUT = Path("target/bench")

# A first call is tried this often, unless it takes more than so many seconds.
FIRST_CALLS, SLOW_FIRST_CALL = 5, 1.5


@dataclass
class Timing:
    """Seconds per call, for one contestant on one case."""

    name: str
    setting: str
    warm: list[float]
    first: list[float] = field(default_factory=list)
    difference: float | None = None
    """The largest difference from Stencilbook's answer."""

    @property
    def median(self) -> float:
        return statistics.median(self.warm)


class ProcessError(Exception):
    """A contestant could not run."""


def output(command: list[str], threads: int) -> Any:
    """The JSON on the last line that the command prints."""
    with tempfile.TemporaryDirectory() as caches:
        environment = os.environ | {
            "OMP_NUM_THREADS": str(threads),
            "NUMBA_NUM_THREADS": str(threads),
            "OMP_PROC_BIND": "true",
            "TMPDIR": caches,
            "XDG_CACHE_HOME": caches,
        }
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise ProcessError(" ".join(done.stderr.strip().splitlines()[-3:]))
    return json.loads(done.stdout.splitlines()[-1])


def python(script: str, *arguments: object) -> list[str]:
    return [sys.executable, "-B", str(HERE / script), *map(str, arguments)]


def peak(threads: int) -> float:
    return float(output(python("peak.py", threads), threads))


def timer(java: list[str], case: str, threads: int, *more: str) -> Any:
    command = [*java, "-Xmx2g", "org.stencilbook.bench.Timer", case, str(threads), *more]
    return output(command, threads)


def once(name: str, java: list[str], case: str, threads: int, write: bool) -> Timing:
    """One JVM's first call and warm calls."""
    found = timer(java, case, threads, "2", *([str(OUT / case)] if write else []))
    return Timing(name, found["engine"].lower(), found["warm"], [found["first"]])


def ours(name: str, java: list[str], case: str, threads: int, write: bool) -> Timing:
    timing = once(name, java, case, threads, write)
    while len(timing.first) < FIRST_CALLS and timing.first[0] < SLOW_FIRST_CALL:
        timing.first.append(timer(java, case, threads, "0")["first"])
    return timing


def peer(name: str, case: str, threads: int) -> Timing:
    """Finds the peer's fastest setting, then times that in another process."""
    command = python("peer.py", name, OUT / case, threads)
    trials = output(command, threads)
    setting = min(trials, key=trials.__getitem__)
    found = output([*command, setting, "2"], threads)
    timing = Timing(name, setting, found["warm"], [found["first"]], found["difference"])
    while len(timing.first) < FIRST_CALLS and timing.first[0] < SLOW_FIRST_CALL:
        timing.first.append(output([*command, setting, "0"], threads)["first"])
    return timing


def jmh() -> list[Timing]:
    report = OUT / "jmh.json"
    options = ["-prof", "gc", "-rf", "json", "-rff", str(report), "-o", str(OUT / "jmh.txt")]
    subprocess.run(["java", "org.openjdk.jmh.Main", "StepBenchmark", *options], check=True)
    timings = []
    for result in json.loads(report.read_text()):
        allocated = result["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]
        timings.append(
            Timing(
                f"Stencilbook, {result['benchmark'].split('.')[-1]}",
                f"{allocated / 1024:.0f} KB allocated per call",
                [seconds for fork in result["primaryMetric"]["rawData"] for seconds in fork],
            )
        )
    return timings
