package org.stencilbook.render;

import java.awt.Color;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.analysis.internal.Modes;
import org.stencilbook.analysis.internal.Spectrum;
import org.stencilbook.analysis.internal.Subject;
import org.stencilbook.derive.internal.Recurrence;
import org.stencilbook.internal.Interrupts;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.Raster;
import org.stencilbook.render.internal.draw.Scale.Steps;

/** Maps of |g| over a plane, red wherever a wave grows. All are sampled in floating point. */
final class RegionPlots {
  /** How much coarser than for a verdict the waves of each pixel are sampled. */
  private static final int COARSER = 6;

  private RegionPlots() {}

  /** The gains at all pairs of two coordinates. At a double root, rounding is far larger. */
  static Raster gains(double[] x, double[] y, int roots, DoubleBinaryOperator gain) {
    double[] gains = new double[x.length * y.length];
    for (int i = 0; i < x.length; i++) {
      Interrupts.check();
      for (int j = 0; j < y.length; j++) {
        double own = gain.applyAsDouble(x[i], y[j]);
        // Any growth above rounding takes the first red, although it is less than one colour step.
        gains[i + x.length * j] =
            Modes.isGrowth(own, roots) ? Math.max(1.01, Math.min(own, 1e300)) : Math.min(own, 1);
      }
    }
    return Raster.of("|g|  (red: the wave grows)", x, y, gains, 0, 2).parted(0, 2);
  }

  /** The stable region of two numbers, over ranges that show it and some of what lies past it. */
  static Plot ofTwoNumbers(Subject scheme) {
    requireTwo(scheme);
    double[] far = new double[2];
    for (int ray = 0; ray <= 16; ray++) {
      double[] direction = {
        scheme.numbers().get(0).sign() * (16 - ray), scheme.numbers().get(1).sign() * ray
      };
      for (double t = 1e-3;
          t < 1 && !grows(scheme, t * direction[0], t * direction[1]);
          t *= 1.05) {
        far[0] = Math.max(far[0], t * (16 - ray));
        far[1] = Math.max(far[1], t * ray);
      }
    }
    double[] ends = new double[4];
    for (int i = 0; i < 2; i++) {
      Recurrence.Nu nu = scheme.numbers().get(i);
      double end = nu.sign() * (far[i] == 0 ? 1 : far[i] > 15 ? 3 : 1.4 * far[i]);
      double other = nu.derivative() % 2 == 1 ? -end : -end / 5;
      ends[2 * i] = Math.min(end, other);
      ends[2 * i + 1] = Math.max(end, other);
    }
    return ofTwoNumbers(scheme, ends);
  }

  /** From and to, for the first number and then for the second. */
  static Plot ofTwoNumbers(Subject scheme, double... ends) {
    requireTwo(scheme);
    int pixels = scheme.axes() > 1 ? 120 : 200;
    Raster raster =
        gains(
            Curves.between(ends[0], ends[1], pixels),
            Curves.between(ends[2], ends[3], pixels),
            Modes.of(scheme.recurrence(), 0, 0).count(),
            (first, second) -> worst(scheme, first, second));
    return Plot.blank(scheme.described(0), scheme.described(1), Extras.NONE.with(raster))
        .titled(scheme.name())
        .captioned("The largest |g| among sampled waves. stability().contains decides a point.");
  }

  private static void requireTwo(Subject scheme) {
    if (scheme.numbers().size() != 2) {
      throw new IllegalArgumentException(
          "%s has %s, but a map has room for two. Leave a term out, or ask stability().contains."
              .formatted(scheme, scheme.listed()));
    }
  }

  private static boolean grows(Subject scheme, double first, double second) {
    return Modes.isGrowth(worst(scheme, first, second), 2);
  }

  private static double worst(Subject scheme, double first, double second) {
    double[] nus = {first, second};
    for (int i = 0; i < 2; i++) { // As in a verdict, the equation's own growth does not count.
      nus[i] = scheme.numbers().get(i).isGrowth(nus[i], scheme.timeOrder()) ? 0 : nus[i];
    }
    return 1 + Modes.of(scheme.recurrence(), nus).worst(COARSER).excess();
  }

  /** Over the θ along x and y. */
  static Plot ofWaves(Dispersion scheme) {
    double[] thetas = Curves.between(-Math.PI, Math.PI, 200);
    Raster raster = gains(thetas, thetas, scheme.roots(0).length, scheme::gain);
    return Plot.blank(
        "θ along x", "θ along y", Extras.NONE.with(raster).with(Steps.PI, Steps.PI).scaled());
  }

  /** The region of one method in time, with the spectra of the differences that it steps. */
  static Plot spectra(List<Dispersion> schemes, List<String> labels, Extras extras) {
    List<Spectrum> spectra =
        schemes.stream().map(scheme -> new Spectrum(scheme.subject(), scheme.nus())).toList();
    Spectrum method = spectra.get(0);
    double[][][] curves = new double[spectra.size()][][];
    double left = -1;
    double right = 0;
    double top = 1;
    for (int i = 0; i < curves.length; i++) {
      if (!method.sharesMethod(spectra.get(i))) {
        throw new IllegalArgumentException(
            "%s and %s differ in their method in time, and a picture has one region. Draw each, and join them with Plots.panel."
                .formatted(labels.get(0), labels.get(i)));
      }
      curves[i] = curve(spectra.get(i), schemes.get(i).subject().axes());
      for (int k = 0; k < curves[i][0].length; k++) {
        if (!Double.isNaN(curves[i][0][k])) {
          left = Math.min(left, curves[i][0][k]);
          right = Math.max(right, curves[i][0][k]);
          top = Math.max(top, curves[i][1][k]);
        }
      }
    }
    int roots = schemes.get(0).roots(0).length;
    if (method.gain(new Complex(-16)) > 1) { // The region is bounded, so all of it is shown.
      for (double re = -16; re <= 0; re += 0.125) {
        for (double im = 0; im < 16; im += 0.125) {
          if (!Modes.isGrowth(method.gain(new Complex(re, im)), roots)) {
            left = Math.min(left, re);
            top = Math.max(top, im);
          }
        }
      }
    }
    top = Math.max(top, (right - left) / 2);
    double room = 0.15 * Math.max(top, right - left);
    Raster raster =
        gains(
            Curves.between(left - 2 * room, right + 2 * room, 400),
            Curves.between(-top - room, top + room, 400),
            roots,
            (re, im) -> method.gain(new Complex(re, im)));
    Plot plot = Plot.blank("Re z,  z = Δt × eigenvalue", "Im z", extras.with(raster).scaled());
    for (int i = 0; i < curves.length; i++) {
      Curves.dash(
          Curves.add(plot, labels.get(i), curves[i][0], curves[i][1]),
          // The first two colours are those of the map.
          i == 0 ? Color.BLACK : Curves.color(2 + (i - 1) % 4, 1),
          i,
          curves.length,
          false);
    }
    return plot;
  }

  /** The real and imaginary parts of z. On several axes, they run along a net of lines in θ. */
  private static double[][] curve(Spectrum spectrum, int axes) {
    int across = axes == 1 ? 1 : axes == 2 ? 16 : 6;
    int lines = axes == 3 ? across * across : across;
    double[] turn = Curves.between(-Math.PI, Math.PI, 240);
    double[][] z = new double[2][lines * (turn.length + 1)];
    for (int k = 0; k < z[0].length; k++) {
      int line = k / (turn.length + 1);
      int at = k % (turn.length + 1);
      Complex value = Complex.NaN;
      if (at < turn.length) {
        double apart = 2 * Math.PI / across;
        int row = line / across;
        value = spectrum.at(turn[at], turn[at] + apart * line, turn[at] + apart * row);
      }
      z[0][k] = value.getReal();
      z[1][k] = value.getImaginary();
    }
    return z;
  }
}
