package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Convergence;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.internal.draw.Sources.Drawn;

/** Charts that set runs against each other and against the exact solution. */
class ComparisonTest {
  private static final Grid LINE = Grid.periodic(0, 10, 50);
  private static final Run BLOCK = Scheme.upwind().on(LINE).from(Profile.rectangle(3, 1)).dt(0.1);

  private static XYSeries exact(Plot plot) {
    return plot.getSeriesMap().get("exact");
  }

  private static void assertFollows(XYSeries series, DoubleUnaryOperator u) {
    assertThat(series.getXData().length).isGreaterThanOrEqualTo(1000);
    assertThat(series.getYData())
        .containsExactly(Arrays.stream(series.getXData()).map(u).toArray(), within(1e-9));
  }

  @Test
  void aJumpBetweenTwoPointsIsDrawnAsAJump() {
    Result run = BLOCK.frames(1).until(1.0333);
    DoubleUnaryOperator moved = x -> Math.abs(x - 4.0333) <= 1 ? 1 : 0;
    assertFollows(exact(Plots.of(run)), moved);
    assertFollows(exact(Plots.animation(run).frame(1)), moved);
    assertFollows(Plots.frames(run).getSeriesMap().get("exact (2)"), moved);
  }

  @Test
  void theExactSolutionIsFineAlongACutThroughAPlane() {
    Grid side = Grid.periodic(0, 2 * Math.PI, 8);
    Result run =
        Scheme.of("u_t + u_x = 0").on(side.by(side)).from((x, y) -> Math.sin(x + 2 * y)).until(1);
    assertFollows(exact(Plots.slice(Axis.X, Math.PI, run)), y -> Math.sin(Math.PI - 1 + 2 * y));
    assertFollows(exact(Plots.slice(Axis.Y, Math.PI / 4, run)), x -> Math.cos(x - 1));
  }

  @Test
  void aStartWithoutValuesBetweenItsPointsIsComparedOnThose() {
    Random random = new Random(1);
    for (Run noise :
        List.of(BLOCK.from(random.doubles(50).toArray()), BLOCK.from(x -> random.nextDouble()))) {
      Result run = noise.dt(0.2).steps(50); // One lap, by exact shifts.
      assertThat(exact(Plots.of(run)).getYData())
          .containsExactly(run.initial().values(), within(1e-12));
    }
  }

  @Test
  void theExactSolutionLiesUnderTheRun() {
    Plot plot = Plots.of(BLOCK.from(x -> 1).until(1));
    plot.getStyler().setLegendVisible(false);
    BufferedImage image = Pixels.of(plot);
    Rectangle line = Pixels.bounds(image, Pixels.FIRST_CURVE);
    int[] middle =
        image.getRGB(line.x, (int) line.getCenterY(), line.width, 1, null, 0, line.width);
    assertThat(Arrays.stream(middle).filter(rgb -> rgb == Pixels.FIRST_CURVE.getRGB()).count())
        .isGreaterThan(line.width * 3L / 4);
    assertThat(Arrays.stream(middle).mapToObj(Color::new)) // And shows through its gaps.
        .anyMatch(color -> color.getBlue() < 60);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 6, 11, 30})
  void curvesDifferWithoutTheirColours(int count) {
    List<Result> runs =
        IntStream.range(0, count).mapToObj(i -> BLOCK.steps(1).labelled("run " + i)).toList();
    Scheme[] schemes =
        IntStream.rangeClosed(1, count).mapToObj(Scheme.advection()::order).toArray(Scheme[]::new);
    for (Plot plot :
        List.of(
            Plots.of(runs),
            Plots.of(runs).xRange(2, 4),
            Plots.frames(BLOCK.frames(count).steps(count)),
            Plots.gain(-0.5, schemes))) {
      assertThat(plot.getSeriesMap().values())
          .filteredOn(XYSeries::isShowInLegend)
          .extracting(s -> Arrays.toString(s.getLineStyle().getDashArray()) + s.getMarker())
          .hasSizeGreaterThan(1)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aRangeWithFewPointsMarksThem() {
    Plot plot = Plots.of(BLOCK.steps(1));
    assertThat(plot.xRange(0, 9).getSeriesMap().get("upwind").getMarker())
        .isSameAs(SeriesMarkers.NONE);
    assertThat(plot.xRange(2, 4).getSeriesMap().get("upwind").getMarker())
        .isSameAs(SeriesMarkers.CIRCLE);
  }

  @Test
  void theLegendGivesTimeStepsThatDiffer() {
    Result first = BLOCK.frames(2).until(2);
    Result shorter = BLOCK.dt(0.05).frames(2).until(2);
    Result other = shorter.labelled("other");
    for (Plot plot :
        List.of(
            Plots.of(first, other),
            Plots.error(first, other),
            Plots.animation(first, other).frame(1))) {
      assertThat(plot.getSeriesMap()).containsKeys("upwind, dt = 0.1", "other, dt = 0.05");
    }
    assertThat(Plots.of(first, shorter).getSeriesMap())
        .containsKeys("upwind, dt = 0.1", "upwind, dt = 0.05");
    assertThat(Plots.of(shorter, other).getSeriesMap()).containsKeys("upwind", "other");
  }

  @Test
  void aSchemesLabelPassesToAllThatIsMadeFromIt() {
    Scheme mine = Scheme.upwind().labelled("UW").order(3);
    Run run = mine.on(LINE).from(Profile.sine(10));
    assertThat(Plots.of(run.until(1)).getSeriesMap()).containsKey("UW");
    assertThat(Plots.of(run.until(1).resume().until(2)).getSeriesMap()).containsKey("UW");
    assertThat(Plots.gain(-0.5, mine).getSeriesMap()).containsKey("UW");
    assertThat(Plots.of(run.convergence(1, 20, 40)).toString()).contains("UW: slope");
    assertThat(mine.weights(-0.5)).containsExactly(-1.0 / 16, 9.0 / 16, 9.0 / 16, -1.0 / 16);
  }

  @Test
  void noPictureHoldsARunsNotesButEachKnowsItsRuns() {
    Run unstable = BLOCK.dt(0.21).allowUnstable();
    Result run = unstable.frames(2).steps(2);
    assertThat(run.toString()).contains("unstable");
    List<Plot> compared =
        List.of(Plots.of(run), Plots.frames(run), Plots.error(run), Plots.animation(run).frame(2));
    for (Plot plot : compared) {
      assertThat(plot.caption()).isEmpty();
      assertThat(plot.titled("copy").sources().runs())
          .containsExactly(new Drawn(run, "upwind", true));
    }
    assertThat(Plots.animation(run).thinnedTo(2).sources()).isEqualTo(Plots.of(run).sources());
    assertThat(Plots.spaceTime(run).caption()).isEmpty();
    assertThat(Plots.panel(Plots.panel(compared), Plots.spaceTime(run)).sources().runs())
        .extracting(Drawn::result, Drawn::withExact)
        .containsExactly(tuple(run, true), tuple(run, false));
    Convergence study = unstable.convergence(1, 50, 100);
    assertThat(Plots.of(study).caption()).isEmpty();
    assertThat(Plots.of(study).sources().studies()).containsExactly(study);
  }
}
