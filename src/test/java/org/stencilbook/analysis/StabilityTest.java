package org.stencilbook.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stencilbook.Exactly.formula;
import static org.stencilbook.Exactly.fraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Reference;
import org.stencilbook.derive.Formula;
import org.stencilbook.derive.Stencil;
import org.stencilbook.exact.Real;
import org.stencilbook.exact.internal.Fractions;

class StabilityTest {
  private static Stability of(int m, int order, int first, int last) {
    return Stability.of(formula(m, order, first, last), 1);
  }

  @Test
  void diffusionLimitsEqualTheReference() {
    for (Map<String, String> row : Reference.rows("diffusion-limits.csv")) {
      int n = Integer.parseInt(row.get("order"));
      assertThat(of(2, n, -n, n).limit())
          .isCloseTo(Double.parseDouble(row.get("limit")), within(1e-12));
      assertThat(of(2, 1, -n, n).limit())
          .isCloseTo(Double.parseDouble(row.get("limit_with_first_power_only")), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1/2", "2, 2, 2/3", "1, 2, 3/8", "1, 3, 45/136", "1, 4, 315/1024"})
  void rationalLimitsAreExactAndBelongToTheSet(int order, int reach, String limit) {
    Stability s = of(2, order, -reach, reach);
    assertThat(s.exactLimit().fraction()).contains(fraction(limit));
    assertThat(s).hasToString("Stable for ν in [0, " + limit + "]");
    assertThat(s.contains(fraction(limit))).isTrue();
    assertThat(s.contains(fraction(limit).add(Fractions.powerOfTwo(-300)))).isFalse();
    assertThat(s.contains(s.limit())).isTrue();
    assertThat(s.contains(Math.nextUp(s.limit()))).isFalse();
  }

  @Test
  void aRationalLimitIsFoundHoweverLong() {
    // At first order the limit is 2 / |symbol at π|, and θ² = Σ 2 (4y)^j / (j² C(2j, j)).
    BigFraction symbol = BigFraction.ZERO;
    for (int j = 1; j <= 30; j++) {
      symbol =
          symbol.add(
              BigFraction.of(
                  Fractions.factorial(j - 1).pow(2).shiftLeft(2 * j + 1),
                  Fractions.factorial(2 * j)));
    }
    assertThat(of(2, 1, -30, 30).exactLimit().fraction())
        .contains(BigFraction.of(2).divide(symbol));
  }

  @Test
  void theAtlasEqualsTheReference() {
    List<Atlas.Entry> entries = new ArrayList<>();
    int[] highestOrder = {0, 6, 3, 3, 3, 2, 2};
    for (int m = 1; m <= 6; m++) {
      for (int n = 1; n <= highestOrder[m]; n++) {
        entries.addAll(Atlas.of(m, n).entries());
      }
    }
    var rows = Reference.rows("stable-stencils.csv");
    assertThat(entries.stream().map(e -> e.derivative() + " " + e.order() + " " + e.stencil()))
        .containsExactlyElementsOf(
            rows.stream()
                .map(
                    r ->
                        r.get("m")
                            + " "
                            + r.get("order")
                            + " "
                            + r.get("from")
                            + ".."
                            + r.get("to"))
                .toList());
    assertThat(entries.stream().mapToDouble(Atlas.Entry::signedLimit).toArray())
        .containsExactly(Reference.column("stable-stencils.csv", "signed_limit"), within(1e-12));
  }

  @Test
  void firstOrderSchemesObeyTheoremsFiveAndSix() {
    for (int m = 1; m <= 12; m++) {
      int l = (m + 1) / 2;
      int sign = l % 2 == 0 ? 1 : -1;
      Real limit = Real.of(Fractions.powerOfTwo(1 - m));
      assertThat(Atlas.of(m, 1).entries())
          .isEqualTo(
              m % 2 == 0
                  ? List.of(new Atlas.Entry(m, 1, Stencil.range(-l, l), -sign, limit))
                  : List.of(
                      new Atlas.Entry(m, 1, Stencil.range(1 - l, l), -sign, limit),
                      new Atlas.Entry(m, 1, Stencil.range(-l, l - 1), sign, limit)));
    }
  }

  @Test
  void exactShiftsAreSinglePoints() {
    assertThat(of(1, 5, -3, 2).stableSet()).hasToString("[-1, 0] ∪ {-3, -2, 1, 2}");
    assertThat(of(1, 5, -3, 2).limit()).isZero();
  }

  @Test
  void aRangeNeedNotTouchZero() {
    // Linear interpolation is stable between its two points, wherever they are.
    Stability s = Stability.of(Formula.of(1, 1, Stencil.of(2, 5)), 1);
    assertThat(s.stableSet()).hasToString("[2, 5]");
    assertThat(s.limit()).isZero();
    assertThat(s.contains(0)).isFalse();
  }

  @Test
  void spreadingAStencilScalesItsSet() {
    assertThat(Stability.of(Formula.of(2, 2, Stencil.of(-6, -3, 0, 3, 6)), 1).stableSet())
        .hasToString("[0, 6]");
    assertThat(Stability.of(Formula.of(1, 1, Stencil.of(-1, 1)), -1).limit()).isEqualTo(1);
  }

  @Test
  void manyWavesMayReachTheLimitTogether() {
    // With c_0 = 1 - 2ν/(50 × 43) at 0, |g| = 1 at every θ = 2πj/93.
    assertThat(Stability.of(Formula.of(2, 1, Stencil.of(-50, 0, 43)), 1).exactLimit())
        .hasToString("1075");
  }

  @Test
  void thePapersStencilWithoutZeroIsNeverStable() {
    // g = (4 cos θ - cos 2θ)/3 + iν(...), which is -5/3 at θ = π for every ν.
    Stability s = Stability.of(Formula.of(3, 1, Stencil.of(-2, -1, 1, 2)), 1);
    assertThat(s.stableSet().isEmpty()).isTrue();
    assertThat(s.stableSet().isProved()).isTrue();
    assertThat(s.worst(0.01).factor()).isCloseTo(5.0 / 3, within(1e-15));
  }

  @Test
  void growthFarBelowRoundingIsCaughtAndMeasured() {
    // Centred first-order advection has |g|² = 1 + ν² sin² θ.
    Stability centred = of(1, 1, -1, 1);
    assertThat(centred.contains(1e-10)).isFalse();
    assertThat(centred.contains(Double.MIN_VALUE)).isFalse();
    assertThat(centred.worst(1e-10).excess()).isCloseTo(5e-21, withinPercentage(1e-12));
    assertThat(centred.worst(1e-10).theta()).isCloseTo(Math.PI / 2, within(1e-15));
  }

  @Test
  void growthOfLongWavesAloneIsCaught() {
    // First order on -2..1 has |g|² - 1 = ν²θ² - |ν|θ⁴/6 + ..., at most 3|ν|³/2 at θ² = 3|ν|.
    Stability s = Stability.of(formula(1, 1, -2, 1), -1);
    assertThat(s.contains(-1e-7)).isFalse();
    assertThat(s.limit()).isZero();
    assertThat(s.worst(-1e-7).theta()).isCloseTo(Math.sqrt(3e-7), withinPercentage(1e-3));
    assertThat(s.worst(-1e-7).excess()).isCloseTo(0.75e-21, withinPercentage(1e-3));
  }

  @Test
  void theHeatSchemeFailsAtTheShortestWave() {
    assertThat(of(2, 1, -1, 1).worst(0.75)).isEqualTo(new Growth(Math.PI, 1));
    assertThat(of(2, 1, -1, 1).worst(0.75).stepsToDouble()).isCloseTo(1, within(1e-15));
    assertThat(of(2, 1, -1, 1).worst(0.5)).isEqualTo(new Growth(0, 0));
    assertThat(Stability.of(Formula.of(2, 1, Stencil.of(-2, 0, 2)), 1).worst(3).theta())
        .isEqualTo(Math.PI / 2);
  }

  @Test
  void weightsAreNonNegativeWhereThePapersCoefficientsSay() {
    assertThat(of(1, 1, -1, 0).nonNegativeWeights()).hasToString("[-1, 0]");
    assertThat(of(1, 2, -1, 1).nonNegativeWeights()).hasToString("{-1, 0, 1}");
    assertThat(of(2, 2, -2, 2).nonNegativeWeights()).hasToString("[1/6, 2/3] ∪ {0}");
    // At order 3, c_2 = -ν(ν² - ν + 3/20) binds at both ends.
    NuSet.Range range = of(2, 3, -3, 3).nonNegativeWeights().ranges().get(0);
    assertThat(range.from().value()).isCloseTo(0.5 - Math.sqrt(0.1), within(1e-15));
    assertThat(range.to().value()).isCloseTo(0.5 + Math.sqrt(0.1), within(1e-15));
    assertThat(range.to().fraction()).isEmpty();
  }

  @Test
  void anInterruptStopsTheSearchAndLeavesNoWrongAnswer() {
    Stability s = of(2, 9, -10, 8);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(s::limit).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(s.contains(s.limit())).isTrue();
    assertThat(s.contains(s.limit() + 1e-12)).isFalse();
  }

  @Test
  void tooLargeAProblemIsRefusedWithAWayOut() {
    assertThatThrownBy(of(2, 400, -400, 400)::limit).hasMessageContaining("contains(nu)");
    assertThat(of(2, 400, -400, 400).toString()).contains("limit()");
    assertThatThrownBy(() -> Atlas.of(10, 20)).hasMessageContaining("up to 101");
    assertThatThrownBy(() -> of(2, 1, -1, 1).contains(Double.NaN)).hasMessageContaining("NaN");
  }
}
