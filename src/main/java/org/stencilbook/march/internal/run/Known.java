package org.stencilbook.march.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.step.Method;

/**
 * Formulas of the fields whose values are known as functions of place and time, and what follows
 * from them for other formulas.
 */
public record Known(Map<Node, Solution> solutions) {
  /** Nothing is known. */
  public static final Known NONE = new Known(Map.of());

  /** With one more, which replaces any that the formula had. */
  public Known with(Node formula, Solution solution) {
    Map<Node, Solution> all = new HashMap<>(solutions);
    all.put(formula, solution);
    return new Known(Map.copyOf(all));
  }

  /** Null unless it is known itself, or each field in it is: as text, if it has derivatives. */
  public @Nullable Solution of(Quantity quantity, Method method) {
    Solution own = solutions.get(quantity.formula());
    if (own != null || quantity.formula().head() instanceof Node.Unknown) {
      return own;
    }
    Map<Node, Node> texts = new HashMap<>();
    solutions.forEach(
        (formula, solution) -> {
          if (solution instanceof Analytic text && formula.head() instanceof Node.Unknown) {
            texts.put(formula, text.quantity().formula());
          }
        });
    Quantity rest = new Quantity(quantity.name(), quantity.formula().replace(texts));
    Map<Node, Node> renumbered = new HashMap<>();
    List<Solution> inputs = new ArrayList<>();
    for (Node part : Node.parts(List.of(rest.formula()))) {
      if (part.head() instanceof Node.Unknown) {
        Solution input = solutions.get(part);
        if (input == null || !rest.isPointwise()) {
          return null;
        }
        renumbered.put(part, Node.unknown(inputs.size()));
        inputs.add(input);
      }
    }
    return inputs.isEmpty()
        ? new Analytic(rest, method)
        : new Derived(new Quantity(rest.name(), rest.formula().replace(renumbered)), inputs);
  }

  /** A pointwise formula whose unknowns are these inputs. */
  private record Derived(Quantity quantity, List<Solution> inputs) implements Solution {
    @Override
    public Field at(Grid grid, double time) {
      return quantity.sampled(grid, inputs.stream().map(u -> u.at(grid, time)).toList(), time);
    }

    @Override
    public boolean dependsOnTime() {
      return quantity.formula().has(Node.Time.class::isInstance)
          || inputs.stream().anyMatch(Solution::dependsOnTime);
    }
  }
}
