package org.stencilbook.exact.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stencilbook.Exactly.fraction;

import java.util.Collections;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.stencilbook.derive.Stencil;

class FractionsTest {
  @Property(seed = "2", tries = 500)
  void roundingAgreesWithTheProcessorsDivision(
      @ForAll int top, @ForAll @IntRange(min = 1) int bottom) {
    assertThat(Fractions.round(BigFraction.of(top, bottom))).isEqualTo((double) top / bottom);
  }

  @Test
  void tiesGoToEvenAndNearTiesDoNot() {
    BigFraction tie = BigFraction.ONE.add(Fractions.powerOfTwo(-53));
    assertThat(Fractions.round(tie)).isEqualTo(1);
    assertThat(Fractions.round(tie.add(Fractions.powerOfTwo(-400)))).isEqualTo(Math.nextUp(1.0));
    assertThat(Fractions.round(Fractions.powerOfTwo(-1075).multiply(3)))
        .isEqualTo(2 * Double.MIN_VALUE);
    assertThat(Fractions.round(Fractions.powerOfTwo(-1075))).isZero();
    assertThat(Fractions.round(Fractions.powerOfTwo(-5000))).isZero();
    assertThat(Fractions.round(Fractions.powerOfTwo(1024))).isInfinite();
  }

  @Test
  void roundingInwardNeverGrows() {
    assertThat(Fractions.roundInward(fraction("-1/10"))).isEqualTo(Math.nextUp(-0.1));
    assertThat(Fractions.roundInward(fraction("2/3"))).isEqualTo(2.0 / 3);
  }

  @Test
  void signsMayStandOnEitherPart() {
    assertThat(Fractions.text(BigFraction.of(1, -30))).isEqualTo("-1/30");
    assertThat(BigFraction.of(1, -2).compareTo(BigFraction.of(-1, 3))).isNegative();
    assertThat(Fractions.floor(BigFraction.of(7, -2))).isEqualTo(-4);
  }

  @Test
  void negativeFractionsSortByValue() {
    // The weights are -1/12, 4/3, -5/2, 4/3 and -1/12.
    assertThat(Collections.min(Stencil.range(-2, 2).derivativeWeights(2)))
        .isEqualTo(fraction("-5/2"));
  }

  @Property(seed = "3", tries = 500)
  void fractionsCompareAsTheirCrossProductsDo(
      @ForAll short a, @ForAll short b, @ForAll short c, @ForAll short d) {
    Assume.that(b != 0 && d != 0);
    assertThat(Integer.signum(BigFraction.of(a, b).compareTo(BigFraction.of(c, d))))
        .isEqualTo(Long.signum(((long) a * d - (long) c * b) * b * d));
  }

  @Test
  void aDecimalIsReadAsTyped() {
    assertThat(Fractions.decimal(0.1)).isEqualTo(fraction("1/10"));
    assertThat(Fractions.decimal(-2e10)).isEqualTo(fraction("-20000000000"));
  }

  @Test
  void theSimplestFractionNearPiIsTheKnownOne() {
    assertThat(new Span(fraction("3141592/1000000"), fraction("3141593/1000000")).simplest())
        .isEqualTo(fraction("355/113"));
    assertThat(new Span(fraction("-7/10"), fraction("-6/10")).simplest())
        .isEqualTo(fraction("-2/3"));
  }
}
