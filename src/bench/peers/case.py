"""A benchmark case, as Stencilbook wrote it out, and the ways to write its step as loops."""

import json
import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Offset = tuple[int, ...]
# A value in a formula: an array, a SymPy expression or source text, as the peer likes.
Value = Any
Reader = Callable[[Offset], Value]

# Ghost points on each side of a padded axis: enough for order 29, and whole cache lines.
GHOSTS = 16


@dataclass(frozen=True)
class Loop:
    """One sweep over the grid, from one array into the other."""

    formula: Callable[[Reader], Value]
    axes: tuple[int, ...]
    """The array axes along which the formula reads neighbours."""
    adds: bool = False
    """Whether the formula is added to the field as it was before the step."""


@dataclass(frozen=True)
class Case:
    """A periodic problem. Arrays are in C order, so x is the last axis."""

    folder: Path
    shape: tuple[int, ...]
    steps: int
    first: int
    weights: list[float]
    """By offset from `first`. Along every axis, if the case is linear."""
    powers: list[list[float]]
    """For Burgers, by offset: the coefficients of u², u³, ... that the step adds."""

    @staticmethod
    def read(folder: Path) -> "Case":
        facts = json.loads((folder / "case.json").read_text())
        shape = tuple(reversed(facts["shape"]))
        return Case(
            folder, shape, facts["steps"], facts["first"], facts["weights"], facts["powers"]
        )

    def field(self, name: str) -> Array:
        return np.fromfile(self.folder / f"{name}.bin", dtype="<f8").reshape(self.shape)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def reach(self) -> int:
        return max(-self.first, self.first + len(self.powers or self.weights) - 1)

    def forms(self) -> dict[str, list[Loop]]:
        """The usual ways to write one step. Every peer tries each."""
        if self.powers:
            return {"direct": [self._burgers()], "fluxes": self._burgers_by_fluxes()}
        axes = tuple(reversed(range(len(self.shape))))
        forms = {"split": [self._linear((axis,)) for axis in axes]}
        if len(axes) > 1:
            forms["product"] = [self._linear(axes)]
        if len(axes) > 2:
            forms["planes"] = [self._linear(axes[:2]), self._linear(axes[2:])]
        return forms

    def _linear(self, axes: tuple[int, ...]) -> Loop:
        def formula(at: Reader, left: tuple[int, ...], offset: Offset) -> Value:
            if not left:
                return at(offset)
            axis = left[-1]
            return total(
                formula(at, left[:-1], (*offset[:axis], k, *offset[axis + 1 :])) * weight
                for k, weight in enumerate(self.weights, self.first)
            )

        return Loop(lambda at: formula(at, axes, (0,) * len(self.shape)), axes)

    def _burgers(self) -> Loop:
        return Loop(lambda at: at((0,)) + polynomials(at, self.first, self.powers), (0,))

    def _burgers_by_fluxes(self) -> list[Loop]:
        # Each power's weights sum to 0, so their partial sums are the weights of a flux.
        flux = np.cumsum(self.powers, axis=0)[:-1].tolist()
        return [
            Loop(lambda at: polynomials(at, self.first, flux), (0,)),
            Loop(lambda at: at((0,)) - at((1,)), (0,), adds=True),
        ]


def total(terms: Iterable[Value]) -> Value:
    return reduce(operator.add, terms)


def polynomials(at: Reader, first: int, powers: list[list[float]]) -> Value:
    """The sum over the offsets of u² times a polynomial in u, by Horner's rule."""

    def term(u: Value, coefficients: list[float]) -> Value:
        inner = u * coefficients[-1] + coefficients[-2]
        for coefficient in reversed(coefficients[:-2]):
            inner = inner * u + coefficient
        return inner * (u * u)

    return total(term(at((k,)), row) for k, row in enumerate(powers, first))


class Solver(Protocol):
    """A peer, set up for one case. Only `advance` counts as warm time."""

    def load(self, field: Array) -> None: ...

    def advance(self, steps: int) -> None: ...

    def result(self) -> Array: ...


# A peer's settings by name, each with a way to build its solver.
Settings = dict[str, Callable[[], Solver]]


def thread_counts(case: Case, threads: int) -> list[int]:
    """On a small grid one thread may beat several, so peers try both."""
    return sorted({1, threads}) if case.size < 100_000 else [threads]
