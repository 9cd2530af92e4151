package org.stencilbook.render.internal.draw;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.apache.batik.svggen.SVGGraphics2D;
import org.stencilbook.internal.Interrupts;

/** What painting to any format has in common. */
final class Drawing {
  private static final int STOP_TRIES = 50;
  private static final int STOP_MILLIS = 20;

  private Drawing() {}

  /** Pixels to a unit of the page. Vector output counts as a high-density screen. */
  static double resolution(Graphics2D g) {
    return g instanceof SVGGraphics2D || g instanceof PdfBoxGraphics2D
        ? 2
        : Math.max(0.5, Math.abs(g.getTransform().getScaleX()));
  }

  /**
   * Paints or encodes, so that neither an interrupt nor a full heap goes astray. The work gets a
   * thread of its own, because Java 2D clears the interrupt of a thread that is reading a font, and
   * XChart never looks at it.
   */
  static <T> T guarded(Supplier<T> work) {
    Interrupts.check();
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread painter = new Thread(task, "stencilbook-drawing");
    painter.setDaemon(true);
    painter.start();
    while (true) {
      try {
        return task.get();
      } catch (InterruptedException e) {
        stop(painter);
        Thread.currentThread().interrupt();
        Interrupts.check();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof OutOfMemoryError) {
          throw new IllegalArgumentException(
              "The picture does not fit in the heap. Use fewer points or a lower resolution, or"
                  + " give Java more with -Xmx.",
              e);
        } else if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException fault
            ? fault
            : new IllegalStateException("The picture could not be drawn: " + e.getCause(), e);
      }
    }
  }

  /** A painter that does not stop within a second is left to end by itself. */
  private static void stop(Thread painter) {
    try {
      for (int i = 0; i < STOP_TRIES && painter.isAlive(); i++) {
        painter.interrupt();
        painter.join(STOP_MILLIS);
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  /** Looks for an interrupt at every so many turns of a loop over points. */
  static void poll(int turn) {
    if (turn % 4096 == 0) {
      Interrupts.check();
    }
  }
}
