package org.stencilbook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void countsHaveACommaBeforeEveryThreeDigits() {
    assertThat(LongStream.of(0, 999, 1000, -100, -123456, 12345678).mapToObj(Numbers::count))
        .containsExactly("0", "999", "1,000", "-100", "-123,456", "12,345,678");
  }

  @Test
  void briefNumbersDropRoundingNoiseAndTrailingZeros() {
    assertThat(Numbers.brief(0.08 / 0.1)).isEqualTo("0.8");
    assertThat(Numbers.brief(500)).isEqualTo("500");
    assertThat(Numbers.brief(-1.5e-7)).isEqualTo("-1.5e-7");
    assertThat(Numbers.brief(1e300)).isEqualTo("1e300");
    assertThat(Numbers.brief(0)).isEqualTo("0");
  }

  @Test
  void anUpperBoundIsNeverRoundedUp() {
    assertThat(Numbers.atMost(2.0 / 3)).isEqualTo("0.666666");
    assertThat(Numbers.atMost(Math.nextDown(0.1))).isEqualTo("0.1");
  }
}
