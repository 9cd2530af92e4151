package org.stencilbook.render;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.complex.Complex;
import org.stencilbook.Scheme;
import org.stencilbook.analysis.Dispersion;
import org.stencilbook.equation.Axis;
import org.stencilbook.internal.Numbers;
import org.stencilbook.render.internal.draw.Extras;
import org.stencilbook.render.internal.draw.HouseStyle;
import org.stencilbook.render.internal.draw.Scale.Steps;
import org.stencilbook.table.internal.Labels;

/** What one step of some schemes does to each wave. */
final class WavePlots {
  private static final int SAMPLES = 400;

  /** Not "k Δx", since k is the offset in every formula that is shown. */
  static final String THETA = "θ = wavenumber × Δx";

  private interface Quantity {
    double of(Dispersion scheme, double theta);
  }

  private final List<Dispersion> schemes;
  private final List<String> labels;
  private final String title;
  private final Extras extras;

  private WavePlots(List<Dispersion> schemes, List<String> labels, String title, String caption) {
    this.schemes = schemes;
    this.labels = labels;
    this.title = title;
    extras = Extras.NONE.captioned(caption);
  }

  static WavePlots of(double nu, Scheme... schemes) {
    List<Scheme> all = Labels.some(List.of(schemes), "scheme");
    return new WavePlots(
        all.stream().map(scheme -> scheme.dispersion(nu)).toList(),
        Labels.ofSchemes(all),
        nu(nu),
        NuSign.fault(nu, all).orElse(""));
  }

  static WavePlots of(Dispersion... schemes) {
    List<Dispersion> all = Labels.some(List.of(schemes), "scheme.dispersion(ν)");
    Dispersion first = all.get(0);
    if (all.size() > 1 && all.stream().allMatch(scheme -> isSame(scheme, first))) {
      return new WavePlots(
          all, all.stream().map(WavePlots::nu).toList(), first.subject().name(), "");
    }
    boolean oneNu = all.stream().allMatch(scheme -> Arrays.equals(scheme.nus(), first.nus()));
    List<String> labels =
        Labels.apart(
            all,
            List.of(
                scheme -> scheme.subject().name() + (oneNu ? "" : ", " + nu(scheme)),
                scheme -> "m = " + scheme.subject().numbers().get(0).derivative()));
    return new WavePlots(all, labels, oneNu ? nu(first) : "", "");
  }

  private static boolean isSame(Dispersion a, Dispersion b) {
    return Objects.equals(a.subject().master(), b.subject().master())
        && Objects.equals(a.subject().general(), b.subject().general());
  }

  private static String nu(Dispersion scheme) {
    return scheme.subject().at(scheme.nus(), 4).replace('-', '−');
  }

  static String nu(double nu) {
    return "ν = " + Numbers.brief(nu, 4).replace('-', '−');
  }

  Plot gain() {
    if (schemes.size() == 1
        && schemes.get(0).subject().axes() == 2
        && schemes.get(0).subject().recurrence().sum().by(1 + Axis.Z.index()).size() == 1) {
      return RegionPlots.ofWaves(schemes.get(0)).titled(FieldAtTime.join(labels.get(0), title));
    }
    Plot plot = againstTheta("|g|", Dispersion::gain, Dispersion::exactGain);
    double[] thetas = Curves.between(0, Math.PI, SAMPLES);
    addParasitic(plot, thetas, (theta, g) -> theta, (theta, g) -> g.abs());
    if (schemes.stream().anyMatch(scheme -> scheme.exactGain(1) != 1)) { // Else it is this line.
      Curves.under(
          plot,
          "|g| = 1",
          new double[] {0, Math.PI},
          new double[] {1, 1},
          Color.GRAY,
          HouseStyle.stroke(1, 1.5f, 3));
    }
    return plot;
  }

  /** Adds a dotted curve, in the colour of its scheme, for each root that the equation has not. */
  private void addParasitic(
      Plot plot,
      double[] thetas,
      ToDoubleBiFunction<Double, Complex> x,
      ToDoubleBiFunction<Double, Complex> y) {
    for (int i = 0; i < schemes.size(); i++) {
      Dispersion scheme = schemes.get(i);
      int first = scheme.subject().timeOrder();
      for (int k = first; k < scheme.roots(0).length; k++) {
        double[][] curve = new double[2][thetas.length];
        for (int j = 0; j < thetas.length; j++) {
          Complex g = scheme.roots(Math.abs(thetas[j]))[k];
          g = thetas[j] < 0 ? g.conjugate() : g;
          curve[0][j] = x.applyAsDouble(thetas[j], g);
          curve[1][j] = y.applyAsDouble(thetas[j], g);
        }
        Curves.under(
            plot,
            k == first ? labels.get(i) + ", parasitic" : "",
            curve[0],
            curve[1],
            Curves.color(i, schemes.size()),
            HouseStyle.stroke(4, 2, 7));
      }
    }
  }

  Plot spectrum() {
    return RegionPlots.spectra(schemes, labels, extras).titled(title);
  }

  Plot phaseError() {
    return againstTheta("phase error per step (rad)", Dispersion::phaseError, (scheme, theta) -> 0);
  }

  Plot phaseSpeed() {
    return againstTheta("phase speed / exact", Dispersion::phaseSpeedRatio, (scheme, theta) -> 1);
  }

  Plot groupVelocity() {
    // Where g passes near zero the phase turns at once, and that spike would flatten the rest.
    return againstTheta(
        "group velocity (Δx per step)",
        (scheme, theta) -> {
          double velocity = scheme.groupVelocity(theta);
          return scheme.gain(theta) < 0.02 ? Double.NaN : velocity;
        },
        Dispersion::exactGroupVelocity);
  }

  Panel overview() {
    List<Plot> plots = new ArrayList<>(List.of(gain()));
    if (schemes.stream().allMatch(Dispersion::travels)) {
      plots.addAll(List.of(phaseSpeed(), groupVelocity()));
    }
    return Panel.of(plots.stream().map(plot -> plot.titled("")).toList()).titled(title);
  }

  private Plot againstTheta(String name, Quantity quantity, Quantity exact) {
    Plot plot =
        Plot.blank(
            schemes.stream().anyMatch(scheme -> scheme.subject().axes() > 1)
                ? "θ along each axis"
                : THETA,
            name,
            extras.with(Steps.PI, Steps.DECIMAL));
    plot.setTitle(title);
    double[] thetas = Curves.between(0, Math.PI, SAMPLES);
    for (int i = 0; i < schemes.size(); i++) {
      add(plot, i, thetas, sample(quantity, schemes.get(i), thetas), true);
    }
    List<double[]> drawn = new ArrayList<>();
    for (Dispersion scheme : schemes) {
      double[] values = sample(exact, scheme, thetas);
      if (drawn.stream().noneMatch(other -> Arrays.equals(other, values))) {
        Curves.exact(plot, thetas, values);
        drawn.add(values);
      }
    }
    return plot;
  }

  private void add(Plot plot, int index, double[] x, double[] y, boolean withExact) {
    Curves.dash(
        Curves.add(plot, labels.get(index), x, y),
        Curves.color(index, schemes.size()),
        index,
        schemes.size(),
        withExact);
  }

  private static double[] sample(Quantity quantity, Dispersion scheme, double[] points) {
    return Curves.sample(point -> quantity.of(scheme, point), points);
  }

  Plot complexPlane() {
    Plot plot = Plot.blank("Re g", "Im g", extras.scaled());
    plot.setTitle(title);
    double[] turn = Curves.between(-Math.PI, Math.PI, 2 * SAMPLES);
    for (int i = 0; i < schemes.size(); i++) {
      double[] re = sample((scheme, theta) -> scheme.real(Math.abs(theta)), schemes.get(i), turn);
      double[] im =
          sample(
              (scheme, theta) -> Math.signum(theta) * scheme.imaginary(Math.abs(theta)),
              schemes.get(i),
              turn);
      add(plot, i, re, im, true);
    }
    addParasitic(plot, turn, (theta, g) -> g.getReal(), (theta, g) -> g.getImaginary());
    Curves.under(
        plot,
        "|g| = 1",
        Arrays.stream(turn).map(Math::cos).toArray(),
        Arrays.stream(turn).map(Math::sin).toArray(),
        Color.BLACK,
        HouseStyle.stroke(0.9f));
    return plot.sized(580, Plot.HEIGHT);
  }

  Plot pointsPerWavelength() {
    Plot plot = Plot.blank("relative error after one period", "points per wavelength", extras);
    plot.setTitle(title);
    double[] errors =
        Arrays.stream(Curves.between(-6, -1, 30)).map(power -> Math.pow(10, power)).toArray();
    for (int i = 0; i < schemes.size(); i++) {
      add(plot, i, errors, sample(Dispersion::pointsPerWavelength, schemes.get(i), errors), false);
    }
    return plot.logX().logY();
  }
}
