package org.stencilbook.equation.internal.taylor;

import static org.stencilbook.equation.internal.taylor.Symbols.FIELD;
import static org.stencilbook.equation.internal.taylor.Symbols.FIRST;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Lattice.Offset;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.taylor.Symbols.Symbol;
import org.stencilbook.exact.internal.MultiPoly;

/**
 * What a scheme leaves over when a smooth function is put into it. The part without spacings is its
 * equation. The rest, for a function that solves that equation, is its truncation error.
 */
public final class Truncation {
  /** The size Δt^time Δx^space of a term, where Δx stands for the spacing along any axis. */
  public record Order(int time, int space) {
    /** Whether it vanishes however the grid is refined. */
    public boolean isSmall() {
      return time >= 0 && space >= 0 && time + space > 0;
    }
  }

  private static final int MAX_DEPTH = 64;

  private final Taylor taylor;
  private final Symbols symbols;
  private final Node cleared;
  private final Map<Symbol, MultiPoly> rates = new HashMap<>();

  /** The powers of Δt, Δx, Δy and Δz before the equation. */
  private List<Integer> scale = List.of();

  private int timeOrder;
  private MultiPoly equation = MultiPoly.ZERO;
  private Map<List<Integer>, MultiPoly> errors = Map.of();

  /** All terms of a lower degree are known. */
  private int known;

  /**
   * @param residual what the scheme sets to 0
   * @param spacings for each direction, the one whose spacing it has
   */
  public Truncation(Node residual, int[] spacings) {
    taylor = new Taylor(spacings);
    symbols = taylor.symbols;
    cleared = cleared(residual);
    int width = 0;
    for (Offset one : Lattice.slopes(residual).keySet()) {
      for (int d = 0; d < 4; d++) {
        width = Math.max(width, Math.abs(one.along(d)));
      }
    }
    String reason = "the change of its field in time cancels. Write it like u[n+1,j] - u[n,j]";
    // A stencil can hide a term up to about its own width, as artificial dissipation does.
    for (int depth = 3; depth <= MAX_DEPTH && !isComplete(width); depth += 1 + depth / 6) {
      try {
        expand(depth);
      } catch (Taylor.Stuck stuck) {
        reason = String.valueOf(stuck.getMessage());
        if (known > 0 || depth > 8) {
          break;
        }
      }
      if (depth > 2 * width + 12) {
        break;
      }
    }
    if (known < 1) {
      throw new IllegalArgumentException("The scheme gives no equation: " + reason + ".");
    }
    taylor.renew();
  }

  /** The highest derivative in t of the equation. */
  public int timeOrder() {
    return timeOrder;
  }

  /** The sizes of the terms of the truncation error, as far as it is known. */
  public List<Order> orders() {
    return errors.keySet().stream().map(Truncation::order).distinct().toList();
  }

  /** The total degree in the spacings below which all terms are known. */
  public int known() {
    return known;
  }

  /** The equation as text, with the terms of the error that do not vanish if that is asked for. */
  public String equation(String field, boolean lasting) {
    MultiPoly all = equation;
    for (Map.Entry<List<Integer>, MultiPoly> error : errors.entrySet()) {
      Order order = order(error.getKey());
      if (lasting && !order.isSmall() && order.time + order.space <= 0) {
        all = all.add(error.getValue().multiply(monomial(error.getKey())));
      }
    }
    try {
      return new EquationText(taylor, field).of(all, leader());
    } catch (Taylor.Stuck stuck) {
      throw new IllegalArgumentException(
          "The scheme gives no equation: " + stuck.getMessage() + ".", stuck);
    }
  }

  /**
   * The weight of each value in a linear scheme, as a polynomial in Δt, Δx, Δy and Δz, which are
   * the variables 1 to 4. They are scaled so that the change in time has weights of size 1.
   */
  public Optional<Map<Offset, MultiPoly>> weights() {
    Map<Offset, Node> nodes = Lattice.weights(cleared, sample -> true).orElse(null);
    if (nodes == null || !nodes.values().stream().allMatch(Lattice::isConstant)) {
      return Optional.empty();
    }
    MultiPoly factor = monomial(scale).pow(-1).multiply(MultiPoly.power(1, timeOrder));
    Map<Offset, MultiPoly> weights = new HashMap<>();
    try {
      for (Map.Entry<Offset, Node> entry : nodes.entrySet()) {
        Taylor.Series weight = taylor.expand(entry.getValue(), 2);
        MultiPoly own = rounded(weight.poly().at(0, BigFraction.ONE));
        if (weight.known() < Taylor.EXACT || symbols.has(own, any -> true)) {
          return Optional.empty();
        }
        weights.put(entry.getKey(), own.multiply(factor));
      }
    } catch (Taylor.Stuck stuck) {
      return Optional.empty();
    }
    return Optional.of(weights);
  }

  /** For a linear scheme, the a of each term a ∂u on the right, by its orders in t, x, y and z. */
  public Map<List<Integer>, BigFraction> terms() {
    MultiPoly own = rounded(equation);
    BigFraction lead = own.coefficient(symbols.number(leader()), 1).constant();
    Map<List<Integer>, BigFraction> terms = new HashMap<>();
    for (int v : symbols.in(own, symbol -> symbol.isField() && !symbol.equals(leader()))) {
      terms.put(symbols.get(v).orders(), own.coefficient(v, 1).constant().divide(lead).negate());
    }
    return terms;
  }

  private MultiPoly rounded(MultiPoly poly) {
    return symbols.frozen(poly, symbol -> symbols.isNumber(symbols.of(symbol)));
  }

  private Symbol leader() {
    return FIELD.differentiated(0, timeOrder);
  }

  private boolean isComplete(int width) {
    List<Order> orders = orders();
    return known > Math.min(width, 16)
        && (known > width + 2 || orders.stream().anyMatch(order -> order.time == 0))
        && (known > Math.max(8, width) || orders.stream().anyMatch(order -> order.space == 0));
  }

  private void expand(int depth) {
    Taylor.Series series = taylor.expand(cleared, depth);
    Map<List<Integer>, MultiPoly> parts = parts(series.poly());
    List<Integer> first = null;
    for (Map.Entry<List<Integer>, MultiPoly> part : parts.entrySet()) {
      if (first == null && highestInTime(part.getValue()) > 0) {
        first = part.getKey();
      }
    }
    if (first == null) {
      return;
    }
    int reached = series.known() - order(first).time - order(first).space;
    if (!first.equals(scale)) {
      rates.clear();
      known = 0;
      scale = first;
      equation = parts.getOrDefault(first, equation);
      // Branches that give the same everywhere, as those of an upwind flux do, are one.
      MultiPoly branch = symbols.frozen(equation, s -> s.head() == Op.STEP && s.orders().isEmpty());
      equation = symbols.isZero(branch.subtract(equation)) ? branch : equation;
      timeOrder = highestInTime(equation);
    }
    Map<List<Integer>, MultiPoly> found = new HashMap<>();
    for (Map.Entry<List<Integer>, MultiPoly> part : parts.entrySet()) {
      List<Integer> powers = new ArrayList<>();
      for (int d = 0; d < 4; d++) {
        powers.add(part.getKey().get(d) - first.get(d));
      }
      Order own = order(powers);
      boolean hidden =
          found.keySet().stream()
              .map(Truncation::order)
              .anyMatch(o -> o.isSmall() && o.time <= own.time && o.space <= own.space);
      MultiPoly error =
          hidden || part.getKey().equals(first) ? MultiPoly.ZERO : solved(part.getValue());
      if (!symbols.isZero(error)) {
        found.put(powers, error);
      }
    }
    errors = found;
    known = reached;
  }

  /** What multiplies each product of spacings, by ascending power of Δt and then of the others. */
  private Map<List<Integer>, MultiPoly> parts(MultiPoly poly) {
    Map<List<Integer>, MultiPoly> parts =
        new TreeMap<>(
            Comparator.comparingInt(
                    (List<Integer> powers) -> 1_000 * powers.get(0) + order(powers).space)
                .thenComparing(Object::toString));
    for (Map.Entry<List<Integer>, BigFraction> term : poly.terms().entrySet()) {
      List<Integer> powers = new ArrayList<>();
      for (int v = 1; v < FIRST; v++) {
        powers.add(MultiPoly.powerIn(term.getKey(), v));
      }
      parts.putIfAbsent(powers, new MultiPoly(new HashMap<>()));
      parts.getOrDefault(powers, poly).terms().put(term.getKey(), term.getValue());
    }
    parts.replaceAll(
        (powers, part) -> part.at(0, BigFraction.ONE).multiply(monomial(powers).pow(-1)));
    parts.values().removeIf(symbols::isZero);
    return parts;
  }

  private int highestInTime(MultiPoly poly) {
    int highest = 0;
    for (int v : symbols.in(poly, s -> s.isField() && s.order() == s.orders().get(0))) {
      highest = Math.max(highest, symbols.get(v).order());
    }
    return highest;
  }

  /** With the equation in place of its derivative in time, and of all higher ones. */
  private MultiPoly solved(MultiPoly poly) {
    MultiPoly result = poly;
    for (int v : symbols.in(poly, this::isRate)) {
      MultiPoly rate = rate(symbols.get(v));
      MultiPoly sum = MultiPoly.ZERO;
      for (Map.Entry<Integer, MultiPoly> part : result.by(v).entrySet()) {
        MultiPoly product = part.getValue();
        for (int k = 0; k < Math.abs(part.getKey()); k++) {
          product = taylor.times(product, part.getKey() > 0 ? rate : inverse(rate));
        }
        sum = sum.add(product);
      }
      result = sum;
    }
    return result;
  }

  private boolean isRate(Symbol symbol) {
    return symbol.isField() && symbol.orders().get(0) >= timeOrder;
  }

  private MultiPoly rate(Symbol jet) {
    MultiPoly rate = rates.get(jet);
    if (rate == null && jet.equals(leader())) {
      int v = symbols.number(jet);
      MultiPoly factor = equation.coefficient(v, 1);
      MultiPoly rest = equation.subtract(factor.multiply(symbols.of(jet)));
      if (timeOrder > 2 || symbols.has(rest, this::isRate) || symbols.has(factor, this::isRate)) {
        throw new Taylor.Stuck(
            "what it approximates cannot be solved for u_t or u_tt. Check its time levels");
      }
      rate = taylor.times(rest.negate(), inverse(factor));
    } else if (rate == null) {
      int d = 3;
      while (jet.orders().get(d) == 0) {
        d--;
      }
      rate = solved(taylor.derivative(rate(jet.differentiated(d, -1)), d));
    }
    rates.put(jet, rate);
    return rate;
  }

  private MultiPoly inverse(MultiPoly poly) {
    return taylor.power(poly, BigFraction.of(-1));
  }

  private static Order order(List<Integer> powers) {
    return new Order(powers.get(0), powers.get(1) + powers.get(2) + powers.get(3));
  }

  private static MultiPoly monomial(List<Integer> powers) {
    MultiPoly product = MultiPoly.ONE;
    for (int d = 0; d < 4; d++) {
      product = product.multiply(MultiPoly.power(1 + d, powers.get(d)));
    }
    return product;
  }

  /**
   * Multiplied through by its divisors that are sums with a spacing, such as 1 + 2 Δt/Δx². These
   * have no one series for all the ways to refine a grid.
   */
  private static Node cleared(Node residual) {
    return residual
        .<List<Node>>reduce(
            (part, inner) -> {
              Node.Head head = part.head();
              if (inner.isEmpty()) {
                return List.of(part, Node.ONE);
              }
              Node a = inner.get(0).get(0);
              Node under = inner.get(0).get(1);
              Node b = inner.get(inner.size() - 1).get(0);
              Node below = inner.get(inner.size() - 1).get(1);
              if (head == Op.ADD || head == Op.SUBTRACT) {
                return under.equals(below)
                    ? List.of(Node.of(head, a, b), under)
                    : List.of(Node.of(head, a.times(below), b.times(under)), under.times(below));
              } else if (head == Op.MULTIPLY) {
                return List.of(a.times(b), under.times(below));
              } else if (head == Op.DIVIDE && isSumWithSpacing(b)) {
                return List.of(a.times(below), under.times(b));
              } else if (head == Op.DIVIDE) {
                return List.of(a.times(below).over(b), under);
              } else if (head == Op.NEGATE
                  || (head instanceof Lattice.Shift && Lattice.isConstant(under))) {
                return List.of(Node.of(head, a), under);
              }
              return List.of(part, Node.ONE);
            })
        .get(0);
  }

  private static boolean isSumWithSpacing(Node divisor) {
    if (divisor.head() == Op.MULTIPLY) {
      return isSumWithSpacing(divisor.argument(0)) || isSumWithSpacing(divisor.argument(1));
    }
    return (divisor.head() == Op.ADD || divisor.head() == Op.SUBTRACT)
        && divisor.has(new Lattice.Spacing(0)::equals)
        && !divisor.has(Lattice.Sample.class::isInstance);
  }
}
