package org.stencilbook.march.internal.run;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.ImaginaryPower;
import org.stencilbook.internal.Numbers;
import org.stencilbook.loops.internal.Convolution;

/**
 * The exact solution of a linear equation on a periodic grid. Pure advection shifts the starting
 * function, which keeps its corners. Otherwise each Fourier mode e^(ikx) of the starting values is
 * multiplied by exp(t Σ a_m (ik)^m).
 */
record PeriodicSolution(Equation equation, State start) implements Solution {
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
      for (int a = 0; a < grid.dimensions(); a++) {
        evolve(u, grid, a, elapsed);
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

  private void evolve(double[] u, Grid grid, int axis, double elapsed) {
    List<Term> terms = equation.terms(Axis.of(axis));
    Grid line = grid.axis(axis);
    if (terms.isEmpty() || elapsed == 0 || line.size() == 1) {
      return;
    }
    Heap.require(
        Convolution.bytes(grid.shape(), axis),
        "The exact solution on " + Numbers.count(line.size()) + " points",
        "Give it as a function");
    double[] a = terms.stream().mapToDouble(term -> term.coefficient().doubleValue()).toArray();
    double period = line.end() - line.start();
    Convolution.multiply(
        u,
        grid.shape(),
        axis,
        (mode, factor, i) -> {
          double k = 2 * Math.PI * mode / period;
          double[] exponent = new double[2];
          for (int t = 0; t < a.length; t++) {
            int m = terms.get(t).derivative();
            ImaginaryPower.addTo(exponent, m, a[t] * Math.pow(k, m) * elapsed);
          }
          factor[2 * i] = Math.exp(exponent[0]) * Math.cos(exponent[1]);
          factor[2 * i + 1] = Math.exp(exponent[0]) * Math.sin(exponent[1]);
        });
  }
}
