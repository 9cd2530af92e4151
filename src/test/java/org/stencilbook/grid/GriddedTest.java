package org.stencilbook.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.equation.internal.symbolic.Pointwise;

class GriddedTest {
  private static final Grid LINE = Grid.interval(0, 1, 20);

  @Test
  void roughDataAreExactAtTheirPointsAndStayPositiveBetween() {
    Grid grid = Grid.interval(0.1, 0.8, 200);
    double[] noise = new Random(1).doubles(201).map(r -> Math.pow(r, 6)).toArray();
    Pointwise data = data(Field.of(grid, noise));
    for (int i = 0; i <= 200; i++) {
      assertThat(data.at(grid.coordinate(i), 0, 0, 0)).isEqualTo(noise[i]);
    }
    for (int i = 0; i < 2000; i++) {
      assertThat(data.at(0.1 + 0.7 * i / 2000, 0, 0, 0)).isPositive();
    }
  }

  @Test
  void smoothDataAreInterpolatedToSixthOrder() {
    DoubleUnaryOperator f = x -> Math.exp(Math.sin(2 * Math.PI * x));
    assertThat(error(Grid.periodic(0, 1, 50), f) / error(Grid.periodic(0, 1, 200), f))
        .isGreaterThan(Math.pow(4, 5.5));
    assertThat(error(Grid.interval(0, 1, 50), f) / error(Grid.interval(0, 1, 200), f))
        .isGreaterThan(Math.pow(4, 5.5));
  }

  @Test
  void aJumpIsSharpAndMidwayBetweenTwoPoints() {
    assertThat(error(LINE, x -> x < 0.525 ? 1 : 10)).isZero();
    assertThat(error(LINE, x -> x < 0.525 ? 1 + x * x : 10 - x)).isLessThan(1e-13);
    assertThat(error(LINE, x -> x < 0.025 ? 3 : x > 0.475 && x < 0.525 ? 7 : 1)).isZero();
    assertThat(error(LINE, x -> x < 0.425 ? 1 : x < 0.525 ? 2 : x < 0.625 ? 3 : 4)).isZero();
    assertThat(error(Grid.periodic(0, 1, 20), x -> x > 0.475 && x < 0.975 ? 2 : 1)).isZero();
  }

  @Test
  void aKinkDoesNotRing() {
    assertThat(error(LINE, x -> Math.max(0, x - 0.5))).isLessThan(1e-15);
  }

  @Test
  void eachAxisWrapsOrEndsByItself() {
    Grid plane = Grid.periodic(0, 1, 40).by(LINE);
    Pointwise data =
        data(Field.of(plane, (x, y) -> Math.sin(2 * Math.PI * x) + (y < 0.325 ? y : 5)));
    assertThat(data.at(-2.01, 0.31, 0, 0)).isCloseTo(0.31 - Math.sin(0.02 * Math.PI), within(1e-6));
    assertThat(data.at(1, 0.33, 0, 0)).isEqualTo(5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> data.at(0, 1.01, 0, 0))
        .withMessageContaining("data of c cover y = 0 to 1, but are needed at 1.01");
  }

  private static double error(Grid grid, DoubleUnaryOperator f) {
    Pointwise data = data(Field.of(grid, f));
    return IntStream.range(0, 1000)
        .mapToDouble(i -> (i + 0.37) / 1000)
        .map(x -> Math.abs(data.at(x, 0, 0, 0) - f.applyAsDouble(x)))
        .max()
        .orElseThrow();
  }

  private static Pointwise data(Field field) {
    return new Pointwise(
        Scheme.of("u_t = c").where("c", field).equation().evolution().rates().get(0));
  }
}
