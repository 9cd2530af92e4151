package org.stencilbook.equation.internal.taylor;

import static org.stencilbook.equation.internal.taylor.Symbols.FIELD;
import static org.stencilbook.equation.internal.taylor.Symbols.FIRST;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Equality;
import org.stencilbook.equation.internal.Expression;
import org.stencilbook.equation.internal.Expression.Call;
import org.stencilbook.equation.internal.Expression.Derivative;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Expression.Negation;
import org.stencilbook.equation.internal.Expression.Power;
import org.stencilbook.equation.internal.Expression.Quotient;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.equation.internal.symbolic.Lattice;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;
import org.stencilbook.equation.internal.taylor.Symbols.Symbol;
import org.stencilbook.exact.internal.MultiPoly;

/** Writes the equation that an expansion found as one would type it, with its divergences whole. */
final class EquationText {
  private static final int MAX_FLUXES = 32;

  private final Taylor taylor;
  private final Symbols symbols;
  private final String field;
  private final List<Expression> left = new ArrayList<>();
  private final List<Expression> right = new ArrayList<>();

  EquationText(Taylor taylor, String field) {
    this.taylor = taylor;
    this.symbols = taylor.symbols;
    this.field = field;
  }

  /** With the derivatives in time and advection on the left. */
  String of(MultiPoly zero, Symbol leader) {
    MultiPoly factor = zero.coefficient(symbols.number(leader), 1);
    boolean single = factor.terms().size() == 1;
    BigFraction scale =
        single
            ? factor.terms().values().iterator().next()
            : BigFraction.of(symbols.value(factor) < 0 ? -1 : 1);
    MultiPoly rest = zero.multiply(scale.reciprocal());
    MultiPoly own = rest.coefficient(symbols.number(leader), 1).multiply(symbols.of(leader));
    add(own);
    rest = rest.subtract(own);
    for (int d = 1; d < 4; d++) {
      MultiPoly slope = symbols.of(FIELD.differentiated(d, 1));
      MultiPoly flux =
          rest.coefficient(symbols.number(FIELD.differentiated(d, 2)), 1).multiply(slope);
      MultiPoly other = pruned(rest.subtract(taylor.derivative(flux, d)));
      if (!taylor.derivative(flux.multiply(slope.pow(-1)), d).isZero()
          && other.terms().size() + flux.terms().size() < rest.terms().size()) {
        right.add(divergence(flux.negate(), d));
        rest = other;
      }
    }
    for (int k = 0; k < MAX_FLUXES && !symbols.in(rest, Symbol::isSlope).isEmpty(); k++) {
      rest = byParts(rest);
    }
    add(rest);
    return Printer.TEXT.print(new Equality(Expression.sum(left), Expression.sum(right)));
  }

  /** Takes out a term f'(a) a_x g as (f(a) g)_x, since a lambda's derivative has no name. */
  private MultiPoly byParts(MultiPoly zero) {
    int v = symbols.in(zero, Symbol::isSlope).last();
    Symbol slope = symbols.get(v);
    MultiPoly factor = zero.coefficient(v, 1);
    for (int k = 0; k < slope.orders().size(); k++) {
      for (int d = 1; d < 4 && slope.orders().get(k) > 0; d++) {
        MultiPoly inner = taylor.derivative(slope.arguments().get(k), d);
        if (inner.terms().size() != 1) {
          continue;
        }
        Map<List<Integer>, BigFraction> terms =
            new HashMap<>(factor.multiply(inner.pow(-1)).terms());
        for (int jet : symbols.in(inner, Symbol::isField)) {
          terms.keySet().removeIf(powers -> MultiPoly.powerIn(powers, jet) < 0);
        }
        if (!terms.isEmpty()) {
          MultiPoly flux = new MultiPoly(terms).multiply(symbols.of(slope.differentiated(k, -1)));
          left.add(divergence(flux, d));
          return pruned(zero.subtract(taylor.derivative(flux, d)));
        }
      }
    }
    return zero;
  }

  private Expression divergence(MultiPoly flux, int direction) {
    List<Expression> terms = new ArrayList<>();
    groups(flux).forEach((jets, factor) -> terms.addAll(terms(jets, factor)));
    Expression inner = Expression.sum(terms);
    String variable = "txyz".substring(direction, direction + 1);
    return inner instanceof Negation negation
        ? new Negation(new Derivative(negation.operand(), variable))
        : new Derivative(inner, variable);
  }

  private void add(MultiPoly zero) {
    groups(zero)
        .forEach(
            (jets, factor) -> {
              boolean moves = symbols.has(jets, s -> s.order() == 1 || s.orders().get(0) > 0);
              (moves ? left : right).addAll(terms(jets, moves ? factor : factor.negate()));
            });
  }

  /** Without the derivatives whose factors vanish. */
  private MultiPoly pruned(MultiPoly poly) {
    MultiPoly sum = MultiPoly.ZERO;
    for (Map.Entry<MultiPoly, MultiPoly> group : groups(poly).entrySet()) {
      sum = sum.add(group.getKey().multiply(group.getValue()));
    }
    return sum;
  }

  /** What multiplies each product of the field's derivatives, with the rest last. */
  private Map<MultiPoly, MultiPoly> groups(MultiPoly poly) {
    Map<MultiPoly, MultiPoly> groups =
        new TreeMap<>(
            Comparator.comparing(
                jets -> jets.isConstant() ? "~" : Printer.TEXT.print(expression(jets))));
    groups.put(MultiPoly.ONE, poly);
    for (int v : symbols.in(poly, symbol -> symbol.isField() && symbol.order() > 0)) {
      Map<MultiPoly, MultiPoly> before = new HashMap<>(groups);
      groups.clear();
      for (Map.Entry<MultiPoly, MultiPoly> group : before.entrySet()) {
        for (Map.Entry<Integer, MultiPoly> part : group.getValue().by(v).entrySet()) {
          groups.put(group.getKey().multiply(MultiPoly.power(v, part.getKey())), part.getValue());
        }
      }
    }
    groups.values().removeIf(symbols::isZero);
    return groups;
  }

  private List<Expression> terms(MultiPoly jets, MultiPoly factor) {
    if (jets.isConstant() || factor.terms().size() == 1) {
      return terms(jets.multiply(factor));
    }
    return List.of(Expression.product(List.of(expression(factor), expression(jets))));
  }

  private Expression expression(MultiPoly poly) {
    return Expression.sum(terms(poly));
  }

  private List<Expression> terms(MultiPoly poly) {
    List<List<Integer>> sorted = new ArrayList<>(poly.terms().keySet());
    sorted.sort(Comparator.<List<Integer>>comparingInt(List::size).thenComparing(Object::toString));
    List<Expression> terms = new ArrayList<>();
    for (List<Integer> powers : sorted) {
      List<Expression> above = new ArrayList<>();
      List<Expression> below = new ArrayList<>();
      int plain = 0;
      for (int v = 1; v < powers.size(); v++) {
        int power = powers.get(v);
        Symbol symbol = v < FIRST ? null : symbols.get(v);
        if (power == 0) {
          continue;
        }
        boolean inverse =
            symbol != null
                && symbol.head() == Op.POWER
                && symbol.arguments().get(1).equals(MultiPoly.ONE.negate());
        Expression base =
            symbol == null
                ? new Name("Δ" + "txyz".charAt(v - 1))
                : inverse ? expression(symbol.arguments().get(0)) : expression(symbol);
        Expression factor = Math.abs(power) == 1 ? base : new Power(base, Math.abs(power));
        if ((power < 0) != inverse) {
          below.add(factor);
        } else {
          boolean last = symbol != null && symbol.isField();
          above.add(last ? above.size() : base.equals(new Name("pi")) ? 0 : plain, factor);
          plain += last ? 0 : 1;
        }
      }
      BigFraction c = poly.terms().getOrDefault(powers, BigFraction.ZERO);
      Expression size =
          above.isEmpty()
              ? Expression.number(c.abs())
              : Expression.multiple(c.abs(), above.toArray(Expression[]::new));
      size = below.isEmpty() ? size : new Quotient(size, Expression.product(below));
      terms.add(c.signum() < 0 ? new Negation(size) : size);
    }
    return terms;
  }

  private Expression expression(Symbol symbol) {
    Node.Head head = symbol.head();
    List<Expression> arguments = symbol.arguments().stream().map(this::expression).toList();
    if (symbol.isField()) {
      StringBuilder letters = new StringBuilder();
      for (int d = 0; d < 4; d++) {
        letters.append("txyz".substring(d, d + 1).repeat(symbol.orders().get(d)));
      }
      return letters.isEmpty()
          ? new Name(field)
          : new Derivative(new Name(field), letters.toString());
    }
    if (symbol.isSlope()) {
      throw new Taylor.Stuck(
          "it would need the derivative of a lambda or of a jump. Give that function as smooth text");
    }
    if (arguments.isEmpty()) {
      int d = Lattice.direction(head);
      return new Name(d < 0 ? "pi" : "txyz".substring(d, d + 1));
    }
    if (head == Op.STEP) {
      return new Expression.Comparison(List.of(arguments.get(0), expression(MultiPoly.ZERO)), ">");
    }
    if (head == Op.POWER) {
      return new Power(arguments.get(0), arguments.get(1));
    }
    String name =
        head instanceof Node.Call call ? call.name() : head.toString().toLowerCase(Locale.ROOT);
    return new Call(name, "", arguments);
  }
}
