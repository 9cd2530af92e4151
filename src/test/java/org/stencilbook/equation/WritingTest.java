package org.stencilbook.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.equation.Values.T;
import static org.stencilbook.equation.Values.X;
import static org.stencilbook.equation.Values.Y;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Op;

/** What the many ways to type an equation mean. */
class WritingTest {
  private static final Node U = Node.unknown(0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "∂u/∂t = 2 ∂²u/∂x²",
        "du/dt = 2 d^2u/dx^2",
        "d u/d t = 2 d/dx(du/dx)",
        "∂u(x,t)/∂t = 2 ∂^2 u(x,t)/∂x^2",
        "∂u/∂t = ∂(2 ∂u/∂x)/∂x",
        "∂u/∂t = 2 ∂²u/(∂x ∂x)",
        "\\partial_t u = 2\\,\\partial_x^2 u",
        "\\partial_{t}u = 2 \\partial^2_x u",
        "∂_tu = 2∂_{xx}u",
        "∂ₜu = 2 ∂x ∂x u",
        "\\frac{\\partial u}{\\partial t} = 2 \\frac{\\partial^{2} u}{\\partial x^{2}}.",
        "\\[ \\frac{\\mathrm{d}u}{\\mathrm{d}t} = \\frac{\\partial}{\\partial x}\\left(2 u_x\\right) \\]",
        "\\dfrac{du}{dt} &= \\frac{4}{2} \\nabla^2 u,",
        "u_t = 2∇²u",
        "u_t = 2Δu",
        "u_t = 2 \\Delta u",
        "u_t = 2 lap u",
        "u_t = laplace(2 u)",
        "u_t = div(2 grad u)",
        "u_t = ∇·(2∇u)",
        "u_t = ∇·D∇u; D = 2",
        "u_t = \\nabla \\cdot (2 \\nabla u)",
        "(∂_t - 2 ∂_x^2) u = 0",
        "u_t = (1 + 2 laplace) u - u",
        "𝜕𝑢/𝜕𝑡 = 2𝑢_xx",
        "T_t = \\nu T_{xx} where ν = 2",
        "ρ c_p T_t = k1 T_xx\nrho = 2\nc_p = 3\nk1 = 12",
        "u_t\n= u_xx\n+ u_xx",
        "u_t = sqrt(4) u_xx",
        "u_t = u_xx / sin(pi/2) + |-1| u_xx"
      })
  void theHeatEquationMayBePastedInManyWays(String text) {
    assertThat(Equation.parse(text)).isEqualTo(Equation.of(Term.of(2, 2)));
  }

  @Test
  void formulasHaveTheirUsualValues() {
    Map<String, Double> expected =
        Map.ofEntries(
            Map.entry("sin x cos y", Math.sin(X) * Math.cos(Y)),
            Map.entry("sin 2pi x", Math.sin(2 * Math.PI * X)),
            Map.entry("2πx", 2 * Math.PI * X),
            Map.entry("sin^2(x) + sin(y)^2", Math.pow(Math.sin(X), 2) + Math.pow(Math.sin(Y), 2)),
            Map.entry("sin x^2", Math.sin(X * X)),
            Map.entry("e^{-x} + e^-y^2", Math.exp(-X) + Math.exp(-Y * Y)),
            Map.entry("2^3^2", 512.0),
            Map.entry("x^y t^(1/2)", Math.pow(X, Y) * Math.sqrt(T)),
            Map.entry("x(1 - x)^2", X * (1 - X) * (1 - X)),
            Map.entry("||x - 1| - 2| |y|", 1.3 * Y),
            Map.entry("\\sqrt{x} + √y + \\ln t", Math.sqrt(X) + Math.sqrt(Y) + Math.log(T)),
            Map.entry("\\operatorname{sech}(x) coth(x)", 1 / Math.sinh(X)),
            Map.entry(
                "sec(x) cot(x) + csc(y) + csch(y)",
                1 / Math.sin(X) + 1 / Math.sin(Y) + 1 / Math.sinh(Y)),
            Map.entry("sinh(asinh(-x)) + cosh(acosh(t)) + tanh(atanh(y))", -X + T + Y),
            Map.entry("arcsin(x) + acos(x) + atan2(y, x)", Math.PI / 2 + Math.atan2(Y, X)),
            Map.entry("erf(1) + 2 erfc(1)", 2 - 0.8427007929497149),
            Map.entry("min(x, y, z) + max(x, y) + pow(2, 3) + log10(100)", -0.4 + Y + 10),
            Map.entry("mod(z, 1) + floor(z) + 10 ceil(x) + sign(z)", 0.6 - 1 + 10 - 1),
            Map.entry("step(x) + 2 step(z) + 4 heaviside(0)", 3.0),
            Map.entry("x < 0.5", 1.0),
            Map.entry("(x < 0.3) + 2 (x <= 0.3) + 4 (x > 0.3) + 8 (x ≥ 0.3)", 10.0),
            Map.entry("(0 < x < y) + 2 (0 < y < x) + 4 (1 < x < y)", 1.0),
            Map.entry("if(z > 0, 1, 10)", 10.0),
            Map.entry("(x^2 y^3)_xy", 6 * X * Y * Y),
            Map.entry("(x sin(t^2))_t", X * 2 * T * Math.cos(T * T)),
            Map.entry("lap(x^2 + y^3)", 2 + 6 * Y),
            Map.entry("|grad(x y)|", Math.hypot(X, Y)),
            Map.entry("(1, 2).grad(x y) + div(x^2, x y)", Y + 2 * X + 3 * X),
            Map.entry("|(x + i y)^3| + arg(exp(i y))", Math.pow(Math.hypot(X, Y), 3) + Y));
    expected.forEach(
        (text, value) -> {
          List<Node> parts = Equation.of().formula(text);
          assertThat(parts).as(text).hasSize(1);
          assertThat(Values.of(parts.get(0))).as(text).isCloseTo(value, within(1e-12));
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sin(w);(exp(i w) - exp(-i w))/(2i)",
        "cos(w);(e^(i w) + e^(-i w))/2",
        "tanh(w);-i tan(i w)",
        "sinh(w) + cosh(w);exp(re(w)) (cos(im(w)) + i sin(im(w)))",
        "sqrt(w)^2;w",
        "exp(log(w));x + i y",
        "w^-3 w^2.5 sqrt(w);1",
        "1/w;conj(w)/|w|^2",
        "i^i;exp(-pi/2)"
      })
  void complexFunctionsKeepTheirIdentities(String left, String right) {
    Equation names = Equation.parse("u_t = 0; w = x + i y");
    for (Node part : names.formula(left + " - (" + right + ")")) {
      assertThat(Values.of(part)).isCloseTo(0, within(1e-14));
    }
  }

  @Test
  void theLaplacianRunsOverTheAxesOfTheGrid() {
    Equation heat = Equation.parse("u_t = 3 lap u");
    assertThat(heat).isEqualTo(Equation.parse("u_t = 3 u_xx"));
    assertThat(heat.in(3)).isEqualTo(Equation.parse("u_t = 3 (u_xx + u_yy + u_zz)"));
    assertThat(heat.in(3).in(2).dimensions()).isEqualTo(2);
    assertThat(Equation.parse("u_t + u_y = lap u").terms()).hasSize(3);
  }

  @Test
  void aPolynomialOfOperatorsActsOnAllToItsRight() {
    // The wave sin(x) sin(2y) has the Laplacian -5 times itself.
    double wave = Math.sin(X) * Math.sin(2 * Y);
    assertThat(Values.rates(Equation.parse("u_t = -(1 + laplace)^2 * 3 u").in(2), "sin(x) sin(2y)"))
        .containsExactly(new double[] {-48 * wave}, within(1e-12));
    assertThat(Values.rates(Equation.parse("u_t = ∇⁴u").in(2), "sin(x) sin(2y)"))
        .containsExactly(new double[] {25 * wave}, within(1e-12));
  }

  @Test
  void anEquationOfVectorsIsOneForEachComponent() {
    Equation burgers = Equation.parse("w_t + (w·∇) w = 0; w = (u, v)");
    assertThat(burgers.evolution())
        .isEqualTo(
            Equation.parse("u_t + (u u_x + v u_y) = 0; v_t + (u v_x + v v_y) = 0").evolution());
    assertThat(Equation.parse("u_t + w.grad u = div(x, y); w = (y, x)"))
        .hasToString("u_t + w·grad(u) = div(x, y); w = (y, x)");
    Equation sound = Equation.parse("p_t + 4 div(u, v) = 0, 2 (u, v)_t + grad p = 0");
    assertThat(sound.fields()).containsExactly("p", "u", "v");
    assertThat(Values.rates(sound, "x y", "x^2", "3y"))
        .containsExactly(new double[] {-4 * (2 * X + 3), -Y / 2, -X / 2}, within(1e-14));
  }

  @Test
  void derivativesAndPowersStayAsTheyWereWritten() {
    Node d = Node.ONE.plus(U.power(2));
    assertThat(Equation.parse("u_t = div((1 + u^2) grad u)").in(2).evolution().rates())
        .containsExactly(
            d.times(U.derivative(0)).derivative(0).plus(d.times(U.derivative(1)).derivative(1)));
    Node x = Node.coordinate(0);
    assertThat(Equation.parse("(x u)_t = u_xx + u").evolution().rates())
        .containsExactly(U.derivative(0).derivative(0).plus(U).over(x));
    for (String text : List.of("u_t = |grad u|^2", "u_t = i |u|^4 u")) {
      assertThat(Equation.parse(text).in(2).evolution().rates())
          .noneMatch(rate -> rate.has(head -> head == Op.SQRT || head == Op.ABS));
    }
  }

  @Test
  void aSecondDerivativeInTimeGivesTwoUnknowns() {
    Equation room = Equation.parse("2 p_tt + 3 p_t = p_xx + 5 laplace p_t + p_xt");
    assertThat(room.evolution().unknowns()).hasToString("[p, p_t]");
    assertThat(Values.rates(room, "x^2", "x^3"))
        .containsExactly(
            new double[] {X * X * X, (2 + 30 * X + 3 * X * X - 3 * X * X * X) / 2}, within(1e-14));
  }

  @Test
  void aFactorUnderTheTimeDerivativeIsDifferentiatedToo() {
    assertThat(Values.rates(Equation.parse("(t^2 u)_t = 1"), "x"))
        .containsExactly(new double[] {(1 - 2 * T * X) / (T * T)}, within(1e-14));
  }

  @Test
  void oneRateMayUseAnother() {
    assertThat(Values.rates(Equation.parse("T_t = T_xx + 3 phi_t; 2 phi_t = T"), "x^2", "0"))
        .containsExactly(new double[] {2 + 1.5 * X * X, X * X / 2}, within(1e-14));
  }

  @Test
  void justTheFieldsThatIReachesAreComplex() {
    Equation equation = Equation.parse("n_t = |E|^2; (1 + i) E_t + E_xx = n E; w_t = E");
    assertThat(equation.evolution().unknowns()).hasToString("[n, re(E), im(E), re(w), im(w)]");
    // With n = 3 and E = x² + 5i, (1 + i) E_t = 3x² - 2 + 15i.
    double a = 3 * X * X - 2;
    assertThat(Values.rates(equation, "3", "x^2", "5", "0", "0"))
        .containsExactly(
            new double[] {Math.pow(X, 4) + 25, (a + 15) / 2, (15 - a) / 2, X * X, 5},
            within(1e-13));
  }

  @Test
  void aFieldWinsOverAConstantOrAFunctionOfItsName() {
    Equation sir = Equation.parse("s_t = -i s; i_t = i s - i; e_t = e i; delta_t = delta(1 - s)");
    assertThat(Values.rates(sir, "2", "3", "5", "7")).containsExactly(-6, 3, 15, -7);
  }

  @Test
  void aFluxOfUAloneIsAConservationLaw() {
    Equation kpp = Equation.parse("u_t + (sin u)_x + (cos u)_y = 0.5 u_xx - u");
    assertThat(kpp.speeds().get(Axis.X).at(0.4)).isCloseTo(Math.cos(0.4), within(1e-15));
    assertThat(kpp.speeds().get(Axis.Y).at(0.4)).isCloseTo(-Math.sin(0.4), within(1e-15));
    assertThat(kpp.terms()).containsExactly(Term.of(2, 0.5));
    assertThat(kpp.rate().doubleValue()).isEqualTo(-1);
    assertThat(kpp.isLinear()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_tt = u_xx",
        "u_t = u_xx + u_xy",
        "u_t = u_xx + 1",
        "u_t = u_xx + u^2",
        "u_t = u u_xx",
        "u_t = u_x u_x",
        "u_t = x u_x",
        "u_t = t u",
        "u_t = i u_xx",
        "u_t = |u_x|",
        "u_t = u_xx + step(u)",
        "u_t = u_xx + sign(u_x)",
        "u_t = step(u)_x",
        "u_t = (u^3)_xx",
        "u_t = v_x; v_t = u_x"
      })
  void termsDoNotDescribePartOfAnEquation(String text) {
    Equation equation = Equation.parse(text);
    assertThat(equation.isLinear()).isFalse();
    assertThatIllegalStateException().isThrownBy(equation::terms).withMessageContaining("Run it");
    assertThatIllegalStateException().isThrownBy(equation::rate);
    assertThatIllegalStateException().isThrownBy(equation::speeds);
    assertThatIllegalStateException().isThrownBy(() -> equation.plus(Term.of(1, 1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "u_t = (r^2 u_r)_r / r^2#16#write x for the radius",
        "u_t = u_rr + u_x#7#write x for the radius",
        "∂u/∂t = ∂u/∂r#13#write x for the radius",
        "u_t = ∂²u/∂x#7#order 2 above the line and 1 below",
        "u_t = ∂u#7#names no variable",
        "u_t - u_txx = u_x#1#linear solve",
        "m_t = u_x; m = u - u_xx#1#linear solve",
        "u_t = p_x + u; lap u = 0; p = 1#16#linear solve",
        "u_t + v_t = u; u_t - v_t = v#16#solved for together",
        "u_t^2 = u_x#1#not linear in u_t",
        "conj(u_t) = i u#1#must stand whole",
        "h_t = 0; (h u)_t = 1#10#field of its own",
        "u_t = 1; u_t = 2#10#has its equation already",
        "u_t = a; a = 1; a = 2#17#defined twice",
        "u_t = a; a = b; b = a#21#a needs b needs a",
        "u_t = sin k x#13#Use brackets",
        "u_t = sin x/2#12#Use brackets",
        "u_t = e^-2t#11#in the exponent",
        "u_t = ∂_x x ∂_x u#13#differentiated too",
        "u_t = sin^-1(u)#7#inverse or a reciprocal",
        "u_t = \\sqrt[3]{u}#7#as powers",
        "u_t = sin(u, x)#7#takes 1 argument",
        "u_t = max(i u, 0)#7#takes real values",
        "u_t = sqrt(-1) u#7#no real value",
        "u_t = x/0#9#divides by zero",
        "u_t = delta(x - u)#7#cannot depend on a field",
        "u_t = u_y + grad u#7#vector of 2 components",
        "u_t = sin(u, v)_y#7#takes 1 argument",
        "u_t = ∇×u#7#no curl",
        "u_t = (u, x) × (y, u)#14#no cross product",
        "u_t = u + laplace#7#nothing to act on",
        "u_t = |u#9#expected '|'",
        "u_t = u'#8#prime",
        "u_t = \\int u#7#TeX command",
        "u_t = x u_xxxxxxxxxxxxx#9#up to order 12",
        "u_ttttt = u#1#up to order 4"
      })
  void whatIsUnclearOrCannotBeSolvedIsRefusedAtItsPlace(String text, int character, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse(text))
        .withMessageStartingWith("At character " + character + " ")
        .withMessageContaining(reason)
        .withMessageEndingWith(text + "\n  " + " ".repeat(character - 1) + "^");
  }
}
