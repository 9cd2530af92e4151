package org.stencilbook.march;

import org.stencilbook.grid.Field;
import org.stencilbook.internal.Numbers;

/**
 * The solution at one moment of a run.
 *
 * @param time the moment
 * @param field the values then
 */
public record Frame(double time, Field field) {
  @Override
  public String toString() {
    return "t = " + Numbers.brief(time) + ": " + field;
  }
}
