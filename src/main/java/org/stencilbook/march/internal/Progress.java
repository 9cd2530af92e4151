package org.stencilbook.march.internal;

import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stencilbook.march.internal.Settings.Flag;

/** Times one piece of work, and shows a display if it turns out to be long. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_NANOS = 1_000_000_000L;
  private static final long REFRESH_NANOS = 250_000_000L;

  private static volatile @Nullable Supplier<ProgressDisplay> installed;

  private final @Nullable Supplier<ProgressDisplay> displays;
  private final LongSupplier clock;
  private final long start;
  private long due;
  private @Nullable ProgressDisplay display;

  Progress(@Nullable Supplier<ProgressDisplay> displays, LongSupplier clock) {
    this.displays = displays;
    this.clock = clock;
    start = clock.getAsLong();
    due = DELAY_NANOS;
  }

  /** Makes every long run show one of these displays, as a notebook kernel does. */
  public static void install(Supplier<ProgressDisplay> displays) {
    installed = displays;
  }

  /**
   * Starts the clock. With no display installed, only a run that asks for one gets a terminal's.
   */
  public static Progress start(Settings settings) {
    Supplier<ProgressDisplay> displays = installed;
    if (displays == null && settings.has(Flag.SHOW_PROGRESS)) {
      displays = () -> new TerminalProgress(System.err);
    }
    return new Progress(settings.has(Flag.HIDE_PROGRESS) ? null : displays, System::nanoTime);
  }

  /** A duration in its two largest units: {@code 3 min 20 s}. */
  public static String words(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return (time.toMinutes() > 0 ? time.toMinutes() + " min " : "") + time.toSecondsPart() + " s";
  }

  /** Reports the share that is done. Costs one reading of the clock, unless a redraw is due. */
  public void reached(double fraction) {
    if (displays == null || !(fraction > 0)) {
      return;
    }
    long spent = clock.getAsLong() - start;
    if (spent >= due) {
      due = spent + REFRESH_NANOS;
      if (display == null) {
        display = displays.get();
      }
      double done = Math.min(1, fraction);
      display.update(done, Duration.ofSeconds((long) Math.ceil(spent / 1e9 * (1 - done) / done)));
    }
  }

  @Override
  public void close() {
    if (display != null) {
      display.close();
    }
  }
}
