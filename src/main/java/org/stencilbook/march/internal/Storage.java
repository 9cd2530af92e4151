package org.stencilbook.march.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.stencilbook.internal.Heap;

/**
 * The arrays that a run works on in place: one for each field at each time level, and what the ends
 * keep from step to step.
 */
public final class Storage {
  private final int fields;
  private final double[][] arrays;
  private final Map<Object, double[]> memory = new HashMap<>();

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

  /**
   * So many numbers that last from step to step, such as one for each line of an end. They start as
   * given.
   *
   * @param owner equal by value, so that a run that goes on finds them
   */
  public double[] memory(Object owner, int count, IntToDoubleFunction start) {
    double[] values = memory.get(owner);
    if (values == null) {
      values = Heap.doubles(count, "What a boundary keeps", "Use fewer points");
      Arrays.setAll(values, start);
      memory.put(owner, values);
    }
    return values;
  }

  /** Takes a copy of what another storage's ends keep, and returns this one. */
  public Storage remember(Storage other) {
    memory.clear();
    other.memory.forEach((side, values) -> memory.put(side, values.clone()));
    return this;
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
    remember(other);
  }

  /**
   * Moves each value by a share of the way to that of another storage, which took the same step.
   */
  public void blend(Storage other, double share) {
    for (int a = 0; a < arrays.length; a++) {
      blend(arrays[a], other.arrays[a], share);
    }
    memory.forEach((side, values) -> blend(values, other.memory.getOrDefault(side, values), share));
  }

  private static void blend(double[] values, double[] others, double share) {
    for (int i = 0; i < values.length; i++) {
      values[i] += share * (others[i] - values[i]);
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
