package org.stencilbook.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.equation.Values.T;
import static org.stencilbook.equation.Values.X;
import static org.stencilbook.equation.Values.Y;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Scheme;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.render.Latex;

class WhereTest {
  private static final Grid RING = Grid.periodic(0, 1, 16);

  @Test
  void numbersThroughNamesGiveThePapersScheme() {
    Scheme named = Scheme.of("T_t + c T_x = 0").order(5).labelled("mine").where("c", 0.1);
    Scheme plain = Scheme.advection(0.1).order(5);
    assertThat(named).isEqualTo(plain).hasSameHashCodeAs(plain);
    assertThat(named.stability().limit()).isEqualTo(1);
    assertThat(named).hasToString("mine for T_t + c T_x = 0 where c = 0.1");
    assertThat(named.equation().evolution().unknowns()).hasToString("[T]");
    assertThat(Scheme.of("u_t = D u_xx").where("D", "1/3").order()).isEqualTo(1);
    assertThat(Scheme.of("u_t + (V u (1 - u/R))_x = 0").where("V", 2).where("R", 4))
        .isEqualTo(Scheme.of("u_t + (2 - u) u_x = 0"));
  }

  @Test
  void aLaplacianWithANumberRunsAsItsTermsDo() {
    Grid plane = RING.by(RING);
    Field start = Field.of(plane, (x, y) -> Math.sin(2 * Math.PI * (x + 2 * y)));
    assertThat(Scheme.of("u_t = D lap u").where("D", 0.1).on(plane).from(start).steps(5).values())
        .isEqualTo(Scheme.of("u_t = 0.1 u_xx + 0.1 u_yy").on(plane).from(start).steps(5).values());
  }

  @Test
  void choicesMayComeBeforeOrAfterTheValues() {
    Scheme open = Scheme.of("u_t + c u_x = D u_xx");
    assertThat(open.limited().order(3).where("c", 1).where("D", 2))
        .isEqualTo(open.where("D", 2).where("c", 1).order(3).limited());
    assertThat(open.stencil(-2, 1).where("c", 1).where("D", 0).order()).isEqualTo(3);
    assertThat(open.limited().where("c", 0).where("D", 1)).isEqualTo(Scheme.heat());
  }

  @Test
  void bindingAgainReplacesAValueOrADefinition() {
    assertThat(Scheme.of("u_t = D u_xx").where("D", "x").where("D", 3)).isEqualTo(Scheme.heat(3));
    assertThat(Scheme.of("u_t = D u_xx; D = 1").where("D", 3).equation())
        .hasToString("u_t = D u_xx where D = 3");
  }

  @Test
  void aBracketIsACallOrAFactorByWhatTheNameIs() {
    Scheme scheme = Scheme.of("u_t = a(1 - u)^2");
    assertThat(rate(scheme.where("a", 3), "5")).isEqualTo(3 * 16);
    assertThat(rate(scheme.where("a", "1 + 2"), "5")).isEqualTo(3 * 16);
    assertThat(rate(scheme.where("a", s -> s + 1), "5")).isEqualTo(9);
    assertThat(rate(scheme.where("a(s)", "s(s + 1)"), "5")).isEqualTo(144);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.where("a", "x"))
        .withMessageContaining("For a product, write a * (…)");
  }

  @Test
  void textMayListWhatItDependsOn() {
    Scheme scheme = Scheme.of("u_t = D(x) + f(u) + q(x, t)").where("q", 100).where("D", "2 x");
    assertThat(rate(scheme.where("f", "u^2"), "3")).isCloseTo(2 * X + 109, within(1e-13));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("u_t = f(u); v_t = f(v)").where("f", "u^2"))
        .withMessageContaining("where(\"f(s)\"");
  }

  @Test
  void lambdasGetTheArgumentsOfTheText() {
    Scheme scheme =
        Scheme.of("u_t = p(2 x) + q(u, t) + s(t, y, x) + p(0)")
            .where("p", Profile.gaussian(0, 1))
            .where("q", (a, b) -> a - b)
            .where("s", (a, b, c) -> a * b - c);
    assertThat(rate(scheme, "5"))
        .isCloseTo(Math.exp(-4 * X * X) + 5 - T + T * Y - X + 1, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("u_t = D u_xx").where("D", x -> x))
        .withMessageContaining("Write it like D(x)");
  }

  @Test
  void dataMayListTheirCoordinatesButTakeNoOthers() {
    Field ramp = Field.of(Grid.interval(0, 1, 10), x -> 5 * x);
    assertThat(rate(Scheme.of("u_t = c(x) + c + c(x, t)").where("c", ramp), "0")).isEqualTo(15 * X);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("u_t = c(t)").where("c", ramp))
        .withMessageContaining("c is given in terms of x");
  }

  @Test
  void boundNamesWinOverConstantsFunctionsAndDerivatives() {
    Scheme scheme =
        Scheme.of("u_t = e + i + delta(x) + step (1 + u) + v_x + u_max")
            .where("e", 1)
            .where("i", 2)
            .where("δ", 10)
            .where("step", 100)
            .where("v_x", 1000)
            .where("u_{\\rm max}", 10_000);
    assertThat(rate(scheme, "1")).isCloseTo(11_203 + 10 * X, within(1e-11));
  }

  @Test
  void aFactorUnderTheTimeDerivativeIsNoFieldOnceItIsBound() {
    Scheme scheme = Scheme.of("(rho u)_t = u_xx");
    assertThatIllegalStateException()
        .isThrownBy(() -> scheme.on(RING))
        .withMessageContaining("rho and u have a derivative in t, but there is 1 equation");
    assertThat(scheme.where("rho", 4)).isEqualTo(Scheme.heat(0.25));
  }

  @Test
  void schemesDifferByTheirEquationsAndValues() {
    DoubleUnaryOperator f = x -> x;
    Scheme scheme = Scheme.of("u_t = f(x) u + r");
    assertThat(scheme.where("f", f).where("r", 1))
        .isEqualTo(scheme.where("r", 1).where("f", f))
        .hasSameHashCodeAs(scheme.where("r", 1).where("f", f))
        .isNotEqualTo(scheme.where("f", f).where("r", 2))
        .isNotEqualTo(scheme.where("f", x -> 2 * x).where("r", 1))
        .isNotEqualTo(scheme);
    assertThat(scheme).isNotEqualTo(Scheme.of("u_t = f(x) u - r"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u_t = kappa u_xx|kapa|kappa has no value. Did you mean kapa, which has one?",
        "u_t = D u_xx|d|Did you mean d,",
        "u_t = c_0 u_x|c0|Did you mean c0,",
        "u_t = a u_x + b|k|a and b have no value. Bound but not used: k.",
        "u_t = Du_xx|D|Did you mean D u, with a space?",
        "u_t = tnah(u)|k|Did you mean tanh?",
        "u_t = sin(pix)|k|Did you mean pi x",
        "u_t = exp -x|k|needs brackets",
        "iu_t = u_xx|k|write i u"
      })
  void aNameWithNoValueIsRefusedWithASuggestion(String text, String bound, String message) {
    Scheme scheme = Scheme.of(text).where(bound, 1);
    assertThatIllegalStateException()
        .isThrownBy(() -> scheme.on(RING))
        .withMessageContaining(message);
    assertThatIllegalStateException().isThrownBy(scheme::stability).withMessageContaining(message);
    assertThatIllegalStateException().isThrownBy(scheme::terms).withMessageEndingWith("^");
  }

  @Test
  void aFaultInANamesTextPointsIntoThatText() {
    Scheme scheme = Scheme.of("u_t = q");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.where("unused", "1 +"))
        .withMessageStartingWith("At character 4 of the text of unused");
    assertThatIllegalStateException()
        .isThrownBy(() -> scheme.where("q", "2 + w").on(RING))
        .withMessageStartingWith("At character 5 of the text of q: w has no value");
  }

  @Test
  void whatCannotBeBoundIsRefused() {
    Scheme scheme = Scheme.of("u_t = Du_xx");
    Object[][] cases = {
      {"u", "is a field"},
      {"x", "a variable"},
      {"a b", "not a name"},
      {"", "not a name"},
      {"Du", "write D u_xx"}
    };
    for (Object[] each : cases) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> scheme.where((String) each[0], 1))
          .withMessageContaining((String) each[1]);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> scheme.where("D", Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("p_t = K v_x; v_t = p_x").where("v", 1))
        .withMessageContaining("v is a field");
  }

  @Test
  void aFormulaSeesTheFieldsAndEveryName() {
    Equation wave = Scheme.of("u_tt = c u_xx").where("c", 4).where("k", "2 c").equation();
    assertThat(wave.formula("k u_t")).containsExactly(Node.unknown(1).times(8));
    assertThat(wave.formula("u_tt")).containsExactly(wave.evolution().rates().get(1));
    assertThat(wave.formula("u + i t")).containsExactly(Node.unknown(0), Node.TIME);
    assertThat(Scheme.heat().where("a", 2).equation().formula("a u"))
        .containsExactly(Node.unknown(0).times(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> wave.formula("U^2", "start"))
        .withMessageStartingWith("At character 1 of the start: U has no value. Did you mean u?");
  }

  @Test
  void analysisOfVaryingCoefficientsIsRefusedWithTheWayOut() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Scheme.of("u_t = x u_xx").stability())
        .withMessageContaining("Freeze the coefficients");
  }

  @Test
  void itShowsWithItsSymbolsAndTheValuesBelow() {
    Scheme scheme =
        Scheme.of("rho u_t = div(D(x) grad u) - k1 |u|; v_t = Du q")
            .where("ρ", 2)
            .where("D", x -> x);
    assertThat(Latex.of(scheme.where("q", "sqrt(x)")))
        .containsSubsequence(
            "\\rho\\,u_t = \\nabla \\cdot (D(x)\\,\\nabla u) - k_{1}\\,\\left|u\\right|",
            "\\\\",
            "v_t = \\mathit{Du}\\,q",
            "\\text{where } \\rho = 2",
            "D \\text{ is a function}",
            "q = \\sqrt{x}",
            "No value yet: } k_{1}");
    assertThat(Latex.of(Scheme.of("u_t + x u_x = 0").limited()))
        .containsSubsequence("x\\,u_x", "Order 4", "upwinded and limited", "order 4 in 4 stages");
    assertThat(Latex.of(Scheme.of("u_t = D u_xx").where("D", 0.5)))
        .containsSubsequence("u_t = D\\,u_{xx}", "D = 0.5", Latex.of(Scheme.heat(0.5)));
  }

  @Test
  void noNameBecomesACommand() {
    assertThat(Latex.of(Scheme.of("u_t = input(x) + a_\\def + \\text{href} u")))
        .doesNotContain("\\input", "\\def", "\\href");
    assertThatIllegalArgumentException().isThrownBy(() -> Scheme.of("u_t = \\href{a}{u}"));
  }

  private static double rate(Scheme scheme, String u) {
    return Values.rates(scheme.equation(), u)[0];
  }
}
