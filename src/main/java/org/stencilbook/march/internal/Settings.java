package org.stencilbook.march.internal;

import java.util.EnumSet;
import java.util.Set;

/**
 * How a run takes its steps.
 *
 * @param threads how many threads may work
 */
public record Settings(TimeStep step, int threads, Set<Flag> flags) {
  /** What a run can be told to do differently. */
  public enum Flag {
    ALLOW_UNSTABLE,
    STEP_BY_STEP,
    PLAIN_LOOP,
    SHOW_PROGRESS,
    HIDE_PROGRESS
  }

  /** Nothing given. */
  public static final Settings DEFAULT =
      new Settings(new TimeStep.Default(), Runtime.getRuntime().availableProcessors(), Set.of());

  /** Whether the flag is set. */
  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** With another time step. */
  public Settings with(TimeStep other) {
    return new Settings(other, threads, flags);
  }

  /** With one more flag. */
  public Settings with(Flag flag) {
    Set<Flag> all = EnumSet.of(flag);
    all.addAll(flags);
    return new Settings(step, threads, Set.copyOf(all));
  }

  /** With this many threads. */
  public Settings withThreads(int count) {
    return new Settings(step, count, flags);
  }
}
