package org.stencilbook.equation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.stencilbook.equation.internal.symbolic.Evolution;
import org.stencilbook.equation.internal.symbolic.Evolution.Component;
import org.stencilbook.equation.internal.symbolic.Evolution.Part;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/**
 * Solves equations for the highest derivative in t of each field, one after another. Fields start
 * out real, and are complex once their rates turn out so.
 */
final class Rates {
  private static final int MAX_TIME_ORDER = 4;

  private final Scope scope;
  private final Fields fields;

  private Rates(Map<String, Integer> orders, Set<String> complex, Scope scope) {
    this.scope = scope;
    List<Component> unknowns = new ArrayList<>();
    orders.forEach(
        (field, order) -> {
          for (int k = 0; k < order; k++) {
            for (Part part :
                complex.contains(field)
                    ? List.of(Part.REAL, Part.IMAGINARY)
                    : List.of(Part.WHOLE)) {
              unknowns.add(new Component(field, k, part));
            }
          }
        });
    fields = new Fields(List.copyOf(unknowns), new HashMap<>());
  }

  /** The system of first order, for fields with these highest derivatives in t. */
  static Evolution solve(List<Equality> equations, Map<String, Integer> orders, Scope scope) {
    if (orders.values().stream().anyMatch(order -> order > MAX_TIME_ORDER)) {
      throw scope
          .places()
          .start(equations.get(0).left())
          .refusal("derivatives in t are supported up to order " + MAX_TIME_ORDER + ".");
    }
    Set<String> complex = new HashSet<>();
    while (true) {
      Rates rates = new Rates(orders, complex, scope);
      Optional<String> field = rates.solveUntilComplex(equations);
      if (field.isEmpty()) {
        List<Component> unknowns = rates.fields.unknowns();
        return new Evolution(
            unknowns, IntStream.range(0, unknowns.size()).mapToObj(rates.fields::rate).toList());
      }
      complex.add(field.get());
    }
  }

  /** Finds all the rates, or stops at a field that was taken for real and is not. */
  private Optional<String> solveUntilComplex(List<Equality> equations) {
    Lowering lowering = new Lowering(scope, fields);
    List<Equality> left = new ArrayList<>(equations);
    for (int next = 0; !left.isEmpty(); ) {
      Equality equation = left.get(next);
      Place place = scope.places().start(equation.left());
      Complex zero = lowering.of(equation.left()).minus(lowering.of(equation.right()));
      Set<Integer> sought = sought(zero);
      if (sought.isEmpty()) {
        throw place.refusal(
            "here a derivative in t is missing, or cancels, or has its equation already. Give each"
                + " field one equation, like u_t = 0.1 u_xx. A constraint would need a linear"
                + " solve, which explicit schemes do not have.");
      }
      if (sought.size() > 1) {
        if (++next == left.size()) {
          throw place.refusal(
              "%s would have to be solved for together. Write each equation with one of them."
                  .formatted(Reading.list(sought.stream().map(this::name).toList())));
        }
        continue;
      }
      int index = sought.iterator().next();
      Complex rate = isolate(zero, index, place);
      if (!rate.isReal() && !fields.isComplex(index)) {
        return Optional.of(fields.unknowns().get(index).field());
      }
      fields.rates().put(index, rate.re());
      if (fields.isComplex(index)) {
        fields.rates().put(index + 1, rate.im());
      }
      left.remove(next);
      next = 0;
    }
    return Optional.empty();
  }

  /** The unknowns whose rates are in a formula, with the real part standing for both. */
  private Set<Integer> sought(Complex formula) {
    Set<Integer> found = new TreeSet<>();
    for (Node part : Node.parts(List.of(formula.re(), formula.im()))) {
      if (part.head() instanceof Fields.Rate rate) {
        boolean imaginary = fields.unknowns().get(rate.unknown()).part() == Part.IMAGINARY;
        found.add(rate.unknown() - (imaginary ? 1 : 0));
      }
    }
    return found;
  }

  /** Solves factor × rate + rest = 0. */
  private Complex isolate(Complex zero, int index, Place place) {
    Map<Node, Node> without = new HashMap<>(Map.of(Node.of(new Fields.Rate(index)), Node.ZERO));
    Complex factor = factor(zero, index, index, place);
    if (fields.isComplex(index)) {
      without.put(Node.of(new Fields.Rate(index + 1)), Node.ZERO);
      Complex other = factor(zero, index + 1, index, place);
      if (!other.im().equals(factor.re()) || !areOpposite(other.re(), factor.im())) {
        throw place.refusal(
            "%s must stand whole, not by its parts or its conjugate.".formatted(name(index)));
      }
    }
    if (factor.isReal() && factor.re().is(0)) {
      throw place.refusal(name(index) + " cancels. Write it like u_t = 0.1 u_xx.");
    }
    Complex rest = new Complex(zero.re().replace(without), zero.im().replace(without));
    return rest.negate().over(factor);
  }

  /** Whether two formulas add up to 0, by their values where each leaf has an arbitrary one. */
  private static boolean areOpposite(Node one, Node other) {
    double a = sample(one);
    return Math.abs(a + sample(other)) <= 1e-12 * Math.abs(a);
  }

  private static double sample(Node formula) {
    return formula.<Double>reduce(
        (part, values) -> {
          if (part.isConstant()) {
            return part.value();
          }
          return part.head() instanceof Op op && isLinear(op)
              ? op.apply(values.get(0), values.get(values.size() - 1), 0)
              : 1 + Math.floorMod(part.hashCode(), 1_009) / 1_009.0;
        });
  }

  private static boolean isLinear(Op op) {
    return List.of(Op.ADD, Op.SUBTRACT, Op.NEGATE, Op.MULTIPLY, Op.DIVIDE).contains(op);
  }

  private Complex factor(Complex zero, int unknown, int named, Place place) {
    return new Complex(
        factor(zero.re(), unknown, named, place), factor(zero.im(), unknown, named, place));
  }

  private Node factor(Node formula, int unknown, int named, Place place) {
    return formula.<Node>reduce(
        (part, factors) -> {
          if (part.head().equals(new Fields.Rate(unknown))) {
            return Node.ONE;
          }
          if (factors.stream().allMatch(factor -> factor.is(0))) {
            return Node.ZERO;
          }
          if (part.head() instanceof Node.Derivative) {
            throw place.refusal(
                ("%s is under a derivative in space, so each step would need a linear solve,"
                        + " which explicit schemes do not have.")
                    .formatted(name(named)));
          }
          boolean product = part.head() == Op.MULTIPLY;
          if (product && factors.get(0).is(0) != factors.get(1).is(0)) {
            int k = factors.get(0).is(0) ? 1 : 0;
            return part.argument(1 - k).times(factors.get(k));
          } else if (part.head() == Op.DIVIDE && factors.get(1).is(0)) {
            return factors.get(0).over(part.argument(1));
          } else if (!product && part.head() instanceof Op op && op != Op.DIVIDE && isLinear(op)) {
            return Node.of(op, factors);
          }
          throw place.refusal(
              "this is not linear in %s. Solve it for %s first."
                  .formatted(name(named), name(named)));
        });
  }

  private String name(int index) {
    Component unknown = fields.unknowns().get(index);
    return unknown.field() + "_" + "t".repeat(unknown.timeDerivative() + 1);
  }
}
