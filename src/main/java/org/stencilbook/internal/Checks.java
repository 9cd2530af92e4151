package org.stencilbook.internal;

import org.jspecify.annotations.Nullable;

/** Argument checks that recur, with messages that name the argument and its value. */
public final class Checks {
  private Checks() {}

  /** Returns the value, unless it is null, as a notebook's variable is when its cell has failed. */
  public static <T> T given(String name, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException(
          name + " is null. Give one; if it is a notebook's variable, run the cell that sets it.");
    }
    return value;
  }

  /** Returns the value, unless it is NaN or infinite. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " is " + value + ". Give a finite number.");
    }
    return value;
  }

  /** Returns the value, if it is finite and above zero. */
  public static double positive(String name, double value) {
    if (finite(name, value) <= 0) {
      throw new IllegalArgumentException(
          name + " is " + Numbers.brief(value) + ". Give a number above 0.");
    }
    return value;
  }
}
