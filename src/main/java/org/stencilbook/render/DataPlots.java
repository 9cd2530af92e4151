package org.stencilbook.render;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Convergence.Level;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.Scale.Steps;
import org.stencilbook.render.internal.draw.Sources;
import org.stencilbook.render.internal.draw.StyledSeries;
import org.stencilbook.table.internal.Labels;
import org.stencilbook.table.internal.Points;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Charts of columns, functions and convergence studies. */
final class DataPlots {

  private static final int MAX_CURVES = 200;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Line(String label, double[] x, double[] y) {}

  private DataPlots() {}

  static Plot function(DoubleUnaryOperator function, double from, double to, int samples) {
    Plot.requireRange(from, to, false);
    double[] x = Curves.between(from, to, samples);
    Plot plot = Plot.blank("x", "u", Extras.NONE);
    Curves.add(plot, "", x, Curves.sample(function, x));
    return plot;
  }

  static Plot arrays(double[] x, double[] y) {
    Curves.requirePairs(x, y);
    return lines("x", "y", List.of(new Line("", Curves.copy(x), Curves.copy(y))));
  }

  static Plot columns(Table table, String x, List<String> ys) {
    double[] across = values(table, x, table.rowCount(), row -> row);
    boolean one = Labels.some(ys, "column for the vertical axis").size() == 1;
    return lines(
        x,
        String.join(", ", ys),
        ys.stream()
            .map(y -> new Line(one ? "" : y, across, values(table, y, across.length, row -> row)))
            .toList());
  }

  static Plot groups(Table table, String x, String y, List<String> by) {
    Heap.require(
        28.0 * table.rowCount(),
        "A chart of " + Numbers.count(table.rowCount()) + " rows",
        "Filter the table first");
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    var keys =
        Labels.some(by, "column to group by").stream()
            .map(name -> Points.column(table, name))
            .toList();
    for (int row = 0; row < table.rowCount(); row++) {
      Interrupts.check();
      List<String> parts = new ArrayList<>();
      for (var key : keys) {
        parts.add(
            key instanceof NumericColumn<?> numbers
                ? key.name() + " = " + Numbers.brief(numbers.getDouble(row))
                : key.getString(row));
      }
      groups.computeIfAbsent(String.join(", ", parts), key -> IntStream.builder()).add(row);
      if (groups.size() > MAX_CURVES) {
        throw new IllegalArgumentException(
            "Grouping by "
                + by
                + " gives more than "
                + MAX_CURVES
                + " curves. Filter the table first.");
      }
    }
    List<Line> lines = new ArrayList<>();
    groups.forEach(
        (label, members) -> {
          int[] rows = members.build().toArray();
          lines.add(
              new Line(
                  label,
                  values(table, x, rows.length, i -> rows[i]),
                  values(table, y, rows.length, i -> rows[i])));
        });
    return lines(x, y, lines);
  }

  private static double[] values(Table table, String name, int count, IntUnaryOperator rows) {
    NumericColumn<?> column = Points.numbers(table, name);
    double[] values = Curves.allocate(count);
    for (int i = 0; i < count; i++) {
      int row = rows.applyAsInt(i);
      values[i] = column.isMissing(row) ? Double.NaN : column.getDouble(row);
    }
    return values;
  }

  private static Plot lines(String x, String y, List<Line> lines) {
    if (lines.isEmpty() || lines.get(0).x.length == 0) {
      throw new IllegalArgumentException("The table has no rows, so there is nothing to plot.");
    }
    boolean whole =
        lines.stream()
            .flatMapToDouble(line -> Arrays.stream(line.x))
            .allMatch(value -> value == Math.rint(value));
    Plot plot =
        Plot.blank(x, y, Extras.NONE.with(whole ? Steps.WHOLE : Steps.DECIMAL, Steps.DECIMAL));
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      StyledSeries series = Curves.add(plot, line.label, line.x, line.y);
      if (line.x.length <= Curves.MARKED_POINTS) {
        Curves.mark(series, i, lines.size());
      } else {
        Curves.dash(series, Curves.color(i, lines.size()), i, lines.size(), false);
      }
    }
    return plot;
  }

  static Plot convergence(List<Convergence> studies) {
    List<Line> lines = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Convergence study : Labels.some(studies, "study")) {
      String slope =
          study.slope().isPresent()
              ? String.format(Locale.ROOT, ": slope %.2f", study.slope().getAsDouble())
              : "";
      lines.add(
          new Line(
              study.label() + slope,
              study.levels().stream().mapToDouble(Level::spacing).toArray(),
              study.levels().stream().mapToDouble(level -> level.error().max()).toArray()));

      if (study.levels().stream().anyMatch(level -> level.error().max() == 0)) {
        notes.add(study.label() + ": errors of exactly 0 have no place on these axes.");
      }
    }
    Plot plot = lines("Δx", "max error", lines);
    boolean first = true;
    for (Convergence study : studies) {
      List<Level> above = study.levels().stream().filter(level -> !level.atRounding()).toList();
      if (above.size() > 1) { // Drawn a little below the finest error, so that both lines show.
        Level fine = above.get(above.size() - 1);
        double[] x = {above.get(0).spacing(), fine.spacing()};
        double[] y =
            Arrays.stream(x)
                .map(
                    dx ->
                        0.5
                            * fine.error().max()
                            * Math.pow(dx / fine.spacing(), study.expectedSlope()))
                .toArray();
        Curves.under(
                plot,
                "expected slope" + (studies.size() == 1 ? " " + study.expectedSlope() : ""),
                x,
                y,
                Color.BLACK,
                HouseStyle.stroke(0.8f, 5, 4))
            .setShowInLegend(first);
        first = false;
      }
    }
    return plot.copy(plot.extras().with(new Sources(List.of(), studies)))
        .logX()
        .logY()
        .captioned(String.join("\n", notes));
  }
}
