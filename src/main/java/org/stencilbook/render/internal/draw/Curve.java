package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.None;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One series with every style settled, drawn in time that hardly depends on its length. */
record Curve(
    XYSeries series,
    XYSeriesRenderStyle kind,
    Color color,
    BasicStroke stroke,
    Marker marker,
    Color markerColor,
    int markerSize) {

  /** The enabled series of a chart. Styles that were not set cycle, as they do in XChart. */
  static List<Curve> of(XYChart chart) {
    XYStyler style = chart.getStyler();
    List<Curve> curves = new ArrayList<>();
    int index = 0;
    for (XYSeries series : chart.getSeriesMap().values()) {
      XYSeriesRenderStyle kind =
          Objects.requireNonNullElse(
              series.getXYSeriesRenderStyle(), style.getDefaultSeriesRenderStyle());
      Color color =
          Objects.requireNonNullElse(series.getLineColor(), cycle(style.getSeriesColors(), index));
      BasicStroke line =
          Objects.requireNonNullElse(series.getLineStyle(), cycle(style.getSeriesLines(), index));
      if (kind == XYSeriesRenderStyle.Scatter) {
        line = SeriesLines.NONE;
      } else if (series.getLineWidth() > 0 && !SeriesLines.NONE.equals(line)) {
        line =
            new BasicStroke(
                series.getLineWidth(),
                line.getEndCap(),
                line.getLineJoin(),
                line.getMiterLimit(),
                line.getDashArray(),
                line.getDashPhase());
      }
      Marker marker =
          Objects.requireNonNullElse(series.getMarker(), cycle(style.getSeriesMarkers(), index));
      if (marker instanceof None && SeriesLines.NONE.equals(line)) {
        marker = SeriesMarkers.CIRCLE;
      }
      if (series.isEnabled()) {
        curves.add(
            new Curve(
                series,
                kind,
                color,
                line,
                marker,
                Objects.requireNonNullElse(series.getMarkerColor(), color),
                style.getMarkerSize()));
      }
      index++;
    }
    return curves;
  }

  private static <T> T cycle(T[] choices, int index) {
    return choices[index % choices.length];
  }

  /** Whether this is lines and markers only. XChart paints the other kinds. */
  boolean isPlain() {
    return (kind == XYSeriesRenderStyle.Line || kind == XYSeriesRenderStyle.Scatter)
        && !series.isSmooth()
        && series.getExtraValues() == null;
  }

  /** A black or grey reference with more points than pixels can be a band that hides the rest. */
  boolean isOnTop() {
    return series.getXData().length < 2000
        || color.getRed() != color.getGreen()
        || color.getGreen() != color.getBlue();
  }

  boolean hasMarkers() {
    return !(marker instanceof None);
  }

  /**
   * The line through the points. Of each stretch of points that falls in one column of pixels it
   * keeps the first, the lowest, the highest and the last, which colour the same pixels as all.
   */
  Path2D path(Area area, double resolution) {
    double[] xs = series.getXData();
    double[] ys = series.getYData();
    Path2D path = new Path2D.Float();
    Rectangle2D box = area.box();
    boolean joined = false;
    for (int i = 0; i < xs.length; ) {
      double left = area.left(xs[i]);
      double first = area.top(ys[i]);
      i++;
      if (Double.isNaN(left + first)) {
        joined = false;
        continue;
      }
      double column = column(left, box, resolution);
      double min = first;
      double max = first;
      double last = first;
      double right = left;
      for (; i < xs.length; i++) {
        double nextLeft = area.left(xs[i]);
        double next = area.top(ys[i]);
        if (column(nextLeft, box, resolution) != column || Double.isNaN(next)) {
          break;
        }
        min = Math.min(min, next);
        max = Math.max(max, next);
        last = next;
        right = nextLeft;
      }
      if (!joined) {
        path.moveTo(left, first);
      }
      path.lineTo(left, first);
      if (min < Math.min(first, last) || max > Math.max(first, last)) {
        path.lineTo(left, first < last ? min : max);
        path.lineTo(right, first < last ? max : min);
        path.lineTo(right, last);
      } else if (last != first || right != left) {
        path.lineTo(right, last);
      }
      joined = true;
    }
    return path;
  }

  /** All that lies off one side of the frame counts as one column. */
  private static double column(double left, Rectangle2D box, double resolution) {
    return Math.floor(Math.max(box.getX() - 9, Math.min(box.getMaxX() + 9, left)) * resolution);
  }

  void paint(Graphics2D g, Area area, double resolution) {
    if (!SeriesLines.NONE.equals(stroke)) {
      g.setColor(color);
      g.setStroke(stroke);
      g.draw(path(area, resolution));
    }
    if (hasMarkers()) {
      g.setColor(markerColor);
      double[] xs = series.getXData();
      double[] ys = series.getYData();
      Rectangle2D box = area.box();
      BitSet taken = new BitSet();
      for (int i = 0; i < xs.length; i++) {
        double left = area.left(xs[i]);
        double top = area.top(ys[i]);
        if (left >= box.getX()
            && left <= box.getMaxX()
            && top >= box.getY()
            && top <= box.getMaxY()) {
          int pixel = ((int) (top / 2)) * ((int) (box.getMaxX() + 1)) + (int) (left / 2);
          if (!taken.get(pixel)) {
            taken.set(pixel);
            marker.paint(g, left, top, markerSize);
          }
        }
      }
    }
  }

  /** Draws the sample that stands for this curve in a legend. */
  void paintKey(Graphics2D g, double left, double middle, double length) {
    if (!SeriesLines.NONE.equals(stroke)) {
      g.setColor(color);
      g.setStroke(stroke);
      g.draw(new Line2D.Double(left, middle, left + length, middle));
    }
    g.setColor(markerColor);
    marker.paint(g, left + length / 2, middle, markerSize);
  }
}
