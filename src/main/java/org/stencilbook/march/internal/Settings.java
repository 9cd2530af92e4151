package org.stencilbook.march.internal;

import java.util.EnumSet;
import java.util.Set;

/**
 * How a run takes its steps.
 *
 * @param dt the time step that the user gave, or 0
 * @param cfl the |ν| that the user gave, or 0; at most one of the two is set
 * @param threads how many threads may work, or 0 for all cores
 */
public record Settings(double dt, double cfl, int threads, Set<Flag> flags) {
  /** What a run can be told to do differently. */
  public enum Flag {
    ALLOW_UNSTABLE,
    STEP_BY_STEP,
    PLAIN_LOOP,
    SHOW_PROGRESS,
    HIDE_PROGRESS
  }

  /** The share of the stability limit that the default step takes. */
  public static final double SAFETY = 0.8;

  /** Nothing given. */
  public static final Settings DEFAULT = new Settings(0, 0, 0, Set.of());

  /** Whether the flag is set. */
  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** Whether the user gave neither dt nor cfl. */
  public boolean hasDefaultStep() {
    return dt == 0 && cfl == 0;
  }

  /** With this time step, in place of any cfl. */
  public Settings withDt(double step) {
    return new Settings(step, 0, threads, flags);
  }

  /** With this |ν|, in place of any dt. */
  public Settings withCfl(double size) {
    return new Settings(0, size, threads, flags);
  }

  /** With this many threads. */
  public Settings withThreads(int count) {
    return new Settings(dt, cfl, count, flags);
  }

  /** With one more flag. */
  public Settings with(Flag flag) {
    Set<Flag> all = EnumSet.of(flag);
    all.addAll(flags);
    return new Settings(dt, cfl, threads, Set.copyOf(all));
  }
}
