"""C with OpenMP, at -O3 -march=native. Weights and sizes are compile-time constants."""

import ctypes
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from case import GHOSTS, Case, Loop, Offset, Settings, thread_counts
from padded import Padded, row_formula


def compile_c(source: str) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder) / "loop.so"
        flags = ["-O3", "-march=native", "-fopenmp", "-shared", "-fPIC"]
        command = ["gcc", *flags, "-x", "c", "-", "-o", str(library)]
        subprocess.run(command, input=source, text=True, check=True)
        return ctypes.CDLL(str(library))


def row_start(case: Case, offset: Offset) -> str:
    """Where the row at this offset from row number `row` starts, wrapping around."""
    terms, rows_per_index = ["0"], 1
    for n, k in reversed(list(zip(case.shape[:-1], offset, strict=True))):
        terms.append(f"(row / {rows_per_index} + {n + k}) % {n} * {rows_per_index}")
        rows_per_index *= n
    return f"({' + '.join(terms)}) * {case.shape[-1] + 2 * GHOSTS}L"


def loop_source(case: Case, loop: Loop) -> str:
    """One thread's share: some of the points in 1D, else some of the rows."""
    n, reach = case.shape[-1], case.reach
    formula, rows = row_formula(loop)
    pointers = ", ".join(f"*{name} = a + {row_start(case, k)}" for k, name in rows.items())
    if len(case.shape) == 1:
        share = f"row = 0, end = 1, from = SHARE({n}, me), to = SHARE({n}, me + 1)"
    else:
        count = case.size // n
        share = f"row = SHARE({count}, me), end = SHARE({count}, me + 1), from = 0, to = {n}"
    return f"""
      for (long {share}; row < end; row++) {{
        const double {pointers};
        double *out = b + row * {n + 2 * GHOSTS} + {GHOSTS};
        #pragma omp simd
        for (long i = from; i < to; i++) out[i] {"+=" if loop.adds else "="} {formula};
        if (from == 0) memcpy(out + {n}, out, {8 * reach});
        if (to == {n}) memcpy(out - {reach}, out + {n - reach}, {8 * reach});
      }}
      BARRIER;
      swap = a, a = b, b = swap;"""


class CSolver(Padded):
    def __init__(self, case: Case, loops: list[Loop], threads: int) -> None:
        super().__init__(case, loops, pad_all_axes=False)
        parallel = f"#pragma omp parallel num_threads({threads}) firstprivate(a, b)"
        self.library = compile_c(f"""
          #include <omp.h>
          #include <string.h>
          #define SHARE(n, k) ((k) == {threads} ? (n) : (n) * (k) / {threads} / 8 * 8)
          #define BARRIER {'_Pragma("omp barrier")' if threads > 1 else ""}
          void advance(double *a, double *b, long steps) {{
            {parallel if threads > 1 else ""}
            for (long step = 0, me = {"omp_get_thread_num()" if threads > 1 else 0};
                 step < steps; step++) {{
              double *swap;
              {"".join(loop_source(case, loop) for loop in loops)}
            }}
          }}""")
        self.library.advance.argtypes = [ctypes.c_void_p, ctypes.c_void_p, ctypes.c_long]

    def advance(self, steps: int) -> None:
        self.library.advance(self.a.ctypes.data, self.b.ctypes.data, steps)
        self.took(steps)


def settings(case: Case, threads: int) -> Settings:
    return {
        f"{form}, threads={count}": partial(CSolver, case, loops, count)
        for form, loops in case.forms().items()
        for count in thread_counts(case, threads)
    }
