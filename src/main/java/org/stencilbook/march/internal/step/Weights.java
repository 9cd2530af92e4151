package org.stencilbook.march.internal.step;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.stencilbook.internal.Bisection;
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

  /** What the step moves from point 0 to point 1. The weights must sum to 1. */
  public Weights faces() {
    int from = Math.min(0, first) + 1;
    double[] face = new double[Math.max(0, last()) - from + 1];
    for (int k = 0; k < values.length; k++) { // A weight carries its value over the faces between.
      for (int j = Math.min(first + k, 0) + 1; j <= Math.max(first + k, 0); j++) {
        face[j - from] -= Math.signum(first + k) * values[k];
      }
    }
    return new Weights(from, face);
  }

  /** The λ near a guess at which e^(λs) has no flux, and so is steady; empty if there is none. */
  public OptionalDouble steadyExponent(double guess) {
    Weights face = faces();
    DoubleUnaryOperator flux =
        lambda ->
            IntStream.range(0, face.values.length)
                .mapToDouble(k -> face.values[k] * Math.exp(lambda * (face.first + k)))
                .sum();
    for (double share = 0.25; share < 1.7; share += 0.125) {
      if ((flux.applyAsDouble(share * guess) > 0)
          != (flux.applyAsDouble((share + 0.125) * guess) > 0)) {
        return OptionalDouble.of(
            Bisection.signChange(flux, share * guess, (share + 0.125) * guess).from());
      }
    }
    return OptionalDouble.empty();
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
