package org.stencilbook.march.internal.run;

/** Where a run ends. */
public sealed interface Goal {
  /** At exactly this time. */
  record Until(double time) implements Goal {}

  /** After so many more steps. */
  record Steps(long count) implements Goal {}
}
