package org.stencilbook.grid.internal;

/** An array that its maker gives up, so that a large field need not be copied. */
public final class Owned {
  private final double[] values;

  /** The caller must not use the array again. */
  public Owned(double[] values) {
    this.values = values;
  }

  /** The array itself. */
  public double[] values() {
    return values;
  }
}
