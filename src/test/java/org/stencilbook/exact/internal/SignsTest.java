package org.stencilbook.exact.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stencilbook.Exactly.fraction;
import static org.stencilbook.Exactly.product;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.stencilbook.exact.Polynomial;

class SignsTest {
  private static IntPoly integers(Polynomial f) {
    return IntPoly.of(f.numerators());
  }

  @Property(seed = "3", tries = 300)
  void theSignOfAProductFollowsFromItsRoots(
      @ForAll @Size(min = 1, max = 8) List<@IntRange(min = -2, max = 14) Integer> roots,
      @ForAll boolean negated) {
    IntPoly f =
        roots.stream()
            .map(r -> IntPoly.of(-r, 12))
            .reduce(IntPoly.of(negated ? -1 : 1), IntPoly::multiply);
    // Just above k/12, the factors with a root further right are the negative ones.
    boolean negative =
        IntStream.range(0, 12)
            .anyMatch(k -> (roots.stream().filter(r -> r > k).count() % 2 == 1) != negated);
    assertThat(UnitInterval.isNonNegative(f)).isEqualTo(!negative);
    assertThat(UnitInterval.negativePoint(f).map(f::signAt).orElse(0)).isEqualTo(negative ? -1 : 0);
    assertThat(UnitInterval.hasRoot(f)).isEqualTo(roots.stream().anyMatch(r -> r >= 0 && r <= 12));
  }

  @Test
  void aDipFarBelowTheWorkingPrecisionIsFound() {
    IntPoly touching =
        IntPoly.of(-1, 0, 2).multiply(IntPoly.of(-1, 0, 2)).multiply(BigInteger.ONE.shiftLeft(700));
    assertThat(UnitInterval.isNonNegative(touching)).isTrue();
    assertThat(UnitInterval.hasRoot(touching)).isTrue();
    assertThat(UnitInterval.isNonNegative(touching.add(IntPoly.ONE))).isTrue();
    assertThat(UnitInterval.hasRoot(touching.add(IntPoly.ONE))).isFalse();
    assertThat(UnitInterval.isNonNegative(touching.subtract(IntPoly.ONE))).isFalse();
    assertThat(UnitInterval.negativePoint(touching.subtract(IntPoly.ONE)).map(Fractions::round))
        .contains(Math.sqrt(0.5));
  }

  @Test
  void partsKeepRootsThatOnlyTouch() {
    IntPoly f = integers(product("-1", "-3 -3 0 1 1 2"));
    assertThat(Signs.nonNegativeParts(f, List.of(new Span(fraction("-4"), fraction("2")))))
        .containsExactly(
            Span.point(fraction("-3")), Span.UNIT, new Span(fraction("1"), fraction("2")));
  }

  @Test
  void anIrrationalEndLiesJustOutside() {
    Span part =
        Signs.nonNegativeParts(
                IntPoly.of(2, 0, -1), List.of(new Span(fraction("0"), fraction("9"))))
            .get(0);
    assertThat(Fractions.round(part.high().pow(2).subtract(2))).isPositive().isLessThan(1e-19);
  }

  @Test
  void aGcdWithLongCoefficientsIsFound() {
    IntPoly common =
        integers(product("1", "98765432109876543210987654321/1234567890123456789 5/7"));
    IntPoly gcd =
        Factors.gcd(common.multiply(IntPoly.of(3, 0, 11)), common.multiply(IntPoly.of(-1, 4)));
    assertThat(gcd).isIn(common, common.negate());
  }
}
