package org.stencilbook.render;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.draw.Bitmaps;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.table.internal.SafeFile;

/**
 * The frames of a run, played in a loop on fixed axes. Nothing is drawn until it is shown or saved.
 */
public final class Animation {
  /** Browsers slow down a GIF whose frames are shorter, in hundredths of a second. */
  private static final int SHORTEST = 2;

  private static final int PAUSE_AT_END = 100;
  private static final double NOTEBOOK_DPI = 144;

  private final int count;
  private final IntFunction<Plot> frames;
  private final double seconds;

  Animation(int count, IntFunction<Plot> frames, double seconds) {
    this.count = count;
    this.frames = frames;
    this.seconds = seconds;
  }

  /** The number of frames. */
  public int size() {
    return count;
  }

  /**
   * Not part of the API: the runs and studies that are drawn, whose notes a cell shows as text.
   *
   * @hidden
   */
  public Sources sources() {
    return frame(count - 1).sources();
  }

  /** One frame as a chart, counted from 0. */
  public Plot frame(int index) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "There is no frame " + index + ". Give 0 to " + (count - 1) + ".");
    }
    return frames.apply(index);
  }

  /** With each frame changed in the same way, as in {@code restyled(p -> p.yRange(0, 1))}. */
  public Animation restyled(UnaryOperator<Plot> style) {
    Animation restyled = new Animation(count, index -> style.apply(frames.apply(index)), seconds);
    restyled.frame(0); // A fault in the style shows now.
    return restyled;
  }

  /** Taking about so many seconds for one pass. A frame lasts at least 0.02 s. */
  public Animation lasting(double seconds) {
    return new Animation(count, frames, Checks.positive("The duration", seconds));
  }

  /** With at most so many frames, evenly chosen from the first to the last. */
  public Animation thinnedTo(int most) {
    if (most < 2) {
      throw new IllegalArgumentException(
          "An animation of " + most + " frames would not move. Give 2 or more.");
    }
    return most >= count
        ? this
        : new Animation(
            most, k -> frames.apply((int) Math.round(k * (count - 1.0) / (most - 1))), seconds);
  }

  /** The bytes of a GIF with all the frames, at so many dots per inch. */
  public byte[] gif(double dpi) {
    int[] delays = new int[count];
    Arrays.fill(
        delays, (int) Math.max(SHORTEST, Math.min(60_000, Math.round(100 * seconds / count))));
    delays[count - 1] += PAUSE_AT_END;
    Plot first = frame(0);
    return Bitmaps.gif(
        k -> frames.apply(k).sized(first.getWidth(), first.getHeight()),
        delays,
        Plots.resolution(dpi) / Bitmaps.SCREEN_DPI,
        first.extras().raster() != null);
  }

  /** Saves all the frames to a {@code .gif} file. A failure leaves an existing file whole. */
  public Path save(Path file) {
    return save(file, NOTEBOOK_DPI);
  }

  /** As {@link #save(Path)}, by the name of the file. */
  public Path save(String file) {
    return save(Path.of(file));
  }

  /** Saves with so many dots per inch, where the default is 144. */
  public Path save(Path file, double dpi) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gif")) {
      throw new IllegalArgumentException(
          "Cannot save an animation as " + file + ". End the name with .gif.");
    }
    byte[] bytes = gif(dpi);
    return SafeFile.write(file, out -> out.write(bytes));
  }

  /** As {@link #save(Path, double)}, by the name of the file. */
  public Path save(String file, double dpi) {
    return save(Path.of(file), dpi);
  }

  @Override
  public String toString() {
    return "Animation of " + Numbers.count(count) + " frames, ending in " + frame(count - 1);
  }
}
