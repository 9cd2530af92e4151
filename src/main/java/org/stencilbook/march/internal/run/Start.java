package org.stencilbook.march.internal.run;

/** What a run starts from: a state, or what the user has given towards one. */
public sealed interface Start permits State, Given {
  /** The clock at the start. */
  double time();

  /** The same, with the clock set to another time. */
  Start at(double other);

  /** Throws {@link IllegalStateException} if a field is missing. */
  State state();
}
