"""Devito, with OpenMP, its advanced optimisations and aggressive autotuning of its blocks."""

from functools import partial
from typing import Any

import devito
import numpy as np
from case import Array, Case, Loop, Offset, Settings

devito.configuration["log-level"] = "ERROR"


class DevitoSolver:
    def __init__(
        self, case: Case, loops: list[Loop], threads: int, options: dict[str, Any]
    ) -> None:
        self.case = case
        self.grid = devito.Grid(shape=case.shape, dtype=np.float64)
        self.u = devito.TimeFunction(name="u", grid=self.grid, space_order=case.reach)
        time = self.grid.stepping_dim
        between = [
            devito.TimeFunction(name=f"v{i}", grid=self.grid, space_order=case.reach)
            for i in range(len(loops) - 1)
        ]
        # Each is a function with its leading indices.
        fields = [(self.u, (time,)), *((v, (time + 1,)) for v in between), (self.u, (time + 1,))]
        equations = []
        for loop, source, target in zip(loops, fields, fields[1:], strict=False):
            equations += self.ghosts(source, loop)
            value = loop.formula(partial(self.at, source))
            here = (0,) * len(case.shape)
            equations.append(
                devito.Eq(self.at(target, here), self.u + value if loop.adds else value)
            )
        self.operator = devito.Operator(
            equations, opt=("advanced", {"openmp": threads > 1, **options})
        )
        self.arguments: dict[str, Any] = {"nthreads": threads} if threads > 1 else {}
        self.tuned = len(case.shape) == 1
        if self.tuned and threads > 1:  # The tuner's blocks are too short for a line.
            self.arguments["x0_blk0_size"] = min(case.size // threads, 1 << 16)
        self.time = 0

    def at(self, field: Any, offset: Offset) -> Any:
        function, leading = field
        indices = (d + k for d, k in zip(self.grid.dimensions, offset, strict=True))
        return function[(*leading, *indices)]

    def ghosts(self, field: Any, loop: Loop) -> list[Any]:
        """Equations that fill the halo: Devito has no periodic grids of its own."""
        function, leading = field
        reach, equations = self.case.reach, []
        indices = list(self.grid.dimensions)
        for axis in loop.axes:
            n = self.case.shape[axis]
            for k in [*range(-reach, 0), *range(n, n + reach)]:
                ghost = (*leading, *indices[:axis], k, *indices[axis + 1 :])
                source = (*leading, *indices[:axis], k % n, *indices[axis + 1 :])
                equations.append(devito.Eq(function[ghost], function[source]))
            # Later axes copy this one's ghosts too, which fills the corners.
            indices[axis] = devito.CustomDimension(
                name=f"h{axis}", symbolic_min=-reach, symbolic_max=n + reach - 1
            )
        return equations

    def load(self, field: Array) -> None:
        if not self.tuned:
            summary = self.operator.arguments(
                time_M=1000, autotune=("aggressive", "destructive"), **self.arguments
            )
            self.arguments |= {
                k: v for k, v in summary.items() if k.endswith("_size") and "blk" in k
            }
            self.tuned = True
        self.u.data[0] = field
        self.time = 0

    def advance(self, steps: int) -> None:
        self.operator.apply(time_m=self.time, time_M=self.time + steps - 1, **self.arguments)
        self.time += steps

    def result(self) -> Array:
        return np.asarray(self.u.data[self.time % 2])


def settings(case: Case, threads: int) -> Settings:
    # By default Devito blocks nothing in 1D or 2D, and deals out a line's points one by one.
    blocks = {"blockinner": True, "blockrelax": True}
    found: Settings = {}
    for form, loops in case.forms().items():
        if len(case.shape) == 1:
            found[f"{form}, threads=1"] = partial(DevitoSolver, case, loops, 1, {})
        else:
            found[f"{form}, threads={threads}"] = partial(DevitoSolver, case, loops, threads, {})
        name = f"{form}, all axes blocked, threads={threads}"
        found[name] = partial(DevitoSolver, case, loops, threads, blocks)
    return found
