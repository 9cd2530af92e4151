package org.stencilbook.march.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/**
 * The solution at one moment of a run.
 *
 * @param fields one for each real unknown
 * @param steps how many steps led here
 * @param source null if the values came as numbers
 * @param past null unless a run led here that has something to hand on
 */
public record State(
    List<Field> fields, double time, long steps, @Nullable Source source, @Nullable Past past)
    implements Start {
  /** One that has no past. */
  public State(List<Field> fields, double time, long steps, @Nullable Source source) {
    this(fields, time, steps, source, null);
  }

  /** The first field, which is all that a scalar equation of first order in time has. */
  public Field field() {
    return fields.get(0);
  }

  /** The grid of all its fields. */
  public Grid grid() {
    return field().grid();
  }

  @Override
  public State at(double other) {
    return new State(fields, other, steps, source);
  }

  @Override
  public State state() {
    return this;
  }
}
