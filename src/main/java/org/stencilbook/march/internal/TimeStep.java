package org.stencilbook.march.internal;

/** How a run's time step is chosen. */
public sealed interface TimeStep {
  /** The share of the stability limit that the default step takes. */
  double SAFETY = 0.8;

  /** By the library. */
  record Default() implements TimeStep {}

  /** By its length. */
  record Fixed(double dt) implements TimeStep {}

  /** By |ν| of the lowest derivative. */
  record Courant(double size) implements TimeStep {}
}
