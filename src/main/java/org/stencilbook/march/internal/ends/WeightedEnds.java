package org.stencilbook.march.internal.ends;

import java.util.function.LongToDoubleFunction;
import org.stencilbook.loops.internal.Edge;
import org.stencilbook.march.internal.step.Weights;

/** Ends that constant weights can be swept up to. */
public interface WeightedEnds extends Ends {
  /** Makes this the length of a whole step. Others are single shorter ones between them. */
  default void resize(double dt) {}

  /**
   * The outputs nearest to one end, for a step of this length.
   *
   * @param weights the interior's, without the term r u
   * @param growth what the weights are multiplied by, for the term r u
   * @param clock the time at which each step of the current batch starts
   */
  Edge edge(boolean left, Weights weights, double dt, double growth, LongToDoubleFunction clock);
}
