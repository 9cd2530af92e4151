package org.stencilbook.march.internal;

import java.io.PrintStream;
import java.time.Duration;

/** A progress bar on one line of a terminal, in ASCII. */
final class TerminalProgress implements ProgressDisplay {
  private static final int BAR = 30;
  private static final int LINE = 60;

  private final PrintStream out;

  TerminalProgress(PrintStream out) {
    this.out = out;
  }

  @Override
  public void update(double fraction, Duration left) {
    int filled = (int) (fraction * BAR);
    String bar = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ";
    draw(bar + (int) (fraction * 100) + "%, " + Progress.words(left) + " left");
  }

  @Override
  public void close() {
    draw("");
  }

  private void draw(String text) {
    out.print("\r" + text + " ".repeat(Math.max(0, LINE - text.length())) + "\r");
    out.flush();
  }
}
