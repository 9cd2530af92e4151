package org.stencilbook.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.Equation;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/**
 * Evenly spaced points on a line, or the product of two or three such lines. Methods that speak of
 * one line, such as {@link #spacing()}, are for one-dimensional grids: take {@link #axis(int)}
 * first.
 */
public final class Grid {
  /** The most points that a grid may have, all axes together. */
  public static final int MAX_POINTS = 2_000_000_000;

  private record Line(
      double start,
      double end,
      int intervals,
      boolean periodic,
      @Nullable Boundary left,
      @Nullable Boundary right) {
    int size() {
      return periodic ? intervals : intervals + 1;
    }

    @Override
    public String toString() {
      String range = Numbers.brief(start) + ", " + Numbers.brief(end);
      return periodic
          ? "periodic [" + range + ")"
          : "["
              + range
              + "]"
              + (left == null ? "" : " left " + left)
              + (right == null ? "" : (left == null ? "" : ",") + " right " + right);
    }
  }

  private final List<Line> lines;
  private final int[] shape;

  private Grid(List<Line> lines) {
    this.lines = lines;
    shape = new int[lines.size()];
    for (int a = 0; a < shape.length; a++) {
      shape[a] = lines.get(a).size();
    }
  }

  /** So many points from start up to, but without, end, which is the start again. */
  public static Grid periodic(double start, double end, long points) {
    return line(start, end, points, true);
  }

  /**
   * So many intervals from start to end, and so one point more. Add {@link #left} and {@link
   * #right}.
   */
  public static Grid interval(double start, double end, long intervals) {
    return line(start, end, intervals, false);
  }

  /** This interval with a boundary at its start. */
  public Grid left(Boundary boundary) {
    Checks.given("The boundary", boundary);
    Line line = bounded("left");
    return new Grid(
        List.of(new Line(line.start, line.end, line.intervals, false, boundary, line.right)));
  }

  /** This interval with a boundary at its end. */
  public Grid right(Boundary boundary) {
    Checks.given("The boundary", boundary);
    Line line = bounded("right");
    return new Grid(
        List.of(new Line(line.start, line.end, line.intervals, false, line.left, boundary)));
  }

  /** This interval with the same boundary at both ends. */
  public Grid ends(Boundary boundary) {
    return left(boundary).right(boundary);
  }

  /** The product grid, in which the other's axes follow this one's: x, then y, then z. */
  public Grid by(Grid other) {
    Checks.given("The other grid", other);
    List<Line> all = Stream.concat(lines.stream(), other.lines.stream()).toList();
    if (all.size() > 3) {
      throw new IllegalArgumentException(
          "The product would have " + all.size() + " axes. Use at most 3.");
    }
    requireSize((double) size() * other.size());
    return new Grid(all);
  }

  /**
   * The same domain and boundaries with another spacing: x gets so many intervals, and the other
   * axes are refined in proportion.
   */
  public Grid resized(long intervals) {
    double ratio = (double) intervals / lines.get(0).intervals;
    return lines.stream()
        .map(
            old -> {
              long count = Math.round(old.intervals * ratio);
              Line fresh = line(old.start, old.end, count, old.periodic).lines.get(0);
              return new Grid(
                  List.of(
                      new Line(
                          old.start, old.end, fresh.intervals, old.periodic, old.left, old.right)));
            })
        .reduce(Grid::by)
        .orElseThrow();
  }

  /** The number of axes: 1, 2 or 3. */
  public int dimensions() {
    return lines.size();
  }

  /** One axis as a grid of its own: 0 is x, 1 is y, 2 is z. */
  public Grid axis(int index) {
    if (index < 0 || index >= lines.size()) {
      throw new IllegalArgumentException(
          "A %sD grid has no axis %s. Its axes are 0 (x) to %s."
              .formatted(lines.size(), index, lines.size() - 1));
    }
    return new Grid(List.of(lines.get(index)));
  }

  /** The number of points along each axis. */
  public int[] shape() {
    return shape.clone();
  }

  /** The number of points in all. */
  public int size() {
    int size = 1;
    for (int points : shape) {
      size *= points;
    }
    return size;
  }

  /** Whether every axis is periodic. */
  public boolean isPeriodic() {
    return lines.stream().allMatch(Line::periodic);
  }

  /** The first point. */
  public double start() {
    return only("start").start;
  }

  /** The end of the domain: the last point of an interval, or one period after the start. */
  public double end() {
    return only("end").end;
  }

  /** The distance Δx between neighbours. */
  public double spacing() {
    Line line = only("spacing");
    return (line.end - line.start) / line.intervals;
  }

  /** The position of point i. */
  public double coordinate(int i) {
    Line line = only("coordinate");
    if (i < 0 || i >= line.size()) {
      throw new IllegalArgumentException(
          "There is no point %s. Use 0 to %s.".formatted(i, line.size() - 1));
    }
    if (i == 0 || i == line.intervals) {
      return i == 0 ? line.start : line.end;
    }
    // Rounds only once where the ends are whole numbers, so that points such as 1 and -4.9 are hit.
    return (line.start * (line.intervals - i) + line.end * i) / line.intervals;
  }

  /** The positions of all points, ascending. */
  public double[] coordinates() {
    int size = only("coordinates").size();
    double[] x =
        Heap.doubles(size, "An axis of " + Numbers.count(size) + " points", "Use fewer points");
    Arrays.setAll(x, this::coordinate);
    return x;
  }

  /** The boundary at the start, if one was given. */
  public Optional<Boundary> leftBoundary() {
    return Optional.ofNullable(only("leftBoundary").left);
  }

  /** The boundary at the end, if one was given. */
  public Optional<Boundary> rightBoundary() {
    return Optional.ofNullable(only("rightBoundary").right);
  }

  /** Whether the other grid has the same points, whatever its boundaries. */
  public boolean hasSamePoints(Grid other) {
    Checks.given("The other grid", other);
    if (!Arrays.equals(shape(), other.shape())) {
      return false;
    }
    for (int a = 0; a < lines.size(); a++) {
      Grid mine = axis(a);
      Grid theirs = other.axis(a);
      double tolerance = 1e-9 * mine.spacing();
      int last = mine.size() - 1;
      if (Math.abs(mine.start() - theirs.start()) > tolerance
          || Math.abs(mine.coordinate(last) - theirs.coordinate(last)) > tolerance) {
        return false;
      }
    }
    return true;
  }

  /**
   * Not part of the API: with the texts and the fields' names of its boundaries worked out for an
   * equation, as far as they can be.
   *
   * @hidden
   */
  public Grid resolved(Equation equation) {
    Checks.given("The equation", equation);
    List<Line> all = new ArrayList<>();
    for (Line line : lines) {
      int a = all.size();
      all.add(
          new Line(
              line.start,
              line.end,
              line.intervals,
              line.periodic,
              line.left == null ? null : line.left.at(equation, lines.size(), a, line.start),
              line.right == null ? null : line.right.at(equation, lines.size(), a, line.end)));
    }
    return new Grid(List.copyOf(all));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid that && lines.equals(that.lines);
  }

  @Override
  public int hashCode() {
    return lines.hashCode();
  }

  @Override
  public String toString() {
    return lines.stream().map(l -> Numbers.count(l.size())).collect(Collectors.joining(" × "))
        + " points on "
        + lines.stream().map(Line::toString).collect(Collectors.joining(" × "));
  }

  private Line only(String method) {
    if (lines.size() > 1) {
      throw new IllegalStateException(
          "%s is for one axis, but this grid has %s. Call it on axis(0), axis(1), and so on."
              .formatted(method, lines.size()));
    }
    return lines.get(0);
  }

  private Line bounded(String side) {
    if (lines.size() > 1) {
      throw new IllegalStateException(
          side
              + " is for one axis. Give each interval its boundaries before joining them with by.");
    }
    if (isPeriodic()) {
      throw new IllegalStateException(
          "A periodic grid has no " + side + " end. Use Grid.interval for a domain with ends.");
    }
    return lines.get(0);
  }

  private static Grid line(double start, double end, long intervals, boolean periodic) {
    Checks.finite("The grid's start", start);
    Checks.finite("The grid's end", end);
    if (end <= start) {
      throw new IllegalArgumentException(
          "The grid runs from %s to %s. Its end must lie above its start."
              .formatted(Numbers.brief(start), Numbers.brief(end)));
    }
    if (intervals < 1) {
      throw new IllegalArgumentException(
          "The grid has %s %s. Use at least 1."
              .formatted(intervals, periodic ? "points" : "intervals"));
    }
    requireSize(periodic ? (double) intervals : intervals + 1.0);
    double reach = Math.max(Math.abs(start), Math.abs(end));
    if (Double.isInfinite(2 * reach * intervals)
        || (end - start) / intervals < 4 * Math.ulp(reach)) {
      throw new IllegalArgumentException(
          "Doubles cannot hold %s even intervals from %s to %s. Shift or rescale the domain."
              .formatted(Numbers.count(intervals), start, end));
    }
    return new Grid(List.of(new Line(start, end, (int) intervals, periodic, null, null)));
  }

  private static void requireSize(double points) {
    if (points > MAX_POINTS) {
      throw new IllegalArgumentException(
          "The grid would have %s points, or %s GB a field. The limit is %s: use fewer points."
              .formatted(
                  Numbers.count((long) points),
                  Numbers.brief(points * Double.BYTES / 1e9, 3),
                  Numbers.count(MAX_POINTS)));
    }
  }
}
