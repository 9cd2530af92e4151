package org.stencilbook.march.internal.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.grid.Grid;
import org.stencilbook.loops.internal.array.Band;

/**
 * The matrices along one axis. An end is closed by {@link SummationByParts}, or is a mirror, or the
 * axis is periodic. A value on the face between two points is kept at the first of them.
 */
final class Differences {
  /** Which matrix. */
  enum Kind {
    FIRST(1),
    /** The centred part of the upwinded first derivative. */
    ADVECTIVE(1),
    /** The second derivative, without the flux through a closed end. */
    SECOND(2),
    /**
     * On a periodic axis with a fixed stencil, its derivative of the order that is given as shift.
     */
    STENCIL(0),
    /** The first derivative, which at a closed end is the one that goes with SECOND. */
    SLOPE(1),
    /** What turns a hat into a source whose steady response under SECOND is exact. */
    POINT_SOURCE(0),
    /** On a mirror, the value that the points beside it give. */
    ON_AXIS(0),
    /** Upwinded minus centred advection, for a speed of 1. */
    DAMPING(1),
    /** The flux whose DIVERGENCE is DAMPING. */
    DAMPING_FLUX(0),
    /** The difference of order q that is centred on the point, or on the face after it. */
    HIGH(0),
    /** What makes DAMPING of HIGH: a multiple of its transpose. */
    HIGH_BACK(1),
    /** From faces to points. */
    DIVERGENCE(1),
    /** On faces: the value whose DIVERGENCE is ADVECTIVE, less the mean of the two points. */
    BEYOND_MEAN(0),
    /** The antisymmetric matrix that makes BEYOND_MEAN of the rises. */
    BEYOND_MEAN_OF_RISES(0),
    NEXT(0),
    PREVIOUS(0),
    /** On faces: the rise over the cell so many cells on. */
    RISE(0),
    /** The second difference at the point so many points on, or as far back from an end. */
    BEND(0);

    private final int derivatives;

    Kind(int derivatives) {
      this.derivatives = derivatives;
    }
  }

  private record Key(Kind kind, int shift, int parity) {}

  final int points;
  final double spacing;

  /** Half the order of the centred differences. */
  final int p;

  /** Upwinding adds a difference of order 2q. */
  final int q;

  private final int last;
  final boolean periodic;
  private final boolean closedLeft;
  private final boolean closedRight;
  private final @Nullable Stencil fixed;
  private final SummationByParts end;
  private final double[] first;
  private final double[] advective;
  private final double[] second;
  private final Map<Integer, double[]> stencilWeights = new HashMap<>();
  private final Map<Key, Band> bands = new HashMap<>();

  Differences(
      Grid line, int p, int q, @Nullable Stencil fixed, boolean mirrorLeft, boolean mirrorRight) {
    this.fixed = fixed;
    this.p = p;
    this.q = q;
    points = line.size();
    last = points - 1;
    spacing = line.spacing();
    periodic = line.isPeriodic();
    closedLeft = !periodic && !mirrorLeft;
    closedRight = !periodic && !mirrorRight;
    end = SummationByParts.of(periodic ? 1 : p);
    first = weights(1);
    advective = periodic && q != p && fixed == null ? SummationByParts.weights(1, -q, q) : first;
    second = weights(2);
  }

  /** A matrix, for an operand that is even (1) or odd (-1) about a mirror. */
  Band band(Kind kind, int shift, int parity) {
    boolean mirrored = !periodic && !(closedLeft && closedRight);
    Key key =
        new Key(
            kind == Kind.ADVECTIVE && Arrays.equals(advective, first) ? Kind.FIRST : kind,
            shift,
            mirrored ? parity : 1);
    return bands.computeIfAbsent(key, this::build);
  }

  /** The share of a cell that a point stands for in an integral. */
  double norm(int i) {
    int depth = Math.min(i, last - i);
    if (periodic || depth < 0) {
      return 1;
    }
    return isClosing(i) ? end.norm[depth] : depth == 0 ? 0.5 : 1;
  }

  /** The largest factor by which the m-th derivative multiplies a wave, away from the ends. */
  double radius(int m) {
    if (fixed != null) {
      return peak(weights(m), 0) / Math.pow(spacing, m);
    }
    double even = 0;
    for (double weight : second) {
      even += Math.abs(weight);
    }
    int pairs = m / 2;
    return Math.pow(even, pairs) * (m % 2 == 0 ? 1 : peak(first, 0)) / Math.pow(spacing, m);
  }

  /** The same for the upwinded first derivative. */
  double upwindRadius() {
    return peak(advective, upwinding()) / spacing;
  }

  /** The same for DAMPING. */
  double dampingRadius() {
    return damping(Math.PI);
  }

  private double peak(double[] weights, double damping) {
    double most = 0;
    for (int k = 1; k <= 64; k++) {
      double angle = Math.PI * k / 64;
      double[] z = wave(weights, angle);
      most =
          Math.max(most, Math.hypot(z[1], z[0] + damping * Math.pow(2 - 2 * Math.cos(angle), q)));
    }
    return most;
  }

  /** The real and the imaginary part of what the m-th derivative multiplies a wave by. */
  double[] symbol(int m, boolean advected, double angle) {
    double scale = Math.pow(spacing, -m);
    if (fixed != null) {
      double[] z = wave(weights(m), angle);
      return new double[] {scale * z[0], scale * z[1]};
    }
    int pairs = m / 2;
    double even = scale * Math.pow(wave(second, angle)[0], pairs);
    return m % 2 == 0
        ? new double[] {even, 0}
        : new double[] {0, even * wave(advected ? advective : first, angle)[1]};
  }

  /** The rate at which upwinding damps a wave, for a speed of 1. */
  double damping(double angle) {
    return upwinding() * Math.pow(2 - 2 * Math.cos(angle), q) / spacing;
  }

  private static double[] wave(double[] weights, double angle) {
    double[] z = new double[2];
    for (int j = 0; j < weights.length; j++) {
      z[0] += weights[j] * Math.cos((j - weights.length / 2) * angle);
      z[1] += weights[j] * Math.sin((j - weights.length / 2) * angle);
    }
    return z;
  }

  /** Of the m-th derivative, from p points before to p after. */
  private double[] weights(int m) {
    Stencil stencil = fixed;
    if (stencil == null) {
      return SummationByParts.weights(m, -p, p);
    }
    return stencilWeights.computeIfAbsent(
        m,
        key -> {
          double[] weights = new double[2 * p + 1];
          List<BigFraction> exact = m < stencil.size() ? stencil.derivativeWeights(m) : List.of();
          for (int k = 0; k < exact.size(); k++) {
            weights[p + stencil.offsets()[k]] = Fractions.round(exact.get(k));
          }
          return weights;
        });
  }

  /** q! (q - 1)! / (2q)!, with which the damping cancels the centred stencil's last point. */
  private double upwinding() {
    return fixed != null ? 0 : 1 / (q * binomial(2 * q, q));
  }

  private Band build(Key key) {
    IntFunction<Row> rows = i -> row(key.kind, key.shift, key.parity, i);
    double scale = Math.pow(spacing, key.kind == Kind.STENCIL ? -key.shift : -key.kind.derivatives);
    int depth = periodic ? 0 : SummationByParts.rows(p) + q + 3;
    IntFunction<Band.Weights> own =
        i -> (periodic ? rows.apply(i) : rows.apply(i).folded(last, key.parity)).at(i, scale);
    Band.Weights interior = own.apply(points / 2);
    List<Band.Weights> left = new ArrayList<>();
    List<Band.Weights> right = new ArrayList<>();
    for (int i = 0; i < Math.min(depth, points / 2); i++) {
      left.add(own.apply(i));
      right.add(own.apply(last - i));
    }
    return new Band(interior, trimmed(left, interior), trimmed(right, interior));
  }

  private static List<Band.Weights> trimmed(List<Band.Weights> rows, Band.Weights interior) {
    int count = rows.size();
    while (count > 0
        && rows.get(count - 1).first() == interior.first()
        && Arrays.equals(rows.get(count - 1).values(), interior.values())) {
      count--;
    }
    return List.copyOf(rows.subList(0, count));
  }

  private Row row(Kind kind, int shift, int parity, int i) {
    boolean face = periodic || i < last;
    return switch (kind) {
      case FIRST -> centred(i, first, end.first, -1);
      case ADVECTIVE -> centred(i, advective, end.first, -1);
      case SECOND -> centred(i, second, end.second, 1);
      case STENCIL -> Row.of(i - p, weights(shift));
      case SLOPE -> isClosed(i) ? oneSided(i) : centred(i, first, end.first, -1);
      case POINT_SOURCE -> pointSource(i);
      case ON_AXIS -> i > 0 && i < last ? Row.of(i, 1) : onAxis(i, parity);
      case DAMPING ->
          dampingFlux(i).add(-1, dampingFlux(i - 1)).times(isClosing(i) ? 1 / norm(i) : 1);
      case HIGH -> high(i - q / 2);
      case HIGH_BACK -> highBack(i);
      case DAMPING_FLUX -> face ? dampingFlux(i) : new Row();
      case DIVERGENCE ->
          new Row().add(i, face ? 1 : 0).add(i - 1, periodic || i > 0 ? -1 : 0).times(1 / norm(i));
      case BEYOND_MEAN -> face ? faceValue(i).add(i, -0.5).add(i + 1, -0.5) : new Row();
      case BEYOND_MEAN_OF_RISES -> row(Kind.BEYOND_MEAN, 0, 1, i).ofRises();
      case NEXT -> Row.of(within(i + 1, 0, 0), 1);
      case PREVIOUS -> Row.of(within(i - 1, 0, 0), 1);
      case RISE -> {
        // Beyond an end it is the rise on the face's other side, so that a jump there is no slope.
        boolean beyond = within(i + shift, 0, 1) != i + shift;
        yield Row.of(within(beyond ? i - shift : i + shift, 0, 1), -1, 1);
      }
      case BEND -> Row.of(within(2 * within(i + shift, 1, 1) - i - shift, 1, 1) - 1, 1, -2, 1);
    };
  }

  /** The nearest point that keeps so many points from the closed ends. */
  private int within(int i, int fromLeft, int fromRight) {
    int point = closedRight ? Math.min(i, last - fromRight) : i;
    return closedLeft ? Math.max(point, fromLeft) : point;
  }

  private boolean isClosed(int i) {
    return (closedLeft && i == 0) || (closedRight && i == last);
  }

  private boolean isClosing(int i) {
    return (closedLeft && i < end.norm.length) || (closedRight && last - i < end.norm.length);
  }

  private Row centred(int i, double[] weights, double[][] closure, int symmetry) {
    if (!isClosing(i)) {
      return Row.of(i - weights.length / 2, weights);
    }
    Row row = Row.of(0, closure[Math.min(i, last - i)]).times(1 / norm(i));
    return 2 * i < last ? row : row.reflected(last).times(symmetry);
  }

  private Row oneSided(int i) {
    Row row = Row.of(0, SummationByParts.weights(1, 0, p + 1));
    return i == 0 ? row : row.reflected(last).times(-1);
  }

  /** SECOND applied to |x - x_j| / 2, whose slope outside a closed end is a flux. */
  private Row pointSource(int i) {
    if (isClosed(i)) {
      Row row = centred(i, second, end.second, 1);
      Row sum = row.summedTwice();
      for (int k = 0; k < end.norm.length + p; k++) {
        sum.add(i == 0 ? k : last - k, 0.5 / norm(i));
      }
      return sum;
    }
    return centred(i, second, end.second, 1).summedTwice();
  }

  /** The polynomial in x² through the next points. */
  private Row onAxis(int i, int parity) {
    Row row = new Row();
    int count = Math.min(p + 1, points / 2);
    for (int k = 1; k <= count && parity > 0; k++) {
      row.add(
          k, (k % 2 == 1 ? 2 : -2) * binomial(2 * count, count + k) / binomial(2 * count, count));
    }
    return i == 0 ? row : row.reflected(last);
  }

  /** The difference of order q from point k on, if it fits between the closed ends. */
  private Row high(int k) {
    Row row = new Row();
    for (int j = 0; j <= q && fits(k); j++) {
      row.add(k + j, ((q - j) % 2 == 0 ? 1 : -1) * binomial(q, j));
    }
    return row;
  }

  private boolean fits(int k) {
    return (!closedLeft || k >= 0) && (!closedRight || k + q <= last);
  }

  private Row highBack(int i) {
    Row row = new Row();
    for (int j = 0; j <= q; j++) {
      double sign = !fits(i - j) ? 0 : (q - j) % 2 == 0 ? -1 : 1;
      row.add(i - j + q / 2, sign * upwinding() * binomial(q, j) / norm(i));
    }
    return row;
  }

  /** On the face after point i. */
  private Row dampingFlux(int i) {
    Row row = new Row();
    for (int j = 0; j < q; j++) {
      row.add(((q - 1 - j) % 2 == 0 ? 1 : -1) * upwinding() * binomial(q - 1, j), high(i - j));
    }
    return row;
  }

  private Row faceValue(int i) {
    Row row = new Row();
    if (closedLeft && i < end.norm.length) {
      row.add(0, 1);
      for (int l = 0; l <= i; l++) {
        row.add(1, Row.of(0, end.first[l]));
      }
    } else if (closedRight && last - 1 - i < end.norm.length) {
      row.add(last, 1);
      for (int l = 0; l <= last - 1 - i; l++) {
        row.add(1, Row.of(0, end.first[l]).reflected(last));
      }
    } else {
      int reach = advective.length / 2;
      for (int k = 1; k <= reach; k++) {
        for (int l = k; l <= reach; l++) {
          row.add(i + k, advective[reach + l]).add(i + 1 - k, advective[reach + l]);
        }
      }
    }
    return row;
  }

  private static double binomial(int n, int k) {
    double value = 1;
    for (int j = 1; j <= k; j++) {
      value = value * (n - k + j) / j;
    }
    return value;
  }
}
