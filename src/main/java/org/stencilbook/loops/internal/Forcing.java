package org.stencilbook.loops.internal;

/**
 * What the boundary data add to an {@link Edge}'s outputs, alike on every grid line.
 *
 * <p>It runs users' code, so it is called on the caller's thread alone, once per step and in the
 * order of the steps, though some steps ahead of the work. It may throw.
 */
@FunctionalInterface
public interface Forcing {
  /** Sets {@code f}, which has one zeroed entry for each of the edge's rows. */
  void fill(long step, double[] f);
}
