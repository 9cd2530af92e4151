package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.stencilbook.render.internal.draw.Scale.Tick;
import org.stencilbook.render.internal.draw.Scale.Ticks;

/** The frame of a chart, with its grid, ticks, axis titles and colour bar, fitted into a space. */
final class Axes {
  final Area area;
  private final XYChart chart;
  private final XYStyler style;
  private final @Nullable Raster raster;
  private final Ticks xTicks;
  private final Ticks yTicks;
  private final boolean withBar;
  private final double yLabels;

  Axes(XYChart chart, Extras extras, Scale x, Scale y, Rectangle2D space, boolean withBar) {
    this.chart = chart;
    this.style = chart.getStyler();
    this.raster = extras.raster();
    this.withBar = withBar;
    double title = Text.leading(style.getAxisTitleFont());
    double below =
        style.getAxisTickMarkLength() + Text.leading(style.getAxisTickLabelsFont()) + title + 6;
    double height = Math.max(20, space.getHeight() - below);
    // Labels of the usual lengths all get the same room, so that frames line up in a panel.
    double labels = Math.max(34, widest(yTicks(y, height, extras)));
    double bar = raster == null || !withBar ? 8 : new ColorBar(style, raster, height).width();
    double left = title + labels + style.getAxisTickMarkLength() + 8;
    double width = Math.max(20, space.getWidth() - left - bar);
    double ratio = (x.high() - x.low()) / (y.high() - y.low());
    boolean toScale = extras.toScale() && ratio > 0.24 && ratio < 4.1;
    double w = toScale ? Math.min(width, height * ratio) : width;
    double h = toScale ? w / ratio : height;
    this.area =
        new Area(
            new Rectangle2D.Double(
                Math.rint(space.getX() + left + (width - w) / 2),
                Math.rint(space.getY() + (height - h) / 2),
                Math.rint(w),
                Math.rint(h)),
            x,
            y);
    this.yTicks = yTicks(y, h, extras);

    this.yLabels = widest(yTicks);
    var format =
        format(style.getxAxisTickLabelsFormattingFunction(), style.getXAxisDecimalPattern());
    Ticks ticks =
        x.ticks(w / style.getXAxisTickMarkSpacingHint(), extras.xSteps()).labelled(format);
    if ((widest(ticks) + 10) * ticks.list().size() > w) {
      ticks = x.ticks(w / (1.6 * widest(ticks) + 16), extras.xSteps()).labelled(format);
    }
    this.xTicks = ticks;
  }

  /** The range of x that shows all the data, unless the styler fixes it. */
  static Scale xScale(XYStyler style, Extras extras, List<Curve> curves, double margin) {
    boolean log = style.isXAxisLogarithmic();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Curve curve : curves) {
      for (double x : curve.series().getXData()) {
        include(range, x, log);
      }
    }
    Raster map = extras.raster();
    if (map != null) {
      include(range, map.extent()[0], log);
      include(range, map.extent()[1], log);
    }
    boolean spaced =
        map == null && (extras.toScale() || curves.stream().anyMatch(Curve::hasMarkers));
    return Scale.around(
        range.getMin(),
        range.getMax(),
        spaced ? margin : 0,
        log,
        style.getXAxisMin(),
        style.getXAxisMax());
  }

  /** The range of y that shows the data within a range of x, unless the styler fixes it. */
  static Scale yScale(XYStyler style, Extras extras, List<Curve> curves, Scale x) {
    boolean log = style.isYAxisLogarithmic();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Curve curve : curves) {
      double[] xs = curve.series().getXData();
      double[] ys = curve.series().getYData();
      double[] bars = curve.series().getExtraValues();
      for (int i = 0; i < xs.length; i++) {
        if (xs[i] >= x.low() && xs[i] <= x.high()) {
          include(range, ys[i], log);
          if (bars != null) {
            include(range, ys[i] - bars[i], log);
            include(range, ys[i] + bars[i], log);
          }
        }
      }
    }
    Raster map = extras.raster();
    if (map != null) {
      include(range, map.extent()[2], log);
      include(range, map.extent()[3], log);
    }
    double margin = map != null ? 0 : extras.marks().isEmpty() ? 0.05 : 0.15;
    return Scale.around(
        range.getMin(), range.getMax(), margin, log, style.getYAxisMin(), style.getYAxisMax());
  }

  private static void include(DoubleSummaryStatistics range, double value, boolean log) {
    if (Double.isFinite(value) && (!log || value > 0)) {
      range.accept(value);
    }
  }

  private Ticks yTicks(Scale y, double height, Extras extras) {
    return y.ticks(height / style.getYAxisTickMarkSpacingHint(), extras.ySteps())
        .labelled(
            format(style.getyAxisTickLabelsFormattingFunction(), style.getYAxisDecimalPattern()));
  }

  private @Nullable Function<Double, String> format(
      @Nullable Function<Double, String> custom, @Nullable String axisPattern) {
    String pattern = axisPattern != null ? axisPattern : style.getDecimalPattern();
    return custom != null || pattern == null
        ? custom
        : new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(style.getLocale()))::format;
  }

  private double widest(Ticks ticks) {
    return ticks.widest(style.getAxisTickLabelsFont());
  }

  /** Paints what lies under the curves. */
  void paintGround(Graphics2D g, double resolution) {
    Rectangle box = area.box().getBounds();
    g.setColor(style.getPlotBackgroundColor());
    g.fill(box);
    if (raster != null) {
      int width = (int) Math.ceil(box.width * resolution);
      int height = (int) Math.ceil(box.height * resolution);
      g.drawImage(
          raster.image(area.x(), area.y(), width, height),
          box.x,
          box.y,
          box.width,
          box.height,
          null);
      return;
    }
    g.setColor(style.getPlotGridLinesColor());
    g.setStroke(style.getPlotGridLinesStroke());
    for (Tick tick : style.isPlotGridVerticalLinesVisible() ? xTicks.list() : List.<Tick>of()) {
      line(g, area.left(tick.value()), box.y, 0, box.height);
    }
    for (Tick tick : style.isPlotGridHorizontalLinesVisible() ? yTicks.list() : List.<Tick>of()) {
      line(g, box.x, area.top(tick.value()), box.width, 0);
    }
  }

  /** Paints the frame and all around it. Labels stay left of {@code edge}. */
  void paintFrame(Graphics2D g, double edge) {
    Rectangle2D box = area.box();
    Font font = style.getAxisTickLabelsFont();
    Font titleFont = style.getAxisTitleFont();
    double mark = style.getAxisTickMarkLength();
    double title = Text.leading(titleFont);
    g.setStroke(new BasicStroke(0.8f));
    if (style.isPlotBorderVisible()) {
      g.setColor(style.getPlotBorderColor());
      g.draw(box);
    }
    for (Tick tick : style.isXAxisTicksVisible() ? xTicks.list() : List.<Tick>of()) {
      double left = area.left(tick.value());
      g.setColor(style.getXAxisTickMarksColor());
      line(g, left, box.getMaxY(), 0, mark);
      g.setColor(style.getXAxisTickLabelsColor());
      left = Math.min(left, edge - 2 - Text.width(font, tick.label()) / 2);
      Text.draw(
          g, font, tick.label(), left, box.getMaxY() + mark + 2 + Text.leading(font) / 2, 0.5);
    }
    for (Tick tick : style.isYAxisTicksVisible() ? yTicks.list() : List.<Tick>of()) {
      g.setColor(style.getYAxisTickMarksColor());
      line(g, box.getX(), area.top(tick.value()), -mark, 0);
      g.setColor(style.getYAxisTickLabelsColor());
      Text.draw(g, font, tick.label(), box.getX() - mark - 3, area.top(tick.value()), 1);
    }
    g.setColor(style.getChartFontColor());
    if (style.isXAxisTitleVisible()) {
      List<String> lines =
          Text.wrap(titleFont, chart.getXAxisTitle() + xTicks.suffix(), box.getWidth() + 40, 1);
      Text.draw(
          g,
          titleFont,
          lines,
          box.getCenterX(),
          box.getMaxY() + mark + 5 + Text.leading(font),
          0.5);
    }
    if (style.isYAxisTitleVisible()) {
      double left = box.getX() - mark - 8 - Math.max(20, yLabels) - title / 2;
      Text.drawBeside(
          g,
          titleFont,
          chart.getYAxisTitle() + yTicks.suffix(),
          left,
          box.getCenterY(),
          box.getHeight() + 40);
    }
    if (raster != null && withBar) {
      new ColorBar(style, raster, box.getHeight()).paint(g, (int) box.getMaxX(), (int) box.getY());
    }
  }

  private static void line(Graphics2D g, double x, double y, double dx, double dy) {
    g.draw(new Line2D.Double(x, y, x + dx, y + dy));
  }
}
