package org.stencilbook.internal.sweep;

import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stencilbook.internal.Interrupts;

/** Applies stages to a field, in place, step after step. For use by one thread at a time. */
public final class Sweep {
  private final int[] shape;
  private final List<Stage> stages;

  private Sweep(int[] shape, List<Stage> stages) {
    this.shape = shape.clone();
    this.stages = List.copyOf(stages);
  }

  /**
   * Plans the work.
   *
   * @param stages one step is all of these in turn
   * @param threads the most threads to use, or 0 for as many as there are processors
   * @param vector false forces the plain loop
   */
  public static Sweep of(int[] shape, List<Stage> stages, int threads, boolean vector) {
    return new Sweep(shape, stages);
  }

  /** Whether the Vector API does the work. */
  public boolean isVector() {
    return false;
  }

  /**
   * Takes steps {@code firstStep} to {@code firstStep + steps - 1}.
   *
   * @param done told on the caller's thread, now and then, how many of these steps are finished
   */
  public void advance(double[] u, long firstStep, long steps, LongConsumer done) {
    long work = 0;
    for (long s = 0; s < steps; s++) {
      for (Stage stage : stages) {
        apply(stage, u, firstStep + s);
      }
      work += u.length;
      if (work > 1 << 20) {
        work = 0;
        done.accept(s + 1);
      }
    }
  }

  private void apply(Stage stage, double[] u, long step) {
    Interrupts.check();
    int n = shape[stage.axis()];
    int stride = 1;
    for (int a = 0; a < stage.axis(); a++) {
      stride *= shape[a];
    }
    double[] w = stage.weights();
    double[] low = forcing(stage.low(), step);
    double[] high = forcing(stage.high(), step);
    double[] line = new double[n + w.length - 1];
    for (int l = 0; l < u.length / n; l++) {
      int base = l % stride + l / stride * stride * n;
      for (int i = 0, j = Math.floorMod(stage.first(), n); i < line.length; i++) {
        line[i] = u[base + j * stride];
        j = j + 1 == n ? 0 : j + 1;
      }
      double[] first = edge(stage.low(), low, u, base, stride);
      double[] last = edge(stage.high(), high, u, base + (n - 1) * stride, -stride);
      for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int k = 0; k < w.length; k++) {
          sum += w[k] * line[i + k];
        }
        u[base + i * stride] =
            i < first.length ? first[i] : n - 1 - i < last.length ? last[n - 1 - i] : sum;
      }
    }
  }

  private static double[] forcing(@Nullable Edge edge, long step) {
    double[] f = new double[edge == null ? 0 : edge.outputs()];
    Forcing forcing = edge == null ? null : edge.forcing();
    if (forcing != null) {
      forcing.fill(step, f);
    }
    return f;
  }

  private static double[] edge(@Nullable Edge edge, double[] f, double[] u, int end, int stride) {
    double[] out = f.clone();
    for (int i = 0; edge != null && i < out.length; i++) {
      for (int j = 0; j < edge.inputs(); j++) {
        out[i] += edge.rows()[i][j] * u[end + j * stride];
      }
    }
    return out;
  }
}
