"""The test problems, on equal cells from -1 to 1, with their exact solutions."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Problem:
    name: str
    equation: str
    periodic: bool
    time: float
    exact: Callable[[int, float, bool], Array]
    """From the cells, the time, and whether the solver's unknowns are cell averages."""
    shock_speed: float = 0

    def times(self, cells: int) -> list[float]:
        """A shock's error depends on where in its cell it stands, so it gets eight end times."""
        if self.shock_speed == 0:
            return [self.time]
        return [self.time + k / 8 * (2 / cells) / self.shock_speed for k in range(8)]


def centres(cells: int) -> Array:
    return (2 * np.arange(cells, dtype=np.float64) + 1) / cells - 1


def sine(cells: int, t: float, averages: bool) -> Array:
    """At high order, averages and point values differ, so each solver gets its own kind."""
    nodes, weights = np.polynomial.legendre.leggauss(6 if averages else 1)
    x = centres(cells)[:, None] + nodes / cells
    u = np.zeros_like(x)
    for _ in range(100):  # A contraction, until the wave breaks at t = 1/pi.
        u = 0.5 + np.sin(np.pi * (x - u * t))
    return np.asarray(u @ weights / 2)


def fan(cells: int, t: float, _: bool) -> Array:
    """Cell averages for every solver, like the shock: all start from the same numbers."""
    if t == 0:
        return np.sign(centres(cells))
    faces = np.linspace(-1, 1, cells + 1)
    u = np.clip(faces / t, -1, 1)
    return np.asarray(np.diff(u * faces - t * u * u / 2) * cells / 2)


def shock(cells: int, t: float, _: bool) -> Array:
    share_behind = np.clip((t / 2 - centres(cells)) * cells / 2 + 0.5, 0, 1)
    return 3 * (share_behind if t > 0 else np.round(share_behind)) - 1


def jiang_shu(cells: int, t: float, _: bool) -> Array:
    """Gaussians, a square, a triangle and ellipses (J. Comput. Phys. 126, 1996)."""
    x = (centres(cells) - t % 2 + 1) % 2 - 1
    delta = 0.005
    shifts = [(-delta, 1 / 6), (0, 4 / 6), (delta, 1 / 6)]
    beta = np.log(2) / (36 * delta**2)
    shapes = {
        -0.7: sum(w * np.exp(-beta * (x + 0.7 - s) ** 2) for s, w in shifts),
        -0.3: 1.0,
        0.1: 1 - 10 * np.abs(x - 0.1),
        0.5: sum(w * np.sqrt(np.maximum(0, 1 - 100 * (x - 0.5 - s) ** 2)) for s, w in shifts),
    }
    return np.asarray(sum(np.where(np.abs(x - at) <= 0.1, u, 0) for at, u in shapes.items()))


PROBLEMS = [
    Problem("smooth Burgers", "burgers", True, 0.15, sine),
    Problem("fan, -1 to 1", "burgers", False, 0.5, fan),
    Problem("shock, 2 to -1", "burgers", False, 0.5, shock, shock_speed=0.5),
    Problem("Jiang-Shu", "advection", True, 8, jiang_shu),
]
