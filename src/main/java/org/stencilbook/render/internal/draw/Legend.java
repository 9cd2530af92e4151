package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;

/** The key to a chart's curves, in one column or in as many as fit a width. */
final class Legend {

  private static final int MAX_ENTRIES = 40;

  private final XYStyler style;
  private final List<Curve> curves;
  private final int leftOut;
  private final List<List<String>> labels;
  private final int columns;
  private final double cellWidth;
  private final double gap;

  Legend(XYStyler style, List<Curve> all, double maxWidth, boolean across) {
    List<Curve> listed = listed(all);
    Font font = style.getLegendFont();
    this.gap = style.getLegendPadding();
    double key = style.getLegendSeriesLineLength() + 3 * gap;
    this.style = style;
    this.curves = listed.subList(0, listed.size() > MAX_ENTRIES ? MAX_ENTRIES - 1 : listed.size());
    this.leftOut = listed.size() - curves.size();
    int lines = curves.size() > 6 ? 1 : 2;
    this.labels =
        curves.stream()
            .map(c -> Text.wrap(font, c.series().getLabel(), maxWidth - key, lines))
            .toList();
    this.cellWidth =
        key
            + labels.stream()
                .flatMap(List::stream)
                .mapToDouble(line -> Text.width(font, line))
                .max()
                .orElse(0);

    int fit = across ? Math.max(1, (int) (maxWidth / cellWidth)) : 1;
    this.columns = Math.max(1, ceilDiv(entries(), Math.max(1, ceilDiv(entries(), fit))));
  }

  static List<Curve> listed(List<Curve> curves) {
    return curves.stream().filter(curve -> curve.series().isShowInLegend()).toList();
  }

  private static int ceilDiv(int count, int size) {
    return (count + size - 1) / size;
  }

  private int entries() {
    return curves.size() + (leftOut > 0 ? 1 : 0);
  }

  double width() {
    return columns * cellWidth;
  }

  double height() {
    return above(ceilDiv(entries(), columns)) + gap;
  }

  /** The height of the rows before one. Each is as high as its label of most lines. */
  private double above(int row) {
    double height = 0;
    for (int first = 0; first < row * columns; first += columns) {
      int lines = 1;
      for (int i = first; i < Math.min(labels.size(), first + columns); i++) {
        lines = Math.max(lines, labels.get(i).size());
      }
      height += lines * Text.leading(style.getLegendFont()) + 2;
    }
    return height;
  }

  /** Where the legend would lie at one of the places inside the frame. */
  Rectangle2D inside(Rectangle2D box, LegendPosition position) {
    String side = position.name().substring("Inside".length());
    double across = side.endsWith("W") ? 0 : side.endsWith("E") ? 1 : 0.5;
    double down = side.startsWith("N") ? 0 : 1;
    return new Rectangle2D.Double(
        box.getX() + gap + across * (box.getWidth() - width() - 2 * gap),
        box.getY() + gap + down * (box.getHeight() - height() - 2 * gap),
        width(),
        height());
  }

  /** A corner of the frame that no curve passes through, if there is one. */
  @Nullable LegendPosition freeCorner(Area area, List<Curve> all) {
    if (width() > 0.6 * area.box().getWidth() || height() > 0.7 * area.box().getHeight()) {
      return null;
    }
    List<LegendPosition> corners =
        List.of(
            LegendPosition.InsideNE,
            LegendPosition.InsideNW,
            LegendPosition.InsideSE,
            LegendPosition.InsideSW);
    List<Rectangle2D> places = corners.stream().map(corner -> inside(area.box(), corner)).toList();
    places.forEach(
        place -> place.setRect(place.getX() - 4, place.getY() - 4, width() + 8, height() + 8));
    List<Rectangle2D> free = places;
    for (Curve curve : all) {
      free = free.isEmpty() ? free : curve.avoided(free, area);
    }
    return free.isEmpty() ? null : corners.get(places.indexOf(free.get(0)));
  }

  void paint(Graphics2D g, double left, double top, boolean boxed) {
    if (boxed) {
      Rectangle2D box = new Rectangle2D.Double(left, top, width(), height());
      g.setColor(style.getLegendBackgroundColor());
      g.fill(box);
      g.setColor(style.getLegendBorderColor());
      g.setStroke(new BasicStroke(0.6f));
      g.draw(box);
    }
    Font font = style.getLegendFont();
    for (int i = 0; i < entries(); i++) {

      double x = left + (i % columns) * cellWidth + gap;
      double y = top + gap / 2 + above(i / columns) + 1;
      if (i < curves.size()) {
        curves.get(i).paintKey(g, x, y + Text.leading(font) / 2, style.getLegendSeriesLineLength());
        x += style.getLegendSeriesLineLength() + gap;
      }
      g.setColor(style.getChartFontColor());
      Text.draw(
          g, font, i < curves.size() ? labels.get(i) : List.of("+" + leftOut + " more"), x, y, 0);
    }
  }
}
