package org.stencilbook.notebook;

import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.stencilbook.march.internal.Progress;
import org.stencilbook.march.internal.ProgressDisplay;

/** Draws a run's progress in one output of its cell, and empties that output at the end. */
final class ProgressBar implements ProgressDisplay {
  private final Consumer<Output> slot;
  private boolean visible;

  ProgressBar(Consumer<Output> slot) {
    this.slot = slot;
  }

  @Override
  public synchronized void update(double fraction, Duration left) {
    int percent = (int) Math.max(0, Math.min(100, 100 * fraction));
    String text = percent + "%, about " + Progress.words(left) + " left";
    // No style or script: an untrusted notebook would lose them. The bar follows the theme.
    String html = "<progress max=\"100\" value=\"" + percent + "\"></progress> " + text;
    slot.accept(new Output(Map.of("text/html", html, "text/plain", text), Map.of()));
    visible = true;
  }

  @Override
  public synchronized void close() {
    if (visible) {
      visible = false;
      slot.accept(Output.NOTHING);
    }
  }
}
