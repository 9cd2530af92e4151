package org.stencilbook.equation.internal.taylor;

import static org.stencilbook.equation.internal.taylor.Symbols.FIRST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.symbolic.Calculus;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.taylor.Symbols.Symbol;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * Expands formulas on a grid about the point (n, j), in exact fractions. A kink, as in max or a
 * limiter, is taken on whichever side a smooth solution lies.
 */
final class Taylor {
  /** Powers of the spacings, which may be negative. Those of total degree below known are right. */
  record Series(MultiPoly poly, int known) {
    int valuation() {
      return poly.isZero() ? known : poly.valuation(0);
    }
  }

  /** The expansion cannot go on. */
  static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stuck(String reason) {
      super(reason, null, false, false);
    }
  }

  static final int EXACT = 1 << 20;

  /** Products of terms, times their variables, which take about a second. */
  private static final long MAX_WORK = 5_000_000;

  private static final int MAX_BITS = 1 << 13;
  private static final BigFraction MINUS_ONE = BigFraction.of(-1);
  private static final Series ONE = exact(MultiPoly.ONE);

  final Symbols symbols = new Symbols();

  /** For each direction, the one whose spacing it has. */
  private final int[] spacings;

  private final Map<List<Integer>, MultiPoly> slopes = new HashMap<>();
  private int depth;
  private long work;

  Taylor(int[] spacings) {
    this.spacings = spacings;
  }

  /** With each value and function taken up to below this degree. */
  Series expand(Node formula, int degree) {
    depth = degree;
    return of(formula, List.of());
  }

  /** Allows as much work again. */
  void renew() {
    work = 0;
  }

  /** The derivative in a direction, by the chain rule. */
  MultiPoly derivative(MultiPoly poly, int direction) {
    MultiPoly sum = MultiPoly.ZERO;
    for (int v : symbols.in(poly, symbol -> true)) {
      MultiPoly slope = slopes.get(List.of(v, direction));
      if (slope == null) {
        slope = derivative(symbols.get(v), direction);
        slopes.put(List.of(v, direction), slope);
      }
      work += poly.terms().size();
      sum = slope.isZero() ? sum : sum.add(times(poly.derivative(v), slope));
    }
    return sum;
  }

  private MultiPoly derivative(Symbol symbol, int direction) {
    if (symbol.isField()) {
      return symbols.of(symbol.differentiated(direction, 1));
    }
    MultiPoly sum = Lattice.direction(symbol.head()) == direction ? MultiPoly.ONE : MultiPoly.ZERO;
    List<MultiPoly> arguments = symbol.arguments();
    for (int k = 0; k < arguments.size(); k++) {
      MultiPoly inner = derivative(arguments.get(k), direction);
      if (inner.isZero()) {
        continue;
      }
      MultiPoly outer =
          !symbol.orders().isEmpty()
              ? symbols.of(symbol.differentiated(k, 1))
              : symbol.head() == Op.POWER
                  ? symbols
                      .of(symbol)
                      .multiply(arguments.get(1))
                      .multiply(power(arguments.get(0), MINUS_ONE))
                  : at(Calculus.slope(applied(symbol.head(), arguments.size()), k), arguments);
      sum = sum.add(times(outer, inner));
    }
    return sum;
  }

  MultiPoly times(MultiPoly a, MultiPoly b) {
    int variables = 8;
    for (MultiPoly poly : List.of(a, b)) {
      for (Map.Entry<List<Integer>, BigFraction> term : poly.terms().entrySet()) {
        BigFraction c = term.getValue();
        int bits = c.getNumerator().bitLength() + c.getDenominator().bitLength();
        variables = Math.max(variables, term.getKey().size() + bits / 8);
        work += bits > MAX_BITS ? MAX_WORK : 0;
      }
    }
    work += (long) variables * a.terms().size() * b.terms().size();
    if (work > MAX_WORK) {
      throw new Stuck("its expansion has more terms than the limit. Use fewer stages or powers");
    }
    return a.multiply(b);
  }

  /** A power of a polynomial without spacings, as a symbol unless it is a single term. */
  MultiPoly power(MultiPoly base, BigFraction p) {
    if (base.terms().size() == 1 && isWhole(p)) {
      return base.pow(p.intValue());
    }
    return function(Op.POWER, List.of(base, MultiPoly.of(p)), List.of());
  }

  private Series of(Node formula, List<Series> unknowns) {
    return formula.<Series>reduce(
        (part, inner) -> {
          Node.Head head = part.head();
          if (head instanceof Node.Constant number) {
            if (!Double.isFinite(number.value())) {
              throw new Stuck("a number in it is not finite. Rescale it");
            }
            return exact(MultiPoly.of(Fractions.decimal(number.value())));
          } else if (head instanceof Lattice.Exact number) {
            return exact(
                number.value().equals(Fractions.decimal(Math.PI))
                    ? symbols.of(new Symbol(head, List.of(), List.of()))
                    : MultiPoly.of(number.value()));
          } else if (head instanceof Node.Unknown unknown) {
            return unknowns.get(unknown.index());
          } else if (head instanceof Lattice.Spacing spacing) {
            return exact(spacing(spacing.direction()));
          } else if (head instanceof Lattice.Sample sample) {
            return shifted(exact(symbols.of(Symbols.FIELD)), sample.at());
          } else if (head instanceof Lattice.Shift shift) {
            return shifted(inner.get(0), shift.by());
          } else if (head instanceof Op op) {
            return operation(op, inner);
          }
          return inner.isEmpty()
              ? exact(symbols.of(new Symbol(head, List.of(), List.of())))
              : smooth(head, inner, true);
        });
  }

  private Series operation(Op op, List<Series> inner) {
    Series a = inner.get(0);
    Series b = inner.get(Math.min(1, inner.size() - 1));
    return switch (op) {
      case ADD -> plus(a, b);
      case SUBTRACT -> minus(a, b);
      case NEGATE -> new Series(a.poly.negate(), a.known);
      case MULTIPLY -> times(a, b);
      case DIVIDE -> times(a, power(withoutEpsilon(b), MINUS_ONE));
      case SQRT -> power(a, BigFraction.of(1, 2));
      case POWER ->
          b.known == EXACT && b.poly.isConstant()
              ? power(a, b.poly.constant())
              : smooth(Op.EXP, List.of(times(b, smooth(Op.LOG, List.of(a), false))), false);
      case STEP -> step(a);
      case SIGN -> minus(plus(step(a), step(a)), ONE);
      case ABS -> times(operation(Op.SIGN, inner), a);
      case MAX -> choice(minus(a, b), a, b);
      case MIN -> choice(minus(a, b), b, a);
      case IF_POSITIVE -> a.poly.isZero() ? inner.get(2) : choice(a, b, inner.get(2));
      default -> smooth(op, inner, false);
    };
  }

  /**
   * Without the tiny number that keeps a difference from dividing by 0, as in a limiter's ratio. It
   * would decide the order, though only on grids far finer than any that is run.
   */
  private Series withoutEpsilon(Series divisor) {
    MultiPoly first = divisor.poly.coefficient(0, 0);
    Series rest = minus(divisor, exact(first));
    MultiPoly lead = rest.poly.coefficient(0, rest.valuation());
    double largest = 0;
    for (BigFraction c : lead.terms().values()) {
      largest = Math.max(largest, Math.abs(Fractions.round(c)));
    }
    return first.isConstant()
            && Math.abs(Fractions.round(first.constant())) <= 1e-6 * Math.min(1, largest)
            && lead.degree(1) == 0
            && symbols.has(lead, symbol -> symbol.isField() && symbol.order() > 0)
        ? rest
        : divisor;
  }

  private Series choice(Series test, Series above, Series below) {
    return plus(below, times(step(test), minus(above, below)));
  }

  /**
   * The sign of a series is that of its first term. A step in space is kept as a function that has
   * derivatives, so that the equation keeps a jumping coefficient inside its divergence.
   */
  private Series step(Series a) {
    if (a.poly.isZero()) {
      return exact(MultiPoly.of(BigFraction.of(1, 2)));
    }
    MultiPoly lead = a.poly.coefficient(0, a.valuation());
    lead = lead.multiply(common(lead).pow(-1));
    if (symbols.isNumber(lead)) {
      return exact(symbols.value(lead) > 0 ? MultiPoly.ONE : MultiPoly.ZERO);
    }
    var steps = symbols.in(lead, symbol -> symbol.head() == Op.STEP);
    for (int v : steps) {
      MultiPoly own = MultiPoly.power(v, 1);
      if (a.valuation() == 0 && (lead.equals(own) || lead.add(own).equals(MultiPoly.ONE))) {
        return a; // A comparison, which is 0 or 1 already.
      }
    }
    boolean fixed = a.valuation() == 0 && !symbols.has(a.poly, Symbol::isField);
    boolean flipped = steps.isEmpty() && symbols.value(lead) < 0;
    Series step =
        fixed
            ? smooth(Op.STEP, List.of(flipped ? operation(Op.NEGATE, List.of(a)) : a), true)
            : exact(function(Op.STEP, List.of(flipped ? lead.negate() : lead), List.of()));
    return flipped ? minus(ONE, step) : step;
  }

  /** The binomial series about the first term. */
  private Series power(Series a, BigFraction p) {
    if (p.signum() >= 0 && (isWhole(p) || a.poly.isZero())) {
      Series product = ONE;
      for (int k = 0; k < p.doubleValue() && k < MAX_BITS; k++) {
        product = times(product, a);
      }
      return product;
    }
    if (a.poly.isZero()) {
      throw new Stuck("it divides by zero");
    }
    int v = a.valuation();
    MultiPoly first = a.poly.coefficient(0, v).multiply(MultiPoly.power(0, v));
    MultiPoly common = common(first);
    MultiPoly lead = first.multiply(common.pow(-1));
    MultiPoly scale = power(lead, p);
    for (int k = 0; k < FIRST; k++) {
      BigFraction power = p.multiply(common.degree(k));
      if (!isWhole(power)) {
        throw new Stuck(
            "it has a root of a spacing or of a difference. Divide by dx under the root");
      }
      scale = scale.multiply(MultiPoly.power(k, power.intValue()));
    }
    Series ratio =
        times(minus(a, exact(first)), exact(common.pow(-1).multiply(power(lead, MINUS_ONE))));
    Series sum = ONE;
    Series term = ONE;
    for (int k = 1; !term.poly.isZero(); k++) {
      term = next(term, ratio, p.subtract(k - 1).divide(k));
      sum = plus(sum, term);
    }
    return times(sum, exact(scale));
  }

  /** A function's Taylor series, in one argument after another. */
  private Series smooth(Node.Head head, List<Series> inner, boolean formal) {
    List<MultiPoly> leads = new ArrayList<>();
    for (Series each : inner) {
      if (each.valuation() < 0 || each.known < 1) {
        throw new Stuck("the argument of a function grows without bound as the grid is refined");
      }
      leads.add(each.poly.coefficient(0, 0));
    }
    List<Integer> orders = formal ? Collections.nCopies(inner.size(), 0) : List.of();
    return smooth(new Symbol(head, leads, orders), applied(head, inner.size()), inner, 0);
  }

  /**
   * @param symbol the function, which counts the derivatives if it has no formula
   * @param slope that derivative, if it has one
   */
  private Series smooth(Symbol symbol, Node slope, List<Series> inner, int k) {
    if (k == inner.size()) {
      return exact(
          !symbol.orders().isEmpty() || slope.equals(applied(symbol.head(), k))
              ? function(symbol.head(), symbol.arguments(), symbol.orders())
              : at(slope, symbol.arguments()));
    }
    Series change = minus(inner.get(k), exact(symbol.arguments().get(k)));
    Series sum = exact(MultiPoly.ZERO);
    Series term = ONE;
    Node own = slope;
    for (int m = 0; !term.poly.isZero(); term = next(term, change, BigFraction.of(1, ++m))) {
      boolean formal = !symbol.orders().isEmpty();
      own = formal || m == 0 ? own : Calculus.partial(own, Node.unknown(k));
      sum =
          plus(
              sum,
              times(
                  term, smooth(formal ? symbol.differentiated(k, m) : symbol, own, inner, k + 1)));
    }
    return plus(sum, term);
  }

  /** Its value if that is a short decimal, as cos 0 is, and otherwise a symbol. */
  private MultiPoly function(Node.Head head, List<MultiPoly> arguments, List<Integer> orders) {
    Symbol symbol = new Symbol(head, arguments, orders);
    if (arguments.stream().allMatch(MultiPoly::isConstant) && !symbol.isSlope()) {
      double[] at = arguments.stream().mapToDouble(symbols::value).toArray();
      double value =
          head instanceof Node.Call call
              ? call.function().applyAsDouble(at)
              : ((Op) head).apply(at[0], at[at.length - 1], 0);
      if (!Double.isFinite(value)) {
        throw new Stuck("a function in it has no value where the spacings are 0");
      }
      if (head instanceof Node.Call || Double.toString(value).length() < 10) {
        return MultiPoly.of(Fractions.decimal(value));
      }
    }
    return symbols.of(symbol);
  }

  private MultiPoly at(Node formula, List<MultiPoly> arguments) {
    return of(formula, arguments.stream().map(Taylor::exact).toList()).poly;
  }

  /** The exponential of the distance times the derivative. */
  private Series shifted(Series a, Lattice.Offset by) {
    Series sum = a;
    for (int d = 0; d < 4; d++) {
      Series distance = exact(spacing(d).multiply(BigFraction.of(by.along(d), 2)));
      Series term = sum;
      for (int k = 1; by.along(d) != 0 && !term.poly.isZero(); k++) {
        term = next(term, distance, BigFraction.of(1, k));
        term = new Series(derivative(term.poly, d), term.known);
        sum = plus(sum, term);
      }
    }
    return sum;
  }

  /** The next term of an infinite series, which ends at the depth of this expansion. */
  private Series next(Series term, Series small, BigFraction factor) {
    Series product = times(term, small, small.equals(exact(MultiPoly.ZERO)) ? EXACT : depth);
    return new Series(product.poly.multiply(factor), product.known);
  }

  private Series times(Series a, Series b) {
    return times(a, b, EXACT);
  }

  private Series times(Series a, Series b, int most) {
    int known = Math.min(a.known + b.valuation(), b.known + a.valuation());
    known = Math.min(most, known > EXACT / 2 ? EXACT : known);
    MultiPoly sum = MultiPoly.ZERO;
    for (Map.Entry<Integer, MultiPoly> part : a.poly.by(0).entrySet()) {
      MultiPoly own = part.getValue().multiply(MultiPoly.power(0, part.getKey()));
      sum = sum.add(times(own, below(b.poly, known - part.getKey())));
    }
    return new Series(sum, known);
  }

  private Series plus(Series a, Series b) {
    int known = Math.min(a.known, b.known);
    work += 8L * (a.poly.terms().size() + b.poly.terms().size());
    return new Series(below(a.poly, known).add(below(b.poly, known)), known);
  }

  private Series minus(Series a, Series b) {
    return plus(a, new Series(b.poly.negate(), b.known));
  }

  private MultiPoly spacing(int direction) {
    return MultiPoly.power(0, 1).multiply(MultiPoly.power(1 + spacings[direction], 1));
  }

  private static MultiPoly below(MultiPoly poly, int degree) {
    Map<List<Integer>, BigFraction> kept = new HashMap<>(poly.terms());
    kept.keySet().removeIf(powers -> MultiPoly.powerIn(powers, 0) >= degree);
    return new MultiPoly(kept);
  }

  /** The powers of the spacings that all terms have. */
  private static MultiPoly common(MultiPoly poly) {
    MultiPoly common = MultiPoly.ONE;
    for (int v = 0; v < FIRST; v++) {
      common = common.multiply(MultiPoly.power(v, poly.valuation(v)));
    }
    return common;
  }

  private static Node applied(Node.Head head, int count) {
    List<Node> unknowns = new ArrayList<>();
    while (unknowns.size() < count) {
      unknowns.add(Node.unknown(unknowns.size()));
    }
    return Node.of(head, unknowns);
  }

  /** Whether it is a whole number that is small enough to multiply out. */
  private static boolean isWhole(BigFraction p) {
    return Math.abs(p.doubleValue()) <= 400 && p.equals(BigFraction.of(p.intValue()));
  }

  private static Series exact(MultiPoly poly) {
    return new Series(poly, EXACT);
  }
}
