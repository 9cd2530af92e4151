package org.stencilbook.grid;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.internal.Owned;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Lines;
import org.stencilbook.internal.Numbers;

/**
 * One finite value at each point of a grid. In a flat array x runs fastest: point (i, j, k) is at
 * index i + nx (j + ny k).
 */
public final class Field {
  private final Grid grid;
  private final double[] values;
  private final double massCorrection;

  private Field(Grid grid, double[] values) {
    this(grid, values, 0);
  }

  private Field(Grid grid, double[] values, double massCorrection) {
    this.massCorrection = massCorrection;
    this.grid = grid;
    this.values = values;
  }

  /** A copy of these values, one for each point. */
  public static Field of(Grid grid, double[] values) {
    return new Field(
        grid,
        Sampling.copy(Checks.given("The grid", grid), Checks.given("The array of values", values)));
  }

  /** A function of x, or a {@link Profile}, at the points of a line. */
  public static Field of(Grid grid, DoubleUnaryOperator function) {
    Sampling.requireFunction(grid, function, 1);
    if (function instanceof Profile profile) {
      profile.requireCovers(grid);
    }
    return new Field(grid, Sampling.of(grid, (x, y, z) -> function.applyAsDouble(x)));
  }

  /** A function of (x, y) at the points of a plane. */
  public static Field of(Grid grid, DoubleBinaryOperator function) {
    Sampling.requireFunction(grid, function, 2);
    return new Field(grid, Sampling.of(grid, (x, y, z) -> function.applyAsDouble(x, y)));
  }

  /** A function of (x, y, z) at the points of a box. */
  public static Field of(Grid grid, DoubleTernaryOperator function) {
    Sampling.requireFunction(grid, function, 3);
    return new Field(grid, Sampling.of(grid, function));
  }

  /**
   * Not part of the API: takes an array over, unchecked.
   *
   * @hidden
   */
  public static Field adopt(Grid grid, Owned values) {
    return new Field(grid, values.values());
  }

  /**
   * Not part of the API: the same, with what the trapezoidal rule misses of the mass.
   *
   * @hidden
   */
  public static Field adopt(Grid grid, Owned values, double massCorrection) {
    return new Field(
        Checks.given("The grid", grid), Checks.given("The array", values).values(), massCorrection);
  }

  /**
   * Not part of the API: what {@link #mass} adds to the trapezoidal sum.
   *
   * @hidden
   */
  public double massCorrection() {
    return massCorrection;
  }

  /**
   * Not part of the API: as a function of the coordinates, which refusals call by this name.
   *
   * @hidden
   */
  public ToDoubleFunction<double[]> interpolant(String name) {
    return new Gridded(Checks.given("The name", name), this);
  }

  /** The grid that the values stand on. */
  public Grid grid() {
    return grid;
  }

  /** A copy of all values, with x running fastest. */
  public double[] values() {
    double[] copy = Sampling.allocate(grid);
    System.arraycopy(values, 0, copy, 0, copy.length);
    return copy;
  }

  /** A read-only view of all values, which saves the copy of a large field. */
  public DoubleBuffer view() {
    return DoubleBuffer.wrap(values).asReadOnlyBuffer();
  }

  /** The value at point i of a line. */
  public double value(int i) {
    return at(i);
  }

  /** The value at point i along x and j along y. */
  public double value(int i, int j) {
    return at(i, j);
  }

  /** The value at point i along x, j along y and k along z. */
  public double value(int i, int j, int k) {
    return at(i, j, k);
  }

  /** The lowest value. */
  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** The highest value. */
  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /**
   * The integral of u by the trapezoidal rule, which on a periodic grid is Δx Σ u. Beside a wall
   * through which the flux is given, a run's field has the end correction that its scheme
   * conserves, which counts a layer that is thinner than a cell too.
   */
  public double mass() {
    return integral(i -> values[i]) + massCorrection;
  }

  /** The norms of the difference from another field on the same points. */
  public Norms distance(Field other) {
    Checks.given("The other field", other);
    if (!grid.hasSamePoints(other.grid)) {
      throw new IllegalArgumentException(
          "One field has %s, and the other %s. Compare fields on the same points."
              .formatted(grid, other.grid));
    }
    IntToDoubleFunction gap = i -> Math.abs(values[i] - other.values[i]);
    double max = IntStream.range(0, values.length).mapToDouble(gap).max().orElseThrow();
    if (max == 0 || Double.isInfinite(max)) {
      return new Norms(max, max, max);
    }
    // Scaled, so that the squares of a blown-up or a decayed field stay in range.
    double l1 = integral(i -> gap.applyAsDouble(i) / max);
    double l2 = Math.sqrt(integral(i -> Math.pow(gap.applyAsDouble(i) / max, 2)));
    return new Norms(max * l1, max * l2, max);
  }

  /** The field of one dimension less on the grid line or plane nearest to a position on an axis. */
  public Field slice(Axis axis, double position) {
    Checks.given("The axis", axis);
    if (grid.dimensions() == 1) {
      throw new IllegalStateException("A 1D field has no slices. Use value(i) for one point.");
    }
    int cut = axis.index();
    Grid across = grid.axis(cut);
    if (Polyline.isOutside(position, across.start(), across.end())) {
      throw new IllegalArgumentException(
          "%s = %s lies outside the grid. Use %s to %s."
              .formatted(
                  axis,
                  Numbers.brief(position),
                  Numbers.brief(across.start()),
                  Numbers.brief(across.end())));
    }
    int size = across.size();
    int index = (int) (Math.round((position - across.start()) / across.spacing()) % size);
    int stride = Lines.stride(grid.shape(), cut);
    Grid rest =
        IntStream.range(0, grid.dimensions())
            .filter(a -> a != cut)
            .mapToObj(grid::axis)
            .reduce(Grid::by)
            .orElseThrow();
    double[] slice = Sampling.allocate(rest);
    Arrays.setAll(slice, i -> values[Lines.start(i, size, stride) + index * stride]);
    return new Field(rest, slice);
  }

  @Override
  public String toString() {
    return "u from %s to %s at %s".formatted(Numbers.brief(min()), Numbers.brief(max()), grid);
  }

  private double at(int... point) {
    int[] shape = grid.shape();
    if (point.length != shape.length) {
      throw new IllegalArgumentException(
          "A point of a %sD field has %s indices, not %s. Give one for each axis."
              .formatted(shape.length, shape.length, point.length));
    }
    int index = 0;
    for (int a = shape.length - 1; a >= 0; a--) {
      if (point[a] < 0 || point[a] >= shape[a]) {
        throw new IllegalArgumentException(
            "There is no point %s along %s. Use 0 to %s."
                .formatted(point[a], Axis.of(a), shape[a] - 1));
      }
      index = index * shape[a] + point[a];
    }
    return values[index];
  }

  private double integral(IntToDoubleFunction integrand) {
    int[] shape = grid.shape();
    boolean[] bounded = new boolean[shape.length];
    double cell = 1;
    for (int a = 0; a < shape.length; a++) {
      bounded[a] = !grid.axis(a).isPeriodic();
      cell *= grid.axis(a).spacing();
    }
    double volume = cell;
    IntToDoubleFunction share =
        index -> {
          double weight = volume;
          int rest = index;
          for (int a = 0; a < shape.length; a++) {
            int i = rest % shape[a];
            rest /= shape[a];
            weight *= bounded[a] && (i == 0 || i == shape[a] - 1) ? 0.5 : 1;
          }
          return weight * integrand.applyAsDouble(index);
        };
    return IntStream.range(0, values.length).mapToDouble(share).sum(); // A compensated sum.
  }
}
