"""Prints the fused multiply-adds per second that so many threads reach in registers."""

import ctypes
import sys
import time

from with_c import compile_c

# Twelve independent chains hide the latency, and fit in any vector register file.
SOURCE = """
typedef double vector __attribute__((vector_size(__BIGGEST_ALIGNMENT__)));
volatile double source = 1e-9, sink;
double work(int threads) {
  const long rounds = 50000000;
  #pragma omp parallel num_threads(threads)
  {
    vector sums[12], x = (vector){0} + source;
    for (int k = 0; k < 12; k++) sums[k] = x * (double) k;
    for (long i = 0; i < rounds; i++)
      for (int k = 0; k < 12; k++) sums[k] = sums[k] * x + x;
    for (int k = 1; k < 12; k++) sums[0] += sums[k];
    for (unsigned k = 0; k < sizeof(vector) / 8; k++) sink += sums[0][k];
  }
  return 12.0 * rounds * threads * (sizeof(vector) / 8);
}
"""


def main(threads: int) -> None:
    work = compile_c(SOURCE).work
    work.restype = ctypes.c_double
    rates = []
    for _ in range(10):
        start = time.perf_counter()
        rates.append(work(threads) / (time.perf_counter() - start))
    print(max(rates))


if __name__ == "__main__":
    main(int(sys.argv[1]))
