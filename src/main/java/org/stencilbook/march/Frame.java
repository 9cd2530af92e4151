package org.stencilbook.march;

import org.jspecify.annotations.Nullable;
import org.stencilbook.grid.Field;
import org.stencilbook.internal.Numbers;

/**
 * The solution at one moment of a run.
 *
 * @param time the moment
 * @param field the values then; null where there is not one real field
 */
public record Frame(double time, @Nullable Field field) {
  /**
   * The values then.
   *
   * @throws IllegalStateException if the result has several fields or a complex one
   */
  @Override
  public Field field() {
    if (field == null) {
      throw new IllegalStateException(
          "The frame is of several fields, or of a complex one. Choose one real field first, as in"
              + " result.select(name).frames().");
    }
    return field;
  }

  /**
   * Not part of the API: whether it is of one real field.
   *
   * @hidden
   */
  public boolean hasField() {
    return field != null;
  }

  @Override
  public String toString() {
    return "t = " + Numbers.brief(time) + (field == null ? "" : ": " + field);
  }
}
