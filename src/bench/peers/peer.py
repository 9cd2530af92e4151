"""Runs one peer on one case, in a process of its own, and prints what it found as JSON.

peer.py PEER FOLDER THREADS                    tries each of the peer's settings on a few steps
peer.py PEER FOLDER THREADS SETTING SECONDS    times the first call, then warm calls for so long
"""

import importlib
import json
import sys
import time
from pathlib import Path

import numpy as np
from case import Array, Case, Settings, Solver

# Warm calls are made at least so often, unless each takes more than so many seconds.
FEWEST, SLOW = 5, 5.0


def seconds(solver: Solver, field: Array, steps: int) -> float:
    solver.load(field)
    start = time.perf_counter()
    solver.advance(steps)
    return time.perf_counter() - start


def tune(case: Case, settings: Settings) -> dict[str, float]:
    """Seconds per step for each setting."""
    field = case.field("initial")
    steps = min(case.steps, max(2, 30_000_000 // case.size))
    found = {}
    for name, build in settings.items():
        solver = build()
        seconds(solver, field, 2)
        found[name] = min(seconds(solver, field, steps) for _ in range(3)) / steps
    return found


def measure(case: Case, settings: Settings, name: str, budget: float) -> dict[str, object]:
    field = case.field("initial")
    start = time.perf_counter()
    solver = settings[name]()
    once = seconds(solver, field, case.steps)
    first = time.perf_counter() - start
    difference = float(np.max(np.abs(solver.result() - case.field("answer"))))
    warm: list[float] = []
    while sum(warm) < budget or (budget > 0 and once < SLOW and len(warm) < FEWEST):
        warm.append(seconds(solver, field, case.steps))
    return {"first": first, "warm": warm, "difference": difference}


def main(peer: str, folder: str, threads: str, setting: str = "", budget: str = "0") -> None:
    case = Case.read(Path(folder))
    settings = importlib.import_module(f"with_{peer.lower()}").settings(case, int(threads))
    print(
        json.dumps(
            measure(case, settings, setting, float(budget)) if setting else tune(case, settings)
        )
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
