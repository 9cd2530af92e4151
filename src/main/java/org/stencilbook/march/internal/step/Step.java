package org.stencilbook.march.internal.step;

import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What one time step does: its substeps in turn. A run, its typeset form, its exported code and its
 * terms all read this. A substep that stands in the list twice takes half of the time on each turn.
 */
public record Step(List<Substep> substeps) {
  /** The share of the step's length that a substep takes on each of its turns. */
  public double share(Substep substep) {
    return 1.0 / Collections.frequency(substeps, substep);
  }

  /** The substep of a kind, if there is one. */
  public <T extends Substep> Optional<T> find(Class<T> kind) {
    return substeps.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** The weights, if the whole step is a fixed weighted sum. */
  public Optional<ConstantWeights> asWeights() {
    return substeps.size() == 1 ? find(ConstantWeights.class) : Optional.empty();
  }

  /** The linear stencils that the step applies. */
  public List<Factor> factors() {
    return find(ConstantWeights.class).map(ConstantWeights::factors).orElse(List.of());
  }
}
