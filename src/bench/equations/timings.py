"""Times Gray-Scott beside py-pde, and a new equation's first result. Prints Markdown tables."""

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numba
import numpy as np
import pde
from numpy.typing import NDArray

Array = NDArray[np.float64]

POINTS = 256
STEPS = 10_000
ROUNDS = 3
"""The two take turns, so that a slow minute on a shared machine falls on both."""

TOLERANCE = 1e-8


def java(name: str, *arguments: object) -> list[str]:
    """The lines that one of our classes prints in a new JVM."""
    main = f"org.stencilbook.bench.equations.{name}"
    command = ["java", "--add-modules=jdk.incubator.vector", main, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(done.stderr)
    return done.stdout.splitlines()


def start() -> Array:
    """u and v by x and y: a spot off the centre, under noise that leaves no symmetry."""
    x, y = np.meshgrid(np.arange(POINTS), np.arange(POINTS), indexing="ij")
    spot = np.exp(-(((x - 100) ** 2 + (y - 140) ** 2) ** 2) / 12**4)
    noise = np.random.default_rng(1).uniform(0, 0.01, (2, POINTS, POINTS))
    return np.array([1 - 0.5 * spot - noise[0], 0.25 * spot + noise[1]])


def ours(ends: str, threads: int) -> tuple[list[float], Array]:
    """The seconds of a first run and of the warm ones, and the answer."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "fields.bin")
        start().transpose(0, 2, 1).astype("<f8").tofile(file)
        seconds = [float(line) for line in java("GrayScott", ends, threads, POINTS, STEPS, file)]
        return seconds, np.fromfile(file, "<f8").reshape(2, POINTS, POINTS).transpose(0, 2, 1)


def theirs(ends: str, threaded: bool) -> Callable[[], tuple[float, Array]]:
    """Compiles py-pde's stepper, and returns a call that times the stepping alone."""
    grid = pde.UnitGrid([POINTS, POINTS], periodic=ends == "periodic")
    state = pde.FieldCollection([pde.ScalarField(grid, values) for values in start()])
    rates = {
        "u": "0.16 * laplace(u) - u * v**2 + 0.035 * (1 - u)",
        "v": "0.08 * laplace(v) + u * v**2 - 0.1 * v",
    }
    with pde.config({"backend.numba.multithreading": "always" if threaded else "never"}):
        equation = pde.PDE(rates, bc="auto_periodic_neumann")
        solver = pde.solvers.EulerSolver(equation, backend="numba", adaptive=False)
        stepper = solver.make_stepper(state, dt=1.0)
        stepper(state.copy(), 0, 100)

    def run() -> tuple[float, Array]:
        fields = state.copy()
        began = time.perf_counter()
        stepper(fields, 0, STEPS)
        return time.perf_counter() - began, fields.data

    return run


def spread(seconds: list[float]) -> str:
    return f"{statistics.median(seconds):.3g} ({min(seconds):.3g}–{max(seconds):.3g})"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def gray_scott() -> None:
    print(f"\nGray-Scott on {POINTS}², {STEPS:,} steps. Seconds: median (least–most)\n")
    row("ends", "threads", "Stencilbook", "its first run", "py-pde", "share of py-pde's best")
    row(*["---"] * 6)
    counts = sorted({1, os.cpu_count() or 1})
    numba.set_num_threads(counts[-1])
    differences = []
    for ends in ("periodic", "walls"):
        peers = {threads: theirs(ends, threads > 1) for threads in counts}
        first, warm, peer = ({threads: list[float]() for threads in counts} for _ in range(3))
        for threads in counts * ROUNDS:
            seconds, answer = ours(ends, threads)
            first[threads].append(seconds[0])
            warm[threads] += seconds[1:]
            took, expected = peers[threads]()
            peer[threads].append(took)
            # py-pde's walls are half a cell beyond its last points, and ours are on them.
            if ends == "periodic":
                differences.append(np.abs(answer - expected).max())
        best = min(map(statistics.median, peer.values()))
        for n in counts:
            share = f"{statistics.median(warm[n]) / best:.3f}"
            row(ends, n, spread(warm[n]), spread(first[n]), spread(peer[n]), share)
    print(f"\nThe periodic answers differ by at most {np.max(differences):.1e}.")
    if not np.max(differences) <= TOLERANCE:
        raise SystemExit(f"That is above {TOLERANCE}: the two did not run the same scheme.")


def first_results() -> None:
    print("\nFrom a new equation's text to its first result. Seconds: median (least–most)\n")
    row("equation", "in a new JVM", "after the other equations")
    row(*["---"] * 3)
    for name in java("FirstResult"):
        fresh, later = (
            [float(java("FirstResult", name, when)[0]) for _ in range(ROUNDS)]
            for when in ("first", "last")
        )
        row(name.lower().replace("_", " "), spread(fresh), spread(later))


if __name__ == "__main__":
    first_results()
    gray_scott()
