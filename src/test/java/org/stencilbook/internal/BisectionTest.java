package org.stencilbook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stencilbook.internal.Bisection.Bracket;

class BisectionTest {
  @Test
  void aSignChangeEndsBetweenNeighbouringDoublesFromEitherSide() {
    assertThat(Bisection.signChange(x -> x - 0.3, 0, 1))
        .isEqualTo(new Bracket(0.3, Math.nextUp(0.3)));
    assertThat(Bisection.signChange(x -> x - 0.3, 1, 0))
        .isEqualTo(new Bracket(Math.nextUp(0.3), 0.3));
  }

  @Test
  void aToleranceStopsItEarly() {
    // √2 is 1.0110101… in binary, and 1/16 is the first gap below 5% of it.
    assertThat(Bisection.narrow(x -> x * x < 2, 1, 2, 0.05)).isEqualTo(new Bracket(1.375, 1.4375));
  }

  @Test
  void theLargestDoublesDoNotOverflow() {
    assertThat(Bisection.narrow(x -> x <= 1.5e308, 1e308, Double.MAX_VALUE, 0).from())
        .isEqualTo(1.5e308);
  }
}
