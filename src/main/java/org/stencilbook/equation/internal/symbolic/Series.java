package org.stencilbook.equation.internal.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/**
 * Arithmetic on truncated series, done on formulas. About a place and a moment, any formula is Σ
 * c_kj τ^k ξ^j, with τ the time since then and ξ the distance along x in cells. The unknowns' c_0j
 * are given, and the equations give all their others: (k + 1) c_(k+1)j is the c_kj of the rate.
 */
public final class Series {
  /** The most products in one series. Their loops would take longer to compile than to run. */
  private static final int MOST_PRODUCTS = 12_000;

  private record Key(Node formula, int k, int j) {}

  private final List<Node> rates;
  private final double spacing;
  private final int points;
  private final int lowest;
  private final BiFunction<Node, Integer, @Nullable Node> given;
  private final Map<Key, Node> known = new HashMap<>();
  private final Map<Node, Dependence> dependences = new HashMap<>();
  private int products;

  /**
   * For unknowns that are polynomials through so many points.
   *
   * @param lowest the fewest derivatives in x that one in t stands for
   * @param given the c_0j of a part, or null to work it out. It knows the unknowns and the calls
   */
  public Series(
      List<Node> rates,
      double spacing,
      int points,
      int lowest,
      BiFunction<Node, Integer, @Nullable Node> given) {
    this.rates = rates;
    this.spacing = spacing;
    this.points = points;
    this.lowest = lowest;
    this.given = given;
  }

  /**
   * For unknowns whose c_0j are left open: that of f is the unknown f · points + j.
   *
   * @param calls the c_0j of the calls
   */
  public static Series ofCoefficients(
      List<Node> rates,
      double spacing,
      int points,
      BiFunction<Node, Integer, @Nullable Node> calls) {
    return new Series(
        rates,
        spacing,
        points,
        1,
        (part, j) ->
            part.head() instanceof Node.Unknown u
                ? Node.unknown(u.index() * points + j)
                : part.head() instanceof Node.Call ? calls.apply(part, j) : null);
  }

  /** The c_kj of a formula. */
  public Node of(Node formula, int k, int j) {
    Key key = new Key(formula, k, j);
    Node coefficient = known.get(key);
    if (coefficient == null) {
      coefficient = derive(formula, k, j);
      known.put(key, coefficient);
    }
    return coefficient;
  }

  /**
   * The c_k0 of (z/2) / sinh(z/2) applied to a flux, with z = Δx ∂. The difference of that over a
   * cell is exactly Δx times the flux's derivative at the point in between.
   *
   * @param cell Δx in the units of ξ
   */
  public Node onFace(Node flux, int k, Node cell) {
    double[] inverse = new double[Math.max(0, points + 1 - (k + 1) * lowest)];
    Node sum = Node.ZERO;
    double factorial = 1;
    for (int j = 0; j < inverse.length; j += 2, factorial *= j * (j - 1.0)) {
      inverse[j] = j == 0 ? 1 : 0;
      double term = 1;
      for (int i = 2; i <= j; i += 2) {
        term /= 4.0 * i * (i + 1);
        inverse[j] -= term * inverse[j - i];
      }
      sum = sum.plus(scaled(factorial * inverse[j], of(flux, k, j)).times(cell.power(j)));
    }
    return sum;
  }

  private Node derive(Node formula, int k, int j) {
    Node.Head head = formula.head();
    Dependence on = dependences.computeIfAbsent(formula, Dependence::of);
    boolean unknown = head instanceof Node.Unknown;
    if ((k > 0 && on.isFixed())
        || (j > 0 && on.isUniform())
        || (unknown && j + k * lowest >= points)) {
      return Node.ZERO;
    }
    Node leaf = formula.isConstant() ? formula : k == 0 ? given.apply(formula, j) : null;
    if (leaf != null) {
      return leaf;
    } else if (head instanceof Node.Unknown u) {
      return scaled(1.0 / k, of(rates.get(u.index()), k - 1, j));
    } else if (head instanceof Node.Derivative) {
      return scaled((j + 1) / spacing, of(formula.argument(0), k, j + 1));
    } else if (!(head instanceof Op op)) { // x or t
      return k + j == 0 ? formula : Node.of(k + j > 1 ? 0 : j == 1 ? spacing : 1);
    } else if (k + j == 0) {
      return Node.of(op, formula.arguments().stream().map(each -> of(each, 0, 0)).toList());
    } else {
      return operation(op, formula, k, j);
    }
  }

  private Node operation(Op op, Node formula, int k, int j) {
    Node a = formula.argument(0);
    Node b = formula.argument(formula.arguments().size() - 1);
    if (op == Op.POWER && b.isConstant() && b.value() > 1 && b.value() % 1 == 0) {
      double half = Math.floor(b.value() / 2);
      return product(a.power(half), a.power(b.value() - half), k, j, 0);
    }
    return switch (op) {
      case ADD, SUBTRACT -> Node.of(op, of(a, k, j), of(b, k, j));
      case NEGATE -> scaled(-1, of(a, k, j));
      case MULTIPLY -> product(a, b, k, j, 0);
      case DIVIDE ->
          of(a, k, j).minus(product(b, formula, k, j, 1)).times(Node.ONE.over(of(b, 0, 0)));
      case IF_POSITIVE -> Node.of(op, of(a, 0, 0), of(formula.argument(1), k, j), of(b, k, j));
      default -> chain(formula, k, j);
    };
  }

  /** Cauchy's product, without so many of the first terms of a. */
  private Node product(Node a, Node b, int k, int j, int skipped) {
    int terms = (k + 1) * (j + 1);
    boolean square = a.equals(b) && skipped == 0;
    Node sum = Node.ZERO;
    for (int n = skipped; n < (square ? terms / 2 : terms); n++) {
      sum = sum.plus(times(of(a, n / (j + 1), n % (j + 1)), b, k - n / (j + 1), j - n % (j + 1)));
    }
    return square
        ? scaled(2, sum).plus(terms % 2 == 1 ? of(a, k / 2, j / 2).power(2) : Node.ZERO)
        : sum;
  }

  /** From f' = Σ (∂f/∂a) a', along t if k > 0 and else along x. */
  private Node chain(Node formula, int k, int j) {
    Node sum = Node.ZERO;
    for (int which = 0; which < formula.arguments().size(); which++) {
      Node a = formula.argument(which);
      // The rule's own a^(b - 1), which is finite at 0, takes one more power for each derivative.
      Node slope =
          formula.head() == Op.POWER && which == 0 && k + j > 1
              ? formula.argument(1).times(formula.over(a))
              : Calculus.slope(formula, which);
      for (int p = k > 0 ? 1 : 0; p <= k; p++) {
        for (int q = k > 0 ? 0 : 1; q <= j; q++) {
          double share = k > 0 ? (double) p / k : (double) q / j;
          sum = sum.plus(times(scaled(share, of(a, p, q)), slope, k - p, j - q));
        }
      }
    }
    return sum;
  }

  /** Does not ask for a coefficient that is multiplied by 0. */
  private Node times(Node factor, Node formula, int k, int j) {
    Node other = factor.is(0) ? factor : of(formula, k, j);
    if (factor.isConstant() || other.isConstant()) {
      return factor.isConstant() ? scaled(factor.value(), other) : scaled(other.value(), factor);
    }
    Interrupts.check();
    if (++products > MOST_PRODUCTS) {
      throw new IllegalArgumentException(
          ("At this order the equation's Taylor series takes more than %s products at each point,"
                  + " which is too much code. Use a lower order, or leave matched() out.")
              .formatted(Numbers.count(MOST_PRODUCTS)));
    }
    return factor.times(other);
  }

  /** A multiple of a multiple is one product. */
  private static Node scaled(double factor, Node node) {
    return node.head() == Op.MULTIPLY && node.argument(0).isConstant()
        ? node.argument(1).times(factor * node.argument(0).value())
        : node.times(factor);
  }
}
