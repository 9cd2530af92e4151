package org.stencilbook.equation.internal.taylor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * The variables of the polynomials in one expansion. Variable 0 counts the powers of all spacings,
 * 1 to 4 are Δt, Δx, Δy and Δz, and each further one is a {@link Symbol}.
 */
final class Symbols {
  /**
   * A derivative of the field, a coordinate, π, or a function of polynomials.
   *
   * @param orders how often it is differentiated: the field in each direction, and a function that
   *     has no formula by each argument. Empty for all others
   */
  record Symbol(Node.Head head, List<MultiPoly> arguments, List<Integer> orders) {
    boolean isField() {
      return head instanceof Node.Unknown;
    }

    int order() {
      return orders.stream().mapToInt(Integer::intValue).sum();
    }

    /** Whether it is the derivative of a function that has no formula. */
    boolean isSlope() {
      return !isField() && order() > 0;
    }

    Symbol differentiated(int k, int times) {
      List<Integer> more = new ArrayList<>(orders);
      more.set(k, more.get(k) + times);
      return new Symbol(head, arguments, more);
    }
  }

  static final int FIRST = 5;
  static final Symbol FIELD = new Symbol(new Node.Unknown(0), List.of(), List.of(0, 0, 0, 0));

  /** The places at which a polynomial with functions in it is tested for 0. */
  private static final int TRIALS = 40;

  private final List<Symbol> all = new ArrayList<>();
  private final Map<Symbol, Integer> numbers = new HashMap<>();
  private final List<double[]> values = new ArrayList<>();
  private final Random random = new Random(1);

  int number(Symbol symbol) {
    Integer known = numbers.get(symbol);
    if (known != null) {
      return known;
    }
    double[] own = new double[TRIALS];
    for (int trial = 0; trial < TRIALS; trial++) {
      own[trial] = draw(symbol, trial);
    }
    values.add(own);
    all.add(symbol);
    numbers.put(symbol, FIRST + all.size() - 1);
    return FIRST + all.size() - 1;
  }

  MultiPoly of(Symbol symbol) {
    return MultiPoly.power(number(symbol), 1);
  }

  Symbol get(int variable) {
    return all.get(variable - FIRST);
  }

  /** The symbols in a polynomial that pass a test, by their numbers. */
  NavigableSet<Integer> in(MultiPoly poly, Predicate<Symbol> test) {
    TreeSet<Integer> found = new TreeSet<>();
    for (List<Integer> powers : poly.terms().keySet()) {
      for (int v = FIRST; v < powers.size(); v++) {
        if (powers.get(v) != 0) {
          found.add(v);
        }
      }
    }
    found.removeIf(v -> !test.test(get(v)));
    return found;
  }

  /** Whether any symbol passes a test, within functions too. */
  boolean has(MultiPoly poly, Predicate<Symbol> test) {
    return !in(poly, s -> test.test(s) || s.arguments.stream().anyMatch(a -> has(a, test)))
        .isEmpty();
  }

  /** Whether it is a number, such as √2. */
  boolean isNumber(MultiPoly poly) {
    for (int v = 1; v < FIRST; v++) {
      if (poly.degree(v) != 0 || poly.valuation(v) != 0) {
        return false;
      }
    }
    return in(
            poly,
            s ->
                s.isField()
                    || Lattice.direction(s.head) >= 0
                    || !s.arguments.stream().allMatch(this::isNumber))
        .isEmpty();
  }

  /** With the value that they have at one trial for the symbols that pass a test. */
  MultiPoly frozen(MultiPoly poly, Predicate<Symbol> test) {
    MultiPoly result = poly;
    for (int v : in(poly, test)) {
      double value = values.get(v - FIRST)[0];
      if (Double.isFinite(value) && (value != 0 || poly.valuation(v) >= 0)) {
        result = result.at(v, Fractions.decimal(value));
      }
    }
    return result;
  }

  /**
   * Whether it vanishes. Among functions there are identities, such as sin² + cos² = 1, that
   * polynomials do not know. So with functions it is tried at places of all signs and sizes.
   */
  boolean isZero(MultiPoly poly) {
    if (poly.isZero() || in(poly, symbol -> !symbol.arguments.isEmpty()).isEmpty()) {
      return poly.isZero();
    }
    boolean tried = false;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] sum = sum(poly, trial);
      if (Math.abs(sum[0]) > 1e-11 * sum[1]) {
        return false;
      }
      tried |= Double.isFinite(sum[1]);
    }
    return tried;
  }

  /** Its value at the first trial. */
  double value(MultiPoly poly) {
    return sum(poly, 0)[0];
  }

  /** The sum of the terms, and that of their sizes. */
  private double[] sum(MultiPoly poly, int trial) {
    double[] sum = new double[2];
    for (Map.Entry<List<Integer>, BigFraction> term : poly.terms().entrySet()) {
      double value = term.getValue().doubleValue();
      for (int v = 1; v < term.getKey().size(); v++) {
        int power = term.getKey().get(v);
        if (power != 0) {
          value *= Math.pow(v < FIRST ? Math.sqrt(v + trial) : values.get(v - FIRST)[trial], power);
        }
      }
      sum[0] += value;
      sum[1] += Math.abs(value);
    }
    return sum;
  }

  private double draw(Symbol symbol, int trial) {
    double[] at = new double[symbol.arguments.size()];
    for (int k = 0; k < at.length; k++) {
      at[k] = sum(symbol.arguments.get(k), trial)[0];
    }
    if (symbol.head instanceof Lattice.Exact exact) {
      return Fractions.round(exact.value());
    }
    if (symbol.head instanceof Op op && symbol.orders.isEmpty()) {
      return op == Op.STEP
          ? Math.max(0, Math.signum(at[0]))
          : op.apply(at[0], at[at.length - 1], 0);
    }
    double size =
        trial < TRIALS / 2
            ? 0.1 + 0.8 * random.nextDouble()
            : Math.pow(10, 6 * random.nextDouble() - 2);
    return trial % 4 == 0 || random.nextBoolean() ? size : -size;
  }
}
