package org.stencilbook.render.internal.draw;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import org.stencilbook.internal.Interrupts;

/**
 * A line that runs over itself so often that it is an area: noise, or points in no order. It is
 * kept as the pixels that it passes through, since stroking it would take minutes.
 */
final class Tangle {
  private static final double MOST_PIXELS = 8e6;

  private final Rectangle2D bounds;
  private final double resolution;
  private final int width;
  private final int height;
  private final boolean[] inked;

  Tangle(Rectangle2D bounds, double resolution) {
    this.bounds = bounds;
    this.resolution =
        Math.min(resolution, Math.sqrt(MOST_PIXELS / bounds.getWidth() / bounds.getHeight()));
    this.width = (int) (bounds.getWidth() * this.resolution) + 2;
    this.height = (int) (bounds.getHeight() * this.resolution) + 2;
    this.inked = new boolean[width * height];
  }

  /** Adds a segment that lies within the bounds. */
  void add(Line2D segment) {
    double x = (segment.getX1() - bounds.getX()) * resolution;
    double y = (segment.getY1() - bounds.getY()) * resolution;
    double dx = (segment.getX2() - segment.getX1()) * resolution;
    double dy = (segment.getY2() - segment.getY1()) * resolution;
    int steps = 1 + (int) Math.max(Math.abs(dx), Math.abs(dy));
    double across = dx / steps;
    double down = dy / steps;
    for (int k = 0; k <= steps; k++, x += across, y += down) {
      inked[((int) y) * width + (int) x] = true;
    }
  }

  boolean touches(Rectangle2D place) {
    for (int i = 0; i < inked.length; i++) {
      if (inked[i] && place.contains(left(i % width), top(i / width))) {
        return true;
      }
    }
    return false;
  }

  private double left(int column) {
    return bounds.getX() + column / resolution;
  }

  private double top(int row) {
    return bounds.getY() + row / resolution;
  }

  /** Fills the pixels within half a line's width, as one shape, so that no seams show. */
  void paint(Graphics2D g, double lineWidth) {
    double radius = lineWidth * resolution / 2;
    Path2D shape = new Path2D.Float();
    BitSet covered = new BitSet(width);
    for (int row = 0; row < height; row++) {
      Interrupts.check();
      covered.clear();
      for (int near = Math.max(0, row - (int) radius);
          near <= Math.min(height - 1, row + (int) radius);
          near++) {
        cover(covered, near, (int) Math.sqrt(radius * radius - Math.pow(near - row, 2)));
      }
      for (int from = covered.nextSetBit(0); from >= 0; ) {
        int to = covered.nextClearBit(from);
        shape.append(
            new Rectangle2D.Double(left(from), top(row), (to - from) / resolution, 1 / resolution),
            false);
        from = covered.nextSetBit(to);
      }
    }
    g.fill(shape);
  }

  /** Marks the inked runs of a row, each widened at both ends. */
  private void cover(BitSet covered, int row, int reach) {
    for (int from = 0, to = 0; from < width; from = ++to) {
      while (to < width && inked[row * width + to]) {
        to++;
      }
      if (to > from) {
        covered.set(Math.max(0, from - reach), to + reach);
      }
    }
  }
}
