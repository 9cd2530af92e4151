package org.stencilbook.march.internal.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/**
 * A field at one moment of a run.
 *
 * @param steps how many steps led here
 * @param source samples the same function on another grid; null if the values came as numbers
 * @param past null unless a run between boundaries led here
 */
public record State(
    Field field,
    double time,
    long steps,
    @Nullable Function<Grid, Field> source,
    @Nullable Past past) {
  /** One that has no past. */
  public State(Field field, double time, long steps, @Nullable Function<Grid, Field> source) {
    this(field, time, steps, source, null);
  }
}
