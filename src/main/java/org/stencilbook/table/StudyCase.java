package org.stencilbook.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Norms;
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
record StudyCase(Scheme scheme, @Nullable Integer order, @Nullable Double cfl, Grid grid) {
  /** The cells by column name. The fields are dropped here, so that a long study stays small. */
  Map<String, Object> run(List<UnaryOperator<Run>> settings, double time, boolean withEquation) {
    Map<String, Object> row = new LinkedHashMap<>();
    String equation = withEquation ? scheme.equation().toString() : "";
    row.put("scheme", equation);
    row.put("order", order == null ? scheme.order() : order);
    row.put("cfl", cfl == null ? Double.NaN : cfl);
    row.put("points", grid.size());
    try {
      Scheme chosen = order == null ? scheme : scheme.order(order);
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

  static Table table(List<Map<String, Object>> rows) {
    Table table =
        Table.create(
            "Study",
            StringColumn.create("scheme"),
            IntColumn.create("order"),
            DoubleColumn.create("cfl"),
            IntColumn.create("points"),
            DoubleColumn.create("dt"),
            LongColumn.create("steps"));
    for (String name : List.of("L1 error", "L2 error", "max error", "mass", "min", "max")) {
      table.addColumns(DoubleColumn.create(name));
    }
    table.addColumns(StringColumn.create("notes"), StringColumn.create("failure"));
    for (Column<?> column : table.columns()) {
      for (Map<String, Object> row : rows) {
        Object cell = row.get(column.name());
        if (cell == null) {
          column.appendMissing();
        } else {
          column.appendObj(cell);
        }
      }
    }
    return table;
  }

  private static void measure(Result result, Map<String, Object> row) {
    if (result.overflowed()) {
      row.put("failure", String.join(" ", result.notes()));
      return;
    }
    if (result.hasExact()) {
      Norms error = result.error();
      row.putAll(Map.of("L1 error", error.l1(), "L2 error", error.l2(), "max error", error.max()));
    }
    row.putAll(Map.of("dt", result.dt(), "steps", result.steps(), "mass", result.mass()));
    row.putAll(Map.of("min", result.field().min(), "max", result.field().max()));
    row.put("notes", String.join(" ", result.notes()));
  }
}
