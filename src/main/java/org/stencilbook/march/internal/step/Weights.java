package org.stencilbook.march.internal.step;

import java.util.Arrays;
import org.stencilbook.loops.internal.Stage;

/**
 * A stencil's weights on consecutive offsets.
 *
 * @param first the offset of the first value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record Weights(int first, double[] values) {
  /** Weights on any ascending offsets, with zeros in the gaps. */
  public static Weights spread(int[] offsets, double[] values) {
    double[] dense = new double[offsets[offsets.length - 1] - offsets[0] + 1];
    for (int i = 0; i < offsets.length; i++) {
      dense[offsets[i] - offsets[0]] = values[i];
    }
    return new Weights(offsets[0], dense);
  }

  /** The offset of the last value. */
  public int last() {
    return first + values.length - 1;
  }

  /** The one stencil that does this one and then the other. */
  public Weights then(Weights other) {
    double[] product = new double[values.length + other.values.length - 1];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < other.values.length; j++) {
        product[i + j] += values[i] * other.values[j];
      }
    }
    return new Weights(first + other.first, product);
  }

  /** For the loops, along an axis that wraps around. */
  public Stage periodic(int axis) {
    return Stage.periodic(axis, first, values);
  }

  /** Each weight times a factor. */
  public Weights times(double factor) {
    return new Weights(first, Arrays.stream(values).map(w -> w * factor).toArray());
  }

  /** The size of the amplification factor, |g(θ)|. */
  public double gain(double theta) {
    double real = 0;
    double imaginary = 0;
    double cos = Math.cos(theta);
    double sin = Math.sin(theta);
    for (double weight : values) {
      double turned = real * cos - imaginary * sin + weight;
      imaginary = real * sin + imaginary * cos;
      real = turned;
    }
    return Math.hypot(real, imaginary);
  }

  /** The weights as the other end of the axis sees them. */
  public Weights mirrored() {
    double[] reversed = new double[values.length];
    Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
    return new Weights(-last(), reversed);
  }
}
