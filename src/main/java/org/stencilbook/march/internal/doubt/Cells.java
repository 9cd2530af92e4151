package org.stencilbook.march.internal.doubt;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.stencilbook.grid.Boundary.Condition;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Lines;
import org.stencilbook.march.internal.Points;
import org.stencilbook.march.internal.run.Chain;

/**
 * What a function does between the points of a grid: its mean and its range in the cell around each
 * point, from many samples in each. The grid may be one in time, for boundary data.
 */
final class Cells {
  /** A peak is too narrow if this share of the function's range is lost in the means around it. */
  private static final double NARROW = 0.15;

  /** The samples to take on a line. A plane gets four times as many, and a box sixteen. */
  private static final int SAMPLES = 1 << 16;

  private static final int MOST_SAMPLES = 1 << 24;

  /**
   * A peak or a dip that is narrower than a cell.
   *
   * @param index its cell
   * @param height how far it stands out of the means of that cell and its neighbours
   */
  record Peak(int index, double height) {}

  private final Grid grid;
  private final double[] means;
  private final double[] lows;
  private final double[] highs;

  private Cells(Grid grid, Field fine, int factor) {
    this.grid = grid;
    means = new double[grid.size()];
    lows = new double[means.length];
    highs = new double[means.length];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    int[] shape = Arrays.copyOf(grid.shape(), 3);
    int[][] cells = {{0}, {0}, {0}};
    double[][] weights = {{1}, {1}, {1}};
    for (int a = 0; a < grid.dimensions(); a++) {
      int points = shape[a];
      int samples = fine.grid().axis(a).size();
      cells[a] = new int[samples];
      weights[a] = new double[samples];
      boolean bounded = !grid.axis(a).isPeriodic();
      for (int i = 0; i < samples; i++) {
        int cell = (i + factor / 2) / factor % points;
        boolean half = bounded && (cell == 0 || cell == points - 1) && i > 0 && i < samples - 1;
        cells[a][i] = cell * Lines.stride(shape, a);
        weights[a][i] = (half ? 2.0 : 1.0) / factor;
      }
    }
    DoubleBuffer samples = fine.view();
    for (int k = 0; k < cells[2].length; k++) {
      for (int j = 0; j < cells[1].length; j++) {
        Interrupts.check();
        for (int i = 0; i < cells[0].length; i++) {
          int cell = cells[0][i] + cells[1][j] + cells[2][k];
          double value = samples.get();
          means[cell] += weights[0][i] * weights[1][j] * weights[2][k] * value;
          lows[cell] = Math.min(lows[cell], value);
          highs[cell] = Math.max(highs[cell], value);
        }
      }
    }
  }

  /** Empty if the grid is too large to look between its points, or the function has no values. */
  static Optional<Cells> of(Function<Grid, Field> function, Grid grid) {
    int dimensions = grid.dimensions();
    double each = Math.scalb((double) SAMPLES, 2 * dimensions - 2) / grid.size();
    // Odd, so that each sample lies in one cell.
    int factor = Math.max(3, ((int) Math.pow(each, 1.0 / dimensions) - 1) | 1);
    double samples = grid.size() * Math.pow(factor, dimensions);
    if (samples > MOST_SAMPLES || !Heap.fits(Double.BYTES * (3 * samples + 5.0 * grid.size()))) {
      return Optional.empty();
    }
    try {
      Field fine = function.apply(grid.resized((long) factor * Chain.intervals(grid)));
      return Optional.of(new Cells(grid, fine, factor));
    } catch (IllegalArgumentException e) {
      return Optional.empty(); // Such as data that end on the last point of a periodic grid.
    }
  }

  /** Those of a condition's data, in about so many cells between two times. */
  static Optional<Cells> of(Condition condition, double from, double to, double count) {
    if (!(to - from > 1e-9 * Math.max(Math.abs(from), Math.abs(to)))) {
      return Optional.empty(); // Doubles have too few times between the two.
    }
    return of(
        times -> Field.of(times, t -> condition.at(Math.max(from, Math.min(to, t)))),
        Grid.interval(from, to, (long) Math.max(1, Math.min(SAMPLES / 8.0, Math.ceil(count)))));
  }

  Grid grid() {
    return grid;
  }

  Field means() {
    return Field.of(grid, means);
  }

  /** Of all samples. */
  Range range() {
    return new Range(
        Arrays.stream(lows).min().orElseThrow(), Arrays.stream(highs).max().orElseThrow());
  }

  /** The highest of {@link #peaks}. */
  Optional<Peak> highestPeak() {
    return peaks().stream().max(Comparator.comparingDouble(Peak::height));
  }

  /** The peaks that are too narrow for the grid. A jump is none. */
  List<Peak> peaks() {
    double[] least = around(Math::min);
    double[] most = around(Math::max);
    double narrow = NARROW * range().scale();
    List<Peak> peaks = new ArrayList<>();
    for (int i = 0; i < means.length; i++) {
      double height = Math.max(highs[i] - most[i], least[i] - lows[i]);
      if (height > narrow) {
        peaks.add(new Peak(i, height));
      }
    }
    return peaks;
  }

  private double[] around(DoubleBinaryOperator extreme) {
    Points points = new Points(grid);
    double[] values = means;
    for (int a = 0; a < grid.dimensions(); a++) {
      Interrupts.check();
      double[] wider = new double[values.length];
      for (int i = 0; i < wider.length; i++) {
        double beside =
            extreme.applyAsDouble(values[points.moved(i, a, -1)], values[points.moved(i, a, 1)]);
        wider[i] = extreme.applyAsDouble(values[i], beside);
      }
      values = wider;
    }
    return values;
  }
}
