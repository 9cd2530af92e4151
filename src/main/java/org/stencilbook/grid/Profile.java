package org.stencilbook.grid;

import java.util.function.DoubleUnaryOperator;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;

/** A function of x to start a run from: one of the usual shapes, or data points joined by lines. */
public final class Profile implements DoubleUnaryOperator {
  private static final double EVERYWHERE = Double.POSITIVE_INFINITY;

  private final String name;
  private final DoubleUnaryOperator function;
  private final double from;
  private final double to;

  private Profile(String name, DoubleUnaryOperator function, double from, double to) {
    this.name = name;
    this.function = function;
    this.from = from;
    this.to = to;
  }

  /** Any function, so that it can be plotted, scaled or added to other profiles. */
  public static Profile of(DoubleUnaryOperator function) {
    return shape("function", Checks.given("The function", function));
  }

  /** The bell exp(-((x - centre) / width)²). */
  public static Profile gaussian(double centre, double width) {
    requirePulse(centre, width);
    return shape(
        "gaussian",
        x -> {
          double s = (x - centre) / width;
          return Math.exp(-s * s);
        },
        centre,
        width);
  }

  /** The tent max(0, 1 - |x - centre| / halfWidth). */
  public static Profile triangle(double centre, double halfWidth) {
    requirePulse(centre, halfWidth);
    return shape(
        "triangle", x -> Math.max(0, 1 - Math.abs(x - centre) / halfWidth), centre, halfWidth);
  }

  /** 1 where |x - centre| ≤ halfWidth, give or take rounding, and 0 elsewhere. */
  public static Profile rectangle(double centre, double halfWidth) {
    requirePulse(centre, halfWidth);
    double reach = halfWidth + 8 * Math.ulp(Math.abs(centre) + halfWidth);
    return shape("rectangle", x -> Math.abs(x - centre) <= reach ? 1 : 0, centre, halfWidth);
  }

  /** The wave sin(2π x / wavelength). */
  public static Profile sine(double wavelength) {
    Checks.positive("The wavelength", wavelength);
    return shape("sine", x -> Math.sin(2 * Math.PI * x / wavelength), wavelength);
  }

  /** A jump from left to right. A point on the jump gets their mean, so that the mass is right. */
  public static Profile step(double position, double left, double right) {
    Checks.finite("The position", position);
    return shape(
        "step",
        x -> x < position ? left : x > position ? right : (left + right) / 2,
        position,
        left,
        right);
  }

  /**
   * The value left up to start, then a straight line to the value right at end, and that beyond.
   */
  public static Profile ramp(double start, double end, double left, double right) {
    double width = Checks.positive("The ramp's length, end - start,", end - start);
    return shape(
        "ramp",
        x -> x <= start ? left : x >= end ? right : left + (right - left) * (x - start) / width,
        start,
        end,
        left,
        right);
  }

  /**
   * Data points joined by straight lines, and exact at the points themselves. They may come in any
   * order. A grid that they do not cover is refused.
   */
  public static Profile through(double[] x, double[] u) {
    Polyline line = new Polyline(Checks.given("The array x", x), Checks.given("The array u", u));
    return new Profile(
        "%s points on [%s, %s]"
            .formatted(
                Numbers.count(line.size()), Numbers.brief(line.from()), Numbers.brief(line.to())),
        line::at,
        line.from(),
        line.to());
  }

  /** The sum of this profile and another. */
  public Profile plus(Profile other) {
    Checks.given("The other profile", other);
    return new Profile(
        name + " + " + other.name,
        x -> applyAsDouble(x) + other.applyAsDouble(x),
        Math.max(from, other.from),
        Math.min(to, other.to));
  }

  /** This profile raised by a constant. */
  public Profile plus(double level) {
    return plus(new Profile(Numbers.brief(level), x -> level, -EVERYWHERE, EVERYWHERE));
  }

  /** This profile scaled by a factor. */
  public Profile times(double factor) {
    return new Profile(
        Numbers.brief(factor) + " (" + name + ")", x -> factor * applyAsDouble(x), from, to);
  }

  /** The lowest x with a value: that of the first data point, or minus infinity for a shape. */
  public double from() {
    return from;
  }

  /** The highest x with a value: that of the last data point, or infinity for a shape. */
  public double to() {
    return to;
  }

  /** The value at x. */
  public double at(double x) {
    return function.applyAsDouble(x);
  }

  @Override
  public double applyAsDouble(double x) {
    return at(x);
  }

  @Override
  public String toString() {
    return name;
  }

  /** Refuses a one-dimensional grid that reaches beyond the data. */
  void requireCovers(Grid grid) {
    double last = grid.coordinate(grid.size() - 1);
    if (Polyline.isOutside(grid.start(), from, to) || Polyline.isOutside(last, from, to)) {
      throw new IllegalArgumentException(
          ("The data cover x = %s to %s, but the grid's points run from %s to %s. Use a grid inside"
                  + " the data, or extend the data.")
              .formatted(
                  Numbers.brief(from, 12),
                  Numbers.brief(to, 12),
                  Numbers.brief(grid.start(), 12),
                  Numbers.brief(last, 12)));
    }
  }

  private static void requirePulse(double centre, double width) {
    Checks.finite("The centre", centre);
    Checks.positive("The width", width);
  }

  private static Profile shape(String kind, DoubleUnaryOperator function, double... arguments) {
    StringBuilder name = new StringBuilder(kind);
    for (int i = 0; i < arguments.length; i++) {
      name.append(i == 0 ? "(" : ", ").append(Numbers.brief(arguments[i]));
    }
    return new Profile(name + (arguments.length > 0 ? ")" : ""), function, -EVERYWHERE, EVERYWHERE);
  }
}
