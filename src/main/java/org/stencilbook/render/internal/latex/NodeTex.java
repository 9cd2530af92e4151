package org.stencilbook.render.internal.latex;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.stencilbook.equation.internal.Expression.Name;
import org.stencilbook.equation.internal.Printer;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** A formula on a line, multiplied out. Its derivatives are those of unknowns and lambdas. */
final class NodeTex {
  /** Stands for Δx. */
  static final Node CELL = Node.coordinate(1);

  /** A product of sums with more terms than this keeps its brackets. */
  private static final int MOST_TERMS = 400;

  private final Evolution evolution;
  private final Detail detail;

  NodeTex(Evolution evolution, Detail detail) {
    this.evolution = evolution;
    this.detail = detail;
  }

  /** As the pieces of a sum. */
  List<String> pieces(Node formula) {
    return pieces(formula.reduce(this::expand));
  }

  /** The name of an unknown. */
  String unknown(int index) {
    Evolution.Component unknown = evolution.unknowns().get(index);
    String field = name(unknown.field());
    return unknown.part() == Evolution.Part.WHOLE
        ? field
        : "(\\operatorname{"
            + (unknown.part() == Evolution.Part.REAL ? "re" : "im")
            + "} "
            + field
            + ")";
  }

  /** The simple fraction that a number was rounded from, or else its first digits. */
  String number(BigFraction rounded) {
    double value = rounded.doubleValue();
    for (long bottom = 1; bottom <= 20_000 && Math.abs(value) < 1e6; bottom++) {
      long top = Math.round(value * bottom);
      if (Math.abs(top - value * bottom) <= 1e-13 * Math.abs(value * bottom)) {
        return detail.number(BigFraction.of(top, bottom));
      }
    }
    String digits = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros().toString();
    return digits.replaceAll("E\\+?(.*)", " \\\\times 10^{$1}");
  }

  private String name(String name) {
    String tex = Printer.tex(detail::number).print(new Name(name));
    return tex.contains("_") ? "{" + tex + "}" : tex;
  }

  private List<String> pieces(Map<Map<String, Integer>, Double> sum) {
    Terms terms = new Terms(this::number);
    sum.forEach(
        (factors, value) ->
            terms.add(
                BigFraction.from(
                    Math.abs(Math.abs(value) - 1) < 1e-13
                        ? Math.signum(value)
                        : Double.isFinite(value) ? value : 0),
                factors.entrySet().stream()
                    .map(each -> Terms.power(each.getKey(), each.getValue()))
                    .collect(Collectors.joining("\\, "))));
    return terms.pieces();
  }

  /** The number in front of each product of powers. */
  private Map<Map<String, Integer>, Double> expand(
      Node part, List<Map<Map<String, Integer>, Double>> of) {
    Node.Head head = part.head();
    if (part.isConstant()) {
      return Map.of(Map.of(), part.value());
    } else if (!(head instanceof Op op)) {
      return power(symbol(part, 0), 1);
    } else {
      Node last = part.argument(of.size() - 1);
      if (op == Op.POWER && last.isConstant() && last.value() % 1 == 0) {
        return power(of.get(0), (int) last.value());
      }
      Map<Map<String, Integer>, Double> sum =
          new LinkedHashMap<>(op == Op.NEGATE ? Map.of() : of.get(0));
      return switch (op) {
        case ADD, SUBTRACT, NEGATE -> {
          of.get(of.size() - 1)
              .forEach((term, value) -> add(sum, term, op == Op.ADD ? value : -value));
          yield sum;
        }
        case MULTIPLY -> times(of.get(0), of.get(1));
        case DIVIDE -> times(of.get(0), power(of.get(1), -1));
        case POWER ->
            power("{" + bracket(of.get(0)) + "^{" + String.join(" ", pieces(of.get(1))) + "}}", 1);
        default ->
            power(
                "\\operatorname{"
                    + op.name().toLowerCase(Locale.ROOT).replace("_positive", "")
                    + "}("
                    + of.stream()
                        .map(each -> String.join(" ", pieces(each)))
                        .collect(Collectors.joining(", "))
                    + ")",
                1);
      };
    }
  }

  private String symbol(Node part, int derivatives) {
    Node.Head head = part.head();
    if (head instanceof Node.Derivative) {
      return symbol(part.argument(0), derivatives + 1);
    }
    String symbol =
        head instanceof Node.Unknown unknown
            ? unknown(unknown.index())
            : head instanceof Node.Call call
                ? name(call.name())
                : part.equals(CELL) ? "\\Delta x" : part.equals(Node.TIME) ? "t" : "x";
    return derivatives == 0 ? symbol : symbol + "_{" + "x".repeat(derivatives) + "}";
  }

  private String bracket(Map<Map<String, Integer>, Double> sum) {
    return "(" + String.join(" ", pieces(sum)) + ")";
  }

  private static Map<Map<String, Integer>, Double> power(String symbol, int exponent) {
    return Map.of(Map.of(symbol, exponent), 1.0);
  }

  private Map<Map<String, Integer>, Double> power(
      Map<Map<String, Integer>, Double> base, int exponent) {
    if (base.size() != 1) {
      return exponent == 2 ? times(base, base) : power(bracket(base), exponent);
    }
    var only = base.entrySet().iterator().next();
    Map<String, Integer> factors = new TreeMap<>(only.getKey());
    factors.replaceAll((symbol, power) -> power * exponent);
    return Map.of(factors, Math.pow(only.getValue(), exponent));
  }

  private Map<Map<String, Integer>, Double> times(
      Map<Map<String, Integer>, Double> a, Map<Map<String, Integer>, Double> b) {
    if (a.size() * b.size() > MOST_TERMS) {
      return times(power(bracket(a), 1), power(bracket(b), 1));
    }
    Map<Map<String, Integer>, Double> product = new LinkedHashMap<>();
    for (var left : a.entrySet()) {
      for (var right : b.entrySet()) {
        Map<String, Integer> factors = new TreeMap<>(left.getKey());
        right.getKey().forEach((symbol, power) -> factors.merge(symbol, power, Integer::sum));
        factors.values().removeIf(power -> power == 0);
        add(product, factors, left.getValue() * right.getValue());
      }
    }
    return product;
  }

  private static void add(
      Map<Map<String, Integer>, Double> sum, Map<String, Integer> term, double value) {
    double total = sum.getOrDefault(term, 0.0) + value;
    if (Math.abs(total) > 1e-13 * Math.abs(value)) {
      sum.put(term, total);
    } else {
      sum.remove(term);
    }
  }
}
