package org.stencilbook.march.internal;

import java.util.Arrays;
import org.stencilbook.internal.Heap;

/** The arrays that a run works on in place: one for each field at each time level. */
public final class Storage {
  private final int fields;
  private final double[][] arrays;

  /** Takes the arrays over: those of the newest level first, and in each level field by field. */
  public Storage(int fields, double[]... arrays) {
    this.fields = fields;
    this.arrays = arrays;
  }

  /** A field's values so many steps ago, with x running fastest. */
  public double[] values(int field, int age) {
    return arrays[age * fields + field];
  }

  /** The newest values of the first field, which is all that a scalar one-step scheme has. */
  public double[] u() {
    return values(0, 0);
  }

  /** A copy, or a refusal if the heap has no room for it. */
  public Storage copy() {
    double[][] fresh = new double[arrays.length][];
    Arrays.setAll(
        fresh,
        a -> Heap.doubles(arrays[a].length, "A copy of the field", "Use fewer frames or points"));
    Storage copy = new Storage(fields, fresh);
    copy.set(this);
    return copy;
  }

  /** Takes the values of another storage of the same layout. */
  public void set(Storage other) {
    for (int a = 0; a < arrays.length; a++) {
      System.arraycopy(other.arrays[a], 0, arrays[a], 0, arrays[a].length);
    }
  }

  /** Throws {@link Overflow} unless all values are finite. */
  public void requireFinite() {
    for (double[] array : arrays) {
      for (double value : array) {
        if (!Double.isFinite(value)) {
          throw new Overflow();
        }
      }
    }
  }
}
