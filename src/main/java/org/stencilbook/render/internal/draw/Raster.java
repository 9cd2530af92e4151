package org.stencilbook.render.internal.draw;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;

/** The values of a heat map, one for each pair of ascending coordinates, and their colours. */
public final class Raster {
  /** Few enough to leave room for text and lines among the 256 colours of a GIF. */
  private static final int LEVELS = 201;

  private static final int NOT_FINITE = 0xff909090;

  final String label;
  private final Colors colors;
  final Scale scale;
  private final double[] xEdges;
  private final double[] yEdges;
  private final double[] values;
  private final double background;

  private Raster(
      String label, Colors colors, Scale scale, double[] xEdges, double[] yEdges, double[] values) {
    this.label = label;
    this.colors = colors;
    this.scale = scale;
    this.xEdges = xEdges;
    this.yEdges = yEdges;
    this.values = values;
    double mean = 0;
    for (double value : values) {
      mean += Double.isFinite(value) ? value / values.length : 0;
    }
    this.background = mean;
  }

  /** Takes over {@code values[i + x.length * j]}, to be coloured over a range. */
  public static Raster of(
      String label, double[] x, double[] y, double[] values, double min, double max) {
    return new Raster(label, Colors.SEQUENTIAL, new Scale(0, 1, false), edges(x), edges(y), values)
        .coloured(min, max, true);
  }

  /**
   * The same values over another range. One that reaches well to both sides of zero gets colours
   * that show the sign, if it is centred on zero or may be widened to that.
   */
  public Raster coloured(double min, double max, boolean widen) {
    double size = Math.max(-min, max);
    boolean signed = size > 0 && Math.min(-min, max) >= (widen ? 0.3 : 1) * size;
    Scale range = Scale.around(signed ? -size : min, signed ? size : max, 0, false, null, null);
    return new Raster(
        label, signed ? Colors.DIVERGING : Colors.SEQUENTIAL, range, xEdges, yEdges, values);
  }

  /** The same values in colours that jump just above the middle of a range. */
  public Raster parted(double min, double max) {
    return new Raster(label, Colors.THRESHOLD, new Scale(min, max, false), xEdges, yEdges, values);
  }

  /** Whether one colour bar can serve this map and another. */
  public boolean isColouredLike(@Nullable Raster other) {
    return other != null
        && label.equals(other.label)
        && colors == other.colors
        && scale.equals(other.scale);
  }

  /** Each point owns the cell up to halfway to its neighbours. */
  private static double[] edges(double[] points) {
    double[] edges = new double[points.length + 1];
    for (int i = 0; i <= points.length; i++) {
      edges[i] = points[Math.max(0, i - 1)] / 2 + points[Math.min(i, points.length - 1)] / 2;
    }
    return edges;
  }

  double[] extent() {
    return new double[] {
      xEdges[0], xEdges[xEdges.length - 1], yEdges[0], yEdges[yEdges.length - 1]
    };
  }

  /** The colour bar, highest value first. */
  BufferedImage ramp() {
    BufferedImage ramp = new BufferedImage(1, LEVELS, BufferedImage.TYPE_INT_RGB);
    for (int level = 0; level < LEVELS; level++) {
      ramp.setRGB(0, LEVELS - 1 - level, colors.at(level / (LEVELS - 1.0)));
    }
    return ramp;
  }

  /** A pixel that covers several cells shows the one farthest from the mean, so spikes survive. */
  BufferedImage image(Scale x, Scale y, int width, int height) {
    Heap.require(
        8.0 * width * height,
        "A heat map of " + Numbers.count((long) width * height) + " pixels",
        "Make the chart smaller");
    int[] palette = new int[LEVELS];
    Arrays.setAll(palette, level -> colors.at(level / (LEVELS - 1.0)));
    int[][] columns = cells(xEdges, x, width);
    int[][] rows = cells(yEdges, y, height);
    int[] pixels = new int[width * height];
    for (int row = 0; row < height; row++) {
      Interrupts.check();
      for (int column = 0; column < width; column++) {
        if (columns[column].length > 0 && rows[row].length > 0) {
          double value = extreme(columns[column], rows[row]);
          double level = Math.rint(scale.fraction(value) * (LEVELS - 1));
          pixels[(height - 1 - row) * width + column] =
              Double.isFinite(value)
                  ? palette[(int) Math.max(0, Math.min(LEVELS - 1, level))]
                  : NOT_FINITE;
        }
      }
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    return image;
  }

  private double extreme(int[] columns, int[] rows) {
    double extreme = Double.NaN;
    for (int j = rows[0]; j <= rows[1]; j++) {
      for (int i = columns[0]; i <= columns[1]; i++) {
        double value = values[i + (xEdges.length - 1) * j];
        if (Double.isNaN(extreme)
            || Math.abs(value - background) > Math.abs(extreme - background)) {
          extreme = value;
        }
      }
    }
    return extreme;
  }

  /** For each pixel its first and last cell, or nothing outside the data. */
  private static int[][] cells(double[] edges, Scale scale, int pixels) {
    int last = edges.length - 2;
    int[][] cells = new int[pixels][0];
    int next = Math.max(0, cell(edges, scale.low())); // The first cell that no pixel has shown.
    for (int p = 0; p < pixels; p++) {
      int middle = cell(edges, scale.value((p + 0.5) / pixels));
      if (middle >= 0 && middle <= last) {
        int to = p == pixels - 1 ? Math.min(last, cell(edges, scale.high())) : middle;
        cells[p] = new int[] {Math.min(next, middle), to};
        next = to + 1;
      }
    }
    return cells;
  }

  private static int cell(double[] edges, double at) {
    int found = Arrays.binarySearch(edges, at);
    return found >= 0 ? found : -found - 2;
  }
}
