package org.stencilbook.loops.internal;

import java.util.Arrays;
import org.stencilbook.internal.Heap;
import org.stencilbook.internal.Lines;

/** Solves Σ w_k u[j + k] = b[j] on a periodic grid, by dividing each Fourier mode. */
public final class Circulant {
  private final int[] shape;
  private final Fourier[] transforms;
  private final double[] modes;
  private final double[] inverse;

  public Circulant(int[] shape, int size, ThreadTeam team) {
    this.shape = shape;
    if (size > Convolution.MOST_POINTS) {
      throw new IllegalArgumentException(
          "The grid is too large for an implicit step. Use fewer points.");
    }
    transforms = new Fourier[shape.length];
    Arrays.setAll(transforms, axis -> Fourier.of(shape[axis], team));
    modes = Heap.doubles(2 * size, "An implicit step", "Use fewer points");
    inverse = Heap.doubles(2 * size, "An implicit step", "Use fewer points");
  }

  /** Takes these weights, each at its offsets along the axes. False if they have no inverse. */
  public boolean set(int[][] offsets, double[] weights, ThreadTeam team) {
    Arrays.fill(inverse, 0);
    double size = 0;
    for (int k = 0; k < weights.length; k++) {
      int index = 0;
      for (int axis = 0; axis < shape.length; axis++) {
        index += Math.floorMod(-offsets[k][axis], shape[axis]) * Lines.stride(shape, axis);
      }
      inverse[2 * index] += weights[k];
      size += Math.abs(weights[k]);
    }
    transform(inverse, Fourier.FORWARD, team);
    for (int i = 0; i < inverse.length; i += 2) {
      double modulus = Math.hypot(inverse[i], inverse[i + 1]);
      if (!(modulus > 1e-15 * size)) {
        return false;
      }
      inverse[i] = inverse[i] / modulus / modulus / (inverse.length / 2.0);
      inverse[i + 1] = -inverse[i + 1] / modulus / modulus / (inverse.length / 2.0);
    }
    return true;
  }

  /** Puts u in the place of b. */
  public void solve(double[] b, ThreadTeam team) {
    for (int i = 0; i < b.length; i++) {
      modes[2 * i] = b[i];
      modes[2 * i + 1] = 0;
    }
    transform(modes, Fourier.FORWARD, team);
    for (int i = 0; i < b.length; i++) {
      Fourier.multiply(modes, i, inverse, i);
    }
    transform(modes, Fourier.BACKWARD, team);
    for (int i = 0; i < b.length; i++) {
      b[i] = modes[2 * i];
    }
  }

  private void transform(double[] z, int sign, ThreadTeam team) {
    for (int axis = 0; axis < shape.length; axis++) {
      int n = shape[axis];
      int stride = Lines.stride(shape, axis);
      double[] work = new double[stride == 1 ? 0 : 2 * n];
      for (int line = 0; line < Lines.count(shape, axis); line++) {
        team.check();
        int start = Lines.start(line, n, stride);
        for (int k = 0; k < work.length; k++) {
          work[k] = z[2 * (start + k / 2 * stride) + k % 2];
        }
        transforms[axis].transform(stride == 1 ? z : work, stride == 1 ? start : 0, sign, team);
        for (int k = 0; k < work.length; k++) {
          z[2 * (start + k / 2 * stride) + k % 2] = work[k];
        }
      }
    }
  }
}
