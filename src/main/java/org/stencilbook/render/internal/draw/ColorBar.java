package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import org.knowm.xchart.style.XYStyler;
import org.stencilbook.render.internal.draw.Scale.Tick;
import org.stencilbook.render.internal.draw.Scale.Ticks;

/** The key to a heat map's colours. */
final class ColorBar {
  private static final int GAP = 12;
  private static final int THICKNESS = 14;

  private final XYStyler style;
  private final Raster map;
  private final int height;
  private final Ticks ticks;

  ColorBar(XYStyler style, Raster map, double height) {
    this.style = style;
    this.map = map;
    this.height = (int) height;
    this.ticks = map.scale.ticks(height / 50, Scale.Steps.DECIMAL, false);
  }

  double width() {
    return GAP
        + THICKNESS
        + 12
        + Math.max(26, ticks.widest(style.getAxisTickLabelsFont()))
        + Text.leading(style.getAxisTitleFont());
  }

  void paint(Graphics2D g, int left, int top) {
    int right = left + GAP + THICKNESS;
    g.drawImage(map.ramp(), left + GAP, top, THICKNESS, height, null);
    g.setStroke(new BasicStroke(0.8f));
    g.setColor(style.getPlotBorderColor());
    g.drawRect(left + GAP, top, THICKNESS, height);
    g.setColor(style.getChartFontColor());
    for (Tick tick : ticks.list()) {
      double y = top + (1 - map.scale.fraction(tick.value())) * height;
      g.draw(new Line2D.Double(right, y, right + 3, y));
      Text.draw(g, style.getAxisTickLabelsFont(), tick.label(), right + 6, y, 0);
    }
    double x = left + width() - Text.leading(style.getAxisTitleFont()) / 2;
    Text.drawBeside(
        g,
        style.getAxisTitleFont(),
        map.label + ticks.suffix(),
        x,
        top + height / 2.0,
        height + 40);
  }
}
