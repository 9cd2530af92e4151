package org.stencilbook.render.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.Plots;
import org.stencilbook.render.internal.Views.View;
import org.stencilbook.render.internal.draw.Sources;

class RemarksTest {
  private static final Grid CHANNEL =
      Grid.interval(0, 1, 60).left(Boundary.inflow(0)).right(Boundary.outflow());
  private static final Profile BELL = Profile.gaussian(0.3, 0.08);
  private static final Run SMEARING = Scheme.upwind().on(CHANNEL).from(BELL);

  /** With all the time that the check needs. */
  private static View under(Sources sources) {
    return Remarks.under(Views.words("chart"), sources, Duration.ofHours(1));
  }

  @Test
  void aWarningStandsUnderEveryKindOfViewAndIsNoPartOfThePicture() {
    Result run = SMEARING.until(0.5);
    Result film = SMEARING.frames(2).until(0.5);
    String warning = run.warnings().get(0);
    assertThat(film.warnings()).contains(warning);
    for (Object value :
        List.of(
            run,
            film,
            List.of(run),
            Plots.of(run),
            Plots.panel(Plots.of(run), Plots.of(run)),
            Plots.animation(film))) {
      View view = Views.of(value);
      assertThat(view.html()).containsOnlyOnce("<strong>Warning.</strong> " + warning);
      assertThat(view.text()).containsOnlyOnce("Warning. " + warning);
    }
    assertThat(Plots.of(run).caption()).isEmpty();
  }

  @Test
  void aGoodRunAndAPlainListGetNoRemark() {
    Result good = Scheme.advection().order(5).on(CHANNEL).from(BELL).until(0.3);
    assertThat(under(Plots.of(good).sources()).data()).containsOnlyKeys("text/plain");
    assertThat(Views.of(List.of(1, 2))).isEqualTo(Views.words("[1, 2]"));
  }

  @Test
  void theExactSolutionTellsAllButAnUnstableStep() {
    Run run = SMEARING.withExact((x, t) -> BELL.at(x - t));
    Result smeared = run.until(0.5);
    assertThat(smeared.warnings()).isNotEmpty();
    assertThat(under(Plots.of(smeared).sources()).text()).isEqualTo("chart");
    assertThat(under(Plots.of(run.cfl(1.1).allowUnstable().steps(2)).sources()).text())
        .contains("is unstable");
  }

  @Test
  void routineNotesAreFoldedAway() {
    Result split =
        Scheme.of("u_t + u u_x = 0.1 u_xx")
            .order(3)
            .on(Grid.periodic(0, 1, 50))
            .from(Profile.sine(1))
            .until(0.05);
    assertThat(under(Plots.of(split).sources()).html())
        .containsSubsequence("<details><summary>", split.notes().get(0), "</details>")
        .doesNotContain("Warning");
  }

  @Test
  void aWarningNamesItsRunInPlainText() {
    Result bad = SMEARING.until(0.3).labelled("<b>$a$");
    Result good = Scheme.advection().order(5).on(CHANNEL).from(BELL).until(0.3);
    assertThat(under(Remarks.of(List.of(good, bad))).html())
        .contains("&lt;b&gt;<span>$</span>a<span>$</span>: The error is")
        .doesNotContain(good.label());
  }

  @Test
  void aCheckThatTakesTooLongIsStoppedAndTheCallIsNamed() throws InterruptedException {
    Thread cell = Thread.currentThread();
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch stopped = new CountDownLatch(1);
    Result run =
        Scheme.upwind()
            .on(CHANNEL)
            .from(
                x -> {
                  if (!Thread.currentThread().equals(cell)) {
                    begun.countDown();
                    try {
                      new CountDownLatch(1).await();
                    } catch (InterruptedException e) {
                      Thread.currentThread().interrupt();
                      stopped.countDown();
                    }
                  }
                  return BELL.at(x);
                })
            .until(0.5);
    assertThat(Views.of(run).html()).contains("Not checked", "warnings()");
    // On a busy machine the check may be called off before it begins.
    assertThat(begun.getCount() == 1 || stopped.await(1, TimeUnit.MINUTES)).isTrue();

    assertThat(run.warnings()).isNotEmpty();
    assertThat(Views.of(run).html()).contains("Warning.").doesNotContain("Not checked");
  }
}
