package org.stencilbook.march.internal.step;

import java.util.List;
import java.util.function.Predicate;
import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Terms;

/**
 * A rate as weight · (flux)_x + source.
 *
 * @param weight a function of x that all terms share, as 1/ρ in ρ u_t = (k u_x)_x
 */
public record Balance(Node weight, Node flux, Node source) {
  /** With as much in the flux as the equation has written as a derivative. */
  public static Balance of(Node rate) {
    Terms terms = Terms.of(rate);
    Predicate<Node> uniform = factor -> Dependence.of(factor).isUniform();
    List<Node> weights =
        terms.terms().stream()
            .map(term -> product(term.outer(), uniform.negate()))
            .distinct()
            .toList();
    Node weight =
        weights.size() == 1 && Dependence.of(weights.get(0)).isFixed() ? weights.get(0) : Node.ONE;
    Node flux = Node.ZERO;
    Node source = terms.rest();
    for (Terms.Term term : terms.terms()) {
      if (product(term.outer(), uniform.negate()).equals(weight)) {
        flux = flux.plus(product(term.outer(), uniform).times(term.inner()));
      } else {
        source = source.plus(term.node());
      }
    }
    return new Balance(weight, flux, source);
  }

  private static Node product(Node formula, Predicate<Node> test) {
    return Terms.factors(formula).stream().filter(test).reduce(Node.ONE, Node::times);
  }
}
