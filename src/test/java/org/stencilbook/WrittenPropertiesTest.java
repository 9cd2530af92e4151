package org.stencilbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stencilbook.exact.Polynomial;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;

/** Written schemes against the paper's, against the textbooks, and against long runs. */
class WrittenPropertiesTest {
  private static final Grid RING = Grid.periodic(0, 1, 48);

  @Test
  void aSchemeOfThePaperWrittenOutIsThatScheme() {
    Random random = new Random(14);
    for (int trial = 0; trial < 24; trial++) {
      int m = 1 + trial % 4;
      int n = 1 + random.nextInt(m == 1 ? 7 : m == 2 ? 3 : 2);
      Scheme paper =
          Scheme.linear(m, (m == 2 || (m != 4 && random.nextBoolean()) ? 0.3 : -1.5)).order(n);
      if (trial % 3 == 0) {
        int first = -random.nextInt(n * m + 1);
        paper = paper.stencil(first, first + n * m);
      }
      int[] offsets = paper.offsets();
      Polynomial[] weights =
          Arrays.stream(offsets).mapToObj(paper::coefficient).toArray(Polynomial[]::new);
      Scheme written = paper.withWeights(offsets[0], weights);

      assertThat(written.equation()).as("%s", paper).isEqualTo(paper.equation());
      assertThat(written.order()).as("%s", paper).isEqualTo(n);
      assertThat(written.offsets()).isEqualTo(offsets);
      assertThat(written.weights(0.3)).isEqualTo(paper.weights(0.3));
      assertThat(written.stability().limit()).as("%s", paper).isEqualTo(paper.stability().limit());
      for (int p = 1; p <= m * (n + 1) + 1; p++) {
        assertThat(written.modifiedEquation(p).coefficient(p))
            .isEqualTo(paper.modifiedEquation(p).coefficient(p));
        assertThat(written.localError(p).coefficient(p))
            .isEqualTo(paper.localError(p).coefficient(p));
      }
      Run theirs = paper.on(RING).from("exp(sin(2 pi x))");
      Run ours = written.on(RING).from("exp(sin(2 pi x))");
      if (paper.stability().limit() == 0) {
        theirs = theirs.cfl(0.01).allowUnstable();
        ours = ours.cfl(0.01).allowUnstable();
      }
      assertThat(ours.steps(9).values())
          .as("%s", paper)
          .containsExactly(theirs.steps(9).values(), within(1e-11));
    }
  }

  @Test
  void theClassicsHaveTheTextbooksLimits() {
    double always = Double.POSITIVE_INFINITY;
    assertThat(
            List.of(
                    "FTCS",
                    "Lax–Friedrichs",
                    "leapfrog",
                    "Fromm",
                    "MacCormack",
                    "Richtmyer",
                    "FTCS heat",
                    "DuFort–Frankel",
                    "Crank–Nicolson",
                    "five-point heat")
                .stream()
                .map(name -> Scheme.classic(name).stability().limit()))
        .containsExactly(0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.5, always, always, 0.25);
    assertThat(Scheme.classic("five-point heat").accuracy().slope()).isEqualTo(2);
    assertThat(Scheme.classic("five-point heat").localError(3).coefficient(2))
        .isEqualTo(Polynomial.ZERO);
    assertThat(Scheme.classic("leapfrog").stability().contains(-1)).isFalse();
    assertThat(Scheme.classic("Richtmyer").weights(-0.3))
        .isEqualTo(Scheme.laxWendroff().weights(-0.3));
    Scheme plane =
        Scheme.written(
            "u[n+1,i,j] = u[n,i,j] + dt/dx^2 (u[n,i+1,j] - 2 u[n,i,j] + u[n,i-1,j]) + dt/dy^2 (u[n,i,j+1] - 2 u[n,i,j] + u[n,i,j-1])");
    assertThat(plane.stability().contains(0.125, 0.375)).isTrue();
    assertThat(plane.stability().contains(0.125, 0.38)).isFalse();
    Scheme both =
        Scheme.written(
            "(u[n+1,j] - u[n,j])/dt + 3 (u[n,j+1] - u[n,j-1])/(2 dx) = 0.1 (u[n,j+1] - 2 u[n,j] + u[n,j-1])/dx^2");
    assertThat(both.stability().contains(-0.5, 0.125)).isTrue();
    assertThat(both.stability().contains(-0.5, 0.12)).isFalse();
  }

  /** Growth too slow for the run to show is left undecided, and so are few trials. */
  @Test
  void verdictsAgreeWithLongRuns() {
    Random random = new Random(41);
    double[] noise = random.doubles(RING.size(), -1, 1).toArray();
    int stable = 0;
    int unstable = 0;
    for (int trial = 0; trial < 30; trial++) {
      boolean heat = random.nextBoolean();
      String space =
          heat
              ? "(u[n,j+1] - 2 u[n,j] + u[n,j-1] + %s (u[n,j+2] - 4 u[n,j+1] + 6 u[n,j] - 4 u[n,j-1] + u[n,j-2]))/dx^2"
              : "(u[n,j-1] - u[n,j] + %s (u[n,j+1] - 2 u[n,j] + u[n,j-1]))/dx";
      String text =
          ("F[n,j] = "
                  + space
                  + "; (1 + a) (u[n+1,j] - u[n,j]) - a (u[n,j] - u[n-1,j]) = dt ((1 - b - c) F[n,j] + b F[n-1,j] + c F[n+1,j]); a = %s; b = %s; c = %s")
              .formatted(
                  (random.nextInt(9) - 5) / 8.0,
                  random.nextInt(3) / 4.0,
                  (random.nextInt(4) - 2) / 4.0,
                  random.nextInt(3) / 4.0);
      double size = (1 + random.nextInt(12)) / 8.0;
      Scheme scheme = Scheme.written(text);
      Run run = scheme.on(RING).from(noise).cfl(size);
      Result result = run.allowUnstable().steps(3_000);
      double largest = Math.max(result.field().max(), -result.field().min());
      boolean verdict = scheme.stability().contains(heat ? size : -size);

      assertThat(catchThrowable(() -> run.steps(0)) == null).as(text).isEqualTo(verdict);
      if (verdict) {
        assertThat(largest).as("%s at %s", text, size).isLessThan(20);
        stable++;
      } else if (largest > 1e3) {
        unstable++;
      }
    }
    assertThat(Math.min(stable, unstable)).isGreaterThan(7);
    assertThat(stable + unstable).isGreaterThan(27);
  }
}
