package org.stencilbook.march.internal.run;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/**
 * The user's starting function, for asking it again after the run and at other points. Wherever it
 * fails there, it throws {@link IllegalArgumentException}, and the start's values have to do.
 */
public final class StartFunction implements Function<Grid, Field> {
  private final Function<Grid, Field> source;

  private StartFunction(Function<Grid, Field> source) {
    this.source = source;
  }

  /**
   * Empty if the start came as values or from a run, or if its function no longer gives it: it may
   * draw random numbers, or read a variable that has changed.
   */
  public static Optional<StartFunction> of(State start, int unknown) {
    if (!(start.source() instanceof Given given)) {
      return Optional.empty();
    }
    try {
      Field own = start.fields().get(unknown);
      return given
          .function(unknown)
          .map(StartFunction::new)
          .filter(function -> function.apply(own.grid()).view().equals(own.view()));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  @Override
  public Field apply(Grid grid) {
    try {
      return source.apply(grid);
    } catch (CancellationException | IllegalArgumentException e) {
      throw e;
    } catch (RuntimeException e) { // Such as an index beyond a table that fits the run's points.
      throw new IllegalArgumentException("The start fails at " + grid + ", with " + e, e);
    }
  }
}
