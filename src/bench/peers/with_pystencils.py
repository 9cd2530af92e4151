"""pystencils, with OpenMP, and with and without its vectoriser and streaming stores."""

from functools import partial
from typing import Any

import pystencils as ps
from case import Case, Loop, Settings, thread_counts
from padded import Padded


class PystencilsSolver(Padded):
    def __init__(self, case: Case, loops: list[Loop], threads: int, tuning: str) -> None:
        super().__init__(case, loops, pad_all_axes=True)
        config = ps.CreateKernelConfig(target=ps.Target.CurrentCPU)
        config.ghost_layers = [(pad, pad) for pad in self.pads]
        config.cpu.openmp.enable = threads > 1
        config.cpu.openmp.num_threads = threads
        if tuning != "compiler's vectors":
            config.cpu.vectorize.enable = True
            config.cpu.vectorize.assume_inner_stride_one = True
        if tuning == "streaming stores":
            config.cpu.vectorize.assume_aligned = True
            config.cpu.vectorize.use_nontemporal_stores = True
        self.kernels = [self.kernel(loop, config) for loop in loops]

    def kernel(self, loop: Loop, config: Any) -> Any:
        a = ps.Field.create_from_numpy_array("a", self.a)
        b = ps.Field.create_from_numpy_array("b", self.b)
        value = loop.formula(lambda offset: a[offset])
        update = ps.Assignment(b.center, b.center + value if loop.adds else value)
        return ps.create_kernel(update, config).compile()

    def advance(self, steps: int) -> None:
        # Two steps bring the arrays back to their places, so their views are made just once.
        calls = []
        a, b = self.a, self.b
        for loop, kernel in list(zip(self.loops, self.kernels, strict=True)) * 2:
            calls.append((self.ghost_copies(a, loop), kernel, a, b))
            a, b = b, a
        for i in range(steps * len(self.loops)):
            copies, kernel, a, b = calls[i % len(calls)]
            for ghosts, source in copies:
                ghosts[...] = source
            kernel(a=a, b=b)
        self.took(steps)


def settings(case: Case, threads: int) -> Settings:
    return {
        f"{form}, {tuning}, threads={count}": partial(PystencilsSolver, case, loops, count, tuning)
        for form, loops in case.forms().items()
        for tuning in ("compiler's vectors", "own vectors", "streaming stores")
        for count in thread_counts(case, threads)
    }
