package org.stencilbook.march.internal.step;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.stencilbook.equation.Axis;
import org.stencilbook.equation.Equation;

/**
 * What one time step does: its substeps in turn. A run, its typeset form, its exported code and its
 * terms all read this. A substep that stands in the list twice takes half of the time on each turn.
 */
public record Step(List<Substep> substeps) {
  /** The share of the step's length that a substep takes on each of its turns. */
  public double share(Substep substep) {
    return 1.0 / Collections.frequency(substeps, substep);
  }

  /** Whether it has several substeps. */
  public boolean isSplit() {
    return substeps.size() > 1;
  }

  /** The substep of a kind, if there is one. */
  public <T extends Substep> Optional<T> find(Class<T> kind) {
    for (Substep substep : substeps) {
      if (kind.isInstance(substep)) {
        return Optional.of(kind.cast(substep));
      }
    }
    return Optional.empty();
  }

  /** The weights, if the whole step is a fixed weighted sum. */
  public Optional<ConstantWeights> asWeights() {
    return substeps.size() == 1 ? find(ConstantWeights.class) : Optional.empty();
  }

  /** The terms that constant weights take care of. */
  public Equation linear() {
    return find(ConstantWeights.class).map(ConstantWeights::equation).orElse(Equation.of());
  }

  /** The axes that fluxes are swept along. */
  public Set<Axis> advected() {
    return find(Fluxes.class).map(fluxes -> fluxes.speeds().keySet()).orElse(Set.of());
  }

  /** The same substeps along each axis that has any, each with an equal share of the term r u. */
  public List<Step> byAxis() {
    List<Axis> axes =
        Stream.of(Axis.values())
            .filter(a -> advected().contains(a) || !linear().terms(a).isEmpty())
            .toList();
    return axes.stream()
        .map(
            axis -> {
              List<Substep> distinct = substeps.stream().distinct().toList();
              List<Optional<Substep>> along =
                  distinct.stream().map(each -> each.along(axis, axes.size())).toList();
              List<Substep> kept =
                  substeps.stream()
                      .flatMap(each -> along.get(distinct.indexOf(each)).stream())
                      .toList();
              return new Step(kept.stream().distinct().count() == 1 ? kept.subList(0, 1) : kept);
            })
        .toList();
  }

  /** The linear stencils that the step applies. */
  public List<Factor> factors() {
    return find(ConstantWeights.class).map(ConstantWeights::factors).orElse(List.of());
  }
}
