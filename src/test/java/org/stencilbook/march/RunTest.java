package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

class RunTest {
  private static final Grid BOX = Grid.periodic(-5, 5, 100);
  private static final Run PULSE = Scheme.advection().order(5).on(BOX).from(Profile.gaussian(0, 1));

  @Test
  void upwindAtCflOneIsAnExactShift() {
    Result result =
        Scheme.upwind(2)
            .on(Grid.periodic(0, 0.4, 4))
            .from(new double[] {1, 2, 3, 4})
            .cfl(1)
            .steps(1);
    assertThat(result.values()).containsExactly(4, 1, 2, 3);
    assertThat(result.time()).isEqualTo(0.05);
  }

  @Property(seed = "2")
  void aWholeNumberOfStepsIsNotFollowedByATinyOne(@ForAll @IntRange(min = 10, max = 5000) int n) {
    Result result = PULSE.dt(1.0 / n).until(1);
    assertThat(result.steps()).isEqualTo(n);
    assertThat(result.time()).isEqualTo(1);
  }

  @Test
  void theLastStepIsShorterIfItHasToBe() {
    Run run = Scheme.upwind().on(Grid.periodic(0, 2, 2)).from(new double[] {1, -1}).dt(0.3);
    Result result = run.until(1);
    assertThat(result.steps()).isEqualTo(4);
    assertThat(result.time()).isEqualTo(1);
    // Each step multiplies the sawtooth by 1 - 2 dt.
    assertThat(result.value(0)).isCloseTo(0.4 * 0.4 * 0.4 * 0.8, within(1e-15));
    assertThat(PULSE.dt(1.0 / 65).until(1).steps()).isEqualTo(65);
    assertThat(run.until(0).values()).containsExactly(1, -1);
  }

  @Test
  void theDefaultStepIsInsideTheLimitAndDividesTheTime() {
    assertThat(PULSE.steps(1).dt()).isCloseTo(0.08, within(1e-15));
    assertThat(PULSE.until(1).dt()).isCloseTo(1.0 / 13, within(1e-15));
  }

  @Test
  void framesComeAtTheirTimesAndLeaveTheRunAlone() {
    Run run = PULSE.dt(0.07).stepByStep();
    Result even = run.frames(4).until(2);
    assertThat(even.frames()).extracting(Frame::time).containsExactly(0.0, 0.5, 1.0, 1.5, 2.0);
    assertThat(even.values()).containsExactly(run.until(2).values(), within(1e-15));
    for (Frame frame : even.frames()) {
      assertThat(frame.field().distance(even.exactAt(frame.time())).max()).isLessThan(1e-4);
    }
    assertThat(run.framesAt(0.33, 0.01).until(1).frames())
        .extracting(Frame::time)
        .containsExactly(0.01, 0.33);
    assertThat(PULSE.dt(0.0625).frames(2).steps(8).frames())
        .extracting(Frame::time)
        .containsExactly(0.0, 0.25, 0.5);
  }

  @Test
  void aResumedRunGoesOnWithTheClockAndTheExactSolution() {
    Run run =
        Scheme.advection()
            .order(3)
            .on(Grid.interval(0, 1, 40).left(Boundary.inflow(t -> -t)).right(Boundary.outflow()))
            .from(x -> x)
            .dt(0.01);
    Result resumed = run.until(0.3).resume().until(0.7);
    assertThat(resumed.steps()).isEqualTo(70);
    assertThat(resumed.error((x, t) -> x - t).max()).isLessThan(1e-13);
    assertThat(
            run.from(run.until(0.3).values()).startingAt(0.3).until(0.7).error(x -> x - 0.7).max())
        .isLessThan(1e-13);

    Result crude = Scheme.upwind().on(BOX).from(Profile.triangle(0, 1)).dt(0.05).until(9);
    assertThat(crude.resume().until(10).exact().values()).containsExactly(crude.initial().values());
  }

  @Test
  void theExactSolutionOfAdvectionKeepsItsCorners() {
    Result result = Scheme.advection().on(BOX).from(Profile.triangle(0, 1)).until(14.537);
    Profile moved = Profile.triangle(4.537, 1).plus(Profile.triangle(-5.463, 1));
    assertThat(result.exact().values())
        .containsExactly(Field.of(BOX, moved).values(), within(1e-13));
  }

  @Test
  void aRunKeepsItsMassAndNamesItsEngine() {
    Result plain = PULSE.plainLoop().until(100);
    assertThat(plain.mass()).isCloseTo(Math.sqrt(Math.PI), within(1e-11));
    assertThat(plain.engine()).isEqualTo(Engine.PLAIN);
    assertThat(PULSE.stepByStep().until(100).engine()).isEqualTo(Engine.VECTOR);
    assertThat(PULSE.steps(1_000_000).engine()).isEqualTo(Engine.SPECTRAL);
  }

  @Test
  void anOverflowIsReportedAtItsStep() {
    // At ν = 1.25 each step multiplies the sawtooth by -4, and 4^512 is the first past a double.
    Run sawtooth =
        Scheme.heat().on(Grid.periodic(0, 4, 4)).from(new double[] {1, -1, 1, -1}).dt(1.25);
    Result result = sawtooth.allowUnstable().frames(10).steps(1000);
    assertThat(result.overflowed()).isTrue();
    assertThat(result.steps()).isEqualTo(511);
    assertThat(result.value(0)).isEqualTo(-Math.pow(4, 511));
    assertThat(result.frames()).hasSize(7);
    assertThat(result.toString()).contains("stopped being finite at step 512");

    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> Scheme.of("u_t = u_xx + u").on(BOX).from(x -> 1).dt(0.001).until(1000))
        .withMessageContaining("at step 709,783");
  }

  @Test
  @Timeout(60)
  void anInterruptEndsARunThatWouldTakeYears() {
    Thread caller = Thread.currentThread();
    Run endless =
        Scheme.heat()
            .on(
                Grid.interval(0, 1, 1000)
                    .ends(
                        Boundary.dirichlet(
                            t -> {
                              if (t > 1e-3) {
                                caller.interrupt();
                              }
                              return 0;
                            })))
            .from(x -> 1);
    assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> endless.until(1e8));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void badInputIsRefusedWithTheWayOut() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.advection().order(5).on(Grid.periodic(0, 1, 5)))
        .withMessageContaining("5 points along x, but order-5 advection on -3..2 needs 6");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PULSE.until(-1))
        .withMessageContaining("cannot go back");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PULSE.cfl(-0.8))
        .withMessageContaining("cfl(0.8)");
    assertThatIllegalArgumentException().isThrownBy(() -> PULSE.dt(0));
    assertThatIllegalArgumentException().isThrownBy(() -> PULSE.steps(-1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PULSE.steps(Long.MAX_VALUE))
        .withMessageContaining("the limit is 9e15");
    assertThatIllegalArgumentException().isThrownBy(() -> PULSE.until(Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PULSE.framesAt(2).until(1))
        .withMessageContaining("t = 2, but the run goes from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scheme.of("u_t = u_yy").on(BOX))
        .withMessageContaining("grid.by");
    assertThatIllegalStateException()
        .isThrownBy(() -> Scheme.advection().on(BOX).until(1))
        .withMessageContaining("from(");
  }
}
