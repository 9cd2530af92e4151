package org.stencilbook.march.internal.stepper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.stencilbook.march.internal.stepper.Problems.open;
import static org.stencilbook.march.internal.stepper.Problems.ring;
import static org.stencilbook.march.internal.stepper.Problems.sine;
import static org.stencilbook.march.internal.stepper.Problems.slope;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Exact;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

class OpenEndTest {
  @ParameterizedTest
  @CsvSource({"3,2", "4,2", "5,2", "5,-2", "7,2"})
  void aChangingInflowAndAnOutflowKeepTheOrder(int order, double mean) {
    var exact = Exact.characteristics(u -> u, sine(mean));
    double entry = mean > 0 ? -0.7 : 0.9;
    Boundary inflow = Boundary.inflow(t -> exact.applyAsDouble(entry, t));
    double measured =
        slope(
            80,
            n -> {
              Grid free = Grid.interval(-0.7, 0.9, n).ends(Boundary.outflow());
              Run run =
                  Scheme.burgers()
                      .order(order)
                      .on(mean > 0 ? free.left(inflow) : free.right(inflow));
              return run.from(sine(mean)).withExact(exact).until(0.15);
            });
    assertThat(measured).isCloseTo(order, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 7, 9})
  void shocksAndFansLeaveWithoutATrace(int order) {
    Run run = Scheme.burgers().order(order).on(open(60));
    Field afterShock = run.from(Profile.step(0, 1, -0.5)).until(6).field();
    assertThat(afterShock.values()).containsOnly(new double[] {1}, within(1e-9));
    Profile jump = Profile.step(0, -1, 1);
    Result fan = run.from(jump).dt(0.025).withExact((x, t) -> x / t).until(10);
    assertThat(fan.error().max()).as("half a cell").isLessThan(fan.grid().spacing() / 2 / 10);
    // The same cells, with ends that the fan never reaches.
    Grid wide = Grid.interval(-11, 11, 11 * 59).ends(Boundary.outflow());
    double[] free = Scheme.burgers().order(order).on(wide).from(jump).dt(0.025).until(10).values();
    assertThat(fan.values())
        .containsExactly(Arrays.copyOfRange(free, 5 * 59, 6 * 59 + 1), within(1e-3));
  }

  @Test
  void aValueGivenWhereTheFlowLeavesStaysAtTheEnd() {
    Grid grid = Grid.interval(0, 1, 50).left(Boundary.inflow(1)).right(Boundary.dirichlet(0));
    double[] u = Scheme.burgers().order(5).on(grid).from(x -> 0).until(4).values();
    assertThat(Arrays.copyOf(u, 50)).containsOnly(new double[] {1}, within(1e-12));
    assertThat(u[50]).isZero();
  }

  @Test
  void aRedLightSendsAQueueBackUpTheRoad() {
    Grid road = Grid.interval(-1, 0, 200).left(Boundary.inflow(0.3)).right(Boundary.dirichlet(1));
    Run run = Scheme.nonlinear(u -> 1 - 2 * u).order(5).on(road).from(x -> 0.3);
    assertThat(run.until(2).error(x -> x < -0.3 * 2 ? 0.3 : 1).l1()).isLessThan(0.7 * 0.005);
  }

  /** By the maximum principle, all values stay between those of the start and of the ends. */
  @ParameterizedTest
  @CsvSource({
    "u_t + u u_x = 0, 0.001",
    "u_t + (u - u^2)_x = 0, 0.001",
    "u_t + u^2 u_x = 0, 0.001",
    "u_t + u u_x = 0.001 u_xx, 0.02"
  })
  void roughDataAtTheEndsStayInTheirRange(String equation, double tolerance) {
    Random random = new Random(5);
    for (int trial = 0; trial < 80; trial++) {
      double[] levels = random.doubles(200, -0.5, 1).toArray();
      Boundary[] ends = {
        Boundary.outflow(),
        Boundary.neumann(0),
        Boundary.dirichlet(levels[100]),
        Boundary.dirichlet(t -> levels[100 + (int) Math.min(9, t / 10)])
      };
      // Under the speed u² the flow always comes in on the left, where an outflow is refused.
      int left = Math.max(random.nextInt(4), equation.contains("u^2 u_x") ? 1 : 0);
      Grid grid = Grid.interval(0, 50, 50).left(ends[left]).right(ends[random.nextInt(4)]);
      int width = random.nextInt(1, 10);
      Result result =
          Scheme.of(equation)
              .order(random.nextInt(2, 14))
              .on(grid)
              .from(x -> levels[(int) x / width])
              .frames(37)
              .until(80);
      for (var frame : result.frames()) {
        assertThat(frame.field().min()).as("%s", result).isGreaterThan(-0.5 - tolerance);
        assertThat(frame.field().max()).as("%s", result).isLessThan(1 + tolerance);
      }
    }
  }

  @Test
  void aGivenSlopeFeedsTheFlow() {
    // u = (x + 2) / (1 + t)
    Grid grid =
        Grid.interval(0, 1, 100).left(Boundary.neumann(t -> 1 / (1 + t))).right(Boundary.outflow());
    Result result = Scheme.burgers().order(3).on(grid).from(x -> x + 2).until(1);
    assertThat(result.error(x -> (x + 2) / 2).max()).isLessThan(0.005);
    assertThat(result.expectedSlope()).isEqualTo(1);
  }

  @Test
  void eachLineOfAChannelRunsAsItWouldAlone() {
    Grid line = Grid.interval(0, 1, 40).left(Boundary.inflow(t -> 1 + t)).right(Boundary.outflow());
    double[] alone = Scheme.burgers().order(3).on(line).from(x -> 1 - x).until(0.8).values();
    Run run = Scheme.of("u_t + u u_y = 0").order(3).on(ring(5).by(line));
    Result channel = run.from((x, y) -> 1 - y).until(0.8);
    assertThat(IntStream.rangeClosed(0, 40).mapToDouble(j -> channel.value(3, j)).toArray())
        .isEqualTo(alone);
  }

  @Test
  void unsuitableGridsAreRefusedAtOnce() {
    Scheme scheme = Scheme.burgers().order(5);
    Grid bare = Grid.interval(0, 1, 20);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.on(bare.left(Boundary.inflow(1))))
        .withMessageContaining("no boundary at the right end");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.on(bare.ends(Boundary.derivative(2, 0))))
        .withMessageContaining("a value or a slope");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scheme.on(ring(5)))
        .withMessageContaining("needs 6");
  }
}
