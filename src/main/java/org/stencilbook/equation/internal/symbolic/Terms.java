package org.stencilbook.equation.internal.symbolic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A formula as Σ outer · ∂(inner) + rest. Each inner part holds an unknown, and no outer part holds
 * a derivative of one. A product of derivatives belongs to the rest.
 */
public record Terms(List<Term> terms, Node rest) {
  /** outer · ∂(inner) along an axis. */
  public record Term(Node outer, int axis, Node inner) {
    /** As a formula. */
    public Node node() {
      return outer.times(inner.derivative(axis));
    }

    /** Whether it is of first order, as advection is. */
    public boolean isFirstOrder() {
      return !differentiates(inner);
    }
  }

  /** Takes a formula apart. The derivative of a flux becomes one term for each of its parts. */
  public static Terms of(Node formula) {
    Node.Head head = formula.head();
    if (!differentiates(formula)) {
      return new Terms(List.of(), formula);
    } else if (head instanceof Node.Derivative derivative) {
      Terms flux = of(formula.argument(0)).merged();
      List<Term> terms = new ArrayList<>();
      flux.terms.forEach(term -> terms.add(new Term(Node.ONE, derivative.axis(), term.node())));
      if (!Dependence.of(flux.rest).state()) {
        return new Terms(terms, flux.rest.derivative(derivative.axis()));
      }
      terms.add(new Term(Node.ONE, derivative.axis(), flux.rest));
      return new Terms(terms, Node.ZERO);
    }
    Node a = formula.argument(0);
    Node b = formula.argument(formula.arguments().size() - 1);
    if (head == Op.ADD || head == Op.SUBTRACT) {
      Terms left = of(a);
      Terms right = head == Op.ADD ? of(b) : of(b).map(Node::negate);
      List<Term> both = new ArrayList<>(left.terms);
      both.addAll(right.terms);
      return both.isEmpty()
          ? new Terms(both, formula)
          : new Terms(both, left.rest.plus(right.rest));
    } else if (head == Op.NEGATE) {
      return of(a).map(Node::negate);
    } else if ((head == Op.MULTIPLY || head == Op.DIVIDE) && !differentiates(b)) {
      return of(a).map(part -> Node.of(head, part, b));
    } else if (head == Op.MULTIPLY && !differentiates(a)) {
      return of(b).map(a::times);
    }
    return new Terms(List.of(), formula);
  }

  /** With one term for all that differ only in their inner parts. */
  public Terms merged() {
    Map<Term, Node> inners = new LinkedHashMap<>();
    terms.forEach(t -> inners.merge(new Term(t.outer, t.axis, Node.ZERO), t.inner, Node::plus));
    List<Term> merged = new ArrayList<>();
    inners.forEach((t, inner) -> merged.add(new Term(t.outer, t.axis, inner)));
    return new Terms(merged, rest);
  }

  /** Whether a formula holds a derivative of something that holds an unknown. */
  public static boolean differentiates(Node formula) {
    for (Node part : Node.parts(List.of(formula))) {
      if (part.head() instanceof Node.Derivative && Dependence.of(part).state()) {
        return true;
      }
    }
    return false;
  }

  /** The factors of a product, with 1/d for a divisor d, and -1 for a minus sign. */
  public static List<Node> factors(Node product) {
    List<Node> factors = new ArrayList<>();
    if (product.head() == Op.MULTIPLY) {
      product.arguments().forEach(each -> factors.addAll(factors(each)));
    } else if (product.head() == Op.DIVIDE) {
      factors.addAll(factors(product.argument(0)));
      factors(product.argument(1)).forEach(each -> factors.add(Node.ONE.over(each)));
    } else if (product.head() == Op.NEGATE) {
      factors.add(Node.of(-1));
      factors.addAll(factors(product.argument(0)));
    } else {
      factors.add(product);
    }
    return factors;
  }

  private Terms map(UnaryOperator<Node> scale) {
    return new Terms(
        terms.stream().map(t -> new Term(scale.apply(t.outer), t.axis, t.inner)).toList(),
        scale.apply(rest));
  }
}
