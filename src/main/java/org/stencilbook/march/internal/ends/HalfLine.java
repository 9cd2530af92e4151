package org.stencilbook.march.internal.ends;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.stencilbook.internal.Interrupts;

/** The exact solution beside an end, on a line with no other end, for data that go as e^(σt). */
final class HalfLine {
  private final End end;

  /** One part of a solution: amplitude · e^(exponent · s + σt). */
  record Exponential(Complex amplitude, Complex exponent) {
    Complex at(int s) {
      return amplitude.multiply(exponent.multiply(s).exp());
    }
  }

  /** The λ of the waves that the boundary sends in come first: one for each condition. */
  private final Complex[] exponents;

  HalfLine(End end, Complex sigma) {
    this.end = end;
    Complex[] polynomial = complex(end.rates);
    polynomial[0] = polynomial[0].subtract(sigma);
    // A wave that neither grows nor decays inward is sent in if it would decay, were σ a little
    // larger. That moves λ by so much over L'(λ).
    double[] slopes = new double[end.highest()];
    Arrays.setAll(slopes, m -> (m + 1) * end.rates[m + 1]);
    Complex nudge = new Complex(1e-3 * sigma.getImaginary());
    exponents =
        Arrays.stream(roots(polynomial))
            .sorted(
                Comparator.comparingDouble(
                    root -> root.add(nudge.divide(value(complex(slopes), root))).getReal()))
            .toArray(Complex[]::new);
  }

  /** The solution if one condition's data are e^(σt), and the others' are 0. */
  List<Exponential> response(int condition) {
    int n = end.conditions.size();
    Complex[][] system = new Complex[n][n];
    Complex[] data = new Complex[n];
    for (int c = 0; c < n; c++) {
      Complex[] operator = complex(end.operator(end.conditions.get(c)));
      Arrays.setAll(system[c], l -> value(operator, exponents[l]));
      data[c] = c == condition ? Complex.ONE : Complex.ZERO;
    }
    FieldDecompositionSolver<Complex> solver =
        new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(system)).getSolver();
    Complex[] amplitudes = solver.solve(new ArrayFieldVector<>(data)).toArray();
    return IntStream.range(0, n)
        .mapToObj(l -> new Exponential(amplitudes[l], exponents[l]))
        .toList();
  }

  /** By Weierstrass's simultaneous iteration. Commons Math solves only real polynomials. */
  private static Complex[] roots(Complex[] polynomial) {
    int n = polynomial.length - 1;
    double radius = 0;
    for (int m = 0; m < n; m++) {
      radius = Math.max(radius, Math.pow(polynomial[m].abs() / polynomial[n].abs(), 1.0 / (n - m)));
    }
    Complex[] roots = new Complex[n];
    for (int l = 0; l < n; l++) {
      roots[l] = new Complex(0, 0.4 + 2 * Math.PI * l / n).exp().multiply(radius);
    }
    double change = 1;
    for (int pass = 0; pass < 500 && change > 1e-14; pass++) {
      Interrupts.check();
      change = 0;
      for (int l = 0; l < n; l++) {
        Complex step = value(polynomial, roots[l]).divide(polynomial[n]);
        for (int other = 0; other < n; other++) {
          step = other == l ? step : step.divide(roots[l].subtract(roots[other]));
        }
        roots[l] = roots[l].subtract(step);
        change = Math.max(change, step.abs() / Math.max(roots[l].abs(), 1e-300));
      }
    }
    return roots;
  }

  private static Complex value(Complex[] ascending, Complex z) {
    Complex sum = Complex.ZERO;
    for (int m = ascending.length - 1; m >= 0; m--) {
      sum = sum.multiply(z).add(ascending[m]);
    }
    return sum;
  }

  private static Complex[] complex(double[] values) {
    return Arrays.stream(values).mapToObj(Complex::new).toArray(Complex[]::new);
  }
}
