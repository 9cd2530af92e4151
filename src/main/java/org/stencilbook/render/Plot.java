package org.stencilbook.render;

import java.awt.Graphics2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.markers.None;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.draw.Copies;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.Page;
import org.stencilbook.render.internal.draw.Painter;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.render.internal.draw.StyledSeries;

/**
 * A chart of curves or a heat map, made by {@link Plots}.
 *
 * <p>The methods declared here leave the chart as it is and return a changed copy. It is also an
 * XChart chart, whose own methods ({@code getStyler().set…}, {@code addSeries}, {@code
 * addAnnotation}) change it in place. Its series hold all the data, however much that is.
 */
public final class Plot extends XYChart {
  static final int WIDTH = 680;
  static final int HEIGHT = 400;

  private final Extras extras;

  private Plot(int width, int height, Extras extras) {
    super(width, height);
    this.extras = extras;
  }

  /** An empty chart in the house style. */
  static Plot blank(String x, String y, Extras extras) {
    Plot plot = new Plot(extras.toScale() ? 540 : WIDTH, HEIGHT, extras);
    plot.setXAxisTitle(x);
    plot.setYAxisTitle(y);
    HouseStyle.apply(plot.getStyler());
    return plot;
  }

  Extras extras() {
    return extras;
  }

  /**
   * Not part of the API: the runs and studies that are drawn, whose notes a cell shows as text.
   *
   * @hidden
   */
  public Sources sources() {
    return extras.sources();
  }

  Plot copy(Extras changed) {
    int body = getHeight() - Page.captionHeight(extras.caption(), getWidth());
    return copy(getWidth(), body + Page.captionHeight(changed.caption(), getWidth()), changed);
  }

  private Plot copy(int width, int height, Extras changed) {
    Plot copy = new Plot(width, height, changed);
    copy.setTitle(getTitle());
    copy.setXAxisTitle(getXAxisTitle());
    copy.setYAxisTitle(getYAxisTitle());
    for (XYSeries series : getSeriesMap().values()) {
      String title = getYAxisGroupTitle(series.getYAxisGroup());
      if (!title.equals(getYAxisTitle())) {
        copy.setYAxisGroupTitle(series.getYAxisGroup(), title);
      }
    }
    Copies.fields(getStyler(), copy.getStyler());
    getSeriesMap().forEach((name, series) -> Copies.series(series, copy, name));
    copy.annotations.addAll(annotations);
    return copy;
  }

  /** With another title, or none if it is empty. */
  public Plot titled(String title) {
    Plot copy = copy(extras);
    copy.setTitle(Checks.given("The title", title));
    return copy;
  }

  /** With other text under the chart, or none if it is empty. */
  public Plot captioned(String caption) {
    return copy(extras.captioned(caption));
  }

  /** The text under the chart. */
  public String caption() {
    return extras.caption();
  }

  /** With other titles on the axes. */
  public Plot axes(String x, String y) {
    Plot copy = copy(extras);
    copy.setXAxisTitle(Checks.given("The title of x", x));
    copy.setYAxisTitle(Checks.given("The title of y", y));
    return copy;
  }

  /** Showing only this range of the horizontal axis. If that leaves few points, they are marked. */
  public Plot xRange(double from, double to) {
    requireRange(from, to, getStyler().isXAxisLogarithmic());
    Plot copy = copy(extras);
    copy.getStyler().setXAxisMin(from).setXAxisMax(to);
    Curves.markWithin(copy, from, to);
    return copy;
  }

  /** Showing only this range of the vertical axis. */
  public Plot yRange(double from, double to) {
    requireRange(from, to, getStyler().isYAxisLogarithmic());
    Plot copy = copy(extras);
    copy.getStyler().setYAxisMin(from).setYAxisMax(to);
    return copy;
  }

  /** A heat map with its colours spread over this range, for example to compare it with another. */
  public Plot colorRange(double from, double to) {
    requireRange(from, to, false);
    Raster raster = extras.raster();
    if (raster == null) {
      throw new IllegalStateException("This chart has curves and no colour bar. Use yRange.");
    }
    return copy(extras.with(raster.coloured(from, to, false)));
  }

  static void requireRange(double from, double to, boolean log) {
    if (Checks.finite("The range's start", from) >= Checks.finite("The range's end", to)
        || (log && from <= 0)) {
      throw new IllegalArgumentException(
          "The range from %s to %s cannot be shown. Give the smaller number first%s."
              .formatted(
                  Numbers.brief(from),
                  Numbers.brief(to),
                  log ? ", above 0 on a logarithmic axis" : ""));
    }
  }

  /** With a logarithmic horizontal axis. Points at or below zero leave gaps. */
  public Plot logX() {
    Plot copy = copy(extras);
    copy.getStyler().setXAxisLogarithmic(true);
    return copy;
  }

  /** With a logarithmic vertical axis. Points at or below zero leave gaps. */
  public Plot logY() {
    Plot copy = copy(extras);
    copy.getStyler().setYAxisLogarithmic(true);
    return copy;
  }

  /** At another size, in pixels of 1/96 inch. Text keeps its size. */
  public Plot sized(int width, int height) {
    requireSize(width, height);
    return copy(width, height, extras);
  }

  static void requireSize(int width, int height) {
    if (Math.min(width, height) < 150 || Math.max(width, height) > 10_000) {
      throw new IllegalArgumentException(
          "A chart of "
              + width
              + " × "
              + height
              + " pixels cannot be drawn. Give 150 to 10,000 a side.");
    }
  }

  /** With the graph of a function added across the chart, as a dashed black line. */
  public Plot with(String label, DoubleUnaryOperator function) {
    double[] range = Painter.xRange(this, extras);
    boolean log = getStyler().isXAxisLogarithmic();
    double[] x =
        Curves.between(
            log ? Math.log(range[0]) : range[0], log ? Math.log(range[1]) : range[1], 1000);
    if (log) {
      Arrays.setAll(x, i -> Math.exp(x[i]));
    }
    Plot copy = copy(extras);
    Curves.reference(copy, label, x, Curves.sample(function, x));
    copy.getStyler().setLegendVisible(true);
    return copy;
  }

  /** With points added as markers, for example measurements. */
  public Plot with(String label, double[] x, double[] y) {
    Curves.requirePairs(x, y);
    Plot copy = copy(extras);
    int marked =
        (int)
            getSeriesMap().values().stream()
                .filter(s -> s.getMarker() != null && !(s.getMarker() instanceof None))
                .count();
    Curves.add(copy, label, Curves.copy(x), Curves.copy(y))
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
        .setMarker(Curves.marker(marked));
    copy.getStyler().setLegendVisible(true);
    return copy;
  }

  /** With data as markers and no lines between them, where nothing lies between the points. */
  public Plot asPoints() {
    Plot copy = copy(extras);
    int index = 0;
    for (XYSeries series : copy.getSeriesMap().values()) {
      if (!StyledSeries.isUnderneath(series)) {
        series
            .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
            .setMarker(Curves.marker(index++));
      }
    }
    return copy;
  }

  /** Saves as {@link Plots#save(org.knowm.xchart.internal.chartpart.Chart, Path)} does. */
  public Path save(Path file) {
    return Plots.save(this, file);
  }

  /** As {@link #save(Path)}, by the name of the file. */
  public Path save(String file) {
    return save(Path.of(file));
  }

  /** Saves with so many dots per inch, if the file is a PNG. */
  public Path save(Path file, double dpi) {
    return Plots.save(this, file, dpi);
  }

  /** As {@link #save(Path, double)}, by the name of the file. */
  public Path save(String file, double dpi) {
    return save(Path.of(file), dpi);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    paint(g, width, height, true);
  }

  void paint(Graphics2D g, int width, int height, boolean withBar) {
    if (Painter.needsXChart(this) && extras.raster() == null) {
      Plot copy = copy(extras);
      if (copy.getStyler().getLegendPosition() == null) {
        copy.getStyler().setLegendPosition(LegendPosition.OutsideE);
      }
      annotations.forEach(annotation -> ((Annotation) annotation).init(copy));
      double above = Page.begin(g, getStyler().getChartBackgroundColor(), caption(), width, height);
      copy.paintStock(g, width, (int) above);
    } else {
      Painter.paint(g, this, extras, annotations, width, height, withBar);
    }
  }

  private void paintStock(Graphics2D g, int width, int height) {
    super.paint(g, width, height);
  }

  /** The title, the axes, the curves' labels and the caption. */
  @Override
  public String toString() {
    var labels =
        getSeriesMap().values().stream()
            .filter(XYSeries::isShowInLegend)
            .map(XYSeries::getLabel)
            .toList();
    return (getTitle().isEmpty() ? "" : getTitle() + ": ")
        + (extras.raster() == null ? "chart of " : "heat map over ")
        + getYAxisTitle()
        + (extras.raster() == null ? " against " : " and ")
        + getXAxisTitle()
        + (labels.isEmpty() || !getStyler().isLegendVisible() ? "" : " " + labels)
        + (caption().isEmpty() ? "" : "\n" + caption());
  }
}
