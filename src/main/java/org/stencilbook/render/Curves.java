package org.stencilbook.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stencilbook.render.internal.draw.Colors;

/** Adds series to charts in the house style. */
final class Curves {
  private static final float[][] DASHES = {{}, {7, 4}, {1, 3.5f}, {8, 4, 1, 4}};
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private Curves() {}

  static BasicStroke stroke(float width, float... dashes) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_ROUND,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.length == 0 ? null : dashes,
        0);
  }

  /** Evenly spaced values, both ends included. */
  static double[] between(double from, double to, int intervals) {
    double[] values = new double[intervals + 1];
    Arrays.setAll(values, i -> i == intervals ? to : from + (to - from) * i / intervals);
    return values;
  }

  static void requirePairs(double[] x, double[] y) {
    if (x.length != y.length || x.length == 0) {
      throw new IllegalArgumentException(
          "There are "
              + x.length
              + " values of x and "
              + y.length
              + " of y. Give one y for each x, and at least one point.");
    }
  }

  /** Adds a series that takes over the arrays. A label that is taken gets a number. */
  static XYSeries add(Plot plot, String label, double[] x, double[] y) {
    String base = label.isBlank() ? "curve" : label;
    String name = base;
    for (int n = 2; plot.getSeriesMap().containsKey(name); n++) {
      name = base + " (" + n + ")";
    }
    for (int i = 0; i < y.length; i++) {
      if (Double.isInfinite(y[i])) {
        y[i] = Double.NaN; // A gap.
      }
    }
    XYSeries series = plot.addSeries(name, x, y);
    series.setShowInLegend(!label.isBlank());
    return series;
  }

  /** Adds one of several curves. Past six, colours run in order and neighbours differ in dashes. */
  static XYSeries add(Plot plot, String label, double[] x, double[] y, int index, int count) {
    XYSeries series = add(plot, label, x, y);
    Color[] distinct = Colors.distinct();
    if (count <= distinct.length) {
      series.setLineColor(distinct[index]);
    } else {
      series
          .setLineColor(Colors.ordered(index, count))
          .setLineStyle(stroke(1.4f, DASHES[index % 3]));
    }
    return series;
  }

  static void mark(XYSeries series, int index) {
    series.setMarker(MARKERS.get(index % MARKERS.size()));
  }

  /** Adds a thin black line, dashed in a way that the black lines before it are not. */
  static XYSeries reference(Plot plot, String label, double[] x, double[] y) {
    long before =
        plot.getSeriesMap().values().stream()
            .filter(
                s ->
                    Color.BLACK.equals(s.getLineColor())
                        && s.getLineStyle() != null
                        && s.getLineStyle().getDashArray() != null)
            .count();
    XYSeries series = add(plot, label, x, y);
    series.setLineColor(Color.BLACK).setLineStyle(stroke(1.1f, DASHES[1 + (int) (before % 3)]));
    return series;
  }

  /** Adds an exact solution. Several share one entry in the legend. */
  static void exact(Plot plot, double[] x, double[] y) {
    XYSeries series = add(plot, "exact", x, y);
    series.setLineColor(Color.BLACK).setLineStyle(stroke(0.9f));
    series.setShowInLegend(
        plot.getSeriesMap().values().stream()
                .filter(s -> Color.BLACK.equals(s.getLineColor()))
                .count()
            == 1);
  }

  /** Adds a grey line that is not in the legend. */
  static void guide(Plot plot, double[] x, double[] y) {
    add(plot, "", x, y).setLineColor(Color.GRAY).setLineStyle(stroke(0.8f));
  }
}
