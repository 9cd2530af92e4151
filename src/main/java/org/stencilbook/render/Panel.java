package org.stencilbook.render;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.XYStyler;
import org.stencilbook.internal.Checks;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.render.internal.draw.Page;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.Sources;

/**
 * Charts in rows, shown and saved as one picture. If all have the same curves, they share a legend,
 * and likewise a colour bar. The methods declared here return a changed copy.
 */
public final class Panel extends Chart<XYStyler, XYSeries> {
  private static final int MAX_CHARTS = 64;

  private final List<Chart<?, ?>> charts;
  private final int columns;

  private Panel(List<Chart<?, ?>> charts, int columns, int width, int height, String title) {
    super(width, height, new XYStyler());
    this.charts = charts;
    this.columns = columns;
    setTitle(title);
  }

  static Panel of(List<? extends Chart<?, ?>> charts) {
    if (charts.isEmpty() || charts.size() > MAX_CHARTS) {
      throw new IllegalArgumentException(
          "A panel of " + charts.size() + " charts cannot be drawn. Give 1 to " + MAX_CHARTS + ".");
    }
    // Plots are copied, so that restyling one later leaves the panel as it is.
    List<Chart<?, ?>> own = new ArrayList<>();
    charts.forEach(chart -> own.add(chart instanceof Plot plot ? plot.copy(plot.extras()) : chart));
    return new Panel(own, 1, 0, 0, "").columns(own.size() == 3 || own.size() > 4 ? 3 : 2);
  }

  /** With so many charts in each row, and a size to suit. */
  public Panel columns(int count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "A panel cannot have " + count + " columns. Give 1 or more.");
    }
    int across = Math.min(count, charts.size());
    int width = across == 1 ? Plot.WIDTH : across == 2 ? 460 : across == 3 ? 330 : 280;
    int rows = (charts.size() + across - 1) / across;
    int height = (across > 2 ? 270 : 320) * rows + Page.captionHeight(caption(), width * across);
    return new Panel(charts, across, width * across, height + 40, getTitle());
  }

  /** The charts' captions, each line once, and with the title of its chart unless all have it. */
  private String caption() {
    Set<String> lines = new LinkedHashSet<>();
    List<Plot> plots = plots();
    for (Plot plot : plots) {
      for (String line : plot.caption().lines().toList()) {
        boolean common = plots.stream().allMatch(other -> other.caption().contains(line));
        lines.add(
            common || plot.getTitle().isEmpty()
                ? line
                : plot.getTitle().replace('\n', ' ') + ": " + line);
      }
    }
    return String.join("\n", lines);
  }

  private List<Plot> plots() {
    return charts.stream().filter(Plot.class::isInstance).map(Plot.class::cast).toList();
  }

  /**
   * Not part of the API: the runs and studies that are drawn, whose notes a cell shows as text.
   *
   * @hidden
   */
  public Sources sources() {
    return charts.stream()
        .map(
            chart ->
                chart instanceof Plot plot
                    ? plot.sources()
                    : chart instanceof Panel panel ? panel.sources() : Sources.NONE)
        .reduce(Sources.NONE, Sources::and);
  }

  /** With a title above all the charts. */
  public Panel titled(String title) {
    Checks.given("The title", title);
    return new Panel(charts, columns, getWidth(), getHeight(), title);
  }

  /** At another size as a whole, in pixels of 1/96 inch. */
  public Panel sized(int width, int height) {
    Plot.requireSize(width, height);
    return new Panel(charts, columns, width, height, getTitle());
  }

  /** Saves as {@link Plots#save(Chart, Path)} does. */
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
    List<Plot> plots = plots();
    Plot model = plots.size() == charts.size() && plots.size() > 1 ? plots.get(0) : null;
    List<?> key = model == null ? List.of() : Page.legendKey(model);
    boolean oneLegend = !key.isEmpty() && plots.stream().map(Page::legendKey).allMatch(key::equals);
    Raster map = model == null ? null : model.extras().raster();
    boolean oneBar =
        map != null && plots.stream().allMatch(plot -> map.isColouredLike(plot.extras().raster()));
    Rectangle2D space =
        Page.panel(g, getTitle(), caption(), model, oneLegend, oneBar ? map : null, width, height);
    int cellWidth = (int) space.getWidth() / columns;
    int cellHeight = (int) space.getHeight() / ((charts.size() + columns - 1) / columns);
    for (int i = 0; i < charts.size(); i++) {
      Interrupts.check();
      Graphics2D cell =
          (Graphics2D)
              g.create(
                  i % columns * cellWidth,
                  (int) space.getY() + i / columns * cellHeight,
                  cellWidth,
                  cellHeight);
      if (charts.get(i) instanceof Plot plot) {
        Plot bare = plot.captioned("");
        bare.getStyler().setLegendVisible(bare.getStyler().isLegendVisible() && !oneLegend);
        bare.paint(cell, cellWidth, cellHeight, !oneBar);
      } else {
        charts.get(i).paint(cell, cellWidth, cellHeight);
      }
      cell.dispose();
    }
  }

  /** The title, and a line for each chart. */
  @Override
  public String toString() {
    return charts.stream()
        .map(
            chart ->
                "\n  "
                    + (chart instanceof Plot || chart instanceof Panel ? chart : chart.getTitle()))
        .collect(
            Collectors.joining(
                "",
                (getTitle().isEmpty() ? "" : getTitle() + ": ")
                    + "panel of "
                    + charts.size()
                    + " charts",
                ""));
  }
}
