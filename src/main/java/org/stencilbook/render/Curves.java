package org.stencilbook.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.draw.Colors;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.StyledSeries;

/** Adds series to charts in the house style. */
final class Curves {
  /** Up to so many points are marked, so that a coarse grid looks coarse. */
  static final int MARKED_POINTS = 42;

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private Curves() {}

  /** Evenly spaced values, both ends included. */
  static double[] between(double from, double to, int intervals) {
    double[] values = new double[intervals + 1];
    Arrays.setAll(values, i -> i == intervals ? to : from + (to - from) * i / intervals);
    return values;
  }

  /** Room for the values of a curve, or a refusal if the heap has none. */
  static double[] allocate(int points) {
    Interrupts.check();
    return Heap.doubles(
        points, "A curve of " + Numbers.count(points) + " points", "Plot fewer points");
  }

  static double[] copy(double[] values) {
    double[] copy = allocate(values.length);
    System.arraycopy(values, 0, copy, 0, copy.length);
    return copy;
  }

  /** The values of a function, which may be slow. */
  static double[] sample(DoubleUnaryOperator function, double[] x) {
    double[] y = allocate(x.length);
    for (int i = 0; i < x.length; i++) {
      Interrupts.check();
      y[i] = function.applyAsDouble(x[i]);
    }
    return y;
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
  static StyledSeries add(Plot plot, String label, double[] x, double[] y) {
    Interrupts.check();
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
    StyledSeries series = new StyledSeries(name, x, y);
    plot.getSeriesMap().put(name, series);
    series.setShowInLegend(!label.isBlank());
    return series;
  }

  /** The colour of one of several curves. Past six, colours run in order. */
  static Color color(int index, int count) {
    Color[] distinct = Colors.distinct();
    return count <= distinct.length ? distinct[index] : Colors.ordered(index, count);
  }

  /**
   * Styles one of several curves so that it can be told apart without its colour: by its dashes,
   * and once those are used up, by a few markers too.
   *
   * @param withExact whether an exact solution takes the solid line, and shows through the gaps
   */
  static void dash(StyledSeries series, Color color, int index, int count, boolean withExact) {
    int first = withExact ? 1 : 0;
    int kinds = HouseStyle.LINES - first;
    series.byDefault(
        color,
        HouseStyle.line(count <= 3 ? 2 : count <= 6 ? 1.7f : 1.4f, first + index % kinds),
        index < kinds ? SeriesMarkers.NONE : marker(index / kinds - 1),
        true);
  }

  /** Styles one of several curves by a marker on each point, and once those are used up, dashes. */
  static void mark(StyledSeries series, int index, int count) {
    series.byDefault(
        color(index, count),
        HouseStyle.line(count <= 6 ? 1.7f : 1.4f, index / MARKERS.size() % HouseStyle.LINES),
        marker(index),
        false);
  }

  /** Marks the points of a few dashed curves instead, if a range shows few points of each. */
  static void markWithin(Plot plot, double from, double to) {
    List<StyledSeries> dashed =
        plot.getSeriesMap().values().stream()
            .filter(StyledSeries::isStillDashed)
            .map(StyledSeries.class::cast)
            .toList();
    if (dashed.size() <= MARKERS.size()
        && dashed.stream()
            .allMatch(
                series ->
                    Arrays.stream(series.getXData()).filter(x -> x >= from && x <= to).count()
                        <= MARKED_POINTS)) {
      for (int i = 0; i < dashed.size(); i++) {
        dashed
            .get(i)
            .byDefault(dashed.get(i).getLineColor(), HouseStyle.stroke(1.4f), marker(i), false);
      }
      if (dashed.size() > 3 && plot.getStyler().getMarkerSize() == HouseStyle.MARKER_SIZE) {
        plot.getStyler().setMarkerSize(4);
      }
    }
  }

  static Marker marker(int index) {
    return MARKERS.get(index % MARKERS.size());
  }

  /** Adds a line to compare with, which lies under the curves and keeps its looks. */
  static XYSeries under(
      Plot plot, String label, double[] x, double[] y, Color color, BasicStroke line) {
    XYSeries series = add(plot, label, x, y).underneath();
    series.setMarker(SeriesMarkers.NONE).setLineColor(color).setLineStyle(line);
    return series;
  }

  /** Adds a thin black line, dashed in a way that the black lines before it are not. */
  static void reference(Plot plot, String label, double[] x, double[] y) {
    long before =
        plot.getSeriesMap().values().stream()
            .filter(
                s ->
                    Color.BLACK.equals(s.getLineColor())
                        && s.getLineStyle() != null
                        && s.getLineStyle().getDashArray() != null)
            .count();
    under(
        plot,
        label,
        x,
        y,
        Color.BLACK,
        HouseStyle.line(1.1f, 2 + (int) (before % (HouseStyle.LINES - 2))));
  }

  /** Adds an exact solution. Several share one entry in the legend. */
  static void exact(Plot plot, double[] x, double[] y) {
    boolean first =
        plot.getSeriesMap().values().stream().noneMatch(s -> Color.BLACK.equals(s.getLineColor()));
    under(plot, "exact", x, y, Color.BLACK, HouseStyle.stroke(0.9f)).setShowInLegend(first);
  }

  /** Adds a grey line that is not in the legend. */
  static void guide(Plot plot, double[] x, double[] y) {
    under(plot, "", x, y, Color.GRAY, HouseStyle.stroke(0.8f));
  }
}
