"""What the peers that work on two arrays with ghost points have in common."""

import math
from dataclasses import dataclass

import numpy as np
from case import GHOSTS, Array, Case, Loop, Offset


def aligned(shape: tuple[int, ...]) -> Array:
    """Zeros that start on a cache line."""
    size = math.prod(shape)
    raw = np.zeros(size + 8)
    skip = -raw.ctypes.data % 64 // 8
    return raw[skip : skip + size].reshape(shape)


class Padded:
    """The field in `a` and room for the next in `b`, with `pads[axis]` ghosts on each side."""

    def __init__(self, case: Case, loops: list[Loop], pad_all_axes: bool) -> None:
        self.case = case
        self.loops = loops
        self.pads = (*(case.reach * pad_all_axes for _ in case.shape[1:]), GHOSTS)
        shape = tuple(n + 2 * pad for n, pad in zip(case.shape, self.pads, strict=True))
        self.a = aligned(shape)
        self.b = aligned(shape)

    def window(self, offset: Offset) -> tuple[slice, ...]:
        sides = zip(self.case.shape, self.pads, offset, strict=True)
        return tuple(slice(pad + k, pad + k + n) for n, pad, k in sides)

    def ghost_copies(self, field: Array, loop: Loop) -> list[tuple[Array, Array]]:
        """The (target, source) views that make `field` periodic for this loop."""
        copies = []
        for axis in loop.axes:
            view = np.moveaxis(field, axis, 0)
            n, pad, reach = self.case.shape[axis], self.pads[axis], self.case.reach
            copies.append((view[pad - reach : pad], view[pad + n - reach : pad + n]))
            copies.append((view[pad + n : pad + n + reach], view[pad : pad + reach]))
        return copies

    def load(self, field: Array) -> None:
        self.a[...] = np.pad(field, [(pad, pad) for pad in self.pads], mode="wrap")

    def result(self) -> Array:
        return self.a[self.window((0,) * self.a.ndim)]

    def took(self, steps: int) -> None:
        """Follows the swaps of compiled code that has taken so many steps."""
        if steps * len(self.loops) % 2:
            self.a, self.b = self.b, self.a


@dataclass(frozen=True)
class Text:
    """An expression as source text, valid in C and in Python."""

    text: str

    def __str__(self) -> str:
        return self.text

    def __add__(self, other: "Text | float") -> "Text":
        return Text(f"({self} + {other})")

    def __sub__(self, other: "Text | float") -> "Text":
        return Text(f"({self} - {other})")

    def __mul__(self, other: "Text | float") -> "Text":
        return Text(f"({self} * {other})")


def row_formula(loop: Loop) -> tuple[Text, dict[Offset, str]]:
    """The formula at point i of a row along x, and the names of the rows that it reads."""
    rows: dict[Offset, str] = {}

    def at(offset: Offset) -> Text:
        name = rows.setdefault(offset[:-1], f"r{len(rows)}")
        return Text(f"{name}[i + {GHOSTS + offset[-1]}]")

    return loop.formula(at), rows
