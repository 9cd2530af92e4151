package org.stencilbook.march.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/**
 * The exact solution of a linear equation on a periodic grid. Pure advection shifts the starting
 * function, which keeps its corners. Otherwise each Fourier mode e^(ikx) of the starting values is
 * multiplied by exp(t Σ a_m (ik)^m).
 */
record PeriodicSolution(Equation equation, State start) implements Solution {
  /** A line's complex copy, and JTransforms' tables and buffers for an awkward length. */
  private static final int BYTES_A_POINT = 200;

  @Override
  public Field at(Grid grid, double time) {
    if (!grid.hasSamePoints(start.field().grid())) {
      if (start.source() == null) {
        throw new IllegalArgumentException("The start has values only on its own points.");
      }
      State finer = new State(start.source().apply(grid), start.time(), 0, start.source());
      return new PeriodicSolution(equation, finer).at(grid, time);
    }
    double elapsed = time - start.time();
    double[] u = shifted(grid, elapsed);
    if (u == null) {
      u = start.field().values();
      int stride = 1;
      for (int a = 0; a < grid.dimensions(); a++) {
        evolve(u, grid.axis(a), stride, equation.terms(Axis.of(a)), elapsed);
        stride *= grid.axis(a).size();
      }
    }
    double decay = Math.exp(equation.rate().doubleValue() * elapsed);
    for (int i = 0; i < u.length; i++) {
      u[i] *= decay;
      if (!Double.isFinite(u[i])) {
        throw new ArithmeticException(
            "The exact solution overflows before t = %s. Compare at an earlier time."
                .formatted(Numbers.brief(time)));
      }
    }
    return Field.adopt(grid, new Owned(u));
  }

  /** The start moved along the characteristics, or null if that is not the solution. */
  private double @Nullable [] shifted(Grid grid, double elapsed) {
    if (equation.terms().stream().anyMatch(term -> term.derivative() > 1)) {
      return null;
    }
    int[] shape = grid.shape();
    int[] turn = new int[shape.length];
    Grid[] feet = new Grid[shape.length];
    for (int a = 0; a < shape.length; a++) {
      Grid axis = grid.axis(a);
      List<Term> terms = equation.terms(Axis.of(a));
      double cells =
          terms.isEmpty() ? 0 : terms.get(0).coefficient().doubleValue() * elapsed / axis.spacing();
      boolean onPoints = Math.abs(cells - Math.rint(cells)) <= 16 * Math.ulp(cells);
      double whole = onPoints ? Math.rint(cells) : Math.floor(cells);
      double offset = (cells - whole) * axis.spacing();
      turn[a] = Math.floorMod((long) (whole % shape[a]), shape[a]);
      feet[a] =
          onPoints ? axis : Grid.periodic(axis.start() + offset, axis.end() + offset, shape[a]);
    }
    Field atFeet = sample(Arrays.stream(feet).reduce(Grid::by).orElseThrow(), grid);
    if (atFeet == null) {
      return null;
    }
    DoubleBuffer from = atFeet.view();
    double[] u = atFeet.values();
    Arrays.setAll(u, index -> from.get(turned(index, shape, turn)));
    return u;
  }

  private @Nullable Field sample(Grid feet, Grid grid) {
    if (feet.equals(grid)) {
      return start.field();
    }
    try {
      return start.source() == null ? null : start.source().apply(feet);
    } catch (IllegalArgumentException e) {
      return null; // Data that end on the last point have no values beyond it, but have modes.
    }
  }

  private static int turned(int index, int[] shape, int[] turn) {
    int result = 0;
    int stride = 1;
    for (int a = 0; a < shape.length; a++) {
      result += (int) ((index / stride + (long) turn[a]) % shape[a]) * stride;
      stride *= shape[a];
    }
    return result;
  }

  private static void evolve(double[] u, Grid axis, int stride, List<Term> terms, double elapsed) {
    int n = axis.size();
    if (terms.isEmpty() || elapsed == 0 || n == 1) {
      return;
    }
    Heap.require(
        (double) BYTES_A_POINT * n,
        "The exact solution on " + Numbers.count(n) + " points",
        "Give it as a function");
    double[] factors = factors(axis, terms, elapsed);
    DoubleFFT_1D transform = new DoubleFFT_1D(n);
    double[] line = new double[2 * n];
    for (int row = 0; row < u.length / n; row++) {
      Interrupts.check();
      int base = row % stride + row / stride * stride * n;
      for (int i = 0; i < n; i++) {
        line[2 * i] = u[base + i * stride];
        line[2 * i + 1] = 0;
      }
      transform.complexForward(line);
      for (int i = 0; i < 2 * n; i += 2) {
        double real = line[i] * factors[i] - line[i + 1] * factors[i + 1];
        line[i + 1] = line[i] * factors[i + 1] + line[i + 1] * factors[i];
        line[i] = real;
      }
      transform.complexInverse(line, true);
      for (int i = 0; i < n; i++) {
        u[base + i * stride] = line[2 * i];
      }
    }
  }

  /** Each mode's factor, as real and imaginary parts in turn. */
  private static double[] factors(Grid axis, List<Term> terms, double elapsed) {
    int n = axis.size();
    double[] a = terms.stream().mapToDouble(term -> term.coefficient().doubleValue()).toArray();
    double[] factors = new double[2 * n];
    for (int j = 0; j < n; j++) {
      double k = 2 * Math.PI * (j <= n / 2 ? j : j - n) / (axis.end() - axis.start());
      double[] exponent = new double[2];
      for (int t = 0; t < a.length; t++) {
        int m = terms.get(t).derivative();
        exponent[m % 2] += (m % 4 < 2 ? 1 : -1) * a[t] * Math.pow(k, m) * elapsed; // i^m
      }
      factors[2 * j] = Math.exp(exponent[0]) * Math.cos(exponent[1]);
      factors[2 * j + 1] = Math.exp(exponent[0]) * Math.sin(exponent[1]);
    }
    return factors;
  }
}
