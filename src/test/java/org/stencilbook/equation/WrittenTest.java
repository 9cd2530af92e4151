package org.stencilbook.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.render.Code;
import org.stencilbook.render.Latex;

/** How a written scheme is read, and what its Taylor expansion finds. */
class WrittenTest {
  private static final String UPWIND = "u[n+1,j] = u[n,j] - dt/dx (u[n,j] - u[n,j-1])";
  private static final String FLUX = "; u[n+1,j] = u[n,j] - dt/dx (F[j+1/2] - F[j-1/2])";
  private static final String DIVERGENCE =
      "(T[n+1,j] - T[n,j])/dt = (D(x[j+1/2]) (T[n,j+1] - T[n,j]) - D(x_{j-1/2}) (T[n,j] - T[n,j-1]))/dx^2";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_j^{n+1} = u_j^n - Δt/Δx (u_j^n - u_{j-1}^n)",
        "u^{n+1}_{i} - u^n_i = -(Δ t/Δ x)(u^n_i - u^n_{i - 1})",
        "$$\\frac{U_{m}^{n+1} - U_m^n}{\\Delta t} + \\frac{U_m^n - U_{m-1}^{n}}{\\Delta x} = 0.$$",
        "uⱼⁿ⁺¹ = uⱼⁿ − ∆t/∆x (uⱼⁿ − uⱼ₋₁ⁿ)",
        "u[n+1][j] = u[n][j] - dt/dx*[u[n][j] - u[n][j-1]]",
        "u(j,n+1) = u(j,n) - dt*(u(j,n) - u(j-1,n))/dx",
        "u_(j)^(n+1) = (1 - ν) u_j^n + ν u_(j-1)^n where ν = dt/dx",
        "u[n,j] = u[n-1,j] - k/h (u[n-1,j] - u[n-1,j-1]); k = dt; h = dx",
        "u[n+1,j+1] = u[n,j+1] - dt/dx (u[n,j+1] - u[n,j])",
        "u_j^{n+1} = u_j^n - dt/dx (F_{j+\\frac{1}{2}} - F_{j-\\frac12}) \\\\ F_{j+½} = u_j^n",
        "u*[j] = u[n,j] - u[n,j-1]\nu[n+1,j] = u[n,j] - dt/dx u^{\\ast}_j",
        "\\tilde{u}_j = u_{j-1}^n; u_j^{n+1} = u_j^n - dt/dx (u_j^n - \\tilde u_j)",
        "(v[j] - u[n,j])/dt + (u[n,j] - u[n,j-1])/dx = 0; u[n+1,j] = v[j]",
        "u[n+1,j] = u[n,j] - dt/dx ((2 u)_j^n - G_{j-1}^n)/2; G = 2 u",
      })
  void everySpellingOfUpwindIsTheSameScheme(String text) {
    assertThat(Scheme.written(text).method().written().orElseThrow().recurrence())
        .isPresent()
        .isEqualTo(Scheme.written(UPWIND).method().written().orElseThrow().recurrence());
    assertThat(Scheme.written(text).equation()).isEqualTo(Equation.parse("u_t + u_x = 0"));
  }

  @Test
  void inAnEquationBracketsStillMultiply() {
    assertThat(Scheme.of("u_t = u[-1]").equation()).isEqualTo(Equation.parse("u_t = -u"));
    assertThat(Scheme.of("u_t = u[n+1]").where("n", 2).equation())
        .isEqualTo(Equation.parse("u_t = 3 u"));
  }

  /** The orders are those of Strikwerda's and LeVeque's books. */
  @ParameterizedTest
  @CsvSource({
    "FTCS, u_t + u_x = 0, 1, 2, false",
    "Lax-Friedrichs, u_t + u_x = 0, 1, 2, true",
    "Leapfrog, u_t + u_x = 0, 2, 2, false",
    "Fromm, u_t + u_x = 0, 2, 2, false",
    "MacCormack, u_t + u_x = 0, 2, 2, false",
    "Richtmyer, u_t + u_x = 0, 2, 2, false",
    "FTCS heat, u_t = u_xx, 1, 2, false",
    "Du Fort-Frankel, u_t = u_xx, 2, 2, true",
    "Crank-Nicolson, u_t = u_xx, 2, 2, false",
    "five-point heat, u_t = u_xx + u_yy, 1, 2, false",
  })
  void theClassicsHaveTheirEquationsAndOrders(
      String name, String equation, int time, int space, boolean conditional) {
    Scheme scheme = Scheme.classic(name);
    assertFinds(scheme, equation, time, space);
    assertThat(scheme.consistency().isConditional()).isEqualTo(conditional);
    assertThat(scheme.where("a", 2).label().replaceAll("\\W", ""))
        .isEqualToIgnoringCase(name.replaceAll("\\W", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "u[n+1,j] = u[n,j] + dt/dx (u[n,j] - u[n,j-1]) @ u_t = u_x @ 1 @ 1",
        "(u[n+1,j] - u[n-1,j])/(2 dt) + (u[n,j+1] - u[n,j-1])/dx = 0 @ u_t + 2 u_x = 0 @ 2 @ 2",
        "u[n+1,j] = 2 u[n,j] - u[n-1,j] + (2 dt/dx)^2 (u[n,j+1] - 2 u[n,j] + u[n,j-1]) @ u_tt = 4 u_xx @ 2 @ 2",
        "u[n+1,j+1] + u[n+1,j] - u[n,j+1] - u[n,j] + dt/dx (u[n+1,j+1] - u[n+1,j] + u[n,j+1] - u[n,j]) = 0 @ u_t + u_x = 0 @ 2 @ 2",
        "u[n+1,j] = ((1 - 2 r) u[n-1,j] + 2 r (u[n,j+1] + u[n,j-1]))/(1 + 2 r); r = 0.1 dt/dx^2 @ u_t = 0.1 u_xx @ 2 @ 2",
        "F[n,j] = (u[n,j-1] - u[n,j])/dx; u[n+1,j] = u[n,j] + dt (23 F[n,j] - 16 F[n-1,j] + 5 F[n-2,j])/12 @ u_t + u_x = 0 @ 3 @ 1",
        "u[n+1,j] = exp(-dt) (u[n,j] + dt/(3 dx^2) (u[n,j+1] - 2 u[n,j] + u[n,j-1])) @ u_t = u_xx/3 - u @ 1 @ 2",
        "u[n+1,j] = u[n,j] - dt/dx u[n,j] (u[n,j] - u[n,j-1]) @ u_t + u u_x = 0 @ 1 @ 1",
        "F[j+1/2] = max(max(u[n,j], 0)^2, min(u[n,j+1], 0)^2)/2"
            + FLUX
            + " @ u_t + u u_x = 0 @ 1 @ 1",
        "F[j+1/2] = if(u[n,j] + u[n,j+1] > 0, u[n,j]^2, u[n,j+1]^2)/2"
            + FLUX
            + " @ u_t + u u_x = 0 @ 1 @ 1",
        "r[j] = (u[n,j] - u[n,j-1])/(u[n,j+1] - u[n,j]); F[j+1/2] = u[n,j] + (1 - dt/dx)/2 (r[j] + |r[j]|)/(1 + |r[j]|) (u[n,j+1] - u[n,j])"
            + FLUX
            + " @ u_t + u_x = 0 @ 2 @ 2",
        "F[j+1/2] = -(1 + (u[n,j] + u[n,j+1])^2/4) (u[n,j+1] - u[n,j])/dx"
            + FLUX
            + " @ u_t = ((1 + u^2) u_x)_x @ 1 @ 2",
        "u_{ijk}^{n+1} = u_{ijk}^n - dt/dz (u_{i,j,k}^n - u_{i,j,k-1}^n) - 2 dt/dy (u_{i,j,k}^n - u_{i,j-1,k}^n) @ u_t + 2 u_y + u_z = 0 @ 1 @ 1",
      })
  void theExpansionFindsTheEquationAndItsOrders(String text, String equation, int time, int space) {
    assertFinds(Scheme.written(text), equation, time, space);
  }

  @Test
  void aSourceAtTheWrongTimeCostsAnOrder() {
    String text =
        "(u[n+1,j] - u[n,j])/dt = (L[n+1,j] + L[n,j])/2 + sin(x) cos(t[%s]); L[n,j] = (u[n,j+1] - 2 u[n,j] + u[n,j-1])/dx^2";
    assertFinds(Scheme.written(text.formatted("n+1/2")), "u_t = u_xx + sin(x) cos(t)", 2, 2);
    assertFinds(Scheme.written(text.formatted("n")), "u_t = u_xx + sin(x) cos(t)", 1, 2);
  }

  @Test
  void fluxesAndCoefficientsStayInsideTheirDivergence() {
    for (String name : List.of("MacCormack", "Richtmyer")) {
      assertFinds(Scheme.classic(name).where("f(u)", "u^2/2"), "u_t + u u_x = 0", 2, 2);
      Scheme lambda = Scheme.classic(name).where("f", Math::sin);
      assertThat(lambda.equation()).hasToString("u_t + f(u)_x = 0 where f is a function");
      assertThat(lambda.order()).isEqualTo(2);
    }
    Scheme heat = Scheme.written(DIVERGENCE);
    assertThat(heat.where("D", x -> 1 + x).equation().toString()).startsWith("T_t = (D(x) T_x)_x");
    assertThat(heat.where("D(s)", "if(s > 0, 3, 1)").equation())
        .hasToString("T_t = ((1 + 2 (x > 0)) T_x)_x");
  }

  @Test
  void conditionsAndInconsistencyAreSaid() {
    assertThat(Scheme.classic("DuFort–Frankel").consistency())
        .hasToString(
            "Order 2 in time and 2 in space: the truncation error is O(Δt² + Δx² + Δt²/Δx²). Consistent only if Δt²/Δx² → 0.");
    assertThat(Scheme.classic("Lax–Friedrichs").consistency().toString())
        .endsWith("only if Δx²/Δt → 0.");
    Scheme slip = Scheme.written("u[n+1,j] = u[n,j] + dt/dx^2 (u[n,j+1] - u[n,j] + u[n,j-1])");
    assertThat(slip.consistency().isConsistent()).isFalse();
    assertThat(slip.equation()).hasToString("u_t = u_xx + u/Δx^2");
    assertThatIllegalStateException()
        .isThrownBy(slip::stability)
        .withMessageContaining("Inconsistent");
    assertThat(Latex.of(slip)).contains("\\frac{u}{\\Delta x^{2}}", "Inconsistent");
    // Each of its two terms vanishes only where the other does not.
    String both = "u[n+1,j] = (u[n,j+1] + u[n,j-1])/2 + dt^2/dx^2 u[n,j]";
    assertThat(Scheme.written(both).consistency().isConsistent()).isFalse();
  }

  @Test
  void itShowsAsATextbookPrintsIt() {
    assertThat(Latex.of(Scheme.classic("Richtmyer")))
        .contains(
            "u_{j+1/2}^{n+1/2}",
            "\\frac{\\Delta t}{\\Delta x}",
            "Richtmyer solves",
            "u_t + u_x = 0")
        .contains("Order 2 in time and 2 in space", "O(\\Delta t^{2} + \\Delta x^{2})");
    Scheme unbound = Scheme.written(DIVERGENCE);
    assertThat(Latex.of(unbound)).contains("x_{j+1/2}", "No value yet");
    assertThatIllegalStateException()
        .isThrownBy(unbound::order)
        .withMessageContaining("D has no value");
    assertThatIllegalStateException()
        .isThrownBy(() -> Scheme.written(UPWIND.replace("dt/dx", "ν")).on(Grid.periodic(0, 1, 8)))
        .withMessageContaining("\"dt/dx\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "u_t + u_x = 0 @ 1 @ use Scheme.of",
        "u[n+1,j] = u[n,j] + dt u_xx @ 24 @ no derivatives",
        "u[n+1,j] = u[n,j+1/3] dt @ 13 @ whole or half number",
        "u[n+1,j] = u[0,j] dt @ 13 @ whole or half number",
        "u[n+1,j] = u[n,j+51] dt @ 13 @ limit of 50",
        "u[n+1,j] = u[n-9,j] dt @ 13 @ limit of 8",
        "u_j^{n+1} = dt u_j+1^n @ 21 @ in braces",
        "u[n+1,j] = dt u[n,i] @ 15 @ one index for each axis",
        "u[n+1,j] = u[n,j-1] @ 1 @ has no dt",
        "u[n+1,j] = u[n,j] + dt u[n,j+1/2] @ 1 @ u[n,j+1/2]",
        "u[n+1,j] = u[n,j] - dt u[n+1,j]^2 @ 1 @ nonlinear",
        "u[n+1,j] = u[n,j] + dt/dx x (u[n+1,j+1] - u[n+1,j]) @ 1 @ linear solve",
        "p[n+1,j] = p[n,j] + dt v[n,j]; v[n+1,j] = v[n,j] - dt p[n,j] @ 32 @ one field",
        "u[n+1,j] = u[n,j] + dt/(1 - 1) @ 24 @ divides by zero",
        "a[j] = b[j]; b[j] = a[j]; u[n+1,j] = u[n,j] + dt a[j] @ 14 @ needed for itself",
      })
  void aFaultGetsACaretAndAWayOut(String text, int character, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.written(text))
        .withMessageStartingWith("At character " + character + " of the scheme")
        .withMessageContaining(words);
  }

  @Test
  void callsThatDoNotSuitItSaySo() {
    Scheme upwind = Scheme.written(UPWIND);
    assertThatIllegalStateException()
        .isThrownBy(() -> upwind.order(2))
        .withMessageContaining("as it is written");
    assertThatIllegalStateException()
        .isThrownBy(() -> upwind.rungeKutta(2))
        .withMessageContaining("as it is written");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> upwind.where("dt", 0.1))
        .withMessageContaining("dt or cfl");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Code.of(upwind.on(Grid.periodic(0, 1, 8)).cfl(0.5)))
        .withMessageContaining("cannot be exported");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Code.of(upwind, -0.5))
        .withMessageContaining("cannot be exported");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.classic("McCormack"))
        .withMessageContaining("Did you mean MacCormack?");
    assertThat(upwind).isEqualTo(Scheme.written(UPWIND)).isNotEqualTo(Scheme.upwind());
    assertThat(Scheme.classic("FTCS")).isNotEqualTo(upwind);
  }

  private static void assertFinds(Scheme scheme, String equation, int time, int space) {
    assertThat(scheme.equation()).isEqualTo(Equation.parse(equation));
    assertThat(scheme.consistency().isConsistent()).isTrue();
    assertThat(List.of(scheme.order(), scheme.consistency().orderInSpace()))
        .containsExactly(time, space);
  }
}
