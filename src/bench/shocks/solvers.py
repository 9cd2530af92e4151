"""The solvers, each on one thread and at its own default Courant number."""

import subprocess
import time
from collections.abc import Hashable
from typing import Protocol

import numpy as np
from clawpack import pyclaw, riemann
from problems import Array, Problem


class Solver(Hashable, Protocol):
    name: str
    averages: bool

    def solve(self, problem: Problem, start: Array, until: float) -> tuple[Array, float]:
        """The values at the end, and the seconds that it took."""
        ...


class PyClaw:
    """With Fortran kernels. Only the stepping is timed."""

    averages = True

    def __init__(self, weno: bool) -> None:
        self.weno = weno
        self.name = "PyClaw WENO5" if weno else "PyClaw classic"

    def solve(self, problem: Problem, start: Array, until: float) -> tuple[Array, float]:
        burgers = problem.equation == "burgers"
        waves = riemann.burgers_1D if burgers else riemann.advection_1D
        if self.weno:
            solver = pyclaw.SharpClawSolver1D(waves)
        else:
            solver = pyclaw.ClawSolver1D(waves)
            solver.limiters = pyclaw.limiters.tvd.MC
        ends = pyclaw.BC.periodic if problem.periodic else pyclaw.BC.extrap
        solver.bc_lower[0] = solver.bc_upper[0] = ends
        solver.max_steps = 10**8
        domain = pyclaw.Domain(pyclaw.Dimension(-1, 1, len(start), name="x"))
        state = pyclaw.State(domain, 1)
        state.q[0] = start
        state.problem_data.update(efix=True, u=1.0)
        solution = pyclaw.Solution(state, domain)
        solver.setup(solution)
        # The right first step, so that none is rejected and taken again.
        solver.dt = solver.cfl_desired * 2 / len(start) / (np.abs(start).max() if burgers else 1)
        began = time.perf_counter()
        solver.evolve_to_time(solution, until)
        return solution.state.q[0], time.perf_counter() - began


class Stencilbook:
    """Through the public API, in one JVM. Deriving the scheme is timed with the run."""

    averages = False

    def __init__(self, order: int) -> None:
        self.order = order
        self.name = f"Stencilbook, order {order}"
        self.java = subprocess.Popen(
            ["java", "--add-modules=jdk.incubator.vector", "org.stencilbook.bench.shocks.Solve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def solve(self, problem: Problem, start: Array, until: float) -> tuple[Array, float]:
        assert self.java.stdin
        assert self.java.stdout
        ends = "periodic" if problem.periodic else "open"
        words = [problem.equation, self.order, ends, until, *start.tolist()]
        print(*words, file=self.java.stdin, flush=True)
        answer = np.array(self.java.stdout.readline().split(), dtype=np.float64)
        if len(answer) != len(start) + 1:
            raise RuntimeError(f"Stencilbook gave no answer for {problem.name}.")
        return answer[1:], float(answer[0])

    def close(self) -> None:
        self.java.communicate()
