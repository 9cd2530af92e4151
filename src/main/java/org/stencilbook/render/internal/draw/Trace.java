package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The line through a series as it falls on the page, in a size that does not grow with the series.
 * Of each stretch of points in one column of pixels it keeps the first, the lowest, the highest and
 * the last, which colour the same pixels as all.
 */
final class Trace {
  /** The reach of a wide line or a marker from outside into the frame. */
  private static final double RIM = 9;

  /** Java 2D takes about a second over a line of this length, in units of the page. */
  private static final double LONGEST = 150_000;

  private static final int MOST_SEGMENTS = 60_000;

  /** How far, in pixels, points may lie from a straight line that stands for them. */
  private static final double STRAIGHT = 0.06;

  private final Rectangle2D bounds;
  private final double resolution;
  private final Path2D path = new Path2D.Float();
  private @Nullable Tangle tangle;

  /**
   * The first segment of a straight stretch, and the stretch so far, which is not on the path yet.
   */
  private Line2D heading = new Line2D.Double();

  private @Nullable Line2D stretch;
  private double length;
  private int segments;
  private double penX = Double.NaN;
  private double penY;
  private boolean penOnPath;

  Trace(double[] xs, double[] ys, Area area, double resolution) {
    Rectangle2D box = area.box();
    this.bounds =
        new Rectangle2D.Double(
            box.getX() - RIM,
            box.getY() - RIM,
            box.getWidth() + 2 * RIM,
            box.getHeight() + 2 * RIM);
    this.resolution = resolution;
    for (int i = 0; i < xs.length; ) {
      Drawing.poll(i);
      double left = area.left(xs[i]);
      double first = area.top(ys[i]);
      i++;
      if (Double.isNaN(left + first)) {
        penX = Double.NaN;
        continue;
      }
      double column = column(left);
      double min = first;
      double max = first;
      double last = first;
      double right = left;
      for (; i < xs.length; i++) {
        Drawing.poll(i);
        double nextLeft = area.left(xs[i]);
        double next = area.top(ys[i]);
        if (column(nextLeft) != column || Double.isNaN(next)) {
          break;
        }
        min = Math.min(min, next);
        max = Math.max(max, next);
        last = next;
        right = nextLeft;
      }
      lineTo(left, first);
      if (min < Math.min(first, last) || max > Math.max(first, last)) {
        lineTo(left, first < last ? min : max);
        lineTo(right, first < last ? max : min);
      }
      if (last != penY || right != penX) {
        lineTo(right, last);
      }
    }
    flush();
  }

  /** All that lies off one side of the frame counts as one column. */
  private double column(double left) {
    return left < bounds.getX()
        ? Double.NEGATIVE_INFINITY
        : left > bounds.getMaxX() ? Double.POSITIVE_INFINITY : Math.floor(left * resolution);
  }

  /** Adds the part of a segment that is in sight, by Liang and Barsky's clipping. */
  private void lineTo(double x, double y) {
    boolean lifted = Double.isNaN(penX);
    double x0 = lifted ? x : penX;
    double y0 = lifted ? y : penY;
    double dx = x - x0;
    double dy = y - y0;
    double from =
        Math.max(
            entry(x0, dx, bounds.getX(), bounds.getMaxX()),
            entry(y0, dy, bounds.getY(), bounds.getMaxY()));
    double to =
        1
            - Math.max(
                entry(x, -dx, bounds.getX(), bounds.getMaxX()),
                entry(y, -dy, bounds.getY(), bounds.getMaxY()));
    if (from <= to) {
      add(
          new Line2D.Double(x0 + from * dx, y0 + from * dy, x0 + to * dx, y0 + to * dy),
          penOnPath && !lifted);
    }
    penOnPath = from <= to && to == 1;
    penX = x;
    penY = y;
  }

  /** The share of a move after which it has reached a range, or more than 1 if it never does. */
  private static double entry(double start, double move, double low, double high) {
    double gap = Math.max(low, Math.min(high, start)) - start;
    return gap == 0 ? 0 : gap * move > 0 ? gap / move : 2;
  }

  private void add(Line2D segment, boolean joined) {
    if (joined && stretch != null && tangle == null && goesStraightOn(segment)) {
      stretch.setLine(stretch.getP1(), segment.getP2());
      return;
    }
    flush();
    if (tangle != null) {
      tangle.add(segment);
      return;
    }
    if (!joined) {
      path.moveTo(segment.getX1(), segment.getY1());
    }
    heading = segment;
    stretch = new Line2D.Double(segment.getP1(), segment.getP2());
  }

  private boolean goesStraightOn(Line2D next) {
    double forward =
        (next.getX2() - next.getX1()) * (heading.getX2() - heading.getX1())
            + (next.getY2() - next.getY1()) * (heading.getY2() - heading.getY1());
    return forward > 0 && heading.ptLineDist(next.getP2()) * resolution < STRAIGHT;
  }

  private void flush() {
    Line2D segment = stretch;
    stretch = null;
    if (segment == null) {
      return;
    }
    path.lineTo(segment.getX2(), segment.getY2());
    length += segment.getP1().distance(segment.getP2());
    if (length > LONGEST || ++segments > MOST_SEGMENTS) {
      tangle = new Tangle(bounds, resolution);
      forEachSegment(tangle::add);
      path.reset();
    }
  }

  private void forEachSegment(Consumer<Line2D> action) {
    double[] point = new double[6];
    for (PathIterator at = path.getPathIterator(null); !at.isDone(); at.next()) {
      double x = point[0];
      double y = point[1];
      if (at.currentSegment(point) == PathIterator.SEG_LINETO) {
        action.accept(new Line2D.Double(x, y, point[0], point[1]));
      }
    }
  }

  boolean crosses(Rectangle2D place) {
    boolean[] crossed = {tangle != null && tangle.touches(place)};
    forEachSegment(segment -> crossed[0] |= place.intersectsLine(segment));
    return crossed[0];
  }

  void paint(Graphics2D g, BasicStroke stroke) {
    if (tangle != null) {
      tangle.paint(g, stroke.getLineWidth());
    } else if (segments > 0) {
      g.setStroke(stroke);
      g.draw(path);
    }
  }
}
