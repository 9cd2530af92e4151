package org.stencilbook.march.trials;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.march.trials.Draw.Kind;
import org.stencilbook.march.trials.Problem.Curve;
import org.stencilbook.march.trials.Problem.Span;
import org.stencilbook.march.trials.Problem.Wall;

class TrialsTest {
  private static final Curve ZERO = Curve.constant(0);
  private static final Wall COLD = new Wall(1, 0, ZERO);

  @ParameterizedTest
  @CsvSource({"LINE, 12", "PLATE, 5", "BURGERS, 15"})
  void aSampleMeetsTheAims(Kind kind, int count) {
    StringJoiner offenders = new StringJoiner("\n");
    Trials trials = new Trials(kind, 1, count, offenders::add);
    assertThat(trials.meetAims()).as("%s%n%s", trials, offenders).isTrue();
  }

  @Test
  void theReferenceMovesAViscousShockAtItsSpeed() {
    DoubleUnaryOperator front = s -> 0.5 - 0.5 * tanh((s - 0.3) / 0.2);
    Wall left = new Wall(1, 0, curve(t -> front.applyAsDouble(-t / 2)));
    // The flux u²/2 - D u_x of this front is u/2, so u_x = 10 u (u - 1).
    Wall right =
        new Wall(
            2,
            1,
            curve(
                t -> {
                  double u = front.applyAsDouble(1 - t / 2);
                  return 2 * u + 10 * u * (u - 1);
                }));
    Span x = new Span(1, 20, 0, List.of(left, right), curve(front));
    assertSolves(
        new Problem(List.of(x), true, 0.05, 0, 1, 1, false, 0),
        21,
        i -> front.applyAsDouble(i / 20.0 - 0.5));
  }

  @Test
  void theReferenceCarriesADecayingWaveRoundARingAndARampOut() {
    Span x = new Span(1, 10, 0.7, List.of(), curve(s -> sin(2 * PI * s)));
    Span y = new Span(2, 8, 0, List.of(COLD, COLD), curve(s -> sin(PI * s / 2)));
    double decay = exp(-0.3 - 0.02 * 4.25 * PI * PI);
    assertSolves(
        new Problem(List.of(x, y), false, 0.02, -0.3, 1, 1, false, 0),
        90,
        p -> decay * sin(2 * PI * (p % 10 / 10.0 - 0.7)) * sin(PI * Math.floorDiv(p, 10) / 8));
    Span ramp =
        new Span(
            1, 10, -2, List.of(Wall.OUTFLOW, new Wall(0, 1, Curve.constant(1))), curve(s -> s));
    assertSolves(new Problem(List.of(ramp), false, 1, 0, 1, 1, false, 0), 11, i -> i / 10.0 + 2);
  }

  @Test
  void theReferenceFindsFouriersPlateWithOneHotSide() {
    Span x = new Span(1, 10, 0, List.of(COLD, COLD), ZERO);
    Span y = new Span(1, 10, 0, List.of(COLD, COLD.with(1)), ZERO);
    assertSolves(
        new Problem(List.of(x, y), false, 1, 0, 1, 1, false, 0),
        121,
        p ->
            p >= 110
                ? 1
                : IntStream.range(0, 50)
                    .mapToDouble(m -> (2 * m + 1) * PI)
                    .map(
                        k ->
                            4
                                / k
                                * sin(k * (p % 11) / 10)
                                * sinh(k * Math.floorDiv(p, 11) / 10)
                                / sinh(k))
                    .sum());
  }

  private static Curve curve(DoubleUnaryOperator function) {
    return new Curve("f(#)", function, List.of());
  }

  private static void assertSolves(Problem problem, int points, IntToDoubleFunction exact) {
    double[] u = IntStream.range(0, points).mapToDouble(exact).toArray();
    assertThat(Reference.converged(problem).orElseThrow().error(u)).isLessThan(0.001);
  }
}
