package org.stencilbook.render;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.knowm.xchart.internal.chartpart.Chart;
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

  /** For each field, its chart in each frame. Several fields make a panel. */
  private final List<IntFunction<Plot>> fields;

  /** That of the panel in each frame. */
  private final IntFunction<String> titles;

  private final double seconds;

  Animation(int count, List<IntFunction<Plot>> fields, IntFunction<String> titles, double seconds) {
    this.count = count;
    this.fields = fields;
    this.titles = titles;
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
    return plots(count - 1).stream().map(Plot::sources).reduce(Sources.NONE, Sources::and);
  }

  /**
   * One frame as a chart, counted from 0.
   *
   * @throws IllegalStateException if the frames are panels of several fields
   */
  public Plot frame(int index) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "There is no frame " + index + ". Give 0 to " + (count - 1) + ".");
    }
    if (fields.size() > 1) {
      throw new IllegalStateException(
          "Each frame is a panel of several fields. Animate one of them: result.select(name).");
    }
    return fields.get(0).apply(index);
  }

  /**
   * Not part of the API: one frame, as a chart or a panel.
   *
   * @hidden
   */
  public Chart<?, ?> picture(int index) {
    List<Plot> plots = plots(index);
    return plots.size() == 1 ? plots.get(0) : Panel.of(plots).titled(titles.apply(index));
  }

  private List<Plot> plots(int index) {
    return fields.stream().map(field -> field.apply(index)).toList();
  }

  /** With each frame changed in the same way, as in {@code restyled(p -> p.yRange(0, 1))}. */
  public Animation restyled(UnaryOperator<Plot> style) {
    Animation restyled =
        new Animation(count, each(field -> k -> style.apply(field.apply(k))), titles, seconds);
    restyled.plots(0); // A fault in the style shows now.
    return restyled;
  }

  /** Taking about so many seconds for one pass. A frame lasts at least 0.02 s. */
  public Animation lasting(double seconds) {
    return new Animation(count, fields, titles, Checks.positive("The duration", seconds));
  }

  /** With at most so many frames, evenly chosen from the first to the last. */
  public Animation thinnedTo(int most) {
    if (most < 2) {
      throw new IllegalArgumentException(
          "An animation of " + most + " frames would not move. Give 2 or more.");
    }
    IntUnaryOperator kept = k -> (int) Math.round(k * (count - 1.0) / (most - 1));
    return most >= count
        ? this
        : new Animation(
            most,
            each(field -> k -> field.apply(kept.applyAsInt(k))),
            k -> titles.apply(kept.applyAsInt(k)),
            seconds);
  }

  private List<IntFunction<Plot>> each(UnaryOperator<IntFunction<Plot>> change) {
    return fields.stream().map(change).toList();
  }

  /** The bytes of a GIF with all the frames, at so many dots per inch. */
  public byte[] gif(double dpi) {
    int[] delays = new int[count];
    Arrays.fill(
        delays, (int) Math.max(SHORTEST, Math.min(60_000, Math.round(100 * seconds / count))));
    delays[count - 1] += PAUSE_AT_END;
    Chart<?, ?> first = picture(0);
    return Bitmaps.gif(
        k ->
            first instanceof Panel
                ? ((Panel) picture(k)).sized(first.getWidth(), first.getHeight())
                : frame(k).sized(first.getWidth(), first.getHeight()),
        delays,
        Plots.resolution(dpi) / Bitmaps.SCREEN_DPI,
        plots(0).get(0).extras().raster() != null);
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
    return "Animation of " + Numbers.count(count) + " frames, ending in " + picture(count - 1);
  }
}
