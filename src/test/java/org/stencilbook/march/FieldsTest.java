package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.stencilbook.Fork;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;

/**
 * Starting, selecting, comparing and resuming runs of several fields, of waves and complex ones.
 */
class FieldsTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 48);

  /** p = sin(x - t), and v = p / 2. */
  private static final Scheme SOUND = Scheme.of("p_t + 2 v_x = 0; v_t + p_x / 2 = 0").order(4);

  private static final Run WAVE = SOUND.on(RING).from("p", "sin(x)").from("v", "p / 2");

  /** u = exp(i (2 x - 4 t)). */
  private static final Run PACKET =
      Scheme.of("i u_t + u_xx = 0").order(4).on(RING).from("exp(2 i x)");

  private static final Scheme STRING = Scheme.of("u_tt = u_xx").order(4);

  @Test
  void eachKindOfStartGivesItsField() {
    Field sine = Field.of(RING, (double x) -> Math.sin(x));
    Run run = SOUND.on(RING).from("v", 3);
    for (Run each :
        List.of(
            run.from("p", "sin(x)"),
            run.from("p", x -> Math.sin(x)),
            run.from("p", sine),
            run.from("p", sine.values()))) {
      Result start = each.steps(0);
      assertThat(start.select("p").field().distance(sine).max()).isLessThan(1e-15);
      assertThat(start.select("v").values()).containsOnly(3);
    }
    Grid plane = RING.by(RING);
    assertThat(
            SOUND.on(plane).from("p", (x, y) -> y).from("v", 0).steps(0).select("p").value(1, 24))
        .isCloseTo(Math.PI, within(1e-15));
  }

  @Test
  void aMissingOrAStrangeFieldIsRefusedByName() {
    assertThatIllegalStateException()
        .isThrownBy(() -> SOUND.on(RING).from("p", "0").until(1))
        .withMessageContaining("no start for v");
    assertThatIllegalStateException()
        .isThrownBy(() -> SOUND.on(RING).from(x -> x))
        .withMessageContainingAll("p and v", "from(\"p\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOUND.on(RING).from("w", "0"))
        .withMessageContainingAll("'w' is no field", "p or v");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.heat().on(RING).from("u_t", "0"))
        .withMessageContaining("'u_t' is no field");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STRING.on(RING).from("exp(i x)"))
        .withMessageContaining("is complex, but u is real");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STRING.on(RING).from("sin(y)"))
        .withMessageContaining("uses y, but the grid is 1D");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STRING.on(RING).from("1/x"))
        .withMessageContaining("at x = 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOUND.on(RING).from("v", "p"))
        .withMessageContaining("no start yet");
  }

  @Test
  void theVelocityStartsAtRestUnlessItIsGiven() {
    Run run = STRING.on(RING).from("sin(x)");
    assertThat(run.until(1).error(x -> Math.sin(x) * Math.cos(1)).max()).isLessThan(1e-4);
    assertThat(run.from("u_t", "-u_x").until(1).error(x -> Math.sin(x - 1)).max()).isLessThan(1e-4);
    // The order of the two calls does not matter.
    Run other = STRING.on(RING).from("u_t", x -> -Math.cos(x)).from(x -> Math.sin(x));
    assertThat(other.until(1).error(x -> Math.sin(x - 1)).max()).isLessThan(1e-4);
  }

  @Test
  void aStartAsTextFollowsTheClock() {
    String kernel = "exp(-x^2 / (4 t)) / sqrt(t)"; // It has no value at t = 0.
    Run run = Scheme.heat().order(3).on(Grid.periodic(-20, 20, 200)).from(kernel);
    assertThat(run.startingAt(1).withExact(kernel).until(2).error().max()).isLessThan(1e-5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run.until(1))
        .withMessageContaining("t = 0");
  }

  @Test
  void whatSpeaksOfOneFieldSaysToSelect() {
    for (Result result : List.of(WAVE.frames(1).steps(1), PACKET.frames(1).steps(1))) {
      List<Runnable> calls =
          List.of(
              result::field,
              result::values,
              result::initial,
              result::mass,
              result::error,
              result::exact,
              () -> result.value(0),
              () -> result.error(x -> 0),
              () -> result.withExact((x, t) -> 0),
              () -> result.frames().get(0).field());
      calls.forEach(
          call ->
              assertThatIllegalStateException()
                  .isThrownBy(call::run)
                  .withMessageContaining("select("));
      assertThat(result.frames().get(1).time()).isEqualTo(result.time());
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PACKET.steps(0).select("u"))
        .withMessageContaining("re(u), im(u) or abs(u)");
    assertThat(WAVE.steps(0).toString())
        .contains("p from -1 to 1, v from -0.5 to 0.5 at 48 points");
  }

  @Test
  void aSelectionHasItsOwnFramesExactSolutionAndEstimate() {
    Result whole =
        WAVE.withExact("p", "sin(x - t)").withExact("v", "sin(x - t) / 2").frames(4).until(2);
    Result energy = whole.labelled("mine").select("p^2 + 4 v^2");
    assertThat(energy.label()).isEqualTo("mine");
    assertThat(energy.mass()).isCloseTo(2 * Math.PI, within(1e-3));
    assertThat(energy.frames().get(2).field().value(0))
        .isCloseTo(2 * Math.pow(Math.sin(1), 2), within(1e-3));
    assertThat(energy.exact().value(0)).isCloseTo(2 * Math.pow(Math.sin(2), 2), within(1e-14));
    for (String formula : List.of("p", "v", "p^2 + 4 v^2", "p_x")) {
      Result one = whole.select(formula);
      assertThat(one.estimatedError().max() / one.error().max()).as(formula).isBetween(0.7, 1.4);
    }
    assertThat(whole.estimatedError()).isEqualTo(whole.select("p").estimatedError());
    assertThat(energy.resume().until(3).select("v").error().max()).isLessThan(1e-3);
  }

  @Test
  void anExactSolutionAsTextGivesItsVelocityAndItsParts() {
    Result string = STRING.on(RING).from("sin(x)").withExact("sin(x) cos(t)").until(1);
    assertThat(string.select("u_t").exact().value(12)).isCloseTo(-Math.sin(1), within(1e-15));
    assertThat(string.select("u_t^2/2 + u_x^2/2").mass()).isCloseTo(Math.PI / 2, within(1e-4));
    Result packet = PACKET.until(0.25).withExact("exp(i (2 x - 4 t))");
    assertThat(packet.select("im(u)").exact().value(0)).isCloseTo(-Math.sin(1), within(1e-15));
    assertThat(packet.select("im(u)").error().max()).isLessThan(1e-3);
    assertThat(PACKET.until(0.25).select("abs(u)").withExact("1").error().max()).isLessThan(1e-6);
    assertThat(WAVE.withExact("p", "sin(x - t)").steps(1).select("p + v").hasExact()).isFalse();
  }

  @Test
  void aFormulaOfOneOfTodaysFieldsCanBeSelectedToo() {
    Result heat = Scheme.heat().order(3).on(RING).from("sin(x)").until(0.5);
    assertThat(heat.select("u^2").error().max()).isLessThan(1e-6);
    assertThat(heat.select("u_x").error(x -> Math.cos(x) * Math.exp(-0.5)).max()).isLessThan(1e-3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heat.select("log(u - 2)"))
        .withMessageContaining("log(u - 2) is NaN at x = 0");
  }

  @Test
  void framesAndResumingLeaveTheResultAlone() {
    Grid open = Grid.interval(-4, 4, 80).ends(Boundary.absorbing(1));
    Scheme carried = Scheme.of("u_t + (2 + sin(x)) u_x = 0").limited();
    for (Run run :
        List.of(
            STRING.on(open).from("exp(-4 x^2)").dt(1.0 / 32),
            carried.on(RING).from("step(x - 1) - step(x - 3)").dt(1.0 / 64))) {
      double[] whole = run.until(4).values();
      assertThat(run.frames(7).until(4).values()).isEqualTo(whole);
      assertThat(run.until(3).resume().until(4).values()).containsExactly(whole, within(1e-13));
    }
  }

  @Test
  void anotherEquationGoesOnFromTheFieldsOfTheSameNames() {
    Result early = WAVE.until(1);
    // In the other order, and with time running backwards.
    Result back =
        Scheme.of("v_t = p_x / 2; p_t = 2 v_x").order(4).on(RING).from(early).until(2).select("v");
    assertThat(back.error(x -> Math.sin(x) / 2).max()).isLessThan(1e-4);
    assertThat(back.estimatedError().max()).isLessThan(1e-4);

    Run wider = Scheme.of("p_t = -c; c_t = 0").on(RING).from(early);
    assertThatIllegalStateException()
        .isThrownBy(() -> wider.until(2))
        .withMessageContaining("for c");
    assertThat(wider.from("c", 1).until(2).select("p").error(x -> Math.sin(x - 1) - 1).max())
        .isLessThan(1e-4);

    Result heat = Scheme.heat().order(3).on(RING).from(early.select("2 v")).until(2);
    assertThat(heat.error(x -> Math.sin(x - 1) / Math.E).max()).isLessThan(1e-4);
    Result plucked = STRING.on(RING).from(heat).until(2 + Math.PI);
    assertThat(plucked.error(x -> -Math.sin(x - 1) / Math.E).max()).isLessThan(1e-4);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.heat().on(RING).from(early))
        .withMessageContaining("select(\"p\")");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.heat().on(RING).from(PACKET.steps(0)))
        .withMessageContaining("abs(u)");
  }

  @Test
  void convergenceShowsTheOrderForSystemsComplexFieldsAndBoxes() {
    Convergence sound = WAVE.withExact("p", "sin(x - t)").convergence(1, 16, 32);
    assertThat(sound.slope().orElseThrow()).isGreaterThan(3.7);
    assertThat(sound.notes()).contains("The errors are those of p alone.");
    Convergence packet = PACKET.withExact("exp(i (2 x - 4 t))").convergence(0.2, 24, 48);
    assertThat(packet.slope().orElseThrow()).isGreaterThan(3.7);
    String decay = "sin(x + y + z) exp(-3 t - t^2 / 2)";
    Run box =
        Scheme.of("u_t = laplace(u) - t u")
            .order(2)
            .on(RING.by(RING).by(RING).resized(8))
            .from(decay);
    assertThat(box.withExact(decay).convergence(0.2, 8, 16).slope().orElseThrow())
        .isGreaterThan(1.8);
  }

  @Test
  void withoutAnExactSolutionConvergenceGoesByFinerRunsAndSaysSo() {
    Convergence blind = PACKET.convergence(0.2, 16, 24, 48);
    Convergence seeing = PACKET.withExact("exp(i (2 x - 4 t))").convergence(0.2, 16, 24, 48);
    for (int k = 0; k < 3; k++) {
      assertThat(blind.levels().get(k).error().max() / seeing.levels().get(k).error().max())
          .isBetween(0.9, 1.1);
    }
    assertThat(blind.toString()).contains("No exact solution was given");
    assertThat(seeing.toString()).doesNotContain("No exact solution");
  }

  @Test
  void aBlowUpNamesItsTimeItsPlaceAndItsField() {
    // b = 1 / (1 / b₀ - t), first at the peak of b₀.
    Run run =
        Scheme.of("a_t = -a; b_t = b^2")
            .on(Grid.periodic(0, 4, 16))
            .from("a", "100")
            .from("b", "2 exp(-(x - 3)^2)");
    assertThatThrownBy(() -> run.until(1))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("at x = 3, where b has reached")
        .hasMessageFindingMatch("t = 0\\.(49|5)");
    assertThat(run.allowUnstable().until(1).overflowed()).isTrue();
  }

  @Test
  void aRunCanBeInterruptedWhileItProbesOrSettles() {
    for (Runnable work :
        List.<Runnable>of(() -> WAVE.probe("p", 1).until(1e4), WAVE::untilSteady)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
      Thread.interrupted();
    }
  }

  @Test
  void framesOfEveryFieldAndProbesCountAgainstTheHeap() throws Exception {
    assertThat(Fork.run(Greedy.class, "-Xmx128m").lines())
        .satisfiesExactly(
            frames -> assertThat(frames).contains("101 frames needs 156 MB"),
            probes -> assertThat(probes).contains("Recording 2 probes", "fewer probes"));
  }

  static final class Greedy {
    public static void main(String[] args) {
      Run large = SOUND.on(Grid.periodic(0, 1, 100_000)).from("p", 0).from("v", 0);
      for (Runnable attempt :
          List.<Runnable>of(
              () -> large.frames(100).until(1), () -> WAVE.probe("p", 1, 2).dt(0.01).until(1e6))) {
        try {
          attempt.run();
        } catch (IllegalArgumentException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
