package org.stencilbook.render;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.knowm.xchart.XYSeries;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.StyledSeries;

/** Fields at one moment: curves in one dimension, heat maps in two, and planes in three. */
final class FieldPlots {
  /** A run that has grown by this factor would flatten all the others. */
  private static final double BLOWN_UP = 30;

  private FieldPlots() {}

  static Plot of(List<Shot> shots, String quantity) {
    if (shots.stream().allMatch(shot -> shot.axes().size() == 1)) {
      return curves(shots, quantity, false);
    }
    if (shots.size() > 1) {
      throw new IllegalArgumentException(
          "Fields in two or three dimensions cannot lie over each other. Use Plots.maps to see"
              + " them side by side, or Plots.slice to compare them along a line.");
    }
    Shot shot = plane(shots.get(0), shots.get(0));
    return map(shot, quantity, shot.field().min(), shot.field().max())
        .titled(
            Shot.join(shot.subject(), shot.moment())
                + (shot.label().isEmpty() ? "" : "\n" + shot.label()));
  }

  /** A 3D field is cut across z, through the peak of another or of itself. */
  static Shot plane(Shot shot, Shot guide) {
    return shot.axes().size() == 3 ? shot.slice(Axis.Z, guide.peak()[2]) : shot;
  }

  static Plot curves(List<Shot> shots, String quantity, boolean moving) {
    Shot first = shots.get(0);
    long points = shots.stream().mapToLong(shot -> shot.field().grid().size()).sum();
    Heap.require(
        16.0 * (points + 2L * first.field().grid().size()),
        "A chart of " + Numbers.count(points) + " points",
        "Plot fewer runs");
    Plot plot =
        Plot.blank(first.axes().get(0).toString(), quantity, Extras.NONE.with(Shot.sources(shots)));
    List<Shot> exacts = distinctExacts(shots);
    plot.setTitle(Shot.title(shots));
    boolean oneMoment = shots.stream().map(Shot::moment).distinct().count() == 1;
    for (int i = 0; i < shots.size(); i++) {
      Shot shot = shots.get(i);
      Field field = shot.field();
      String label =
          oneMoment || shot.isLabelledWithMoment()
              ? shot.label()
              : shot.label() + ", " + shot.moment();
      StyledSeries series = Curves.add(plot, label, field.grid().coordinates(), field.values());
      if (field.grid().size() <= Curves.MARKED_POINTS && shots.size() <= 4) {
        Curves.mark(series, i, shots.size());
      } else {
        Curves.dash(series, Curves.color(i, shots.size()), i, shots.size(), !exacts.isEmpty());
      }
    }
    Grid line = first.field().grid();
    if (shots.stream()
        .allMatch(
            shot ->
                shot.field().grid().isPeriodic()
                    && shot.field().grid().start() == line.start()
                    && shot.field().grid().end() == line.end())) {
      plot.getStyler().setXAxisMin(line.start()).setXAxisMax(line.end());
    }
    exacts.forEach(shot -> shot.drawExact(plot, moving));
    Field initial = first.initial();
    if (initial != null
        && (shots.size() == 1 || exacts.isEmpty())
        && shots.stream().allMatch(shot -> shot.initial() != null && alike(initial, shot.initial()))
        && exacts.stream().noneMatch(shot -> alike(initial, Objects.requireNonNull(shot.exact())))
        && Shot.size(initial) < 10 * Shot.size(first.field())) {
      Curves.under(
          plot,
          "initial",
          initial.grid().coordinates(),
          initial.values(),
          Color.GRAY,
          HouseStyle.stroke(1, 1.5f, 3));
    }
    String caption = Shot.caption(shots);
    String beyond = keepToTheTame(plot, shots);
    return plot.captioned((caption + beyond).strip());
  }

  /** One exact solution, from the finest grid, for all the runs of the same problem. */
  private static List<Shot> distinctExacts(List<Shot> shots) {
    List<Shot> distinct = new ArrayList<>();
    for (Shot shot :
        shots.stream().sorted(Comparator.comparingInt(s -> -s.field().grid().size())).toList()) {
      Field exact = shot.exact();
      if (exact != null
          && distinct.stream()
              .noneMatch(
                  other ->
                      other.subject().equals(shot.subject())
                          && other.moment().equals(shot.moment())
                          && alike(Objects.requireNonNull(other.exact()), exact))) {
        distinct.add(shot);
      }
    }
    return distinct;
  }

  /** Whether two lines hold the same function, as far as their grids can tell. */
  private static boolean alike(Field one, Field other) {
    Grid fine = one.grid();
    Grid coarse = other.grid();
    if (fine.size() < coarse.size()) {
      return alike(other, one);
    }
    if (fine.start() != coarse.start() || fine.end() != coarse.end()) {
      return false;
    }
    var fineValues = one.view();
    var coarseValues = other.view();
    double gap = 0;
    double size = 0;
    for (int i = 0; i < coarse.size(); i++) {
      int near = (int) Math.min(fine.size() - 1, Math.round(i * coarse.spacing() / fine.spacing()));
      gap += Math.abs(fineValues.get(near) - coarseValues.get(i));
      size += Math.abs(coarseValues.get(i) - coarseValues.get(0));
    }
    return gap <= (fine.size() == coarse.size() ? 1e-6 : 0.15) * size;
  }

  /** If some runs blew up and others did not, fits the axis to the others and says so. */
  private static String keepToTheTame(Plot plot, List<Shot> shots) {
    StringBuilder beyond = new StringBuilder();
    List<XYSeries> wild = new ArrayList<>();
    var series = plot.getSeriesMap().values().iterator(); // The runs come first, in order.
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (Shot shot : shots) {
      XYSeries curve = series.next();
      Field initial = shot.initial();
      Field exact = shot.exact();
      double size = Shot.size(shot.field());
      double due =
          Math.max(initial == null ? 0 : Shot.size(initial), exact == null ? 0 : Shot.size(exact));
      if (due > 0 && size > BLOWN_UP * due) {
        wild.add(curve);
        beyond.append(
            "\n%s leaves the chart: |u| reaches %s."
                .formatted(shot.label(), Numbers.brief(size, 3)));
      } else {
        for (Field field : Arrays.asList(shot.field(), exact == null ? shot.field() : exact)) {
          min = Math.min(min, field.min());
          max = Math.max(max, field.max());
        }
      }
    }
    if (beyond.isEmpty() || !(min < max)) {
      return "";
    }
    plot.getStyler().setYAxisMin(min - (max - min) / 4).setYAxisMax(max + (max - min) / 4);
    for (XYSeries curve : wild) { // What is left of them is stripes, which must not hide the rest.
      curve
          .setLineStyle(HouseStyle.stroke(0.8f))
          .setLineColor(new Color(curve.getLineColor().getRGB() & 0x60ffffff, true));
    }
    return beyond.toString();
  }

  static Plot map(Shot shot, String quantity, double min, double max) {
    Grid grid = shot.field().grid();
    if (grid.dimensions() != 2) {
      throw new IllegalArgumentException("A field on a line has no heat map. Use Plots.of.");
    }
    Grid across = grid.axis(0);
    Grid up = grid.axis(1);
    double[] x = closed(across);
    double[] y = closed(up);
    var field = shot.field().view();
    int nx = across.size();
    int ny = up.size();
    double[] values =
        Heap.doubles(x.length * y.length, "A heat map of " + grid, "Use fewer points");
    Arrays.setAll(values, i -> field.get(i % x.length % nx + nx * (i / x.length % ny)));
    Raster raster = Raster.of(quantity, x, y, values, min, max);
    double ratio = (across.end() - across.start()) / (up.end() - up.start());
    Plot plot =
        Plot.blank(
            shot.axes().get(0).toString(),
            shot.axes().get(1).toString(),
            Extras.NONE.with(raster).with(Shot.sources(List.of(shot))).scaled());
    return (ratio > 1.3
            ? plot.sized(
                Plot.WIDTH, ratio > 4 ? 300 : (int) Math.min(Plot.HEIGHT, 110 + 520 / ratio))
            : plot)
        .captioned(Shot.caption(List.of(shot)));
  }

  /**
   * The points of a line. A periodic one gets its first point again, so that it ends at its end.
   */
  private static double[] closed(Grid line) {
    return Curves.between(line.start(), line.end(), line.size() - (line.isPeriodic() ? 0 : 1));
  }

  /** Heat maps in the same colours, each titled with what sets it apart. */
  static Panel maps(List<Shot> shots) {
    double min = shots.stream().mapToDouble(shot -> shot.field().min()).min().orElseThrow();
    double max = shots.stream().mapToDouble(shot -> shot.field().max()).max().orElseThrow();
    boolean oneMoment = shots.stream().map(Shot::moment).distinct().count() == 1;
    boolean oneLabel = shots.stream().map(Shot::label).distinct().count() == 1;
    List<Plot> plots = new ArrayList<>();
    for (Shot shot : shots) {
      Plot plot =
          map(shot, "u", min, max)
              .titled(
                  Shot.join(
                      oneLabel ? "" : shot.label(),
                      oneMoment || shot.isLabelledWithMoment() ? "" : shot.moment()));
      plots.add(plot);
    }
    return Panel.of(plots)
        .titled(Shot.join(Shot.title(shots), oneLabel ? shots.get(0).label() : ""));
  }

  /** The three planes through the peak of a 3D field. */
  static Panel planes(Shot shot) {
    if (shot.axes().size() != 3) {
      throw new IllegalArgumentException(
          "Only a 3D field has three planes. Use Plots.of or Plots.slice.");
    }
    double[] peak = shot.peak();
    return maps(
        List.of(
            shot.slice(Axis.Z, peak[2]), shot.slice(Axis.Y, peak[1]), shot.slice(Axis.X, peak[0])));
  }
}
