package org.stencilbook.march.internal.lines;

import org.stencilbook.equation.internal.symbolic.Dependence;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.internal.Numbers;

/**
 * Boundary data, or a derivative of them in time, as each stage of a step needs them. A stage's
 * values are not those of any moment. Given the data at the stage's time, the end would disagree
 * with the interior and lose order (Carpenter, Gottlieb, Abarbanel and Don). So the data get the
 * same stage: the method, applied to their polynomial over the step.
 */
final class SideData {
  /** Data are rough within a step if their highest difference is this share of their range. */
  private static final double ROUGH = 0.05;

  final SideValues target;
  final Node formula;

  private final int timeDerivative;
  private final Pointwise data;
  private final double[][] places;
  private final boolean steady;
  private double[][] samples = {};
  private boolean[] rough = {};
  private double start;
  private double dt;

  SideData(SideValues target, Node formula, int timeDerivative, Coefficients coefficients) {
    this.target = target;
    this.formula = formula;
    this.timeDerivative = timeDerivative;
    data = new Pointwise(formula);
    Dependence on = Dependence.of(formula);
    steady = !on.time();
    places = new double[on.axes() == 0 ? 1 : target.indices.length][];
    for (int k = 0; k < places.length; k++) {
      places[k] = coefficients.place(7, target.indices[k]);
    }
    if (steady) {
      set(0);
    }
  }

  boolean isSteady() {
    return steady;
  }

  /** To the data at a time. A derivative of them stays as the last step left it. */
  void set(double time) {
    for (int k = 0; k < places.length && timeDerivative == 0; k++) {
      target.values[k] = read(k, time);
    }
    spread();
  }

  /** Reads the data of a step, which ends no later than the given time. */
  void begin(Stages stages, double time, double length, double end) {
    start = time;
    dt = length;
    int count = stages.samples.length;
    if (samples.length == 0) {
      samples = new double[places.length][count];
      rough = new boolean[places.length];
    }
    for (int k = 0; k < places.length; k++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double difference = 0;
      for (int m = 0; m < count; m++) {
        double value = read(k, Math.min(end, time + stages.samples[m] * length));
        samples[k][m] = value;
        low = Math.min(low, value);
        high = Math.max(high, value);
        difference += (m % 2 == 0 ? value : -value) * (m == 0 || m == count - 1 ? 0.5 : 1);
      }
      rough[k] = count > 2 && Math.abs(difference) > ROUGH * (high - low);
    }
  }

  /** To what a stage needs; the stage after the last is the end of the step. */
  void set(Stages stages, int stage) {
    double[] weights = stages.dataWeights(stage, timeDerivative);
    for (int k = 0; k < places.length; k++) {
      double[] own = samples[k];
      double sum = 0;
      for (int m = 1; m < own.length; m++) {
        sum += weights[m] * (own[m] - own[0]);
      }
      double rise = own[own.length - 1] - own[0];
      if (timeDerivative > 0) {
        sum = rough[k] ? (timeDerivative == 1 ? rise : 0) : sum;
        target.values[k] = sum / Math.pow(dt, timeDerivative);
      } else if (stages.time(stage) == 1 && (rough[k] || stage == stages.count())) {
        target.values[k] = own[own.length - 1];
      } else {
        target.values[k] = rough[k] ? read(k, start + stages.time(stage) * dt) : own[0] + sum;
      }
    }
    spread();
  }

  private void spread() {
    java.util.Arrays.fill(target.values, places.length, target.values.length, target.values[0]);
  }

  private double read(int k, double time) {
    double value = data.at(places[k][0], places[k][1], places[k][2], time);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "The data at %s are %s at t = %s. Give data that are finite along the whole side."
              .formatted(target.side, value, Numbers.brief(time)));
    }
    return value;
  }
}
