package org.stencilbook.march.internal.matched;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.stencilbook.loops.internal.Spectral;
import org.stencilbook.loops.internal.Stage;
import org.stencilbook.loops.internal.Sweep;
import org.stencilbook.march.internal.Settings;
import org.stencilbook.march.internal.Settings.Flag;
import org.stencilbook.march.internal.Storage;
import org.stencilbook.march.internal.step.Characteristic;
import org.stencilbook.march.internal.step.Factor;
import org.stencilbook.march.internal.step.Matched;

/**
 * The master formula with a matrix for ν, which is the paper's advection scheme for each
 * characteristic. A line between mirrors is unfolded into a ring.
 */
final class SystemSolver extends MatchedSolver {
  private final List<Characteristic> waves;
  private final Factor[] factors;
  private final int[] shape;
  private final double[][] amplitudes;
  private final double[] ring;
  private final List<List<Stage>> stages = new ArrayList<>();
  private final List<Sweep> sweeps = new ArrayList<>();
  private double sized = Double.NaN;

  SystemSolver(Matched scheme, Line line, Settings settings) {
    super(scheme, line, settings);
    waves = scheme.characteristics();
    factors = new Factor[] {scheme.paper(1, -1), scheme.paper(1, 1)};
    shape = new int[] {line.period()};
    ring = Line.array(shape[0]);
    amplitudes = waves.stream().map(wave -> Line.array(shape[0])).toArray(double[][]::new);
  }

  @Override
  public boolean skips(long steps) {
    Stage stage = Stage.periodic(0, 0, new double[scheme.order() + 1]);
    return mayTransform() && Spectral.pays(shape, List.of(stage), steps);
  }

  @Override
  public void advance(Storage storage, double time, double dt, long steps, LongConsumer done) {
    resize(dt);
    int n = waves.size();
    for (int f = 0; f < n; f++) {
      line.extend(f, storage.values(f, 0), 0, ring);
      for (int w = 0; w < n; w++) {
        add(amplitudes[w], f > 0, waves.get(w).left()[f], ring);
      }
    }
    boolean skips = skips(steps);
    transformed |= skips;
    for (int w = 0; w < n; w++) {
      long before = w * steps;
      if (skips) {
        Spectral.advance(shape, stages.get(w), amplitudes[w], steps, settings.threads());
      } else {
        sweeps.get(w).advance(amplitudes[w], 0, steps, part -> done.accept((before + part) / n));
      }
    }
    for (int f = 0; f < n; f++) {
      double[] u = storage.values(f, 0);
      for (int w = 0; w < n; w++) {
        add(u, w > 0, waves.get(w).right()[f], amplitudes[w]);
      }
      u[0] = line.at(f, u, 0, 0);
      u[u.length - 1] = line.at(f, u, 0, u.length - 1);
    }
  }

  private static void add(double[] sum, boolean keep, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = (keep ? sum[i] : 0) + factor * values[i];
    }
  }

  private void resize(double dt) {
    if (dt == sized) {
      return;
    }
    sized = dt;
    stages.clear();
    sweeps.clear();
    for (Characteristic wave : waves) {
      Factor factor = factors[wave.a() > 0 ? 1 : 0];
      List<Stage> own =
          wave.a() == 0
              ? List.of()
              : List.of(
                  Stage.periodic(0, factor.stencil().first(), factor.weights(nu(wave.a(), dt))));
      stages.add(own);
      sweeps.add(Sweep.of(shape, own, settings.threads(), !settings.has(Flag.PLAIN_LOOP)));
    }
  }
}
