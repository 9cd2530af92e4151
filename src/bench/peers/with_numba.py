"""Numba, with fastmath and prange. The whole time loop is compiled, with constant weights."""

from functools import partial
from typing import Any

import numba
from case import GHOSTS, Case, Loop, Offset, Settings, thread_counts
from padded import Padded, row_formula


def row_index(case: Case, offset: Offset) -> str:
    """The number of the row at this offset from row number `row`, wrapping around."""
    terms, rows_per_index = ["0"], 1
    for n, k in reversed(list(zip(case.shape[:-1], offset, strict=True))):
        terms.append(f"(row // {rows_per_index} + {n + k}) % {n} * {rows_per_index}")
        rows_per_index *= n
    return " + ".join(terms)


def loop_source(case: Case, loop: Loop, name: str, threads: int) -> str:
    """In 1D each thread takes a piece of the row, else whole rows."""
    n, reach = case.shape[-1], case.reach
    pieces = threads if len(case.shape) == 1 else 1
    formula, rows = row_formula(loop)
    views = "; ".join(f"{view} = a[{row_index(case, k)}, start:]" for k, view in rows.items())
    return f"""
@numba.njit(fastmath=True, parallel={threads > 1}, error_model="numpy")
def {name}(a, b):
    for task in numba.prange({case.size // n * pieces}):
        row, piece = numba.int64(task) // {pieces}, numba.int64(task) % {pieces}
        start, end = {n} * piece // {pieces}, {n} * (piece + 1) // {pieces}
        {views}
        out = b[row, start + {GHOSTS}:]
        for i in range(end - start):
            out[i] {"+=" if loop.adds else "="} {formula}
        if start == 0:
            for i in range({reach}):
                b[row, {GHOSTS + n} + i] = b[row, {GHOSTS} + i]
        if end == {n}:
            for i in range({reach}):
                b[row, {GHOSTS - reach} + i] = b[row, {GHOSTS + n - reach} + i]
"""


class NumbaSolver(Padded):
    def __init__(self, case: Case, loops: list[Loop], threads: int) -> None:
        super().__init__(case, loops, pad_all_axes=False)
        source = "".join(
            loop_source(case, loop, f"loop{i}", threads) for i, loop in enumerate(loops)
        )
        step = "; ".join(f"loop{i}(a, b); a, b = b, a" for i in range(len(loops)))
        source += f"""
@numba.njit
def advance(a, b, steps):
    for _ in range(steps):
        {step}
"""
        self.compiled: dict[str, Any] = {"numba": numba}
        exec(source, self.compiled)

    def advance(self, steps: int) -> None:
        rows = (-1, self.a.shape[-1])
        self.compiled["advance"](self.a.reshape(rows), self.b.reshape(rows), steps)
        self.took(steps)


def settings(case: Case, threads: int) -> Settings:
    return {
        f"{form}, threads={count}": partial(NumbaSolver, case, loops, count)
        for form, loops in case.forms().items()
        for count in thread_counts(case, threads)
    }
