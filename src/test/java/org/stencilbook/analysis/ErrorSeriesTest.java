package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.Exactly.formula;
import static org.stencilbook.Exactly.fraction;
import static org.stencilbook.Exactly.product;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Exactly;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;

class ErrorSeriesTest {
  @Provide
  Arbitrary<Formula> formulas() {
    return Exactly.formulas();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, -1, 0, 2, -1/2, 0 -1",
    "1, 2, -1, 1, 3, -1/6, 0 1 -1",
    "1, 2, -2, 0, 3, -1/6, 0 -1 -2",
    "2, 1, -1, 1, 4, -1/2, 0 1/6"
  })
  void modifiedEquationsAreTheTextbooks(
      int m, int n, int first, int last, int p, String scale, String roots) {
    ErrorSeries series = ErrorSeries.modified(formula(m, n, first, last), p);
    assertThat(series.powers()).containsExactly(m, p);
    assertThat(series.coefficient(m)).isEqualTo(Polynomial.X);
    assertThat(series.coefficient(p)).isEqualTo(product(scale, roots));
  }

  @Test
  void theLeadingErrorOfAdvectionIsTheProductFormula() {
    for (int n = 1; n <= 30; n++) {
      int first = -(n + 1) / 2;
      String roots =
          String.join(
              " ", IntStream.rangeClosed(first, first + n).mapToObj(Integer::toString).toList());
      ErrorSeries series = ErrorSeries.local(formula(1, n, first, first + n), n + 1);
      assertThat(series.powers()).containsExactly(n + 1);
      assertThat(series.coefficient(n + 1))
          .isEqualTo(product("-1/" + Fractions.factorial(n + 1), roots));
    }
  }

  @Property(seed = "11")
  void theFirstTwoTermsAreThoseOfTheoremThree(@ForAll("formulas") Formula f) {
    int size = f.stencil().size();
    Polynomial s =
        Arrays.stream(f.stencil().offsets())
            .mapToObj(k -> Polynomial.of(-k, 1))
            .reduce(Polynomial.ONE, Polynomial::multiply);
    Polynomial p = power(size).subtract(s);
    Polynomial q =
        power(size + 1)
            .subtract(Polynomial.of(Arrays.stream(f.stencil().offsets()).sum(), 1).multiply(s));
    ErrorSeries series = ErrorSeries.local(f, size + 1);
    assertThat(series.coefficient(size))
        .isEqualTo(theoremThree(f, p, size).subtract(exact(f, size)));
    assertThat(series.coefficient(size + 1))
        .isEqualTo(theoremThree(f, q, size + 1).subtract(exact(f, size + 1)));
  }

  private static Polynomial theoremThree(Formula f, Polynomial remainder, int power) {
    Polynomial sum = Polynomial.ZERO;
    for (int j = 0; j <= f.order(); j++) {
      BigFraction derivative =
          remainder
              .coefficient(j * f.derivative())
              .multiply(Fractions.factorial(j * f.derivative()));
      sum =
          sum.add(
              power(j)
                  .multiply(
                      derivative
                          .divide(Fractions.factorial(j))
                          .divide(Fractions.factorial(power))));
    }
    return sum;
  }

  @Property(seed = "12")
  void everyTermIsAMomentOfTheCoefficients(@ForAll("formulas") Formula f) {
    ErrorSeries series = ErrorSeries.local(f, 16);
    for (int p = 0; p <= 16; p++) {
      assertThat(series.coefficient(p)).isEqualTo(taylor(f, p).subtract(exact(f, p)));
    }
  }

  @Property(seed = "13")
  void theExponentialOfTheModifiedEquationIsTheScheme(@ForAll("formulas") Formula f) {
    BigFraction nu = fraction("-2/7");
    ErrorSeries series = ErrorSeries.modified(f, 12);
    Polynomial symbol =
        Polynomial.of(
            IntStream.rangeClosed(0, 12)
                .mapToObj(p -> series.coefficient(p).at(nu))
                .toArray(BigFraction[]::new));
    Polynomial exponential = Polynomial.ONE;
    for (int j = 12; j >= 1; j--) {
      exponential = Polynomial.ONE.add(symbol.multiply(exponential).multiply(BigFraction.of(1, j)));
    }
    for (int p = 0; p <= 12; p++) {
      assertThat(exponential.coefficient(p)).isEqualTo(taylor(f, p).at(nu));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 5, -3, 5",
    "2, 1, -1, 2",
    "2, 2, -2, 4",
    "2, 2, -1, 3",
    "2, 3, -3, 6",
    "3, 1, -2, 1",
    "3, 2, -4, 4",
    "4, 1, -2, 2",
    "4, 2, -4, 6"
  })
  void slopesAreTheKnownOnes(int m, int n, int first, int slope) {
    assertThat(Accuracy.of(formula(m, n, first, first + n * m)).slope()).isEqualTo(slope);
  }

  @Test
  void theHeatSchemeGainsTwoOrdersAtOneSixth() {
    Accuracy heat = Accuracy.of(formula(2, 1, -1, 1));
    assertThat(heat.gains()).containsExactly(new Accuracy.Gain(Real.of(fraction("1/6")), 4));
    assertThat(heat.slopeAt(1.0 / 6)).isEqualTo(4);
    assertThat(heat.slopeAt(0.1667)).isEqualTo(2);
    assertThat(heat).hasToString("Slope 2 in Δx at fixed ν; 4 at ν = 1/6");
  }

  @Test
  void shiftsAreExactAndSparePointsDoNotRaiseTheSlope() {
    assertThat(Accuracy.of(formula(1, 2, -2, 0)))
        .hasToString("Slope 2 in Δx at fixed ν; exact at ν = -2, -1");
    assertThat(Accuracy.of(formula(2, 1, -3, 3))).hasToString("Slope 2 in Δx at fixed ν");
  }

  @Test
  void aGainMayBeIrrational() {
    // On -3..3 at order 3, 8! e_8 = ν(72 - 588ν + 1680ν² - 1680ν³).
    Accuracy accuracy = Accuracy.of(formula(2, 3, -3, 3));
    assertThat(accuracy.gains()).hasSize(1);
    double nu = accuracy.gains().get(0).nu().value();
    assertThat(72 - 588 * nu + 1680 * nu * nu - 1680 * nu * nu * nu).isCloseTo(0, within(1e-13));
    assertThat(accuracy.slopeAt(nu)).isEqualTo(8);
  }

  @Test
  void aTermThatWasNotWorkedOutIsNotZero() {
    Formula f = formula(1, 1, -1, 0);
    assertThatThrownBy(() -> ErrorSeries.local(f, 4).coefficient(5))
        .hasMessageContaining("longer series");
    assertThatThrownBy(() -> ErrorSeries.modified(f, 1_000_000)).hasMessageContaining("2,000");
    assertThatThrownBy(() -> ErrorSeries.local(f, -1)).hasMessageContaining("from 0");
  }

  private static Polynomial taylor(Formula f, int p) {
    return Arrays.stream(f.stencil().offsets())
        .mapToObj(
            k ->
                f.coefficient(k)
                    .multiply(BigFraction.of(BigInteger.valueOf(k).pow(p), Fractions.factorial(p))))
        .reduce(Polynomial.ZERO, Polynomial::add);
  }

  private static Polynomial exact(Formula f, int p) {
    int j = p / f.derivative();
    return p % f.derivative() == 0
        ? power(j).multiply(BigFraction.of(BigInteger.ONE, Fractions.factorial(j)))
        : Polynomial.ZERO;
  }

  private static Polynomial power(int exponent) {
    return Stream.generate(() -> Polynomial.X)
        .limit(exponent)
        .reduce(Polynomial.ONE, Polynomial::multiply);
  }
}
