package org.stencilbook.march.internal.run;

/** Where a run ends. */
public sealed interface Goal {
  /**
   * At exactly this time.
   *
   * @param share how much of each step that the stepper offers is taken
   */
  record Until(double time, double share) implements Goal {
    /** In whole steps. */
    public Until(double time) {
      this(time, 1);
    }
  }

  /** After so many more steps. */
  record Steps(long count) implements Goal {}

  /** Where no field has more than this share of its range left to move. */
  record Steady(double tolerance) implements Goal {}
}
