package org.stencilbook.loops.internal;

/**
 * What S steps along a periodic axis do to each Fourier mode: g(θ)<sup>S</sup> = exp(S log g).
 *
 * <p>S magnifies any error in log g, maybe a billion times, so g is never formed. Each stage is
 * written as a shift by its heaviest offset c, which is done in whole numbers, times 1 + d, where d
 * = Σ w<sub>k</sub>·(exp(i(k - c)θ) - 1). That takes the weights to sum to exactly 1, as they did
 * before rounding, and d is accurate to its last digits for the long waves, which survive.
 */
final class Gain implements Convolution.Factors {
  /** A mode that is damped by more than this logarithm is gone. */
  private static final double GONE = -80;

  private final int points;
  private final Stage[] stages;
  private final long steps;

  /** For each stage, the index of its heaviest weight. */
  private final int[] centres;

  /** All the steps' shifts together, modulo the points. */
  private final long shift;

  Gain(AxisPlan axis, long steps) {
    this.points = axis.points;
    this.stages = axis.stages;
    this.steps = steps;
    this.centres = new int[stages.length];
    long perStep = 0;
    for (int s = 0; s < stages.length; s++) {
      double[] w = stages[s].weights();
      for (int k = 0; k < w.length; k++) {
        centres[s] = w[k] > w[centres[s]] ? k : centres[s];
      }
      perStep += stages[s].first() + centres[s];
    }
    this.shift = Math.floorMod(perStep, points) * (steps % points) % points;
  }

  @Override
  public void of(int mode, double[] to, int i) {
    double theta = angle(mode);
    double halfSine = Math.sin(theta / 2);
    double re1 = -2 * halfSine * halfSine; // re1 + i·im1 = exp(iθ) - 1
    double im1 = Math.sin(theta);
    double allRe = 0; // The d of all the stages together.
    double allIm = 0;
    for (int s = 0; s < stages.length; s++) {
      double[] w = stages[s].weights();
      int c = centres[s];
      double re = 0; // re + i·im = exp(imθ) - 1
      double im = 0;
      double dRe = 0;
      double dIm = 0;
      for (int m = 1; m <= Math.max(c, w.length - 1 - c); m++) {
        double next = re + re1 + (re * re1 - im * im1);
        im += im1 + (re * im1 + im * re1);
        re = next;
        double right = c + m < w.length ? w[c + m] : 0;
        double left = c - m >= 0 ? w[c - m] : 0;
        dRe += (right + left) * re;
        dIm += (right - left) * im;
      }
      double next = allRe + dRe + (allRe * dRe - allIm * dIm);
      allIm += dIm + (allRe * dIm + allIm * dRe);
      allRe = next;
    }
    // |g|² - 1, which bounds log |g|². The scheme is stable, so any growth is rounding.
    double loss = Math.max(-1, Math.min(0, allRe * (2 + allRe) + allIm * allIm));
    if ((double) steps * loss / 2 < GONE) {
      to[2 * i] = 0;
      to[2 * i + 1] = 0;
      return;
    }
    double turn = (double) steps * Math.atan2(allIm, 1 + allRe) + angle(shift * mode % points);
    double size = Math.exp((double) steps * Math.log1p(loss) / 2);
    to[2 * i] = size * Math.cos(turn);
    to[2 * i + 1] = size * Math.sin(turn);
  }

  /** 2πk/n, between -π and π. */
  private double angle(long k) {
    return 2 * Math.PI * (2 * k > points ? k - points : k) / points;
  }
}
