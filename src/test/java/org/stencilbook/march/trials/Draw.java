package org.stencilbook.march.trials;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.stencilbook.march.trials.Problem.Curve;
import org.stencilbook.march.trials.Problem.Span;
import org.stencilbook.march.trials.Problem.Wall;

/**
 * Draws one problem in physical units. Its numbers have three digits, so that it prints exactly.
 */
final class Draw {
  enum Kind {
    LINE,
    PLATE,
    BURGERS
  }

  private final SplittableRandom random;
  private final int order;
  private final double diffusivity;
  private final double length;

  Draw(SplittableRandom random) {
    this.random = random;
    order = random.nextInt(1, 8);
    diffusivity = scale(1e-9, 10);
    length = scale(1e-3, 1e3);
  }

  Problem problem(Kind kind) {
    return switch (kind) {
      case LINE -> linear(new double[] {length}, new int[] {cells(160)}, 3);
      case PLATE ->
          linear(
              new double[] {length, round(length * scale(0.3, 3))},
              new int[] {cells(36), cells(36)},
              1);
      case BURGERS -> burgers();
    };
  }

  /** It runs for up to so many times what flow and diffusion take to cross the grid. */
  private Problem linear(double[] lengths, int[] cells, double crossings) {
    int axes = lengths.length;
    double[] velocities = new double[axes];
    double crossingRate = 0;
    boolean flows = false;
    for (int a = 0; a < axes; a++) {
      velocities[a] =
          oneIn(3) ? 0 : round(sign() * scale(0.02, 10) * diffusivity * cells[a] / lengths[a]);
      crossingRate += (abs(velocities[a]) + diffusivity / lengths[a]) / lengths[a];
      flows |= velocities[a] != 0;
    }
    double time = round(scale(0.03, crossings) / crossingRate);
    int periodic = axes == 2 && oneIn(4) ? random.nextInt(2) : -1;
    List<Span> spans = new ArrayList<>();
    for (int a = 0; a < axes; a++) {
      double v = velocities[a];
      List<Wall> walls =
          a == periodic
              ? List.of()
              : List.of(wall(-1, lengths[a], v, time), wall(1, lengths[a], v, time));
      spans.add(new Span(lengths[a], cells[a], v, walls, start(lengths[a], 1, a == 0)));
    }
    double rate = oneIn(4) ? round((oneIn(4) ? 0.3 : -1) * scale(0.3, 5) / time) : 0;
    return new Problem(
        spans, false, diffusivity, rate, time, order, flows && oneIn(axes == 1 ? 5 : 3), 0);
  }

  private Problem burgers() {
    int cells = cells(100);
    double speed = round(scale(0.1, 10) * diffusivity * cells / length);
    double time = round(scale(0.05, 2) * length / (speed + diffusivity / length));
    int direction = random.nextInt(-1, 2); // The sign of the start and the data, or 0 for any.
    List<Wall> walls = new ArrayList<>();
    for (int outward : new int[] {-1, 1}) {
      double size = round((direction == 0 ? sign() : direction) * speed * scale(0.4, 1));
      walls.add(
          outward == direction && oneIn(2) ? Wall.OUTFLOW : plainWall(outward, length, size, time));
    }
    Curve start = start(length, (direction == 0 ? sign() : direction) * speed, true);
    double cfl = oneIn(2) ? scale(0.2, 0.9) : 0;
    return new Problem(
        List.of(new Span(length, cells, 0, walls, start)),
        true,
        diffusivity,
        0,
        time,
        order,
        false,
        cfl);
  }

  /** With a flow, a wall may also give the whole flux, or let the flow out. */
  private Wall wall(int outward, double width, double v, double time) {
    if (v == 0 || !oneIn(3)) {
      return plainWall(outward, width, 1, time);
    }
    if (outward * v < 0) {
      return new Wall(v, -diffusivity, data(v, time));
    }
    return oneIn(2) ? Wall.OUTFLOW : new Wall(v, -diffusivity, Curve.constant(0));
  }

  /** Held, insulated, of a given slope, or cooled by a bath at a Biot number of up to 10⁴. */
  private Wall plainWall(int outward, double width, double size, double time) {
    double transfer = round(scale(0.1, 1e4) * diffusivity / width);
    return switch (random.nextInt(6)) {
      case 0, 1 -> new Wall(1, 0, data(size, time));
      case 2 -> new Wall(0, 1, Curve.constant(0));
      case 3 -> new Wall(0, 1, data(round(sign() * size / width), time));
      default -> new Wall(transfer, outward * diffusivity, data(round(transfer * size), time));
    };
  }

  private Curve data(double size, double time) {
    double frequency = round(2 * PI / time / scale(0.1, 3));
    double on = round(time * random.nextDouble(0.5));
    return switch (random.nextInt(5)) {
      case 0 -> Curve.constant(0);
      case 1, 2 -> Curve.constant(size);
      case 3 -> wave(size, frequency);
      default -> box(size, on, round(on + time * scale(0.02, 0.4)));
    };
  }

  private Curve start(double width, double size, boolean mayVanish) {
    double centre = round(width * random.nextDouble(0.3, 0.7));
    double radius = round(width * scale(0.1, 0.25));
    return switch (random.nextInt(mayVanish ? 0 : 1, 5)) {
      case 0 -> Curve.constant(0);
      case 1 -> Curve.constant(size);
      case 2 -> wave(size, round(random.nextInt(1, 3) * PI / width));
      case 3 -> box(size, round(centre - radius), round(centre + radius));
      default ->
          new Curve(
              "%s * exp(-pow((# - %s) / %s, 2))".formatted(size, centre, radius),
              s -> size * exp(-pow((s - centre) / radius, 2)),
              List.of());
    };
  }

  private static Curve wave(double size, double frequency) {
    return new Curve(
        "%s * sin(%s * #)".formatted(size, frequency), s -> size * sin(frequency * s), List.of());
  }

  private static Curve box(double size, double from, double to) {
    return new Curve(
        "(# >= %s && # < %s ? %s : 0)".formatted(from, to, size),
        s -> s >= from && s < to ? size : 0,
        List.of(from, to));
  }

  private int cells(int most) {
    return (int) scale(Math.max(10, 3 * order + 4), most);
  }

  /** Uniform in its logarithm. */
  private double scale(double least, double most) {
    return round(least * StrictMath.pow(most / least, random.nextDouble()));
  }

  private int sign() {
    return oneIn(2) ? 1 : -1;
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private static double round(double value) {
    return new BigDecimal(value).round(new MathContext(3)).doubleValue();
  }
}
