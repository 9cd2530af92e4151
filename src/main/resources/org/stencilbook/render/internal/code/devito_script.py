"""Runs the scheme with Devito, on any number of MPI ranks. Needs devito, mpi4py and an MPI.

    mpiexec -n 2 python THIS_FILE START STEPS END.npy

START is a file of Tables.write: .npy, of which each rank reads only its part, or CSV.
Tables.readField(END, grid) reads the result.
"""

import argparse
import atexit
from pathlib import Path
from typing import Any

import devito
import numpy as np
from mpi4py import MPI
from numpy.typing import NDArray

# The problem. A stage is (axis, first offset, weights); a step also multiplies by exp(GROWTH).
SHAPE = [100]
GROWTH = 0.0
STAGES = [(0, -1, [0.5, 0.5])]
# End of the problem.

Array = NDArray[np.float64]


class Part:
    """This rank's part of the grid.

    Devito exchanges data between neighbouring ranks, but has no periodic ends. So the grid gets
    ghost layers, which the ranks at opposite ends refill before each stage.
    """

    def __init__(self) -> None:
        self.ghosts = [0] * len(SHAPE)
        for axis, first, weights in STAGES:
            self.ghosts[axis] = max(1, -first, first + len(weights) - 1)
        shape = tuple(n + 2 * g for n, g in zip(SHAPE, self.ghosts, strict=True))
        self.grid = devito.Grid(shape=shape, dtype=np.float64)
        self.u = devito.TimeFunction(name="u", grid=self.grid, space_order=max(self.ghosts))
        self.comm = self.grid.distributor.comm
        # Along each axis: which points of this rank are no ghosts, and where they lie in the field.
        self.inner: list[slice] = []
        self.place: list[slice] = []
        fits = True
        for n, ghost, own in zip(SHAPE, self.ghosts, self.u.local_indices[1:], strict=True):
            low, high = max(own.start, ghost), min(own.stop, ghost + n)
            self.inner.append(slice(low - own.start, high - own.start))
            self.place.append(slice(low - ghost, high - ghost))
            fits = fits and high - low >= max(1, ghost)
        if not self.comm.allreduce(fits, op=MPI.LAND):
            raise SystemExit(f"{SHAPE} points are too few for this stencil on so many ranks.")

    def values(self, sweeps: int) -> Array:
        """This rank's points after so many stages, ghosts included, as a view."""
        return np.asarray(np.asarray(self.u.data)[sweeps % 2])

    def refill_ghosts(self, sweeps: int, axis: int) -> None:
        here, last, ghost = self.comm.coords, self.comm.dims[axis] - 1, self.ghosts[axis]
        u = np.moveaxis(self.values(sweeps), axis, 0)
        if last == 0:
            u[:ghost], u[-ghost:] = u[-2 * ghost : -ghost], u[ghost : 2 * ghost]
        elif here[axis] in (0, last):
            other = self.comm.Get_cart_rank([*here[:axis], last - here[axis], *here[axis + 1 :]])
            low = here[axis] == 0
            layers = (u[ghost : 2 * ghost] if low else u[-2 * ghost : -ghost]).copy()
            self.comm.Sendrecv_replace(layers, other, source=other)
            u[slice(ghost) if low else slice(-ghost, None)] = layers

    def operator(self, axis: int, first: int, weights: list[float]) -> Any:
        """One stage. Given several, Devito 4.8 fuses them and exchanges their halos too early."""
        x = self.grid.dimensions[axis]
        # As constants, so that no digit is lost when Devito prints its C.
        total = sum(
            devito.Constant(name=f"w{k}", value=weight, dtype=np.float64)
            * self.u.subs(x, x + (first + k) * x.spacing)
            for k, weight in enumerate(weights)
        )
        return devito.Operator(devito.Eq(self.u.forward, total))

    def write(self, values: Array, path: Path) -> None:
        """All ranks write into one .npy file, so none needs room for the whole field."""
        header = None
        if self.comm.rank == 0:
            header = np.lib.format.open_memmap(path, "w+", np.float64, tuple(SHAPE)).offset
        starts = [place.start for place in self.place]
        layout = MPI.DOUBLE.Create_subarray(SHAPE, values.shape, starts).Commit()
        header = self.comm.bcast(header)
        file = MPI.File.Open(self.comm, str(path), MPI.MODE_WRONLY)
        file.Set_view(header, MPI.DOUBLE, layout)
        file.Write_all(np.ascontiguousarray(values))
        file.Close()


def read(path: Path) -> Array:
    start: Array
    if path.suffix == ".npy":
        start = np.load(path, mmap_mode="r")
    else:
        start = np.genfromtxt(path, delimiter=",", names=True, encoding="utf-8-sig")["u"]
    if list(start.shape) not in (SHAPE, [np.prod(SHAPE)]):
        raise SystemExit(f"{path} has the shape {start.shape}, but the grid has {tuple(SHAPE)}.")
    return start.reshape(SHAPE)


def main() -> None:
    parser = argparse.ArgumentParser(description="Runs the scheme with Devito, under mpiexec.")
    parser.add_argument("start", type=Path, help="a .npy file, or a CSV file with a column u")
    parser.add_argument("steps", type=int)
    parser.add_argument("end", type=Path, help="the .npy file to write")
    arguments = parser.parse_args()
    if arguments.steps < 0:
        parser.error(f"steps is {arguments.steps}. Give 0 or more.")

    if not MPI.Is_initialized():  # Importing Devito tells mpi4py to leave this to us.
        MPI.Init()
        atexit.register(MPI.Finalize)
    devito.configuration["mpi"] = True
    devito.configuration["log-level"] = "WARNING"
    part = Part()
    part.values(0)[tuple(part.inner)] = read(arguments.start)[tuple(part.place)]
    operators = [(stage[0], part.operator(*stage)) for stage in STAGES]
    sweeps = 0
    for _ in range(arguments.steps):
        for axis, operator in operators:
            part.refill_ghosts(sweeps, axis)
            operator.apply(time_m=sweeps % 2, time_M=sweeps % 2)
            sweeps += 1
    end = part.values(sweeps)[tuple(part.inner)] * np.exp(GROWTH * arguments.steps)
    part.write(end, arguments.end)


if __name__ == "__main__":
    main()
