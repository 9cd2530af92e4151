package org.stencilbook.march.internal.run;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
 * The exact solution of a linear equation on a periodic grid. Along an axis with advection alone
 * the starting function is shifted, which keeps its corners. Along any other, each of its Fourier
 * modes e^(ikx) is multiplied by exp(t Σ a_m (ik)^m).
 *
 * <p>The modes are those of the function, and not of its values on the run's grid: it is sampled as
 * finely as it needs, within bounds. A start that was given as values has only their modes.
 */
final class PeriodicSolution implements Solution {
  /** At least so many samples are taken, so that a peak between a coarse grid's points is seen. */
  private static final int LEAST_SAMPLES = 1 << 12;

  /** What a rough function gets on a line, and what it gets in a plane or a box. */
  private static final int LINE_SAMPLES = 1 << 16;

  private static final int PLANE_SAMPLES = 1 << 20;

  /** On a large grid it gets more, for 8 samples to a cell along each axis, but at most these. */
  private static final int MOST_SAMPLES = 1 << 23;

  /** Samples hold a function if they foretell others to this share of its size, on average. */
  private static final double ROUNDING = 1e-12;

  /**
   * Those others lie this share of a spacing further: irrational, so that no wave hides in both.
   */
  private static final double PROBE = 0.381966011250105;

  /** How many samples to a cell a grid needs. */
  private record Sampling(Grid grid, int factor) {}

  private final Equation equation;
  private final State start;
  private volatile @Nullable Sampling sampling;

  PeriodicSolution(Equation equation, State start) {
    this.equation = equation;
    this.start = start;
  }

  @Override
  public Field at(Grid grid, double time) {
    double elapsed = time - start.time();
    Function<Grid, Field> source = StartFunction.of(start, 0).orElse(null);
    double[] u = null;
    if (source != null && elapsed != 0) {
      try {
        u = ofFunction(source, grid, elapsed);
      } catch (IllegalArgumentException e) {
        // Data that end on the last point have no values beyond it, but have modes.
      }
    }
    if (u == null) {
      u = ofValues(samples(source, grid), elapsed);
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

  private Field samples(@Nullable Function<Grid, Field> source, Grid grid) {
    if (grid.hasSamePoints(start.field().grid())) {
      return start.field();
    }
    if (source == null) {
      throw new IllegalArgumentException("The start has values only on its own points.");
    }
    return source.apply(grid);
  }

  private double[] ofValues(Field values, double elapsed) {
    Grid grid = values.grid();
    double[] u = values.values();
    int[] turns = new int[grid.dimensions()];
    for (int a = 0; a < turns.length; a++) {
      double cells = shift(grid, a, elapsed);
      if (!spreads(a) && cells == Math.rint(cells)) {
        turns[a] = turn(cells, grid, a);
      } else if (elapsed != 0) {
        evolve(u, grid, a, elapsed, 0);
      }
    }
    return pick(u, grid, grid, turns);
  }

  private double[] ofFunction(Function<Grid, Field> source, Grid grid, double elapsed) {
    int factor = factor(source, grid, elapsed);
    // Between the fine points, so that a jump on a point of the grid has its two sides alike.
    double midway = factor == 1 ? 0 : 0.5;
    int[] turns = new int[grid.dimensions()];
    double[] offsets = new double[turns.length];
    for (int a = 0; a < turns.length; a++) {
      double cells = spreads(a) ? midway : shift(grid, a, elapsed);
      turns[a] = turn(Math.floor(cells), grid, a);
      offsets[a] = cells - Math.floor(cells);
    }
    Grid fine = refined(grid, factor, a -> offsets[a]);
    double[] u = (fine.equals(start.field().grid()) ? start.field() : source.apply(fine)).values();
    for (int a = 0; a < turns.length; a++) {
      if (spreads(a)) {
        evolve(u, fine, a, elapsed, -midway);
      }
    }
    return pick(u, fine, grid, turns);
  }

  /** How many samples to take in each cell, along the axes that spread. */
  private int factor(Function<Grid, Field> source, Grid grid, double elapsed) {
    int[] axes = IntStream.range(0, grid.dimensions()).filter(this::spreads).toArray();
    // Where short waves grow, finer samples would only add rounding errors to grow.
    if (axes.length == 0 || Arrays.stream(axes).anyMatch(a -> shortWaveGrowth(a, elapsed) > 0)) {
      return 1;
    }
    Sampling known = sampling;
    if (known == null || !known.grid().equals(grid)) {
      IntToDoubleFunction samples = factor -> grid.size() * Math.pow(factor, axes.length);
      double budget =
          Math.max(
              grid.dimensions() == 1 ? LINE_SAMPLES : PLANE_SAMPLES,
              Math.min(MOST_SAMPLES, samples.applyAsDouble(8)));
      IntPredicate fits = factor -> Heap.fits(6 * Double.BYTES * samples.applyAsDouble(factor));
      int factor = 1;
      while (samples.applyAsDouble(factor) < LEAST_SAMPLES) {
        factor *= 2;
      }
      while (samples.applyAsDouble(2 * factor) <= budget
          && fits.test(2 * factor)
          && !holds(source, grid, factor)) {
        factor *= 2;
      }
      known = new Sampling(grid, factor);
      sampling = known;
    }
    return known.factor();
  }

  private boolean holds(Function<Grid, Field> source, Grid grid, int factor) {
    Grid fine = refined(grid, factor, a -> 0);
    double[] u = (fine.equals(start.field().grid()) ? start.field() : source.apply(fine)).values();
    for (int a = 0; a < grid.dimensions(); a++) {
      if (spreads(a)) {
        evolve(u, fine, a, 0, PROBE);
      }
    }
    DoubleBuffer probes = source.apply(refined(grid, factor, a -> spreads(a) ? PROBE : 0)).view();
    double size = 0;
    double miss = 0;
    for (int i = 0; i < u.length; i++) {
      size = Math.max(size, Math.abs(u[i]));
      miss += Math.abs(u[i] - probes.get(i)) / u.length;
    }
    return miss <= ROUNDING * size;
  }

  /** The grid refined along the axes that spread, and moved by shares of its new spacings. */
  private Grid refined(Grid grid, int factor, IntToDoubleFunction offset) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(
            a -> {
              Grid line = grid.axis(a);
              int split = spreads(a) ? factor : 1;
              double by = offset.applyAsDouble(a) * line.spacing() / split;
              return Grid.periodic(line.start() + by, line.end() + by, (long) split * line.size());
            })
        .reduce(Grid::by)
        .orElseThrow();
  }

  /** Whether more than advection acts along an axis. */
  private boolean spreads(int axis) {
    return equation.terms(Axis.of(axis)).stream().anyMatch(term -> term.derivative() > 1);
  }

  /** The sign of the growth of the shortest waves along an axis. */
  private double shortWaveGrowth(int axis, double elapsed) {
    return equation.terms(Axis.of(axis)).stream()
        .filter(term -> term.derivative() % 2 == 0)
        .mapToDouble(t -> t.coefficient().signum() * ImaginaryPower.sign(t.derivative()) * elapsed)
        .reduce(0, (lower, higher) -> higher);
  }

  /** How many cells further the characteristics began. Whole, if it is so but for rounding. */
  private double shift(Grid grid, int axis, double elapsed) {
    List<Term> terms = equation.terms(Axis.of(axis));
    double cells =
        terms.isEmpty()
            ? 0
            : terms.get(0).coefficient().doubleValue() * elapsed / grid.axis(axis).spacing();
    return Math.abs(cells - Math.rint(cells)) <= 16 * Math.ulp(cells) ? Math.rint(cells) : cells;
  }

  private static int turn(double cells, Grid grid, int axis) {
    int points = grid.axis(axis).size();
    return Math.floorMod((long) (cells % points), points);
  }

  /** The values at the points of a grid, from those on a finer one that are so many points on. */
  private static double[] pick(double[] u, Grid fine, Grid grid, int[] turns) {
    if (fine.size() == grid.size() && Arrays.stream(turns).allMatch(turn -> turn == 0)) {
      return u;
    }
    int[] from = fine.shape();
    int[] to = grid.shape();
    double[] picked = Heap.doubles(grid.size(), "The exact solution", "Use fewer points");
    for (int index = 0; index < picked.length; index++) {
      int rest = index;
      int source = 0;
      int stride = 1;
      for (int a = 0; a < to.length; a++) {
        source += (int) (((long) (rest % to[a]) * (from[a] / to[a]) + turns[a]) % from[a]) * stride;
        rest /= to[a];
        stride *= from[a];
      }
      picked[index] = u[source];
    }
    return picked;
  }

  /** Evolves the modes along an axis, and reads the outcome so many cells further on. */
  private void evolve(double[] u, Grid grid, int axis, double elapsed, double cells) {
    List<Term> terms = equation.terms(Axis.of(axis));
    Grid line = grid.axis(axis);
    if (line.size() == 1) {
      return;
    }
    Heap.require(
        Convolution.bytes(grid.shape(), axis),
        "The exact solution on " + Numbers.count(line.size()) + " points",
        "Give it as a function");
    double[] a = terms.stream().mapToDouble(term -> term.coefficient().doubleValue()).toArray();
    double period = line.end() - line.start();
    double distance = cells * line.spacing();
    Convolution.multiply(
        u,
        grid.shape(),
        axis,
        (mode, factor, i) -> {
          double k = 2 * Math.PI * mode / period;
          double[] exponent = {0, k * distance};
          for (int t = 0; t < a.length && elapsed != 0; t++) {
            int m = terms.get(t).derivative();
            ImaginaryPower.addTo(exponent, m, a[t] * Math.pow(k, m) * elapsed);
          }
          double size = Math.exp(exponent[0]);
          factor[2 * i] = size == 0 ? 0 : size * Math.cos(exponent[1]);
          factor[2 * i + 1] = size == 0 ? 0 : size * Math.sin(exponent[1]);
        });
  }
}
