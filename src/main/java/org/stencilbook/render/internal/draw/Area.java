package org.stencilbook.render.internal.draw;

import java.awt.geom.Rectangle2D;

/** The framed part of a chart: turns data into positions on the page. */
record Area(Rectangle2D box, Scale x, Scale y) {
  /** Java 2D loses its way in coordinates far beyond this, and a blown-up run has them. */
  private static final double FAR = 1e3;

  double left(double value) {
    return box.getX() + near(x.fraction(value)) * box.getWidth();
  }

  double top(double value) {
    return box.getMaxY() - near(y.fraction(value)) * box.getHeight();
  }

  private static double near(double fraction) {
    return Math.max(-FAR, Math.min(FAR, fraction));
  }
}
