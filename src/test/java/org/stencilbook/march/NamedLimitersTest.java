package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.grid.Boundary.outflow;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/** The limiters of the textbooks, against Sweby's scheme as the textbooks print it. */
class NamedLimitersTest {
  private static final Grid RING = Grid.periodic(0, 1, 50);
  private static final String START = "(0.1 < x < 0.3) + exp(-200 (x - 0.6)^2)";

  @ParameterizedTest
  @ValueSource(strings = {"minmod", "van Leer", "MC", "superbee"})
  void constantAdvectionIsSwebysScheme(String name) {
    Run run = Scheme.advection().limited(name).on(RING).from(START).cfl(0.7);
    double[] u = run.steps(0).values();
    for (int n = 0; n < 30; n++) {
      double[] flux = new double[50];
      for (int j = 0; j < 50; j++) {
        double rise = u[(j + 1) % 50] - u[j];
        flux[j] =
            u[j] + (rise == 0 ? 0 : 0.15 * phi(name, (u[j] - u[(j + 49) % 50]) / rise) * rise);
      }
      for (int j = 0; j < 50; j++) {
        u[j] -= 0.7 * (flux[j] - flux[(j + 49) % 50]);
      }
    }
    assertThat(run.steps(30).values()).containsExactly(u, within(1e-12));
    assertThat(run.steps(1).label()).isEqualTo(name + " limiter");
    Field start = run.steps(0).field();
    double[] mirrored =
        Scheme.advection(-1)
            .limited(name)
            .on(RING)
            .from(reversed(start.values()))
            .cfl(0.7)
            .steps(30)
            .values();
    assertThat(reversed(mirrored)).containsExactly(u, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"minmod", "van Leer", "MC", "superbee"})
  void theRateUnderRungeKuttaIsThatOfTheLimitedSlopes(String name) {
    Run run =
        Scheme.advection()
            .limited(name)
            .rungeKutta(1)
            .on(RING)
            .from(START)
            .cfl(0.1)
            .allowUnstable();
    double[] u = run.steps(0).values();
    double[] face = new double[50];
    for (int j = 0; j < 50; j++) {
      double rise = u[(j + 1) % 50] - u[j];
      face[j] = u[j] + (rise == 0 ? 0 : phi(name, (u[j] - u[(j + 49) % 50]) / rise) * rise / 2);
    }
    double[] next =
        IntStream.range(0, 50)
            .mapToDouble(j -> u[j] - 0.1 * (face[j] - face[(j + 49) % 50]))
            .toArray();
    assertThat(run.steps(1).values()).containsExactly(next, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"minmod", "van Leer", "MC", "superbee"})
  void aFanAndAShockAreRightBetweenEnds(String name) {
    Result run =
        Scheme.burgers()
            .limited(name)
            .on(Grid.interval(-2, 3, 200).ends(outflow()))
            .from(x -> x > 0.0125 && x < 1.0125 ? 1 : -0.5)
            .until(1);
    assertThat(run.field().min()).isGreaterThan(-0.5 - 1e-12);
    assertThat(run.field().max()).isLessThan(1 + 1e-12);
    assertThat(run.error(x -> x > 1.2625 ? -0.5 : Math.max(-0.5, Math.min(1, x - 0.0125))).l1())
        .isLessThan(0.025 * 1.5);
  }

  @Test
  void anotherNameOrOrderIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.advection().limited("koren"))
        .withMessageContaining("superbee");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.advection().order(5).limited("mc"))
        .withMessageContaining("order(2)");
    assertThat(Scheme.advection().limited("vanleer"))
        .isEqualTo(Scheme.advection().limited("Van Leer"))
        .isNotEqualTo(Scheme.advection().limited("MC"));
  }

  private static double phi(String name, double r) {
    return switch (name) {
      case "minmod" -> Math.max(0, Math.min(1, r));
      case "van Leer" -> r <= 0 ? 0 : 2 / (1 + 1 / r);
      case "MC" -> Math.max(0, Math.min((1 + r) / 2, Math.min(2, 2 * r)));
      default -> Math.max(0, Math.max(Math.min(1, 2 * r), Math.min(2, r)));
    };
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, 50).mapToDouble(j -> values[49 - j]).toArray();
  }
}
