package org.stencilbook.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.exact.Polynomial;

class ParserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_t + 2 u_x = 0.5 u_xx",
        "u_t=-2*u_x+u_xx/2",
        "0 = u_xx/2 - u_t - u_x - u_x",
        "2 u_t + 4u_x = u_xx",
        "u_t = −2 u_x + 5e−1 u_xx",
        "u_t\u00a0+ 2·u_x = 500e-3 u_{xx}\n",
        "u_t = (0.5 u_x - 2 u)_x",
        "u_t = -[1 + (3 - 2)] u_x + 1/2 u_xx",
        "$u_t + u_x * 2 = 2^-1 u_xx$",
        "uₜ + 2uₓ = 5×10⁻¹ uₓₓ",
        "u_t + 2 u_x + u_yy = .5 u_xx + u_yy",
        "u_t = - - -2 u_x + 2**(-1) * u_x_x"
      })
  void oneEquationMayBeTypedInManyWays(String text) {
    assertThat(Equation.parse(text)).isEqualTo(Equation.of(Term.of(1, -2), Term.of(2, 0.5)));
  }

  @Test
  void signsMultiplyThroughBrackets() {
    assertThat(Equation.parse("u_t = -(2-3)*u_x")).isEqualTo(Equation.of(Term.of(1, 1)));
    assertThat(Equation.parse("u_t = -2^2 u_x")).isEqualTo(Equation.of(Term.of(1, -4)));
  }

  @Test
  void axesAndDecayAreKeptApart() {
    Equation equation = Equation.parse("u_t + 0.5 u_y = 0.01 (u_xx + u_zz) - 0.5 u");
    assertThat(equation.terms())
        .containsExactly(
            Term.of(1, -0.5).along(Axis.Y), Term.of(2, 0.01), Term.of(2, 0.01).along(Axis.Z));
    assertThat(equation.rate()).isEqualTo(BigFraction.of(-1, 2));
    assertThat(equation.dimensions()).isEqualTo(3);
    assertThat(equation).hasToString("u_t + 0.5 u_y = 0.01 u_xx + 0.01 u_zz - 0.5 u");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_t + u u_x = 0",
        "u_t + uu_x = 0",
        "u_t + (u^2/2)_x = 0",
        "u_t = -0.5 (u²)_x",
        "u_t + u_x*u = 0"
      })
  void aFluxIsDifferentiatedIntoItsSpeed(String text) {
    Equation equation = Equation.parse(text);
    assertThat(equation.terms()).isEmpty();
    assertThat(equation.speeds().get(Axis.X).polynomial()).contains(Polynomial.X);
  }

  @Test
  void theTrafficFluxHasSpeedOneMinusTwoU() {
    assertThat(Equation.parse("u_t + (u (1 - u))_x = 0").speeds().get(Axis.X).polynomial())
        .contains(Polynomial.of(1, -2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u_t = 0,5 u_xx|8|decimals with a point",
        "u_t = 1 000 u_xx|9|operator is missing",
        "u_t = u_x / (2 - 2)|13|divides by zero",
        "u_t = (u_x]|11|to close the bracket at character 7",
        "u_t + u_x|10|expected '='",
        "u_t = u_x = 0|11|end of the equation",
        "u_t =|6|expected a number",
        "u_x = u_xx|1|u_t is missing",
        "2 y_tt = y_xx|1|y is a coordinate",
        "u_t = u_w|7|no variable 'w'",
        "u_t = u^2_x|10|Use brackets",
        "u_t = 1e999999999999 u_x|7|outside the range",
        "u_t = 1e-200 * 1e-200 u_x|23|outside the range",
        "u_t = ((9^99)^99)^99 u_x|14|digits"
      })
  void whatIsNotSupportedIsRefusedAtItsPlace(String text, int character, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse(text))
        .withMessageStartingWith("At character " + character + " ")
        .withMessageContaining(reason)
        .withMessageEndingWith(text + "\n  " + " ".repeat(character - 1) + "^");
  }

  @Test
  void lengthAndNestingHaveLimits() {
    assertThat(Equation.parse("u_t = " + "(".repeat(32) + "u_x" + ")".repeat(32)).terms())
        .containsExactly(Term.of(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse("u_t = " + "(".repeat(1900)))
        .withMessageContaining("limit of 32");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse("u_t = 0" + " + u_x".repeat(400)))
        .withMessageContaining("limit is 2000");
  }

  @Property(seed = "4")
  void anEquationReadsBackFromItsOwnText(
      @ForAll @Size(max = 6) List<@IntRange(min = -100_000, max = 100_000) Integer> codes) {
    Equation equation = Equation.of();
    for (int code : codes) {
      BigFraction a = BigFraction.of(code, 1 + Math.floorMod(code, 41));
      equation =
          equation.plus(new Term(Axis.of(Math.floorMod(code, 3)), Math.floorMod(code, 5), a));
    }
    assertThat(Equation.parse(equation.toString())).isEqualTo(equation);
  }

  @Test
  void anyTextGivesAnEquationOrARefusalThatPointsIntoIt() {
    String[] pieces =
        ("u|u_t|u_x|u_xx|u_y|_x|_|_{|+|+|-|−|*|/|^|²|⁻|(|(|)|)|]|{|}|=| | |0|1|2|0.5|.|1e-3|e|9e307|400"
                + "|,|\\|%|\0|\ud83d|😀|٣|ₓ|$")
            .split("\\|", -1);
    Random random = new Random(4);
    int understood = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      StringBuilder text = new StringBuilder(trial % 4 == 0 ? "" : "u_t = ");
      for (int i = random.nextInt(9); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      Equation equation;
      try {
        equation = Equation.parse(text.toString());
      } catch (IllegalArgumentException e) {
        assertThat(e).as("%s", text).hasMessageStartingWith("At character ");
        continue;
      }
      assertThat(Equation.parse(equation.toString())).as("%s", text).isEqualTo(equation);
      understood++;
    }
    assertThat(understood).isBetween(100, 9_000);
  }
}
