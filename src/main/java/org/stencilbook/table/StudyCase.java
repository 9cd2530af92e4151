package org.stencilbook.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** One run of a {@link Study}, and its row in the table. Null leaves a choice to the scheme. */
record StudyCase(
    Scheme scheme,
    Map<String, Double> values,
    @Nullable Integer order,
    @Nullable Double cfl,
    Grid grid) {
  private static final List<String> RANGE = List.of("mass", "min", "max");

  /** The cells by column name. The fields are dropped here, so that a long study stays small. */
  Map<String, Object> run(List<UnaryOperator<Run>> settings, double time, boolean withEquation) {
    Map<String, Object> row = new LinkedHashMap<>();
    String equation = withEquation ? scheme.equation().toString() : "";
    row.put("scheme", equation);
    row.put("order", order == null ? scheme.method().order() : order);
    row.put("cfl", cfl == null ? Double.NaN : cfl);
    row.put("points", grid.size());
    try {
      Scheme chosen = scheme;
      for (var value : values.entrySet()) {
        chosen = chosen.where(value.getKey(), value.getValue());
      }
      chosen = order == null ? chosen : chosen.order(order);
      row.put("order", chosen.order());
      row.put("scheme", chosen.label() + (withEquation ? ", " + equation : ""));
      Run run = chosen.on(grid).threads(1).hideProgress();
      for (UnaryOperator<Run> setting : settings) {
        run = setting.apply(run);
      }
      measure((cfl == null ? run : run.cfl(cfl)).until(time), row);
    } catch (RuntimeException | OutOfMemoryError e) {
      Interrupts.check();
      row.put("failure", Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
    return row;
  }

  static Table table(List<StudyCase> cases, List<Map<String, Object>> rows) {
    Table table =
        Table.create(
            "Study",
            StringColumn.create("scheme"),
            IntColumn.create("order"),
            DoubleColumn.create("cfl"),
            IntColumn.create("points"),
            DoubleColumn.create("dt"),
            LongColumn.create("steps"));
    Set<String> numbers = new LinkedHashSet<>(List.of("L1 error", "L2 error", "max error"));
    rows.forEach(row -> row.keySet().stream().filter(StudyCase::isOfAField).forEach(numbers::add));
    if (numbers.size() == 3) {
      numbers.addAll(RANGE);
    }
    List<String> keys = new ArrayList<>(table.columnNames());
    keys.addAll(numbers);
    keys.addAll(List.of("notes", "failure"));
    numbers.forEach(name -> Sheet.add(table, DoubleColumn.create(name)));
    table.addColumns(StringColumn.create("notes"), StringColumn.create("failure"));
    for (int c = 0; c < keys.size(); c++) {
      Column<?> column = table.column(c);
      for (Map<String, Object> row : rows) {
        Object cell = row.get(keys.get(c));
        if (cell == null) {
          column.appendMissing();
        } else {
          column.appendObj(cell);
        }
      }
    }
    int place = 1;
    for (String name : cases.get(0).values.keySet()) {
      Sheet.add(
          table, name, cases.size(), row -> cases.get(row).values.getOrDefault(name, Double.NaN));
      Column<?> column = table.column(table.columnCount() - 1);
      table.removeColumns(table.columnCount() - 1).insertColumn(place++, column);
    }
    return table;
  }

  private static boolean isOfAField(String key) {
    return RANGE.stream().anyMatch(name -> key.equals(name) || key.startsWith(name + " of "));
  }

  private static void measure(Result result, Map<String, Object> row) {
    if (result.overflowed()) {
      row.put("failure", String.join(" ", result.notes()));
      return;
    }
    result
        .errorOfAll()
        .map(
            error ->
                Map.of("L1 error", error.l1(), "L2 error", error.l2(), "max error", error.max()))
        .ifPresent(row::putAll);
    row.putAll(Map.of("dt", result.dt(), "steps", result.steps()));
    List<Result> parts = result.shown();
    for (Result part : parts) {
      String of = parts.size() == 1 ? "" : " of " + part.name();
      row.put("mass" + of, part.mass());
      row.put("min" + of, part.field().min());
      row.put("max" + of, part.field().max());
    }
    row.put("notes", String.join(" ", result.notes()));
  }
}
