package org.stencilbook.loops.internal.array;

/** A piece of the work on one chunk of a pass. */
@FunctionalInterface
interface Step {
  /** Does it for so many points, from this one on in the order of the pass. */
  void run(Memory.Worker worker, int from, int count);
}
