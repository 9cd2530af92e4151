package org.stencilbook.march.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** Runge–Kutta methods that the user chooses, on any stencil and for any equation. */
class RungeKuttaTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 32);
  private static final double DX = 2 * Math.PI / 32;

  @ParameterizedTest
  @ValueSource(strings = {"u_t = -u_xxx + 0.1 u_xx", "u_t = (0.1 u_x - u_xx)_x"})
  void aStepIsTheTaylorPolynomialOfTheStencilsDerivatives(String equation) {
    double[] second = {-1 / 12.0, 4 / 3.0, -5 / 2.0, 4 / 3.0, -1 / 12.0};
    double[] third = {-0.5, 1, 0, -1, 0.5};
    double[] u = new java.util.Random(1).doubles(32).toArray();
    double[] sum = u.clone();
    double[] term = u;
    for (int k = 1; k <= 3; k++) {
      double[] next = new double[32];
      for (int j = 0; j < 32; j++) {
        for (int i = 0; i < 5; i++) {
          double weight = 0.1 * second[i] / (DX * DX) - third[i] / (DX * DX * DX);
          next[j] += 0.002 / k * weight * term[(j + i + 30) % 32];
        }
        sum[j] += next[j];
      }
      term = next;
    }
    Scheme scheme = Scheme.of(equation).rungeKutta(3).stencil(-2, 2);
    assertThat(scheme.on(RING).from(u).dt(0.002).steps(1).values())
        .containsExactly(sum, within(1e-13));
  }

  @Test
  void eulersMethodOnTwoPointsIsTheUpwindSchemeAlsoBetweenEnds() {
    Grid pipe = Grid.interval(0, 1, 20).left(dirichlet(1)).right(outflow());
    double[] u = new double[21];
    u[0] = 1;
    for (int n = 0; n < 40; n++) {
      for (int j = 20; j > 0; j--) {
        u[j] -= 0.5 * (u[j] - u[j - 1]);
      }
    }
    Scheme euler = Scheme.advection().stencil(-1, 0).rungeKutta(1);
    assertThat(euler.on(pipe).from("0").cfl(0.5).steps(40).values())
        .containsExactly(u, within(1e-13));
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.CsvSource({
    "-1,1", "-2,0", "-2,1", "-2,2", "-3,1", "-3,2", "-3,3", "-4,3"
  })
  void aStencilStaysStableAndAccurateBetweenEnds(int first, int last) {
    for (String equation : List.of("u_t + u_x = 0", "u_t + u_x = 0.01 (u_xx + sin(x - t))")) {
      Result run =
          Scheme.of(equation)
              .stencil(first, last)
              .rungeKutta(4)
              .on(
                  Grid.interval(0, 3, 40)
                      .left(dirichlet("sin(x - t)"))
                      .right(neumannOrOpen(equation)))
              .from("sin x")
              .until(100);
      assertThat(run.error(x -> Math.sin(x - 100)).max()).as(equation).isLessThan(0.01);
    }
  }

  @Test
  void theOrderOfATableauFollowsFromButchersConditions() {
    Scheme s = Scheme.advection().stencil(-2, 1);
    assertThat(s.rungeKutta(new double[][] {{0.5}}, new double[] {0, 1}).order()).isEqualTo(2);
    assertThat(s.rungeKutta(new double[][] {{1}}, new double[] {0, 1}).order()).isEqualTo(1);
    // Fourth order on linear equations, but second on others.
    double[][] horner = {{0.25}, {0, 1 / 3.0}, {0, 0, 0.5}};
    assertThat(s.rungeKutta(horner, new double[] {0, 0, 0, 1}).order()).isEqualTo(2);
    double r = Math.sqrt(0.5);
    double[][] gill = {{0.5}, {r - 0.5, 1 - r}, {0, -r, 1 + r}};
    assertThat(
            s.rungeKutta(gill, new double[] {1 / 6.0, (1 - r) / 3, (1 + r) / 3, 1 / 6.0}).order())
        .isEqualTo(4);
    assertThat(butchersFifth(s).order()).isEqualTo(5);
  }

  @Test
  void aTableauShowsItsOrderOnANonlinearEquation() {
    Run run = butchersFifth(Scheme.of("u_t = u (1 - u) cos t")).on(RING).from("0.5");
    double exact = 1 / (1 + Math.exp(-Math.sin(2)));
    double coarse = run.dt(0.1).until(2).value(0) - exact;
    double fine = run.dt(0.05).until(2).value(0) - exact;
    assertThat(coarse / fine).isBetween(26.0, 40.0);
  }

  @Test
  void aFaultyTableauIsRefused() {
    Scheme s = Scheme.advection();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> s.rungeKutta(new double[][] {{0.5}}, new double[] {1}))
        .withMessageContaining("implicit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> s.rungeKutta(new double[][] {{1}}, new double[] {0, 0}))
        .withMessageContaining("add up to 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> s.rungeKutta(5))
        .withMessageContaining("tableau");
  }

  @Test
  void theGuardKnowsTheLimitOfTheMethod() {
    // RK4 reaches 2√2 along the imaginary axis. On three points a wave's frequency reaches 2c / Δx.
    Run string = Scheme.of("u_tt = u_xx").stencil(-1, 1).rungeKutta(4).on(RING).from("x < 3");
    assertThat(string.cfl(1.41).steps(2000).select("|u|").field().max()).isLessThan(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> string.cfl(1.42).steps(1))
        .withMessageContaining("Use dt ≤ 0.277");
  }

  @Test
  void aMethodThatIsNeverStableIsRefusedUnlessAllowed() {
    for (Scheme scheme :
        List.of(
            Scheme.of("u_tt = u_xx").rungeKutta(1),
            Scheme.advection().stencil(-1, 1).rungeKutta(2),
            Scheme.of("u_t + (2 + sin x) u_x = 0").stencil(-1, 2).rungeKutta(4))) {
      Run run = scheme.on(RING).from("x < 3");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run.until(1))
          .withMessageContaining("every dt");
      assertThatIllegalArgumentException().isThrownBy(() -> run.cfl(0.5).until(1));
      assertThat(run.cfl(0.5).allowUnstable().steps(1500).field().max()).isGreaterThan(1e3);
    }
  }

  @Test
  void withoutAStencilOneTermGetsTheSmallestOfItsOrder() {
    assertThat(Scheme.advection().order(5).rungeKutta(3).label()).isEqualTo("RK3 on -3..2");
    assertThat(Scheme.advection(-1).rungeKutta(3).label()).isEqualTo("RK3 on -1..2");
    assertThat(Scheme.diffusion().rungeKutta(2).label()).isEqualTo("RK2 on -1..1");
    assertThat(Scheme.diffusion().rungeKutta(4).label()).isEqualTo("RK4 on -2..2");
    Result run = Scheme.advection().rungeKutta(4).on(RING).from("sin x").until(1);
    assertThat(run.error().max()).isBetween(1e-6, 1e-3);
  }

  private static Boundary neumannOrOpen(String equation) {
    return equation.contains("u_xx") ? neumann("cos(x - t)") : outflow();
  }

  private static Scheme butchersFifth(Scheme scheme) {
    return scheme.rungeKutta(
        new double[][] {
          {0.25},
          {0.125, 0.125},
          {0, -0.5, 1},
          {3 / 16.0, 0, 0, 9 / 16.0},
          {-3 / 7.0, 2 / 7.0, 12 / 7.0, -12 / 7.0, 8 / 7.0}
        },
        new double[] {7 / 90.0, 0, 32 / 90.0, 12 / 90.0, 32 / 90.0, 7 / 90.0});
  }
}
