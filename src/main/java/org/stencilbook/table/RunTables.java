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
import org.stencilbook.march.internal.run.Probe;
import org.stencilbook.march.internal.run.Recording;
import org.stencilbook.table.internal.FieldFile;
import org.stencilbook.table.internal.Labels;
import tech.tablesaw.api.Table;

/** Tables of what runs came to. A table's name is shown above it, so it carries the notes. */
final class RunTables {
  private RunTables() {}

  static Table values(List<Result> runs) {
    Result first = Labels.some(runs, "run").get(0);
    if (runs.size() == 1) {
      List<Result> parts = first.stored();
      return values(
          name(first, " at t = " + Numbers.brief(first.time())),
          parts.stream().map(Result::name).toList(),
          parts.stream().map(Result::field).toList());
    }
    List<Result> parts = Labels.fields(runs);
    return values(
        String.join(" ", runs.stream().flatMap(run -> run.notes().stream()).distinct().toList()),
        Labels.ofRuns(parts),
        parts.stream().map(Result::field).toList());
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
    List<Result> parts = run.stored();
    Sheet.requireRoom((long) size * frames.size(), run.grid().dimensions() + 1 + parts.size());
    int rows = size * frames.size();
    Table table = Table.create(name(run, ""));
    Sheet.add(table, "t", rows, row -> frames.get(row / size).time());
    addCoordinates(table, run.grid(), rows);
    for (Result part : parts) {
      List<DoubleBuffer> values = part.frames().stream().map(each -> each.field().view()).toList();
      Sheet.add(table, part.name(), rows, row -> values.get(row / size).get(row % size));
    }
    return table;
  }

  static Table history(Result run) {
    Sheet<Frame> sheet = new Sheet<>(name(run, ""), Labels.frames(run)).number("t", Frame::time);
    List<Result> parts = run.shown();
    for (Result part : parts) {
      Sheet<Frame> own = sheet.over(part.frames(), parts.size() == 1 ? "" : " of " + part.name());
      if (part.hasExact()) {
        own.errors(frame -> frame.field().distance(part.exactAt(frame.time())));
      }
      range(own, Frame::field);
    }
    return sheet.table();
  }

  static Table probes(Result run) {
    Recording recording = Labels.recording(run);
    List<Probe> probes = recording.probes();
    Sheet.requireRoom(recording.rows(), 1 + probes.size());
    Table table = Table.create(name(run, ""));
    Sheet.add(table, "t", recording.rows(), recording::time);
    for (int k = 0; k < probes.size(); k++) {
      int probe = k;
      Sheet.add(table, probes.get(k).name(), recording.rows(), row -> recording.value(row, probe));
    }
    return table;
  }

  static Table errors(List<Result> whole) {
    // Of several fields, those that have no exact solution are left out, unless none has.
    List<Result> runs = new ArrayList<>();
    for (Result run : Labels.some(whole, "run")) {
      List<Result> known = run.shown().stream().filter(Result::hasExact).toList();
      runs.addAll(known.isEmpty() ? run.shown() : known);
    }
    boolean apart = Labels.differInStep(runs);
    String name =
        apart ? "The runs took different time steps, which changes their errors too." : "";
    Sheet<Result> sheet = new Sheet<>(name, runs).text("run", Labels.ofRuns(runs));
    range(sheet.errors(Result::error), Result::field);
    return (apart ? sheet.number("dt", Result::dt).count("steps", Result::steps) : sheet)
        .remark("note", run -> String.join(" ", run.notes()))
        .table();
  }

  private static <T> void range(Sheet<T> sheet, Function<T, Field> field) {
    sheet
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
