package org.stencilbook.march;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

/** The exact solution and the slope, where the start has a jump or a kink. */
class RoughStartTest {
  private static final Profile BOX = Profile.rectangle(0.5, 0.15);

  private static final Map<String, Profile> STARTS =
      Map.of(
          "jump", Profile.rectangle(0.5, 0.125),
          "centred jump", Profile.step(0.25, 0, 1).plus(Profile.step(0.75, 0, -1)),
          "kink", Profile.triangle(0.5, 0.25),
          "bell", Profile.gaussian(0.5, 0.1));

  private static Grid ring(int points) {
    return Grid.periodic(0, 1, points);
  }

  /** The Fourier series of the box, diffused. */
  private static double diffused(double x, double t) {
    double sum = 0.3;
    for (int n = 1; n < 200; n++) {
      double k = 2 * PI * n;
      sum += 4 * sin(0.15 * k) / k * cos(k * (x - 0.5)) * exp(-k * k * t);
    }
    return sum;
  }

  @Test
  void theErrorIsAgainstTheFunctionAndNotItsSamples() {
    Result result = Scheme.heat().order(3).on(ring(25)).from(BOX).until(0.02);
    assertThat(result.error().max()).isCloseTo(0.030, within(0.001));
    for (Grid grid : List.of(ring(25), ring(333))) {
      Field series = Field.of(grid, x -> diffused(x, 0.02));
      assertThat(result.exactOn(grid, 0.02).distance(series).max()).isLessThan(5e-5);
    }
    assertThat(result.exactAt(0).values()).isEqualTo(result.initial().values());
  }

  @Test
  void soItIsInAPlaneAndInABox() {
    Result plane =
        Scheme.of("u_t + u_y = u_xx")
            .on(ring(25).by(ring(12)))
            .from((x, y) -> BOX.at(x) * BOX.at(y))
            .until(0.02);
    Field carried = Field.of(plane.grid(), (x, y) -> diffused(x, 0.02) * BOX.at(y - 0.02));
    assertThat(plane.exact().distance(carried).max()).isLessThan(1e-4);

    Result box =
        Scheme.of("u_t = u_xx + u_yy + u_zz")
            .on(ring(5).by(ring(5)).by(ring(5)))
            .from((x, y, z) -> BOX.at(x) * BOX.at(y) * sin(2 * PI * z))
            .until(0.02);
    Field series =
        Field.of(
            box.grid(),
            (x, y, z) ->
                diffused(x, 0.02) * diffused(y, 0.02) * exp(-0.08 * PI * PI) * sin(2 * PI * z));
    assertThat(box.exact().distance(series).max()).isLessThan(1e-4);
  }

  @Test
  void aWaveTooShortForTheGridIsNotTakenForALongOne() {
    Result result = Scheme.heat().on(ring(16)).from(x -> sin(2 * PI * 17 * x)).until(1e-4);
    Field wave = Field.of(ring(16), x -> exp(-Math.pow(34 * PI, 2) * 1e-4) * sin(34 * PI * x));
    assertThat(result.exact().distance(wave).max()).isLessThan(1e-13);
  }

  @Test
  void aFunctionThatCannotBeAskedAgainCountsAsItsValues() {
    Random random = new Random(1);
    double[] table = Field.of(ring(32), x -> sin(2 * PI * x)).values();
    double[] height = {1};
    Run run = Scheme.heat().order(2).on(ring(32));
    List<Result> results =
        List.of(
            run.from(x -> random.nextDouble()).until(0.02),
            run.from(x -> table[(int) Math.round(32 * x)]).until(0.02),
            run.from(x -> height[0] * sin(2 * PI * x)).until(0.02));
    height[0] = 5;
    for (Result result : results) {
      Result same = run.from(result.initial()).until(0.02);
      assertThat(result.error()).isEqualTo(same.error());
      assertThat(result.expectedSlope()).isEqualTo(4);
      assertThat(result.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "u_t = u_xx, 3, jump, 1",
    "u_t = u_xx, 3, centred jump, 2",
    "u_t = u_xx, 3, kink, 2",
    "u_t = u_xx, 2, bell, 4",
    "u_t + 200 u_x = 0, 3, jump, 0",
    "u_t + 200 u_x = 0, 5, kink, 1",
    "u_t + 200 u_x = 0, 5, bell, 5",
    "u_t = 0.026 u_xxx, 2, kink, 1"
  })
  void theSlopeIsThePredictedOne(String equation, int order, String start, int slope) {
    Run run = Scheme.of(equation).order(order).on(ring(64)).from(STARTS.get(start));
    Convergence study = run.convergence(0.005, 64, 256);
    assertThat(study.expectedSlope()).isEqualTo(slope);
    assertThat(study.slope().orElseThrow()).isCloseTo(slope, within(0.3));
    assertThat(study.notes().stream().anyMatch(note -> note.startsWith("The start has a")))
        .isEqualTo(!start.equals("bell"));
  }

  @Test
  void aFanConvergesWhereAShockDoesNot() {
    Run run = Scheme.burgers().order(3).on(Grid.interval(-1, 1, 50).ends(Boundary.outflow()));
    for (int rise : new int[] {1, -1}) {
      Convergence study =
          run.from(Profile.step(0, 1, 1.0 + rise))
              .withExact(Exact.riemann(u -> u, 1, 1.0 + rise))
              .convergence(0.3125, 64, 512);
      assertThat(study.expectedSlope()).isEqualTo(rise > 0 ? 1 : 0);
      assertThat(study.slope().orElseThrow()).isCloseTo(rise > 0 ? 0.75 : 0, within(0.2));
    }
  }

  @Test
  void aJumpIsFoundOnAnyAxisAndWhereTheGridWraps() {
    Run plane = Scheme.of("u_t = u_xx + u_yy").order(2).on(ring(20).by(ring(20)));
    assertThat(plane.from((x, y) -> sin(2 * PI * x) * y).steps(1).expectedSlope()).isEqualTo(1);
    assertThat(plane.from((x, y) -> sin(2 * PI * (x + y))).steps(1).expectedSlope()).isEqualTo(4);
  }

  @Test
  void aJumpThatHasLeftTheGridLowersNothing() {
    Grid channel = Grid.interval(0, 1, 50).left(Boundary.inflow(0)).right(Boundary.outflow());
    Run run = Scheme.advection().order(3).on(channel).from(BOX);
    assertThat(run.until(0.2).expectedSlope()).isZero();
    assertThat(run.until(1.5).expectedSlope()).isEqualTo(3);
  }
}
