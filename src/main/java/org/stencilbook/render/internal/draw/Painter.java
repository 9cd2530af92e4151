package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.ChartPart;
import org.knowm.xchart.internal.series.Series.DataType;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.Styler.YAxisPosition;
import org.knowm.xchart.style.XYStyler;

/**
 * Lays out and paints an XChart chart from its series and its styler.
 *
 * <p>XChart's own painter does not suit grid data. It puts the ticks of evenly spaced values on
 * those values (0.7, 1.4, ...), rounds tick steps to ten decimals, which fails on errors near
 * rounding level, and restarts a dashed line at every point. It has no heat map on numeric axes.
 */
public final class Painter {
  private Painter() {}

  /** Whether a chart needs XChart's painter: for a y axis on the right, dates or turned labels. */
  public static boolean needsXChart(XYChart chart) {
    XYStyler style = chart.getStyler();
    return style.getXAxisLabelRotation() != 0
        || style.getYAxisGroupPosistion(0) == YAxisPosition.Right
        || (style.isToolTipsEnabled() && style.isToolTipsAlwaysVisible())
        || chart.getSeriesMap().values().stream()
            .anyMatch(s -> s.getYAxisGroup() != 0 || s.getxAxisDataType() != DataType.Number);
  }

  /** The ends of what a chart shows of its horizontal axis. */
  public static double[] xRange(XYChart chart, Extras extras) {
    Scale x = Axes.xScale(chart.getStyler(), extras, Curve.of(chart), 0);
    return new double[] {x.low(), x.high()};
  }

  /** Paints a chart. With {@code withBar} false, a panel shows the colour bar in its place. */
  public static void paint(
      Graphics2D g,
      XYChart chart,
      Extras extras,
      List<ChartPart> annotations,
      int width,
      int height,
      boolean withBar) {
    XYStyler style = chart.getStyler();
    double bottom = Page.begin(g, style.getChartBackgroundColor(), extras.caption(), width, height);
    if (!style.getAntiAlias()) {
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    }
    double pad = style.getChartPadding();
    double inner = width - 2 * pad;
    List<String> title =
        style.isChartTitleVisible()
            ? Text.wrap(style.getChartTitleFont(), chart.getTitle(), inner, 2)
            : List.of();

    double titleHeight =
        title.size() * Text.leading(style.getChartTitleFont()) + 2.0 * style.getChartTitlePadding();

    Rectangle2D.Double space =
        new Rectangle2D.Double(pad, pad + titleHeight, inner, bottom - 2 * pad - titleHeight);

    List<Curve> curves = Curve.of(chart);
    Scale x = Axes.xScale(style, extras, curves, 0.6 * Axes.margin(style));
    Scale y = Axes.yScale(style, extras, curves, x);
    Axes axes = new Axes(chart, extras, x, y, space, withBar);
    boolean keyed = style.isLegendVisible() && !Legend.listed(curves).isEmpty();
    Legend legend =
        new Legend(style, curves, inner - 80, style.getLegendLayout() == LegendLayout.Horizontal);
    LegendPosition position = style.getLegendPosition();
    if (keyed && position == null) {
      boolean crowded =
          extras.raster() != null || !extras.marks().isEmpty() || !annotations.isEmpty();
      position = crowded ? null : legend.freeCorner(axes.area, curves);
      if (position == null) {
        boolean slim =
            extras.raster() == null
                && legend.width() < (extras.toScale() ? 0.4 : 0.26) * width
                && legend.height() < space.height;
        position = slim ? LegendPosition.OutsideE : LegendPosition.OutsideS;
      }
    }
    if (keyed && position == LegendPosition.OutsideE) {
      legend = new Legend(style, curves, 0.4 * width, false);
      space.width -= legend.width();
      axes = new Axes(chart, extras, x, y, space, withBar);
    } else if (keyed && position == LegendPosition.OutsideS) {
      legend = new Legend(style, curves, inner, true);
      space.height -= legend.height();
      axes = new Axes(chart, extras, x, y, space, withBar);
    }

    Rectangle2D box = axes.area.box();
    double resolution = Drawing.resolution(g);
    axes.paintGround(g, resolution);
    Graphics2D clipped = (Graphics2D) g.create();
    clipped.clip(box);
    Overlay.paint(clipped, chart, curves, annotations, axes.area);
    for (Curve curve : curves.stream().sorted(Comparator.comparing(Curve::isOnTop)).toList()) {
      if (curve.isPlain()) {
        curve.paint(clipped, axes.area, resolution);
      }
    }
    paintMarks(clipped, style, extras.marks(), axes.area);
    clipped.dispose();
    axes.paintFrame(g, width);

    if (keyed && position == LegendPosition.OutsideE) {
      legend.paint(g, space.getMaxX(), box.getY(), false);
    } else if (keyed && position == LegendPosition.OutsideS) {
      legend.paint(
          g, centre(box, legend.width(), width) - legend.width() / 2, space.getMaxY() + 4, false);
    } else if (keyed && position != null) {
      Rectangle2D place = legend.inside(box, position);
      legend.paint(g, place.getX(), place.getY(), true);
    }
    if (style.isChartTitleBoxVisible() && !title.isEmpty()) {
      Rectangle2D band =
          new Rectangle2D.Double(
              box.getX(), box.getY() - titleHeight - 3, box.getWidth(), titleHeight);
      g.setColor(style.getChartTitleBoxBackgroundColor());
      g.fill(band);
      g.setColor(style.getChartTitleBoxBorderColor());
      g.setStroke(new BasicStroke(0.8f));
      g.draw(band);
    }
    g.setColor(style.getChartFontColor());
    double titleWidth =
        title.stream()
            .mapToDouble(line -> Text.width(style.getChartTitleFont(), line))
            .max()
            .orElse(0);
    Text.draw(
        g,
        style.getChartTitleFont(),
        title,
        centre(box, titleWidth, width),
        box.getY() - titleHeight + style.getChartTitlePadding() - 3,
        0.5);
  }

  /** The middle of the frame, or as near it as keeps something of this size on the page. */
  private static double centre(Rectangle2D box, double size, double page) {
    return Math.min(box.getCenterX(), page - 6 - size / 2);
  }

  /** Labels that would run into the one before on their side are left out. */
  private static void paintMarks(Graphics2D g, XYStyler style, List<Extras.Mark> marks, Area area) {
    Font font = style.getLegendFont();
    g.setColor(style.getChartFontColor());
    Rectangle2D[] before = {new Rectangle2D.Double(), new Rectangle2D.Double()};
    for (Extras.Mark mark : marks) {
      int side = mark.y() < 0 ? 1 : 0;
      double size = Text.width(font, mark.text()) + 6;
      double left = area.left(mark.x());
      double top = area.top(mark.y()) + (2 * side - 1) * 13;
      Rectangle2D place = new Rectangle2D.Double(left - size / 2, top - 7, size, 14);
      if (!place.intersects(before[side]) && area.box().contains(place)) {
        Text.draw(g, font, mark.text(), left, top, 0.5);
        before[side] = place;
      }
    }
  }
}
