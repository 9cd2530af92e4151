package org.stencilbook.derive.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Term;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * Any linear scheme of one field with constant coefficients, explicit or implicit, on any number of
 * levels: Σ c(ν₁, ν₂, …) u[n + level, j + offsets] = 0.
 *
 * <p>The sum is one polynomial, in the shifts along t, x, y and z and in the numbers. So it is
 * built by arithmetic on {@link #u} and {@link #nu}, and a product is one operator after another.
 * Leapfrog for u_t + u_x = 0 is
 *
 * <pre>{@code
 * new Recurrence(
 *     u(1, 0).subtract(u(-1, 0)).subtract(nu(0).multiply(u(0, 1).subtract(u(0, -1)))),
 *     List.of(new Recurrence.Nu(Axis.X, 1, -1)),
 *     1);
 * }</pre>
 *
 * <p>It is kept shifted so that its newest level is 1 and a single new point has no offset, without
 * a common factor ν, and scaled so that at ν = 0 the weights of the newest level sum to 1. So the
 * same scheme, written in another way, is equal.
 *
 * @param sum what the scheme sets to 0
 * @param numbers what each ν stands for: by axis, and along an axis by ascending derivative
 * @param timeOrder the highest derivative in t of the equation: 1, or 2 for u_tt
 */
public record Recurrence(MultiPoly sum, List<Nu> numbers, int timeOrder) {
  /** The variable of the shift in time. Those along the axes are 1, 2 and 3. */
  public static final int TIME = 0;

  /** The variable of the first number. The others follow. */
  public static final int NU = 4;

  /**
   * The number of a term a ∂^m u on the right of the equation. It is always proportional to Δt.
   * Under u_t it is the signed ν = a Δt / Δx^m. Under u_tt it is ν = √|a| Δt / Δx^(m/2), with the
   * sign of a: the Courant number c Δt / Δx for u_tt = c² u_xx, whose weights are then in ν². A
   * term of it with a u_t has the signed ν = a Δt / Δx^m.
   *
   * @param orders those of the term's derivative in t, x, y and z
   * @param sign that of a, 1 or -1
   * @param shares the multiple of it for each derivative. Where Δx is the spacing of several axes,
   *     their like terms have one number
   */
  public record Nu(List<Integer> orders, int sign, Map<List<Integer>, BigFraction> shares) {
    public Nu(Axis axis, int derivative, int sign) {
      this(along(axis, derivative), sign, Map.of(along(axis, derivative), BigFraction.ONE));
    }

    private static List<Integer> along(Axis axis, int derivative) {
      Integer[] orders = {0, 0, 0, 0};
      orders[1 + axis.index()] = derivative;
      return List.of(orders);
    }

    /** m, which is 0 for growth or decay. */
    public int derivative() {
      return orders.get(1) + orders.get(2) + orders.get(3);
    }

    /** The last axis of its derivative. */
    public Axis axis() {
      return orders.get(3) > 0 ? Axis.Z : orders.get(2) > 0 ? Axis.Y : Axis.X;
    }

    /** Such as xx, for the term u_xx. */
    public String subscript() {
      StringBuilder letters = new StringBuilder();
      for (int d = 0; d < NU; d++) {
        letters.append("txyz".substring(d, d + 1).repeat(orders.get(d)));
      }
      return letters.toString();
    }

    /** Whether at this value the term is growth of the equation's own, as r u is for r > 0. */
    public boolean isGrowth(double value, int timeOrder) {
      return derivative() == 0 && (timeOrder - orders.get(TIME) == 1 ? value : sign) > 0;
    }

    public static Nu of(Term term) {
      return new Nu(term.axis(), term.derivative(), term.coefficient().signum() < 0 ? -1 : 1);
    }
  }

  public Recurrence {
    numbers = List.copyOf(numbers);
    if (sum.by(TIME).size() < 2) {
      throw new IllegalArgumentException(
          "The scheme has fewer than two time levels, so it takes no step. Give it u at two times.");
    }
    sum = sum.multiply(u(1 - sum.degree(TIME)));
    for (int v = 1; v < NU + numbers.size(); v++) {
      var newest = sum.coefficient(TIME, 1).by(v);
      int common = v >= NU ? sum.valuation(v) : newest.size() == 1 ? newest.firstKey() : 0;
      sum = sum.multiply(MultiPoly.power(v, -common));
    }
    MultiPoly newest = sum.coefficient(TIME, 1);
    for (int v = 1; v < NU; v++) {
      newest = newest.at(v, BigFraction.ONE);
    }
    if (newest.constant().signum() != 0) {
      sum = sum.multiply(newest.constant().reciprocal());
    }
  }

  /** The value u[n + level, i + offsets[0], j + offsets[1], …]. Missing offsets are 0. */
  public static MultiPoly u(int level, int... offsets) {
    MultiPoly shift = MultiPoly.power(TIME, level);
    for (int axis = 0; axis < offsets.length; axis++) {
      shift = shift.multiply(MultiPoly.power(1 + axis, offsets[axis]));
    }
    return shift;
  }

  /** The number at this place in {@link #numbers()}. */
  public static MultiPoly nu(int index) {
    return MultiPoly.power(NU + index, 1);
  }

  /** A polynomial in one variable, with any polynomial in that variable's place. */
  public static MultiPoly composed(Polynomial f, MultiPoly argument) {
    MultiPoly sum = MultiPoly.ZERO;
    for (int j = f.degree(); j >= 0; j--) {
      sum = sum.multiply(argument).add(MultiPoly.of(f.coefficient(j)));
    }
    return sum;
  }

  /** A polynomial in the first number alone, as users see it. */
  public static Polynomial inNu(MultiPoly f) {
    return Polynomial.of(f.numeratorIn(NU).coefficients(), f.denominator());
  }

  /** Σ w_i u[n, j + k_i] along an axis. */
  public static MultiPoly difference(Axis axis, int[] offsets, List<BigFraction> weights) {
    MultiPoly sum = MultiPoly.ZERO;
    for (int i = 0; i < offsets.length; i++) {
      sum = sum.add(MultiPoly.power(1 + axis.index(), offsets[i]).multiply(weights.get(i)));
    }
    return sum;
  }

  /** The explicit one-step scheme u[n + 1] = step, for an equation in u_t. */
  public static Recurrence explicit(MultiPoly step, List<Nu> numbers) {
    return new Recurrence(u(1).subtract(step), numbers, 1);
  }

  /** R(z), the factor by which an explicit method multiplies the solution of Δt u' = z u. */
  public static Polynomial stabilityFunction(List<List<BigFraction>> a, List<BigFraction> b) {
    List<Polynomial> slopes = new ArrayList<>();
    while (true) {
      int stage = slopes.size();
      List<BigFraction> row = stage < b.size() ? a.get(stage) : b;
      Polynomial value = Polynomial.ONE;
      for (int j = 0; j < stage; j++) {
        value = value.add(slopes.get(j).multiply(row.get(j)));
      }
      if (stage == b.size()) {
        return value;
      }
      slopes.add(value.multiply(Polynomial.X));
    }
  }

  /**
   * The weight of the new point, in the numbers.
   *
   * @throws IllegalStateException if there are several new points
   */
  public MultiPoly newWeight() {
    MultiPoly newest = sum.coefficient(TIME, 1);
    if (newest.by(1).size() * newest.by(2).size() * newest.by(3).size() > 1) {
      throw new IllegalStateException(
          "The scheme is implicit: a new value depends on all the old ones, so there is no list of"
              + " weights. Ask for its stableSet(), its modifiedEquation or its dispersion.");
    }
    return newest;
  }

  /** The weights of the points of all old levels, as they stand opposite the new one. */
  public List<MultiPoly> oldWeights() {
    List<MultiPoly> weights = new ArrayList<>(sum.negate().by(TIME).headMap(1).values());
    for (int axis = 1; axis < NU; axis++) {
      List<MultiPoly> parts = new ArrayList<>();
      for (MultiPoly weight : weights) {
        parts.addAll(weight.by(axis).values());
      }
      weights = parts;
    }
    return weights;
  }

  /** The offsets that any level has, for a scheme along one axis. */
  public int[] offsets() {
    return sum.by(axis()).keySet().stream().mapToInt(k -> k).toArray();
  }

  /**
   * The weight of u[n + level, j + offset] in the numbers, with level 1 on the left of the equals
   * sign and all others on the right.
   */
  public MultiPoly weight(int level, int offset) {
    MultiPoly weight = sum.coefficient(TIME, level).coefficient(axis(), offset);
    return level == 1 ? weight : weight.negate();
  }

  /** The variable of the only axis. */
  private int axis() {
    int axis = 0;
    for (int v = 1; v < NU; v++) {
      if (sum.degree(v) != 0 || sum.valuation(v) != 0) {
        if (axis > 0) {
          throw new IllegalStateException(
              "The scheme reaches along several axes, so its weights are not in a row. Show the"
                  + " scheme, or ask for its stability() or its modifiedEquation.");
        }
        axis = v;
      }
    }
    return Math.max(1, axis);
  }
}
