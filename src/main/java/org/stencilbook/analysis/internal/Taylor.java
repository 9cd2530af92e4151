package org.stencilbook.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.derive.internal.Recurrence.Nu;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * The error series of any recurrence. A shift along an axis is e^z, where z stands for Δx ∂, and
 * one in time is e^w. So the scheme is Σ F_j(z) V^j, where V is w, or w² for an equation in u_tt.
 * The equation's own V leaves the local error, and the V that leaves 0 is the modified equation.
 *
 * <p>A series is the list of its parts of degree 0, 1, 2 and so on in the z, which take the
 * variables of the shifts.
 */
public final class Taylor {
  private final Recurrence scheme;
  private final int highest;

  /** The series of each level. */
  private final Map<Integer, List<MultiPoly>> levels = new TreeMap<>();

  private Taylor(Recurrence scheme, int highest) {
    this.scheme = scheme;
    this.highest = highest;
    for (var level : scheme.sum().by(Recurrence.TIME).entrySet()) {
      // The part of degree p is that of degree p - 1 under Σ z S ∂/∂S / p, for the shifts S. Until
      // those are set to 1, the z stand behind the numbers.
      int behind = Recurrence.NU + scheme.numbers().size();
      List<MultiPoly> series = new ArrayList<>();
      MultiPoly part = level.getValue();
      for (int p = 0; p <= highest; p++) {
        MultiPoly next = MultiPoly.ZERO;
        MultiPoly value = part;
        for (int axis = 1; axis < Recurrence.NU; axis++) {
          MultiPoly shift = MultiPoly.power(axis, 1);
          next =
              next.add(
                  part.derivative(axis)
                      .multiply(shift.multiply(MultiPoly.power(behind + axis, 1))));
          value = value.at(axis, BigFraction.ONE).at(behind + axis, shift);
        }
        series.add(value);
        part = next.multiply(BigFraction.of(1, p + 1));
      }
      levels.put(level.getKey(), series);
    }
  }

  /** Why the scheme has no series whose coefficients are polynomials, if it has none. */
  static Optional<String> obstacle(Recurrence scheme) {
    MultiPoly sum = scheme.sum();
    Taylor start = new Taylor(scheme, 0);
    if (!start.factor(0, 0).isZero()) {
      return Optional.of("it does not keep a constant u. Leave out the term in u itself");
    }
    MultiPoly reversed =
        sum.at(Recurrence.TIME, Recurrence.u(-1))
            .multiply(Recurrence.u(1 + sum.valuation(Recurrence.TIME)));
    if (scheme.timeOrder() > 2) {
      return Optional.of("its equation is past u_tt. Ask for its stability()");
    }
    if (scheme.timeOrder() == 2 && !reversed.equals(sum)) {
      return Optional.of(
          "it is not the same backwards in time, so that its errors hold u_t. Ask for its dispersion");
    }
    MultiPoly slope = start.factor(1, 0);
    return slope.isZero() || !slope.isConstant()
        ? Optional.of(
            "its derivative in time has a factor that varies with ν. Ask for its dispersion")
        : Optional.empty();
  }

  /** The highest power that is worked out in a few seconds. */
  public static int most(Subject subject, boolean local) {
    int numbers = subject.numbers().size();
    return numbers == 1 ? (local ? 120 : 40) : numbers == 2 ? 16 : 8;
  }

  private static Taylor of(Subject subject, int highest) {
    Optional<String> obstacle = obstacle(subject.recurrence());
    if (obstacle.isPresent()) {
      throw new IllegalStateException(
          "%s has no series in Δx with polynomials in ν, since %s."
              .formatted(subject, obstacle.get()));
    }
    return new Taylor(subject.recurrence(), highest);
  }

  /** The series of Δt u_t, or of Δt² u_tt, on the principal root. */
  public static List<MultiPoly> modified(Subject subject, int highest) {
    return of(subject, highest).solve(true);
  }

  /** The same for a scheme without an {@link #obstacle}. */
  static List<MultiPoly> modified(Recurrence scheme, int highest) {
    return new Taylor(scheme, highest).solve(true);
  }

  /** Scheme minus exact, after one step from exact values; times the {@link #factor(Subject)}. */
  public static List<MultiPoly> local(Subject subject, int highest) {
    Taylor taylor = of(subject, highest);
    List<MultiPoly> error = taylor.solve(false);
    List<MultiPoly> newest = taylor.newest();
    for (int p = 0; p <= highest && newest.get(0).equals(MultiPoly.ONE); p++) {
      error.set(p, error.get(p).subtract(product(newest, error, p, 1)));
    }
    return error;
  }

  /** The sum of the new level's weights. A series cannot be divided by it unless it is 1. */
  public static MultiPoly factor(Subject subject) {
    return subject.general() == null
        ? MultiPoly.ONE
        : new Taylor(subject.recurrence(), 0).newest().get(0);
  }

  private List<MultiPoly> newest() {
    return levels.getOrDefault(1, List.of());
  }

  /** The part of degree p of the equation's own V. */
  static MultiPoly exact(Recurrence scheme, int p) {
    MultiPoly part = MultiPoly.ZERO;
    for (int i = 0; i < scheme.numbers().size(); i++) {
      Nu nu = scheme.numbers().get(i);
      for (var share : nu.shares().entrySet()) {
        List<Integer> z = share.getKey();
        part =
            part.add(
                Recurrence.nu(i)
                    .pow(scheme.timeOrder())
                    .multiply(BigFraction.of(scheme.timeOrder() == 1 ? 1 : nu.sign()))
                    .multiply(nu.derivative() == p ? share.getValue() : BigFraction.ZERO)
                    .multiply(Recurrence.u(0, z.get(1), z.get(2), z.get(3))));
      }
    }
    return part;
  }

  /** The V that makes the sum 0, or else minus the sum for the exact V. */
  private List<MultiPoly> solve(boolean modified) {
    List<List<MultiPoly>> powers = new ArrayList<>();
    List<List<MultiPoly>> factors = new ArrayList<>();
    for (int j = 0; j <= highest; j++) {
      powers.add(new ArrayList<>(List.of(j == 0 ? MultiPoly.ONE : MultiPoly.ZERO)));
      factors.add(new ArrayList<>());
      for (int p = 0; p + j <= highest; p++) {
        factors.get(j).add(factor(j, p));
      }
    }
    List<MultiPoly> result = new ArrayList<>(List.of(MultiPoly.ZERO));
    for (int p = 1; p <= highest; p++) {
      List<MultiPoly> v = powers.get(1);
      v.add(modified ? MultiPoly.ZERO : exact(scheme, p));
      MultiPoly sum = MultiPoly.ZERO;
      for (int j = 0; j <= highest; j++) {
        if (j != 1) {
          powers.get(j).add(j == 0 ? MultiPoly.ZERO : product(v, powers.get(j - 1), p, 1));
        }
        sum = sum.subtract(product(powers.get(j), factors.get(j), p, j));
      }
      if (modified) {
        v.set(p, sum.multiply(factor(1, 0).pow(-1)));
      }
      result.add(modified ? v.get(p) : sum);
    }
    return result;
  }

  /** The part of degree p of a product, from the parts of the first factor from some degree on. */
  private static MultiPoly product(List<MultiPoly> a, List<MultiPoly> b, int p, int from) {
    MultiPoly sum = MultiPoly.ZERO;
    for (int i = from; i <= p; i++) {
      if (!a.get(i).isZero() && !b.get(p - i).isZero()) {
        sum = sum.add(a.get(i).multiply(b.get(p - i)));
      }
    }
    return sum;
  }

  /** The part of degree p of F_j. A scheme for u_tt is expanded about its middle level. */
  private MultiPoly factor(int j, int p) {
    int k = j * scheme.timeOrder();
    int twiceMiddle = scheme.timeOrder() == 1 ? 0 : 1 + scheme.sum().valuation(Recurrence.TIME);
    MultiPoly sum = MultiPoly.ZERO;
    for (var level : levels.entrySet()) {
      BigFraction time = BigFraction.of(2 * level.getKey() - twiceMiddle, 2);
      sum = sum.add(level.getValue().get(p).multiply(time.pow(k).divide(Fractions.factorial(k))));
    }
    return sum;
  }
}
