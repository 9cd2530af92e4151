package org.stencilbook.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stencilbook.Exactly.formula;
import static org.stencilbook.Exactly.fraction;
import static org.stencilbook.Exactly.fractions;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.analysis.Stability;
import org.stencilbook.derive.Formula;
import org.stencilbook.exact.internal.Fractions;
import org.stencilbook.exact.internal.IntPoly;
import org.stencilbook.exact.internal.Span;

class ProofsTest {
  @Test
  void theTheoremOfIserlesAndStrangAgreesWithTheGeneralMethod() {
    for (int n : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 16}) {
      for (int first : new int[] {-n - 1, -n / 2 - 1, -n / 2, 2}) {
        Formula f = formula(1, n, first, first + n);
        assertThat(IserlesStrang.stableSet(f.stencil()))
            .as("%s", f)
            .isEqualTo(StableSearch.whole(f));
      }
    }
  }

  @Test
  void theTestOfSmallStepsAgreesWithTheGeneralMethod() {
    int decided = 0;
    for (int width = 1; width <= 10; width++) {
      for (int m = 1; m <= width; m++) {
        for (int n = 1; n * m <= width; n++) {
          for (int first = -width / 2 - 1; first <= Math.min(1, -width / 2 + 2); first++) {
            for (int sign : new int[] {-1, 1}) {
              Formula f = formula(m, n, first, first + width);
              var quick = SmallSteps.stable(f, sign);
              if (quick.isPresent()) {
                decided++;
                assertThat(quick)
                    .as("%s, sign %s", f, sign)
                    .contains(
                        StableSearch.fromZero(f, sign).reach(BigFraction.ZERO, sign).at().signum()
                            != 0);
              }
            }
          }
        }
      }
    }
    assertThat(decided).isGreaterThan(800);
  }

  /** (3ν - 1)² + (3y - 1)² - radius², scaled by 10^12: negative only on a small disc. */
  private static Margin disc(long radiusSquared) {
    long unit = 1_000_000_000_000L;
    return new Margin(
        List.of(
            IntPoly.of(2 * unit - radiusSquared, -6 * unit, 9 * unit),
            IntPoly.of(-6 * unit),
            IntPoly.of(9 * unit)));
  }

  @Test
  void aNarrowUnstableGapInsideARangeIsFound() {
    Found found = CellSearch.search(List.of(disc(1)), Span.UNIT, span -> true);
    assertThat(found.undecided()).isEmpty();
    assertThat(found.pieces())
        .containsExactly(
            Found.Piece.exactly(new Span(BigFraction.ZERO, fraction("999999/3000000"))),
            Found.Piece.exactly(new Span(fraction("1000001/3000000"), BigFraction.ONE)));
  }

  @Test
  void aNearMissIsProvedAndATouchIsAdmittedToBeUndecided() {
    assertThat(Rectangle.prove(disc(-1), Span.UNIT)).isInstanceOf(Rectangle.Proved.class);
    assertThat(CellSearch.search(List.of(disc(0)), Span.UNIT, span -> true).undecided())
        .containsExactly(Span.UNIT);
  }

  @Test
  void aPointWhereTwoWavesLimitsMeetIsKept() {
    // (3ν - 1)(1 - 2y): long waves need ν ≥ 1/3, and short ones ν ≤ 1/3.
    Margin margin = new Margin(List.of(IntPoly.of(-1, 2), IntPoly.of(3, -6)));
    assertThat(CellSearch.search(List.of(margin), Span.UNIT, span -> true).pieces())
        .containsExactly(Found.Piece.exactly(Span.point(fraction("1/3"))));
  }

  @Test
  void anIrrationalSinglePointIsAdmittedToBeUndecided() {
    Margin margin = new Margin(List.of(IntPoly.of(-1, 2), IntPoly.ZERO, IntPoly.of(2, -4)));
    Found found = CellSearch.search(List.of(margin), Span.UNIT, span -> true);
    assertThat(found.pieces()).isEmpty();
    assertThat(found.undecided())
        .isNotEmpty()
        .allMatch(span -> Fractions.round(span.low()) == Math.sqrt(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, -1, -1..0", "1, 1, 1, 0..1", "1, 2, -1, -1..1", "1, 5, -1, -3..2", "1, 100, 1, -50..50",
    "2, 3, 1, -3..3", "2, 100, 1, -100..100", "2, 2, -1, -2..2", "3, 1, 1, -2..1", "3, 2, 1, -4..2",
    "3, 2, -1, -2..4", "4, 2, -1, -4..4", "5, 2, 1, -4..6"
  })
  void theDefaultStencilIsTheStableOneNearestToCentred(int m, int order, int sign, String stencil) {
    assertThat(Guard.defaultStencil(m, order, sign)).hasToString(stencil);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 24, -24, 24, 1",
    "3, 14, -22, 20, 1",
    "4, 11, -22, 22, -1",
    "1, 3, -21, 20, -1",
    "2, 24, -24, 24, -1"
  })
  void aLocatedLimitIsJustInsideTheProvedOne(int m, int order, int first, int last, int sign) {
    Formula f = formula(m, order, first, last);
    assertThat(Proofs.isQuick(f)).isFalse();
    double located = Guard.limit(f, sign);
    double proved = Stability.of(f, sign).limit();
    assertThat(located).isBetween(proved * (1 - 1e-6), proved);
  }

  @Test
  void aBoundOnTheGainIsDecidedExactly() {
    // The heat scheme at ν = 3/4 has g(π) = -2; the second has |g|² = 1 + (9/16) sin² θ.
    BigFraction less = Fractions.powerOfTwo(-100);
    assertThat(Guard.bounded(fractions("3/4 -1/2 3/4"), fraction("2"))).isTrue();
    assertThat(Guard.bounded(fractions("3/4 -1/2 3/4"), fraction("2").subtract(less))).isFalse();
    assertThat(Guard.bounded(fractions("-3/8 1 3/8"), fraction("5/4"))).isTrue();
    assertThat(Guard.bounded(fractions("-3/8 1 3/8"), fraction("5/4").subtract(less))).isFalse();
  }
}
