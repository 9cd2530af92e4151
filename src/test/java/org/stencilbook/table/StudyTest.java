package org.stencilbook.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import tech.tablesaw.api.Table;

class StudyTest {
  private static final Study SINE = Study.of(Scheme.advection()).from(Profile.sine(1));

  @Test
  void everyCombinationIsARowInOrder() {
    Table table =
        SINE.orders(1, 3)
            .cfls(0.5, 1)
            .on(Grid.periodic(0, 1, 20), Grid.periodic(0, 1, 40))
            .until(1);
    assertThat(table.intColumn("order").asList()).containsExactly(1, 1, 1, 1, 3, 3, 3, 3);
    assertThat(table.longColumn("steps").asList()).startsWith(40L, 80L, 20L, 40L);
    // Upwind at |ν| = 1/2 has no phase error, and damps by cos(θ/2) in each step.
    assertThat(table.doubleColumn("max error").getDouble(0))
        .isCloseTo(1 - Math.pow(Math.cos(Math.PI / 20), 40), within(1e-13));
    assertThat(table.doubleColumn("max error").getDouble(2)).isZero();
    assertThat(table.stringColumn("failure").asList()).containsOnly("");
  }

  @Test
  void schemesForDifferentEquationsAreToldApart() {
    Table table =
        Study.of(Scheme.heat(0.01), Scheme.heat(0.1))
            .on(Grid.periodic(0, 1, 20))
            .from(Profile.sine(1))
            .until(1);
    assertThat(table.stringColumn("scheme").asList())
        .satisfiesExactly(
            slow -> assertThat(slow).endsWith(", u_t = 0.01 u_xx"),
            fast -> assertThat(fast).endsWith(", u_t = 0.1 u_xx"));
  }

  @Test
  void aCaseThatFailsIsARowWithItsReason() {
    Table table = SINE.orders(1, 30, 1_000_000).cfls(1.5, 0.5).on(Grid.periodic(0, 1, 20)).until(1);
    assertThat(table.stringColumn("failure").asList())
        .satisfiesExactly(
            unstable -> assertThat(unstable).contains("stable only up to 1"),
            fine -> assertThat(fine).isEmpty(),
            small -> assertThat(small).contains("needs 31"),
            small -> assertThat(small).contains("needs 31"),
            huge -> assertThat(huge).contains("at most 1,001"),
            huge -> assertThat(huge).contains("at most 1,001"));
    assertThat(table.doubleColumn("max error").countMissing()).isEqualTo(5);
  }

  @Test
  @Timeout(60)
  void anInterruptEndsTheStudy() {
    Thread caller = Thread.currentThread();
    Study endless =
        SINE.on(Grid.periodic(0, 1, 1000))
            .with(
                run -> {
                  caller.interrupt();
                  return run.stepByStep();
                });
    assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> endless.until(1e10));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aStudyWithoutGridsIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(() -> SINE.until(1))
        .withMessageContaining("a grid");
  }
}
