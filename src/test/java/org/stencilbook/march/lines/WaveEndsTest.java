package org.stencilbook.march.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stencilbook.grid.Boundary.absorbing;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;
import static org.stencilbook.grid.Boundary.robin;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** Ends of general equations: long runs, waves that leave, and axes of symmetry. */
class WaveEndsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aPluckedStringGainsNoEnergyInTwoHundredCrossings(int order) {
    for (Boundary end : List.of(dirichlet(0), neumann(0), robin(2, 1, 0))) {
      Result run =
          Scheme.of("u_tt = ((1 + x) u_x)_x")
              .order(order)
              .on(Grid.interval(0, 1, 30).left(dirichlet(0)).right(end))
              .from("max(0, 1 - 5 |x - 0.4|)")
              .until(200);
      // u² is at most x ∫ u_x², and the energy bounds that integral by 14.
      assertThat(run.select("|u|").field().max()).as("%s", end).isBetween(0.01, Math.sqrt(14));
      assertThat(run.select("u_t^2").mass()).as("%s", end).isLessThan(14);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void soundInALayeredPipeGainsNoEnergy(int order) {
    for (String density : List.of("if(x < 0.52, 1, 50)", "if(0.06 < x < 0.52, 1, 400)")) {
      Result run =
          Scheme.of("p_t + v_x = 0; rho v_t + p_x = 0")
              .where("rho", density)
              .order(order)
              .on(Grid.interval(0, 1, 40).left(dirichlet(0).on("v")).right(dirichlet(0).on("p")))
              .from("p", "0.2 < x < 0.4")
              .from("v", "0")
              .until(100)
              .select("p^2 + rho v^2");
      assertThat(run.mass()).isLessThan(run.initial().mass()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 6})
  void underOnePercentComesBackFromAnOutflow(int order) {
    Grid line = Grid.interval(-1, 1, 200).ends(outflow());
    String pulse = "2 exp(-50 x^2)";
    Result string = Scheme.of("u_tt = 4 u_xx").order(order).on(line).from(pulse).until(1);
    Result sound =
        Scheme.of("p_t + 4 v_x = 0; v_t + p_x = 0")
            .order(order)
            .on(line)
            .from("p", pulse)
            .from("v", "0")
            .until(1);
    assertThat(string.select("|u|").field().max()).isLessThan(0.01);
    assertThat(sound.select("|p|").field().max()).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"p_tt = laplace(p)", "p_t + div(u, v) = 0; (u, v)_t + grad p = 0"})
  void underOnePercentComesBackFromALayerInAPlane(String equation) {
    // On the wide grid nothing reaches a side in time to come back.
    Field wide = spread(equation, Grid.periodic(-2, 2, 160), 0.7).select("p").field();
    Result open = spread(equation, Grid.interval(-1, 1, 80).ends(absorbing(0.3)), 1.8);
    Result free = spread(equation, Grid.periodic(-2, 2, 160), 1.8);
    Field inside = open.select("p").field();
    Field reference = free.select("p").field();
    double back = 0;
    for (int i = 12; i <= 68; i++) {
      for (int j = 12; j <= 68; j++) {
        back = Math.max(back, Math.abs(inside.value(i, j) - reference.value(i + 40, j + 40)));
      }
    }
    assertThat(back).isLessThan(0.01 * wide.max());
    assertThat(open.resume().until(10).select("|p|").field().max()).isLessThan(0.01 * wide.max());
  }

  @ParameterizedTest
  @ValueSource(strings = {"u_t = u_xx + 2 u_x / x", "u_t = (x^2 u_x)_x / x^2"})
  void aSphereCoolsInItsFirstMode(String equation) {
    Result run =
        Scheme.of(equation)
            .on(Grid.interval(0, 1, 30).left(neumann(0)).right(dirichlet(0)))
            .from(x -> sinc(x))
            .until(0.1);
    assertThat(run.error(x -> sinc(x) * Math.exp(-Math.PI * Math.PI / 10)).max()).isLessThan(1e-5);
  }

  @Test
  void anOutflowThatReflectsSaysSo() {
    Grid line = Grid.interval(-3, 3, 40).ends(outflow());
    for (Run run :
        List.of(
            Scheme.of("u_tt + 2 u_t = u_xx").on(line),
            Scheme.of("u_tt + 4 u = u_xx").on(line),
            Scheme.of("u_tt = laplace(u)").on(line.by(line)))) {
      assertThat(run.from("exp(-x^2)").until(10).notes())
          .anyMatch(note -> note.contains("absorbing"));
    }
    for (Run run :
        List.of(
            Scheme.of("u_tt + 0.02 u_t = u_xx").on(line),
            Scheme.of("u_tt = laplace(u)").on(line.by(Grid.periodic(0, 1, 8))))) {
      assertThat(run.from("exp(-x^2)").until(10).warnings()).isEmpty();
    }
  }

  @Test
  void aDriveThatIsTooFastForTheGridIsWarnedOf() {
    // The wave is 0.3 mm long, and a cell 1 mm.
    Grid tank = Grid.interval(0, 0.05, 50).left(dirichlet("sin(1e7 pi t)")).right(outflow());
    assertThat(Scheme.of("u_tt = 1500^2 u_xx").on(tank).from("0").until(4e-6).warnings())
        .anyMatch(warning -> warning.contains("cannot carry"));
  }

  @Test
  void aDrumSwingsInBesselsMode() {
    double root = 2.404825557695773;
    Result run =
        Scheme.of("u_tt = u_xx + u_x / x")
            .on(Grid.interval(0, 1, 30).left(neumann(0)).right(dirichlet(0)))
            .from(x -> bessel(root * x))
            .until(20);
    assertThat(run.error(x -> bessel(root * x) * Math.cos(20 * root)).max()).isLessThan(1e-3);
  }

  private static Result spread(String equation, Grid side, double time) {
    Run run = Scheme.of(equation).on(side.by(side)).from("p", "exp(-60 (x^2 + y^2))");
    return (equation.contains("div") ? run.from("u", 0).from("v", 0) : run).until(time);
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** J₀ by its series. */
  private static double bessel(double x) {
    double sum = 0;
    double term = 1;
    for (int k = 1; k < 25; k++) {
      sum += term;
      term *= -x * x / (4 * k * k);
    }
    return sum;
  }
}
