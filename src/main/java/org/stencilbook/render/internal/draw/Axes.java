package org.stencilbook.render.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.stencilbook.internal.Interrupts;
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
        reach() + Text.leading(style.getAxisTickLabelsFont()) + title + style.getAxisTitlePadding();
    double height = Math.max(20, space.getHeight() - below);
    // Labels of the usual lengths all get the same room, so that frames line up in a panel.
    double labels = Math.max(34, widest(yTicks(y, height, extras)));
    double bar = raster == null || !withBar ? 8 : new ColorBar(style, raster, height).width();
    double left =
        Math.max(
            style.getYAxisLeftWidthHint(),
            title + labels + reach() + style.getAxisTitlePadding() + 2);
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
    boolean decades = style.isXAxisLogarithmicDecadeOnly();
    Ticks ticks =
        x.ticks(w / style.getXAxisTickMarkSpacingHint(), extras.xSteps(), decades).labelled(format);
    if ((widest(ticks) + 10) * ticks.list().size() > w) {
      ticks = x.ticks(w / (1.6 * widest(ticks) + 16), extras.xSteps(), decades).labelled(format);
    }
    this.xTicks = ticks.atMost(style.getXAxisMaxLabelCount());
  }

  /** The distance from the frame to the labels of its ticks. */
  private double reach() {
    return style.getPlotMargin() + style.getAxisTickMarkLength() + style.getAxisTickPadding();
  }

  /** The room above the data and below them, as a share of their range. */
  static double margin(XYStyler style) {
    return (1 / Math.max(0.01, style.getPlotContentSize()) - 1) / 2;
  }

  /** The range of x that shows all the data, unless the styler fixes it. */
  static Scale xScale(XYStyler style, Extras extras, List<Curve> curves, double margin) {
    boolean log = style.isXAxisLogarithmic();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Curve curve : curves) {
      Interrupts.check();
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
        Drawing.poll(i);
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
    double margin = map != null ? 0 : (extras.marks().isEmpty() ? 1 : 3) * margin(style);
    return Scale.around(
        range.getMin(),
        range.getMax(),
        margin,
        log,
        style.getYAxisMin(0) != null ? style.getYAxisMin(0) : style.getYAxisMin(),
        style.getYAxisMax(0) != null ? style.getYAxisMax(0) : style.getYAxisMax());
  }

  private static void include(DoubleSummaryStatistics range, double value, boolean log) {
    if (Double.isFinite(value) && (!log || value > 0)) {
      range.accept(value);
    }
  }

  private Ticks yTicks(Scale y, double height, Extras extras) {
    return y.ticks(
            height / style.getYAxisTickMarkSpacingHint(),
            extras.ySteps(),
            style.isYAxisLogarithmicDecadeOnly())
        .labelled(
            format(
                style.getyAxisTickLabelsFormattingFunction(),
                style
                    .getYAxisGroupDecimalPatternMap()
                    .getOrDefault(0, style.getYAxisDecimalPattern())));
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
    if (style.isPlotBorderVisible()) {
      g.setStroke(new BasicStroke(0.8f));
      g.setColor(style.getPlotBorderColor());
      g.draw(box);
    }
    g.setStroke(style.getAxisTickMarksStroke());
    if (style.isXAxisTicksVisible()) {
      paintXTicks(g, box, edge);
    }
    if (style.isYAxisTicksVisible()) {
      paintYTicks(g, box);
    }
    paintTitles(g, box);
    if (raster != null && withBar) {
      new ColorBar(style, raster, box.getHeight()).paint(g, (int) box.getMaxX(), (int) box.getY());
    }
  }

  private void paintXTicks(Graphics2D g, Rectangle2D box, double edge) {
    Font font = style.getAxisTickLabelsFont();
    double mark = style.getAxisTickMarkLength();
    double axis = box.getMaxY() + style.getPlotMargin();
    double align = share(style.getXAxisLabelAlignment());
    g.setColor(style.getXAxisTickMarksColor());
    if (style.isAxisTicksLineVisible()) {
      line(g, box.getX(), axis, box.getWidth(), 0);
    }
    for (Tick tick : xTicks.list()) {
      double left = area.left(tick.value());
      g.setColor(style.getXAxisTickMarksColor());
      if (style.isAxisTicksMarksVisible()) {
        line(g, left, axis, 0, mark);
      }
      if (style.isPlotTicksMarksVisible()) {
        line(g, left, box.getMaxY(), 0, -mark);
        line(g, left, box.getY(), 0, mark);
      }
      g.setColor(style.getXAxisTickLabelsColor());
      left = Math.min(left, edge - 2 - (1 - align) * Text.width(font, tick.label()));
      Text.draw(
          g, font, tick.label(), left, box.getMaxY() + reach() - 1 + Text.leading(font) / 2, align);
    }
  }

  private void paintYTicks(Graphics2D g, Rectangle2D box) {
    double mark = style.getAxisTickMarkLength();
    double axis = box.getX() - style.getPlotMargin();
    double align = share(style.getYAxisLabelAlignment());
    double labels = box.getX() - reach() - (1 - align) * yLabels;
    g.setColor(style.getYAxisGroupTickMarksColorMap(0));
    if (style.isAxisTicksLineVisible()) {
      line(g, axis, box.getY(), 0, box.getHeight());
    }
    for (Tick tick : yTicks.list()) {
      double top = area.top(tick.value());
      g.setColor(style.getYAxisGroupTickMarksColorMap(0));
      if (style.isAxisTicksMarksVisible()) {
        line(g, axis, top, -mark, 0);
      }
      if (style.isPlotTicksMarksVisible()) {
        line(g, box.getX(), top, mark, 0);
        line(g, box.getMaxX(), top, -mark, 0);
      }
      g.setColor(style.getYAxisGroupTickLabelsColorMap(0));
      Text.draw(g, style.getAxisTickLabelsFont(), tick.label(), labels, top, align);
    }
  }

  private static double share(TextAlignment alignment) {
    return switch (alignment) {
      case Left -> 0;
      case Centre -> 0.5;
      case Right -> 1;
    };
  }

  private void paintTitles(Graphics2D g, Rectangle2D box) {
    Font font = style.getAxisTitleFont();
    Color plain = style.getChartFontColor();
    double gap = reach() + style.getAxisTitlePadding();
    if (style.isXAxisTitleVisible()) {
      g.setColor(Objects.requireNonNullElse(style.getXAxisTitleColor(), plain));
      Text.draw(
          g,
          font,
          Text.wrap(font, chart.getXAxisTitle() + xTicks.suffix(), box.getWidth() + 40, 1),
          box.getCenterX(),
          box.getMaxY() + gap - 1 + Text.leading(style.getAxisTickLabelsFont()),
          0.5);
    }
    if (style.isYAxisTitleVisible()) {
      g.setColor(Objects.requireNonNullElse(style.getYAxisGroupTitleColor(0), plain));
      Text.drawBeside(
          g,
          font,
          chart.getYAxisGroupTitle(0) + yTicks.suffix(),
          box.getX() - gap - 2 - Math.max(20, yLabels) - Text.leading(font) / 2,
          box.getCenterY(),
          box.getHeight() + 40);
    }
  }

  private static void line(Graphics2D g, double x, double y, double dx, double dy) {
    g.draw(new Line2D.Double(x, y, x + dx, y + dy));
  }
}
