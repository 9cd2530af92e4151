package org.stencilbook.table;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Numbers;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Convergence.Level;
import org.stencilbook.march.Frame;
import org.stencilbook.march.Result;
import org.stencilbook.table.internal.FieldFile;
import org.stencilbook.table.internal.Labels;
import tech.tablesaw.api.Table;

/** Tables of what runs came to. A table's name is shown above it, so it carries the notes. */
final class RunTables {
  private RunTables() {}

  static Table values(List<Result> runs) {
    Result first = Labels.some(runs, "run").get(0);
    return runs.size() == 1
        ? values(
            name(first, " at t = " + Numbers.brief(first.time())),
            List.of("u"),
            List.of(first.field()))
        : values(
            String.join(
                " ", runs.stream().flatMap(run -> run.notes().stream()).distinct().toList()),
            Labels.ofRuns(runs),
            runs.stream().map(Result::field).toList());
  }

  private static String name(Result run, String more) {
    return run.label() + more + (run.notes().isEmpty() ? "" : ". " + String.join(" ", run.notes()));
  }

  static Table values(String name, List<String> labels, List<Field> fields) {
    Grid grid = fields.get(0).grid();
    for (Field field : fields) {
      if (!grid.hasSamePoints(field.grid())) {
        throw new IllegalArgumentException(
            "One run has %s, and another %s. Make a table of each, or use Tables.errors."
                .formatted(grid, field.grid()));
      }
    }
    Sheet.requireRoom(grid.size(), grid.dimensions() + fields.size());
    Table table = Table.create(name);
    addCoordinates(table, grid, grid.size());
    for (int i = 0; i < fields.size(); i++) {
      Sheet.add(table, labels.get(i), grid.size(), fields.get(i).view()::get);
    }
    return table;
  }

  private static void addCoordinates(Table table, Grid grid, int rows) {
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      Sheet.add(table, FieldFile.names(grid).get(axis), rows, FieldFile.coordinate(grid, axis));
    }
  }

  static Table frames(Result run) {
    List<Frame> frames = Labels.frames(run);
    int size = run.grid().size();
    Sheet.requireRoom((long) size * frames.size(), run.grid().dimensions() + 2);
    List<DoubleBuffer> values = frames.stream().map(frame -> frame.field().view()).toList();
    int rows = size * frames.size();
    Table table = Table.create(name(run, ""));
    Sheet.add(table, "t", rows, row -> frames.get(row / size).time());
    addCoordinates(table, run.grid(), rows);
    Sheet.add(table, "u", rows, row -> values.get(row / size).get(row % size));
    return table;
  }

  static Table history(Result run) {
    Sheet<Frame> sheet = new Sheet<>(name(run, ""), Labels.frames(run)).number("t", Frame::time);
    if (run.hasExact()) {
      sheet.errors(frame -> frame.field().distance(run.exactAt(frame.time())));
    }
    return range(sheet, Frame::field).table();
  }

  static Table errors(List<Result> runs) {
    boolean apart = Labels.differInStep(Labels.some(runs, "run"));
    String name =
        apart ? "The runs took different time steps, which changes their errors too." : "";
    Sheet<Result> sheet = new Sheet<>(name, runs).text("run", Labels.ofRuns(runs));
    range(sheet.errors(Result::error), Result::field);
    return (apart ? sheet.number("dt", Result::dt).count("steps", Result::steps) : sheet)
        .remark("note", run -> String.join(" ", run.notes()))
        .table();
  }

  private static <T> Sheet<T> range(Sheet<T> sheet, Function<T, Field> field) {
    return sheet
        .number("min", item -> field.apply(item).min())
        .number("max", item -> field.apply(item).max())
        .number("mass", item -> field.apply(item).mass());
  }

  static Table convergence(List<Convergence> studies) {
    List<Level> levels = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<String> facts = new ArrayList<>();
    for (Convergence study : Labels.some(studies, "study")) {
      levels.addAll(study.levels());
      study.levels().forEach(level -> labels.add(study.label()));
      facts.add(
          study.label()
              + ": expected slope "
              + study.expectedSlope()
              + ". "
              + String.join(" ", study.notes()));
    }
    Sheet<Level> sheet = new Sheet<>(String.join("\n", facts), levels);
    return (studies.size() > 1 ? sheet.text("scheme", labels) : sheet)
        .whole("size", Level::size)
        .number("dx", Level::spacing)
        .count("steps", Level::steps)
        .errors(Level::error)
        .number("L1 slope", level -> level.l1Slope().orElse(Double.NaN))
        .number("L2 slope", level -> level.l2Slope().orElse(Double.NaN))
        .number("max slope", level -> level.maxSlope().orElse(Double.NaN))
        .remark("note", level -> level.atRounding() ? "at rounding level" : "")
        .table();
  }
}
