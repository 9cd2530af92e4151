"""Compares Stencilbook with PyClaw: L1 error on the same grid, and time to the same error."""

import math
import statistics
from contextlib import closing
from functools import cache

import numpy as np
from problems import PROBLEMS, Problem
from solvers import PyClaw, Solver, Stencilbook

GRIDS = (200, 800)
REPEATS = 5
WARM_UP_SECONDS = 1.0

PATIENCE_SECONDS = 1.5
"""A solver gets no finer grid once a run has taken this long."""


@cache
def measure(solver: Solver, problem: Problem, cells: int) -> tuple[float, float]:
    """The mean L1 error and the median seconds."""
    start = problem.exact(cells, 0, solver.averages)
    ends = problem.times(cells)
    errors, seconds = [], []
    for until in ends if len(ends) > 1 else ends * REPEATS:
        u, took = solver.solve(problem, start, until)
        errors.append(2 * float(np.abs(u - problem.exact(cells, until, solver.averages)).mean()))
        seconds.append(took)
    return statistics.mean(errors), statistics.median(seconds)


def time_to(solver: Solver, problem: Problem, target: float) -> tuple[float, bool]:
    """The seconds on the first grid, in steps of √2, whose error is at most the target.

    Also whether one was found; if not, the seconds on the last grid tried.
    """
    level = 0
    while True:
        error, seconds = measure(solver, problem, 2 * round(25 * math.sqrt(2) ** level))
        if error <= target or seconds > PATIENCE_SECONDS:
            return seconds, error <= target
        level += 1


def warm_up(solver: Solver) -> None:
    spent = 0.0
    while spent < WARM_UP_SECONDS:
        for problem in PROBLEMS:
            start = problem.exact(GRIDS[0], 0, solver.averages)
            spent += solver.solve(problem, start, min(problem.time, 0.5))[1]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def report(solvers: list[Solver]) -> None:
    """The first solver sets the error to reach."""
    cases = [(problem, cells) for problem in PROBLEMS for cells in GRIDS]
    heading = ["problem", "cells", *(solver.name for solver in solvers)]

    print("\nL1 error on the same grid\n")
    row(*heading)
    row(*["---"] * len(heading))
    for problem, cells in cases:
        row(problem.name, cells, *(f"{measure(s, problem, cells)[0]:.2e}" for s in solvers))

    print(f"\nTime to reach the error of {solvers[0].name} on that grid, as a share of its time\n")
    row(*heading)
    row(*["---"] * len(heading))
    for problem, cells in cases:
        target, seconds = measure(solvers[0], problem, cells)
        times = [time_to(solver, problem, target) for solver in solvers[1:]]
        shares = [f"{'' if found else 'over '}{took / seconds:.2g}" for took, found in times]
        row(problem.name, cells, f"1 ({1000 * seconds:,.0f} ms)", *shares)


def main() -> None:
    with closing(Stencilbook(5)) as fifth, closing(Stencilbook(7)) as seventh:
        solvers: list[Solver] = [PyClaw(weno=True), PyClaw(weno=False), fifth, seventh]
        first = PROBLEMS[0]
        cold = fifth.solve(first, first.exact(GRIDS[0], 0, False), first.time)[1]
        print(f"The first run in a new JVM took {1000 * cold:.0f} ms. The rest are warm.")
        for solver in solvers:
            warm_up(solver)
        report(solvers)


if __name__ == "__main__":
    main()
