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
import org.stencilbook.march.Result;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.StyledSeries;
import org.stencilbook.table.internal.Labels;

/** Fields at one moment: curves in one dimension, heat maps in two, and planes in three. */
final class FieldPlots {
  /** A run that has grown by this factor would flatten all the others. */
  private static final double BLOWN_UP = 30;

  private FieldPlots() {}

  static Plot of(List<FieldAtTime> moments) {
    return of(moments, FieldAtTime.quantity(moments));
  }

  static Plot of(List<FieldAtTime> moments, String quantity) {
    if (moments.stream().allMatch(moment -> moment.axes().size() == 1)) {
      return curves(moments, quantity, false);
    }
    if (moments.size() > 1) {
      if (FieldAtTime.sources(moments).runs().stream()
              .map(run -> run.result().name())
              .distinct()
              .count()
          > 1) {
        throw new IllegalArgumentException(
            "The fields %s cannot lie over each other in two or three dimensions. Use Plots.fields to see them side by side, or select one."
                .formatted(FieldAtTime.quantity(moments)));
      }
      throw new IllegalArgumentException(
          "Fields in two or three dimensions cannot lie over each other. Use Plots.maps to see"
              + " them side by side, or Plots.slice to compare them along a line.");
    }
    FieldAtTime moment = plane(moments.get(0), moments.get(0));
    return map(moment, quantity, moment.field().min(), moment.field().max())
        .titled(
            FieldAtTime.join(moment.subject(), moment.moment())
                + (moment.label().isEmpty() ? "" : "\n" + moment.label()));
  }

  /** A 3D field is cut across z, through the peak of another or of itself. */
  static FieldAtTime plane(FieldAtTime moment, FieldAtTime guide) {
    return moment.axes().size() == 3 ? moment.slice(Axis.Z, guide.peak()[2]) : moment;
  }

  static Plot curves(List<FieldAtTime> moments, String quantity, boolean moving) {
    FieldAtTime first = moments.get(0);
    long points = moments.stream().mapToLong(moment -> moment.field().grid().size()).sum();
    Heap.require(
        16.0 * (points + 2L * first.field().grid().size()),
        "A chart of " + Numbers.count(points) + " points",
        "Plot fewer runs");
    Plot plot =
        Plot.blank(
            first.axes().get(0).toString(),
            quantity,
            Extras.NONE.with(FieldAtTime.sources(moments)));
    List<FieldAtTime> exacts = distinctExacts(moments);
    plot.setTitle(FieldAtTime.title(moments));
    boolean oneMoment = moments.stream().map(FieldAtTime::moment).distinct().count() == 1;
    for (int i = 0; i < moments.size(); i++) {
      FieldAtTime moment = moments.get(i);
      Field field = moment.field();
      String label =
          oneMoment || moment.isLabelledWithMoment()
              ? moment.label()
              : moment.label() + ", " + moment.moment();
      StyledSeries series = Curves.add(plot, label, field.grid().coordinates(), field.values());
      if (field.grid().size() <= Curves.MARKED_POINTS && moments.size() <= 4) {
        Curves.mark(series, i, moments.size());
      } else {
        Curves.dash(series, Curves.color(i, moments.size()), i, moments.size(), !exacts.isEmpty());
      }
    }
    Grid line = first.field().grid();
    if (moments.stream()
        .allMatch(
            moment ->
                moment.field().grid().isPeriodic()
                    && moment.field().grid().start() == line.start()
                    && moment.field().grid().end() == line.end())) {
      plot.getStyler().setXAxisMin(line.start()).setXAxisMax(line.end());
    }
    exacts.forEach(moment -> moment.drawExact(plot, moving));
    Field initial = first.initial();
    if (initial != null
        && (moments.size() == 1 || exacts.isEmpty())
        && moments.stream()
            .allMatch(moment -> moment.initial() != null && alike(initial, moment.initial()))
        && exacts.stream()
            .noneMatch(moment -> alike(initial, Objects.requireNonNull(moment.exact())))
        && FieldAtTime.size(initial) < 10 * FieldAtTime.size(first.field())) {
      Curves.under(
          plot,
          "initial",
          initial.grid().coordinates(),
          initial.values(),
          Color.GRAY,
          HouseStyle.stroke(1, 1.5f, 3));
    }
    String caption = FieldAtTime.caption(moments);
    String beyond = keepToTheTame(plot, moments);
    return plot.captioned((caption + beyond).strip());
  }

  /** One exact solution, from the finest grid, for all the runs of the same problem. */
  private static List<FieldAtTime> distinctExacts(List<FieldAtTime> moments) {
    List<FieldAtTime> distinct = new ArrayList<>();
    for (FieldAtTime moment :
        moments.stream().sorted(Comparator.comparingInt(s -> -s.field().grid().size())).toList()) {
      Field exact = moment.exact();
      if (exact != null
          && distinct.stream()
              .noneMatch(
                  other ->
                      other.subject().equals(moment.subject())
                          && other.moment().equals(moment.moment())
                          && alike(Objects.requireNonNull(other.exact()), exact))) {
        distinct.add(moment);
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
  private static String keepToTheTame(Plot plot, List<FieldAtTime> moments) {
    StringBuilder beyond = new StringBuilder();
    List<XYSeries> wild = new ArrayList<>();
    var series = plot.getSeriesMap().values().iterator(); // The runs come first, in order.
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (FieldAtTime moment : moments) {
      XYSeries curve = series.next();
      Field initial = moment.initial();
      Field exact = moment.exact();
      double size = FieldAtTime.size(moment.field());
      double due =
          Math.max(
              initial == null ? 0 : FieldAtTime.size(initial),
              exact == null ? 0 : FieldAtTime.size(exact));
      if (due > 0 && size > BLOWN_UP * due && !moment.mayGrow()) {
        wild.add(curve);
        beyond.append(
            "\n%s leaves the chart: |%s| reaches %s."
                .formatted(
                    moment.label(), FieldAtTime.quantity(List.of(moment)), Numbers.brief(size, 3)));
      } else {
        for (Field field : Arrays.asList(moment.field(), exact == null ? moment.field() : exact)) {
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

  static Plot map(FieldAtTime moment, String quantity, double min, double max) {
    Grid grid = moment.field().grid();
    if (grid.dimensions() != 2) {
      throw new IllegalArgumentException("A field on a line has no heat map. Use Plots.of.");
    }
    Grid across = grid.axis(0);
    Grid up = grid.axis(1);
    double[] x = closed(across);
    double[] y = closed(up);
    var field = moment.field().view();
    int nx = across.size();
    int ny = up.size();
    double[] values =
        Heap.doubles(x.length * y.length, "A heat map of " + grid, "Use fewer points");
    Arrays.setAll(values, i -> field.get(i % x.length % nx + nx * (i / x.length % ny)));
    Raster raster = Raster.of(quantity, x, y, values, min, max);
    double ratio = (across.end() - across.start()) / (up.end() - up.start());
    Plot plot =
        Plot.blank(
            moment.axes().get(0).toString(),
            moment.axes().get(1).toString(),
            Extras.NONE.with(raster).with(FieldAtTime.sources(List.of(moment))).scaled());
    return (ratio > 1.3
            ? plot.sized(
                Plot.WIDTH, ratio > 4 ? 300 : (int) Math.min(Plot.HEIGHT, 110 + 520 / ratio))
            : plot)
        .captioned(FieldAtTime.caption(List.of(moment)));
  }

  /**
   * The points of a line. A periodic one gets its first point again, so that it ends at its end.
   */
  private static double[] closed(Grid line) {
    return Curves.between(line.start(), line.end(), line.size() - (line.isPeriodic() ? 0 : 1));
  }

  /** Heat maps in the same colours, each titled with what sets it apart. */
  static Panel maps(List<FieldAtTime> moments) {
    double min = moments.stream().mapToDouble(moment -> moment.field().min()).min().orElseThrow();
    double max = moments.stream().mapToDouble(moment -> moment.field().max()).max().orElseThrow();
    boolean oneMoment = moments.stream().map(FieldAtTime::moment).distinct().count() == 1;
    boolean oneLabel = moments.stream().map(FieldAtTime::label).distinct().count() == 1;
    List<Plot> plots = new ArrayList<>();
    for (FieldAtTime moment : moments) {
      Plot plot =
          map(moment, FieldAtTime.quantity(moments), min, max)
              .titled(
                  FieldAtTime.join(
                      oneLabel ? "" : moment.label(),
                      oneMoment || moment.isLabelledWithMoment() ? "" : moment.moment()));
      plots.add(plot);
    }
    return Panel.of(plots)
        .titled(
            FieldAtTime.join(FieldAtTime.title(moments), oneLabel ? moments.get(0).label() : ""));
  }

  /** The three planes through the peak of a 3D field. */
  static Panel planes(FieldAtTime moment) {
    if (moment.axes().size() != 3) {
      throw new IllegalArgumentException(
          "Only a 3D field has three planes. Use Plots.of or Plots.slice.");
    }
    return maps(cuts(moment));
  }

  private static List<FieldAtTime> cuts(FieldAtTime moment) {
    double[] peak = moment.peak();
    return List.of(
        moment.slice(Axis.Z, peak[2]),
        moment.slice(Axis.Y, peak[1]),
        moment.slice(Axis.X, peak[0]));
  }

  /** Each field on axes or in colours of its own: as a curve, a heat map, or a row of planes. */
  static Panel fields(Result run) {
    int dimensions = run.grid().dimensions();
    List<Plot> plots = new ArrayList<>();
    for (Result part : run.shown()) {
      FieldAtTime moment = FieldAtTime.of(List.of(part), dimensions == 1).get(0);
      String name = Labels.symbols(part.name());
      if (dimensions < 3) {
        plots.add(of(List.of(moment)).titled(dimensions == 1 ? "" : name));
        continue;
      }
      for (FieldAtTime cut : cuts(moment.at(""))) {
        plots.add(
            map(cut, name, moment.field().min(), moment.field().max())
                .titled(FieldAtTime.join(name, cut.moment())));
      }
    }
    return Panel.of(plots).titled(title(run, "t = " + Numbers.brief(run.time())));
  }

  /** That of a panel of a run's fields. Curves have its label in their legend. */
  static String title(Result run, String moment) {
    return FieldAtTime.join(
        FieldAtTime.join(Labels.subject(run), moment),
        run.grid().dimensions() == 1 ? "" : run.label());
  }
}
