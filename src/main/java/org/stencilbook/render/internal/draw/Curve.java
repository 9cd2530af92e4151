package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.None;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;

/** One series with every style settled, drawn in time that hardly depends on its length. */
record Curve(
    XYSeries series,
    XYSeriesRenderStyle kind,
    Color color,
    BasicStroke stroke,
    Marker marker,
    Color markerColor,
    int markerSize) {

  /** The distance along a curve between markers that only tell it from others. */
  private static final double MARKER_GAP = 60;

  /** An element in Batik's tree, and its text. */
  private static final double SVG_MARKER_BYTES = 1500;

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
          look(series, series.getLineColor(), style.getSeriesColors(), Colors.distinct(), index);
      BasicStroke line =
          look(series, series.getLineStyle(), style.getSeriesLines(), HouseStyle.lines(), index);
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
          look(series, series.getMarker(), style.getSeriesMarkers(), HouseStyle.markers(), index);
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

  /** A series' own look, unless that is only a default and the user gave the styler a list. */
  private static <T> T look(XYSeries series, @Nullable T own, T[] list, T[] houseList, int index) {
    return own == null || (StyledSeries.isDefault(series, own) && !Arrays.equals(list, houseList))
        ? list[index % list.length]
        : own;
  }

  /** Whether this is lines and markers only. XChart paints the other kinds. */
  boolean isPlain() {
    return (kind == XYSeriesRenderStyle.Line || kind == XYSeriesRenderStyle.Scatter)
        && !series.isSmooth()
        && series.getExtraValues() == null;
  }

  boolean isOnTop() {
    return !StyledSeries.isUnderneath(series);
  }

  private boolean hasLine() {
    return !SeriesLines.NONE.equals(stroke);
  }

  boolean hasMarkers() {
    return !(marker instanceof None);
  }

  private Trace trace(Area area, double resolution) {
    return new Trace(series.getXData(), series.getYData(), area, resolution);
  }

  /** Those of some places that this curve stays out of. */
  List<Rectangle2D> avoided(List<Rectangle2D> places, Area area) {
    List<Rectangle2D> free = new ArrayList<>(places);
    if (hasLine()) {
      free.removeIf(trace(area, 1)::crosses);
    } else {
      forEachMarker(area, point -> free.removeIf(place -> place.contains(point)));
    }
    return free;
  }

  void paint(Graphics2D g, Area area, double resolution) {
    if (hasLine()) {
      g.setColor(color);
      trace(area, resolution).paint(g, stroke);
    }
    if (hasMarkers() && g instanceof SVGGraphics2D) {
      long[] count = {0};
      forEachMarker(area, point -> count[0]++);
      Heap.require(
          SVG_MARKER_BYTES * count[0],
          "An SVG of " + Numbers.count(count[0]) + " markers",
          "Save it as PDF or PNG");
    }
    if (hasMarkers()) {
      g.setColor(markerColor);
      forEachMarker(area, point -> marker.paint(g, point.getX(), point.getY(), markerSize));
    }
  }

  /** Visits the markers in the frame, but none that would lie on one before it. */
  private void forEachMarker(Area area, Consumer<Point2D> action) {
    double[] xs = series.getXData();
    double[] ys = series.getYData();
    Rectangle2D box = area.box();
    double gap =
        hasLine() && StyledSeries.isSparselyMarked(series) && StyledSeries.isDefault(series, marker)
            ? MARKER_GAP
            : 0;
    Point2D before = null;
    BitSet taken = new BitSet();
    for (int i = 0; i < xs.length; i++) {
      Drawing.poll(i);
      double left = area.left(xs[i]);
      double top = area.top(ys[i]);
      if (left >= box.getX()
          && left <= box.getMaxX()
          && top >= box.getY()
          && top <= box.getMaxY()
          && (before == null || before.distance(left, top) >= gap)) {
        int pixel = ((int) (top / 2)) * ((int) (box.getMaxX() + 1)) + (int) (left / 2);
        if (!taken.get(pixel)) {
          taken.set(pixel);
          before = new Point2D.Double(left, top);
          action.accept(before);
        }
      }
    }
  }

  /** Draws the sample that stands for this curve in a legend. */
  void paintKey(Graphics2D g, double left, double middle, double length) {
    if (hasLine()) {
      g.setColor(color);
      g.setStroke(stroke);
      g.draw(new Line2D.Double(left, middle, left + length, middle));
    }
    g.setColor(markerColor);
    marker.paint(g, left + length / 2, middle, markerSize);
  }
}
