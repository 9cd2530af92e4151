"""NumPy, on one thread: by slices, and by `correlate` for a linear case in 1D."""

from functools import partial

import numpy as np
from case import Array, Case, Loop, Offset, Settings
from padded import Padded


class Slices(Padded):
    def __init__(self, case: Case, loops: list[Loop]) -> None:
        super().__init__(case, loops, pad_all_axes=True)

    def at(self, offset: Offset) -> Array:
        return self.a[self.window(offset)]

    def advance(self, steps: int) -> None:
        inside = self.window((0,) * self.a.ndim)
        for loop in self.loops * steps:
            for ghosts, source in self.ghost_copies(self.a, loop):
                ghosts[...] = source
            if loop.adds:
                self.b[inside] += loop.formula(self.at)
            else:
                self.b[inside] = loop.formula(self.at)
            self.a, self.b = self.b, self.a


class Correlate:
    def __init__(self, case: Case) -> None:
        self.weights = np.array(case.weights)
        self.first = case.first
        self.field: Array = np.empty(0)

    def load(self, field: Array) -> None:
        self.field = field.copy()

    def advance(self, steps: int) -> None:
        u, weights, first = self.field, self.weights, self.first
        last = first + len(weights) - 1
        for _ in range(steps):
            u = np.correlate(np.concatenate((u[first:], u, u[:last])), weights)
        self.field = u

    def result(self) -> Array:
        return self.field


def settings(case: Case, threads: int) -> Settings:
    # Each operation is a sweep of its own here, so merging the axes' loops only adds to them.
    forms = case.forms()
    found: Settings = {
        form: partial(Slices, case, loops)
        for form, loops in forms.items()
        if all(len(loop.axes) == 1 for loop in loops)
    }
    if len(case.shape) == 1 and not case.powers:
        found["correlate"] = partial(Correlate, case)
    return found
