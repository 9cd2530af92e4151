package org.stencilbook.loops.internal.flux;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.loops.internal.Cpu;
import org.stencilbook.loops.internal.ThreadTeam;

/**
 * The paper's scheme for a speed that is linear in u, on a periodic line, many steps at a time.
 *
 * <p>Written in differences about the stencil's middle (Gauss's formula), order 5 takes 14
 * multiply-adds for a point, where a polynomial for each offset takes 36. A tile is cut into one
 * strip for each vector lane and transposed, so a point's neighbour is the previous vector.
 */
public final class BurgersRing {
  /** The first value that left the allowed range, after so many steps. */
  public record Escape(int steps, int index, double value) {}

  /** The most steps for one call. */
  public static final int DEPTH = 32;

  private static final int L = Cpu.LANES;
  private static final int ORDER = FluxLoops.BURGERS_ORDER;
  private static final int TILE = 16_384;
  private static final int HALO = ORDER * DEPTH;

  private final int points;

  /** The highest offset that is read. Lower orders have zeros for the rest of order 5. */
  private final int last;

  private final double[] q = new double[14];
  private final double[] halos;
  private final double[] @Nullable [] lines;
  private final double[] @Nullable [] rows;

  /**
   * For a formula that {@link #suits}.
   *
   * @param ratio Δt / Δx
   */
  public BurgersRing(Formula formula, Polynomial speed, double ratio, int points, int threads) {
    this.points = points;
    last = middle(formula) + ORDER / 2;
    Polynomial z = fromMiddle(formula, speed, ratio);
    q[0] = Fractions.round(z.coefficient(1));
    q[1] = Fractions.round(z.coefficient(0));
    // Newton's polynomials on the nodes 0, -1, 1, -2, 2; Q_m integrates the m-th over u.
    Polynomial newton = Polynomial.of(z.coefficient(1).reciprocal());
    int end = q.length;
    for (int m = 1; m <= formula.order(); m++) {
      int node = m % 2 == 0 ? -m / 2 : m / 2;
      newton = newton.multiply(Polynomial.of(-node, 1)).multiply(BigFraction.of(1, m));
      Polynomial density = newton.integral();
      for (int p = 2; p <= m + 1; p += 1 + m % 2) {
        q[--end] = Fractions.round(density.coefficient(p));
      }
    }
    halos = new double[2 * HALO * tiles()];
    lines = new double[ThreadTeam.limit(threads)][];
    rows = new double[lines.length][];
  }

  /**
   * Whether this is the way to run the formula.
   *
   * @param range the least and the greatest value
   */
  public static boolean suits(
      Formula formula, Polynomial speed, double ratio, int points, double[] range) {
    Stencil stencil = formula.stencil();
    if (speed.degree() != 1
        || formula.order() > ORDER
        || stencil.size() != formula.order() + 1
        || !stencil.isConsecutive()
        || !stencil.contains(0)
        || points < 4 * HALO) {
      return false;
    }
    // The densities are integrated from z = 0. Far from there, they would drown u in rounding.
    Polynomial z = fromMiddle(formula, speed, ratio);
    double farthest = Math.max(Math.abs(z.at(range[0])), Math.abs(z.at(range[1])));
    double size = Math.max(-range[0], range[1]);
    return farthest * farthest < 16 * size * Math.abs(z.coefficient(1).doubleValue());
  }

  private static int middle(Formula formula) {
    return formula.stencil().last() - formula.order() / 2;
  }

  /** The signed ν of a value u, less the offset of the stencil's middle. */
  private static Polynomial fromMiddle(Formula formula, Polynomial speed, double ratio) {
    return speed.multiply(BigFraction.from(-ratio)).subtract(Polynomial.of(middle(formula)));
  }

  /**
   * Takes up to {@link #DEPTH} steps, unless one of them gives a value outside the range. Then the
   * field is left half done.
   */
  public Optional<Escape> advance(
      double[] u, int steps, double least, double most, FluxLoops loops, ThreadTeam team) {
    int before = (ORDER - last) * steps;
    int after = last * steps;
    double radius = most / 2 - least / 2;
    double centre = Double.isFinite(radius) ? least + radius : 0;
    for (int t = 0; t < tiles(); t++) {
      copyAround(u, t * TILE - before, 2 * HALO * t, before);
      copyAround(u, Math.min(points, (t + 1) * TILE), 2 * HALO * t + HALO, after);
    }
    @Nullable Escape[] escapes = new Escape[tiles()];
    team.run(
        tiles(),
        (worker, t) -> {
          int count = Math.min(TILE, points - t * TILE);
          int strip = (count - 1) / L + 1;
          double[] line = buffer(lines, worker, TILE + HALO + L);
          double[] block = buffer(rows, worker, TILE + (HALO + 1) * L);
          System.arraycopy(halos, 2 * HALO * t, line, 0, before);
          System.arraycopy(u, t * TILE, line, before, count);
          System.arraycopy(halos, 2 * HALO * t + HALO, line, before + count, after);
          int height = strip + ORDER * steps;
          fold(line, block, strip, height);
          boolean safe = true;
          for (int step = 0; step < steps; step++) {
            safe &= loops.burgers(q, centre, radius, block, step * ORDER * L, height * L);
          }
          if (safe && unpack(block, strip, ORDER * steps, u, t * TILE, count, least, most) < 0) {
            return;
          }
          // Some value may have left the range. Start again, and look after each step.
          fold(line, block, strip, height);
          for (int step = 1; step <= steps && escapes[t] == null; step++) {
            loops.burgers(q, centre, radius, block, (step - 1) * ORDER * L, height * L);
            int index = unpack(block, strip, before + last * step, u, t * TILE, count, least, most);
            escapes[t] = index < 0 ? null : new Escape(step, index, u[index]);
          }
        });
    return Arrays.stream(escapes)
        .filter(Objects::nonNull)
        .min(Comparator.comparingInt(Escape::steps));
  }

  private static void fold(double[] line, double[] block, int strip, int height) {
    for (int lane = 0; lane < L; lane++) {
      int at = lane * strip;
      for (int row = 0; row < height; row++) {
        block[row * L + lane] = line[at + row];
      }
    }
  }

  /** Copies the strips to the field, and gives the index of a value outside the range, or -1. */
  private static int unpack(
      double[] block,
      int strip,
      int firstRow,
      double[] u,
      int start,
      int count,
      double least,
      double most) {
    int escaped = -1;
    for (int lane = 0; lane < L; lane++) {
      int to = start + lane * strip;
      int at = firstRow * L + lane;
      int length = Math.min(strip, count - lane * strip);
      for (int row = 0; row < length; row++) {
        double value = block[at + row * L];
        u[to + row] = value;
        if (!(value >= least && value <= most) && escaped < 0) {
          escaped = to + row;
        }
      }
    }
    return escaped;
  }

  private void copyAround(double[] u, int from, int to, int count) {
    int start = Math.floorMod(from, points);
    int head = Math.min(count, points - start);
    System.arraycopy(u, start, halos, to, head);
    System.arraycopy(u, 0, halos, to + head, count - head);
  }

  private int tiles() {
    return (points - 1) / TILE + 1;
  }

  private static double[] buffer(double[] @Nullable [] all, int worker, int length) {
    double[] own = all[worker];
    if (own == null) {
      own = new double[length];
      all[worker] = own;
    }
    return own;
  }
}
