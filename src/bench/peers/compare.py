"""Times Stencilbook beside its peers, and prints tables in Markdown."""

import argparse
import os
import shlex
import shutil
import statistics
import sys
from collections.abc import Callable
from functools import partial

import processes
from case import Case
from processes import OUT, ProcessError, Timing

PEERS = ["C", "Devito", "pystencils", "Numba", "NumPy"]
VECTORS = "--add-modules=jdk.incubator.vector"
AGREEMENT = 1e-10

# The cases are defined in Case.java.
COMPARED = {
    "long-line": "1D, order 5, 2²⁴ points, 256 steps",
    "order-5": "1D, order 5, 2,048 points, 20,000 steps",
    "order-29": "1D, order 29, 2,048 points, 5,000 steps",
    "paper": "1D, order 5, 100 points, 6,250 steps",
    "plane": "2D diffusion, order 2, 4096², 64 steps",
    "box": "3D advection, order 3, 256³, 32 steps",
    "burgers": "1D Burgers, the paper's order 5, 2²⁰ points, 256 steps",
}
ALONE = {
    "tenth": "long-line on a tenth of the points",
    "pulse": "long-line on pulses whose tails underflow",
    "faded": "long-line on noise of size 1e-305",
    "bounded-line": "long-line with an inflow and an outflow",
    "bounded-plane": "plane with driven and insulated walls",
    "skip-million": "1D, order 5, 1,000,000 points, 10⁹ steps",
    "skip-prime": "1D, order 5, 1,000,003 points, 10⁹ steps",
    "skip-plane": "2D diffusion, order 2, 1000², 10⁹ steps",
    "skip-box": "3D advection, order 3, 100³, 10⁹ steps",
}


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def milliseconds(seconds: list[float]) -> str:
    """The median, and the quartiles if there are several."""

    def text(value: float) -> str:
        return f"{value * 1000:,.0f}" if value >= 0.1 else f"{value * 1000:.3g}"

    if len(seconds) < 2:
        return "".join(map(text, seconds))
    low, median, high = statistics.quantiles(seconds, method="inclusive")
    return f"{text(median)} ({text(low)}–{text(high)})"


def multiply_adds(case: Case) -> int:
    """As many as Stencilbook takes: one per weight and axis, and for Burgers see BurgersRing."""
    return (14 if case.powers else len(case.weights) * len(case.shape)) * case.size * case.steps


def compare(
    name: str,
    timings: list[Timing],
    peers: list[str],
    threads: int,
    peak: float,
    again: Callable[[], Timing] | None = None,
) -> bool:
    """Prints our timings beside the peers'. False if any peer's answer differs from ours."""
    columns = ["warm, ms", "speed / fastest peer", "of peak", "first call, ms", "difference"]
    heading(COMPARED[name], "", *columns, "setting")
    theirs = []
    for peer in peers:
        try:
            theirs.append(processes.peer(peer, name, threads))
        except ProcessError as error:
            row(peer, *[""] * len(columns), f"did not run: {error}")
        if again:  # A shared machine's speed drifts, so ours is timed throughout the peers' turns.
            more = again()
            timings[0].warm += more.warm
            timings[0].first += more.first
    agreed = [t for t in theirs if t.difference is not None and t.difference <= AGREEMENT]
    fastest = min((t.median for t in agreed), default=float("nan"))
    work = multiply_adds(Case.read(OUT / name))
    for t in timings + theirs:
        row(
            t.name,
            milliseconds(t.warm),
            f"{fastest / t.median:.2f}",
            f"{work / t.median / peak:.0%}",
            milliseconds(t.first),
            "" if t.difference is None else f"{t.difference:.0e}{'' if t in agreed else ' WRONG'}",
            t.setting,
        )
    shutil.rmtree(OUT / name)
    return agreed == theirs


def main() -> bool:
    parser = argparse.ArgumentParser(prog="src/bench/run", description=__doc__)
    cases = [*COMPARED, *ALONE, "jmh"]
    parser.add_argument("cases", nargs="*", help=f"any of {', '.join(cases)}; all if none")
    parser.add_argument("--threads", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--peer", action="append", choices=PEERS, help="only these peers")
    parser.add_argument(
        "--java", action="append", default=[], metavar="COMMAND", help="time this JVM as well"
    )
    options = parser.parse_args()
    if unknown := set(options.cases) - set(cases):
        parser.error(f"no such case: {', '.join(unknown)}. Choose from {', '.join(cases)}.")
    chosen, threads = options.cases or cases, options.threads
    javas = {"Stencilbook": ["java", VECTORS], "Stencilbook, no module": ["java"]}
    javas |= {f"Stencilbook, {java}": [*shlex.split(java), VECTORS] for java in options.java}

    agreed = True
    peak = processes.peak(threads)
    print(f"Peak on {threads} threads: {peak / 1e9:.1f} billion multiply-adds a second.")
    for name in (name for name in chosen if name in COMPARED):
        timings = [
            processes.ours(label, java, name, threads, write=label == "Stencilbook")
            for label, java in javas.items()
        ]
        again = partial(processes.once, "", javas["Stencilbook"], name, threads, write=False)
        agreed &= compare(name, timings, options.peer or PEERS, threads, peak, again)
    if alone := [name for name in chosen if name in ALONE]:
        heading("Without peers", "", "warm, ms", "first call, ms", "engine")
        for name in alone:
            t = processes.ours(name, javas["Stencilbook"], name, threads, write=False)
            row(ALONE[name], milliseconds(t.warm), milliseconds(t.first), t.setting)
    if "jmh" in chosen:
        print("\nBy JMH, on one thread:")
        processes.ours("", javas["Stencilbook"], "order-5", 1, write=True)
        agreed &= compare("order-5", processes.jmh(), ["C", "NumPy"], 1, processes.peak(1))
    return agreed


if __name__ == "__main__":
    sys.exit(0 if main() else f"A peer's answer differs from ours by more than {AGREEMENT}.")
