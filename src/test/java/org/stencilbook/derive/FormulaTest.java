package org.stencilbook.derive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.Exactly.formula;
import static org.stencilbook.Exactly.fraction;
import static org.stencilbook.Exactly.fractions;
import static org.stencilbook.Exactly.polynomial;
import static org.stencilbook.Exactly.product;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Exactly;
import org.stencilbook.Reference;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.exact.internal.Fractions;

class FormulaTest {
  @Test
  void coefficientsEqualTheReference() {
    var rows = Reference.rows("coefficients.csv");
    assertThat(rows).isNotEmpty();
    for (Map<String, String> row : rows) {
      Stencil stencil =
          Stencil.of(
              Arrays.stream(row.get("stencil").split(" ", -1))
                  .mapToInt(Integer::parseInt)
                  .toArray());
      Formula f =
          Formula.of(Integer.parseInt(row.get("m")), Integer.parseInt(row.get("order")), stencil);
      assertThat(f.coefficient(Integer.parseInt(row.get("offset"))))
          .as("%s", row)
          .isEqualTo(polynomial(row.get("ascending_powers_of_nu")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0 4/5 -1/5 4/105 -1/280",
    "2, -205/72 8/5 -1/5 8/315 -1/560",
    "3, 0 -61/30 169/120 -3/10 7/240",
    "4, 91/8 -122/15 169/60 -2/5 7/240"
  })
  void centredWeightsAreFornbergs(int derivative, String weights) {
    assertThat(Stencil.range(-4, 4).derivativeWeights(derivative).subList(4, 9))
        .isEqualTo(fractions(weights));
  }

  @Test
  void thePowersOfThirdOrderAdvectionAreThePapers() {
    assertThat(IntStream.rangeClosed(0, 3).mapToObj(formula(1, 3, -2, 1)::power))
        .containsExactly(
            fractions("0 0 1 0"),
            fractions("1/6 -1 1/2 1/3"),
            fractions("0 1 -2 1"),
            fractions("-1 3 -3 1"));
  }

  @Test
  void firstOrderCoefficientsAreTheBinomialsOfTheoremFour() {
    for (int m = 1; m <= 8; m++) {
      for (int r = 0; r <= m; r++) {
        long binomial = 1;
        for (int i = 0; i <= m; i++) {
          assertThat(formula(m, 1, -r, m - r).coefficient(i - r))
              .isEqualTo(Polynomial.of(i == r ? 1 : 0, (m + i) % 2 == 0 ? binomial : -binomial));
          binomial = binomial * (m - i) / (i + 1);
        }
      }
    }
  }

  @Provide
  Arbitrary<Formula> formulas() {
    return Exactly.formulas();
  }

  @Property(seed = "4")
  void theOrderConditionsHoldExactly(@ForAll("formulas") Formula f) {
    for (int p = 0; p < f.stencil().size(); p++) {
      Polynomial moment = Polynomial.ZERO;
      for (int k : f.stencil().offsets()) {
        moment =
            moment.add(f.coefficient(k).multiply(BigFraction.of(BigInteger.valueOf(k).pow(p))));
      }
      int j = p / f.derivative();
      BigFraction[] expected = new BigFraction[j + 1];
      Arrays.fill(expected, BigFraction.ZERO);
      if (p % f.derivative() == 0 && j <= f.order()) {
        expected[j] = BigFraction.of(Fractions.factorial(p), Fractions.factorial(j));
      }
      assertThat(moment).isEqualTo(Polynomial.of(expected));
    }
  }

  @Test
  void weightsOfOrderOneHundredAreTheLagrangeProductsRoundedOnce() {
    double[] weights = formula(1, 100, -50, 50).weights(-0.8);
    BigDecimal nu = new BigDecimal(Double.valueOf(-0.8));
    MathContext digits = new MathContext(60);
    for (int k = -50; k <= 50; k++) {
      BigDecimal product = BigDecimal.ONE;
      for (int l = -50; l <= 50; l++) {
        if (l != k) {
          product =
              product
                  .multiply(nu.subtract(BigDecimal.valueOf(l)))
                  .divide(BigDecimal.valueOf(k - l), digits);
        }
      }
      assertThat(weights[k + 50]).isEqualTo(product.doubleValue());
    }
  }

  @Test
  void advectionAndDiffusionMatchedTogetherAreTheTextbooks() {
    // c = 1/2 and d = 1/5, in cd + c³/6 - c/6 and the other three weights.
    double c = 0.5;
    double d = 0.2;
    double[] expected = {
      c * d + c * c * c / 6 - c / 6,
      d - 3 * c * d - c * c * c / 2 + c * c / 2 + c,
      1 - 2 * d + 3 * c * d + c * c * c / 2 - c * c - c / 2,
      d - c * d - c * c * c / 6 + c * c / 2 - c / 3
    };
    List<BigFraction> weights =
        MatchedFormula.of(new int[] {1, 2}, 3, Stencil.range(-2, 1)).weights(fractions("-1/2 1/5"));
    assertThat(weights.stream().mapToDouble(Fractions::round).toArray())
        .containsExactly(expected, within(1e-15));
  }

  @Property(seed = "5")
  void matchingOneTermIsTheMasterFormula(@ForAll("formulas") Formula f) {
    assertThat(
            MatchedFormula.of(new int[] {f.derivative()}, f.order(), f.stencil())
                .weights(fractions("-3/7")))
        .isEqualTo(f.weights(fraction("-3/7")));
  }

  @Test
  void stencilsAreValues() {
    assertThat(Stencil.of(2, 0, 1)).isEqualTo(Stencil.range(0, 2)).hasToString("0..2");
    assertThat(Stencil.of(1, -2, 2, -1)).hasToString("{-2, -1, 1, 2}");
    assertThat(Stencil.range(-1, 1).lagrange(0)).isEqualTo(Polynomial.of(1, 0, -1));
  }

  @Test
  void badInputGetsTheFaultAndTheWayOut() {
    assertThatThrownBy(() -> formula(2, 3, -2, 2))
        .hasMessageContainingAll("needs 7 points", "has 5", "order 2");
    assertThatThrownBy(() -> formula(1, 1_000_000, -1, 1)).hasMessageContaining("at most 1000");
    assertThatThrownBy(() -> formula(0, 1, -1, 1)).hasMessageContaining("1 or more");
    assertThatThrownBy(() -> Stencil.of(0, 1, 1)).hasMessageContaining("1 is repeated");
    assertThatThrownBy(() -> Stencil.range(2, -3)).hasMessageContaining("-3..2");
    assertThatThrownBy(() -> Stencil.range(Integer.MIN_VALUE, Integer.MAX_VALUE))
        .hasMessageContaining("1,001");
    assertThatThrownBy(() -> Stencil.of(0, Integer.MIN_VALUE)).hasMessageContaining("too far out");
    assertThatThrownBy(() -> Stencil.range(0, 2).derivativeWeights(3))
        .hasMessageContaining("4 points");
    assertThatThrownBy(() -> formula(1, 1, -1, 0).coefficient(1)).hasMessageContaining("-1..0");
    assertThatThrownBy(() -> formula(1, 1, -1, 0).weights(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> MatchedFormula.of(new int[] {2, 1}, 1, Stencil.range(-1, 1)))
        .hasMessageContaining("ascending");
  }
}
