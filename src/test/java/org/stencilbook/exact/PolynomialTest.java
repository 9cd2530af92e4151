package org.stencilbook.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stencilbook.Exactly.fraction;
import static org.stencilbook.Exactly.polynomial;
import static org.stencilbook.Exactly.product;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class PolynomialTest {
  @Test
  void arithmeticIsExactAndEqualityIsByValue() {
    Polynomial f = polynomial("1/2 -1/3");
    assertThat(f.multiply(f)).isEqualTo(polynomial("1/4 -1/3 1/9"));
    assertThat(f.add(polynomial("1/2 1/3")))
        .isEqualTo(Polynomial.ONE)
        .hasSameHashCodeAs(Polynomial.ONE);
    assertThat(f.subtract(f).degree()).isEqualTo(-1);
    assertThat(f.multiply(BigFraction.of(6, -1))).isEqualTo(Polynomial.of(-3, 2));
    assertThat(f.integral()).isEqualTo(polynomial("0 1/2 -1/6"));
    assertThat(f.integral().derivative()).isEqualTo(f);
    assertThat(f.at(BigFraction.of(3, -4))).isEqualTo(fraction("3/4"));
  }

  @Test
  void aValueIsRoundedOnceEvenWhereItsTermsCancel() {
    assertThat(product("1", "1 1 1 1 1 1 1").at(1 + 0x1p-30)).isEqualTo(0x1p-210);
  }

  @Test
  void textShowsSignsInFront() {
    assertThat(polynomial("1 -5/2 3")).hasToString("1 - 5ν/2 + 3ν^2");
    assertThat(Polynomial.of(BigFraction.ZERO, BigFraction.of(1, -30)).toString("u"))
        .isEqualTo("-u/30");
    assertThat(Polynomial.ZERO).hasToString("0");
  }

  @Test
  void rationalRootsAreExactHoweverLongOrRepeated() {
    String big = "123456789012345678901234567891/987654321098765432109876543211";
    List<Real> roots =
        product("-7/3", "-5/2 -1/3 -1/3 0 " + big).multiply(Polynomial.of(-2, 0, 1)).realRoots();
    assertThat(roots)
        .containsExactly(
            Real.of(fraction("-5/2")),
            Real.near(-Math.sqrt(2)),
            Real.of(fraction("-1/3")),
            Real.of(BigFraction.ZERO),
            Real.of(fraction(big)),
            Real.near(Math.sqrt(2)));
  }

  @Test
  void closeRootsAreToldApartAndCloseComplexOnesLeftOut() {
    Polynomial square = product("1", "1/3 1/3");
    Polynomial tiny = Polynomial.of(BigFraction.of(2).multiply(BigFraction.of(10).pow(-60)));
    assertThat(square.subtract(tiny).realRoots()).hasSize(2);
    assertThat(square.add(tiny).realRoots()).isEmpty();
  }

  @Property(seed = "1")
  void aProductOfLinearFactorsGivesItsRootsBack(
      @ForAll @Size(min = 1, max = 12) List<@IntRange(min = -40, max = 40) Integer> tops,
      @ForAll @IntRange(min = 1, max = 30) int bottom) {
    Polynomial f =
        tops.stream()
            .map(top -> Polynomial.of(-top, bottom))
            .reduce(Polynomial.of(1, 1, 1), Polynomial::multiply);
    assertThat(f.realRoots())
        .isEqualTo(
            tops.stream()
                .distinct()
                .sorted()
                .map(top -> Real.of(BigFraction.of(top, bottom)))
                .toList());
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> Polynomial.X.at(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> Polynomial.X.coefficient(-1)).hasMessageContaining("0 or more");
    assertThatThrownBy(Polynomial.ZERO::realRoots).hasMessageContaining("isZero");
  }
}
