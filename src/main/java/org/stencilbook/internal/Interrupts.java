package org.stencilbook.internal;

import java.util.concurrent.CancellationException;

/** A kernel's interrupt only sets the thread's flag, so every long loop has to poll it. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if this thread was interrupted. The flag stays set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted: the work was stopped before it ended.");
    }
  }
}
