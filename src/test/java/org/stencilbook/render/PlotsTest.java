package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.XYSeries;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class PlotsTest {
  private static final Grid LINE = Grid.periodic(-5, 5, 100);

  private static Run pulse(int order) {
    return Scheme.advection().order(order).on(LINE).from(Profile.gaussian(0, 1)).cfl(0.8);
  }

  private static XYSeries series(Plot plot, String name) {
    assertThat(plot.getSeriesMap()).containsKey(name);
    return plot.getSeriesMap().get(name);
  }

  private static double last(Plot plot, String name) {
    double[] y = series(plot, name).getYData();
    return y[y.length - 1];
  }

  @Test
  void runsOfOneProblemShareOneExactSolutionInBlack() {
    Result low = pulse(1).until(2).labelled("low");
    Plot plot = Plots.of(low, pulse(5).until(2).labelled("high"));
    assertThat(plot.getSeriesMap()).containsOnlyKeys("low", "high", "exact");
    assertThat(series(plot, "low").getYData()).isEqualTo(low.values());
    assertThat(series(plot, "exact").getLineColor()).isEqualTo(Color.BLACK);
    int peak = Arrays.binarySearch(series(plot, "exact").getXData(), 2);
    assertThat(series(plot, "exact").getYData()[peak]).isCloseTo(1, within(1e-9));
  }

  @Test
  void aNuOfTheWrongSignIsSaidUnderTheChart() {
    Scheme upwind = Scheme.upwind();
    for (Plot plot :
        List.of(
            Plots.gain(0.8, upwind),
            Plots.complexPlane(0.8, upwind),
            Plots.pointsPerWavelength(0.8, Scheme.laxWendroff()),
            Plots.stencil(0.8, upwind))) {
      assertThat(plot.caption()).contains("wrong sign", "Use -0.8");
    }
    assertThat(Plots.gain(-0.8, upwind).caption()).isEmpty();
    assertThat(Plots.gain(0.4, Scheme.heat()).caption()).isEmpty();
  }

  @Test
  void runsFromDifferentProfilesKeepTheirOwnExactSolutions() {
    Plot plot = Plots.of(pulse(3).until(2), pulse(3).from(Profile.rectangle(0, 1)).until(2));
    assertThat(plot.getSeriesMap().keySet())
        .filteredOn(name -> name.startsWith("exact"))
        .hasSize(2);
  }

  @Test
  void fifteenCurvesAllLookDifferent() {
    List<Result> runs = IntStream.rangeClosed(1, 15).mapToObj(n -> pulse(n).steps(1)).toList();
    assertThat(Plots.of(runs).getSeriesMap().values())
        .hasSize(16)
        .extracting(XYSeries::getLineColor)
        .doesNotHaveDuplicates();
  }

  @Test
  void aBlowUpIsCaptionedAndDoesNotFlattenOtherRuns() {
    Result wild = pulse(1).cfl(1.5).allowUnstable().until(1000).labelled("wild");

    assertThat(Pixels.bounds(Pixels.of(wild), Pixels.FIRST_CURVE).height).isGreaterThan(500);
    Plot both = Plots.of(wild, pulse(3).until(2));
    assertThat(both.getStyler().getYAxisMax()).isBetween(1.0, 2.0);
    assertThat(both.caption()).contains("wild, dt = 0.15 leaves the chart");
  }

  @Test
  void anExactSolutionThatFailsIsReportedAndTheRunIsStillDrawn() {
    Plot plot = Plots.of(pulse(1).until(1).withExact((x, t) -> Double.NaN));
    assertThat(plot.caption()).contains("exact solution is left out");
    assertThat(plot.getSeriesMap()).containsKey("upwind").doesNotContainKey("exact");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-280, 1e-15, 1, 1e15, Double.MAX_VALUE})
  void aWaveOfAnySizeFillsTheFrame(double size) {
    BufferedImage image = Pixels.of(Field.of(LINE, x -> size * Math.sin(x)));
    assertThat(Pixels.bounds(image, Pixels.FIRST_CURVE).height)
        .isGreaterThan(image.getHeight() * 7 / 10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -3e20})
  void aConstantIsAFlatLineEvenWithRoundingNoise(double level) {
    Field field = Field.of(LINE, x -> level * (1 + 1e-15 * Math.sin(9 * x)));
    assertThat(Pixels.bounds(Pixels.of(field), Pixels.FIRST_CURVE).height).isBetween(1, 5);
  }

  @Test
  void aHeatMapHasXAcrossAndYUpAtOneScale() {
    Grid grid = Grid.interval(0, 1, 10).by(Grid.interval(0, 2, 20));
    Plot plot = Plots.of(Field.of(grid, (x, y) -> Math.hypot(x - 0.2, y - 1.5) < 0.01 ? 1 : 0));
    BufferedImage image = Pixels.of(plot);
    int bottom = (int) Pixels.bounds(image, Pixels.LOWEST).getMaxY();
    Rectangle map =
        Pixels.bounds(image.getSubimage(0, 0, image.getWidth(), bottom / 2), Pixels.LOWEST);
    Rectangle spot =
        Pixels.bounds(image.getSubimage(0, 0, (int) map.getMaxX(), bottom), Pixels.HIGHEST);
    assertThat((spot.getCenterX() - map.x) / map.width).isCloseTo(0.2, within(0.01));
    assertThat((bottom - spot.getCenterY()) / map.width).isCloseTo(1.5, within(0.02));
  }

  @Test
  void aSliceRunsAlongTheOtherAxis() {
    Field field = Field.of(Grid.interval(0, 2, 2).by(Grid.interval(0, 3, 3)), (x, y) -> 10 * x + y);
    Plot plot = Plots.slice(Axis.X, 1.2, field);
    assertThat(plot.getXAxisTitle()).isEqualTo("y");
    assertThat(plot.getTitle()).isEqualTo("x = 1");
    assertThat(plot.getSeriesMap().values().iterator().next().getYData())
        .containsExactly(10, 11, 12, 13);
  }

  @Test
  void theThreePlanesOfA3dFieldMeetAtItsPeak() {
    Grid side = Grid.periodic(0, 8, 8);
    Field field =
        Field.of(side.by(side).by(side), (x, y, z) -> x == 1 && y == 2 && z == 7 ? -5 : 0);
    assertThat(Plots.slices(field).toString()).contains("z = 7", "y = 2", "x = 1");
  }

  @Test
  void planesCannotBeOverlaidButStandSideBySide() {
    Result run = Scheme.of("u_t = u_x + u_y").on(LINE.by(LINE)).from((x, y) -> x).steps(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(run, run))
        .withMessageContaining("Plots.maps");
    assertThat(
            Pixels.bounds(Pixels.of(Plots.maps(run, run.labelled("b"))), new Color(0xf7f7f7)).width)
        .isGreaterThan(900);
  }

  @Test
  void theErrorIsTheRunLessTheExactSolution() {
    Result run =
        Scheme.upwind()
            .on(Grid.periodic(0, 4, 4))
            .from(new double[] {8, 0, 0, 0})
            .cfl(0.5)
            .until(1);
    assertThat(series(Plots.error(run), "upwind").getYData())
        .containsExactly(new double[] {2, -4, 2, 0}, within(1e-12));
  }

  @Test
  void upwindsWavePicturesHaveTheirTextbookValues() {
    // g = 3/4 + e^(-iθ)/4, which is 1/2 at θ = π: real and positive, so that wave stands still.
    Scheme upwind = Scheme.upwind();
    assertThat(last(Plots.gain(-0.25, upwind), "upwind")).isCloseTo(0.5, within(1e-12));
    assertThat(last(Plots.phaseSpeed(-0.25, upwind), "upwind")).isCloseTo(0, within(1e-12));
    assertThat(last(Plots.phaseError(-0.25, upwind), "upwind"))
        .isCloseTo(Math.PI / 4, within(1e-12));
    assertThat(last(Plots.groupVelocity(-0.25, upwind), "upwind")).isCloseTo(-0.5, within(1e-12));
    XYSeries circle = series(Plots.complexPlane(-0.25, upwind), "upwind");
    assertThat(
            IntStream.range(0, circle.getXData().length)
                .mapToDouble(i -> Math.hypot(circle.getXData()[i] - 0.75, circle.getYData()[i])))
        .allSatisfy(radius -> assertThat(radius).isCloseTo(0.25, within(1e-12)));
    assertThat(series(Plots.stencil(-0.25, upwind), "weight").getYData())
        .containsExactly(0.25, 0.75);
    assertThat(series(Plots.pointsPerWavelength(-0.5, upwind), "upwind").getYData()[0])
        .isCloseTo(Math.PI * Math.PI / 1e-6, within(1e3));
  }

  @Test
  void aGainThatDecaysHasALineAtOne() {
    assertThat(series(Plots.gain(0.6, Scheme.heat()), "|g| = 1").getYData()).containsOnly(1);
  }

  @Test
  void pointsAreNotJoined() {
    Plot line = Plots.of(new double[] {0, 1}, new double[] {0, 1});
    Rectangle middle = new Rectangle(500, 200, 400, 300);
    assertThat(Pixels.has(line, middle, Pixels.FIRST_CURVE)).isTrue();
    assertThat(Pixels.has(line.asPoints(), middle, Pixels.FIRST_CURVE)).isFalse();
    assertThat(Pixels.bounds(Pixels.of(line.asPoints()), Pixels.FIRST_CURVE).width)
        .isGreaterThan(1000);
  }

  @Test
  void oneSchemeAtSeveralStepsIsLabelledByNu() {
    Scheme heat = Scheme.heat();
    Plot plot = Plots.gain(heat.dispersion(0.1), heat.dispersion(0.5));
    assertThat(last(plot, "ν = 0.1")).isCloseTo(0.6, within(1e-12));
    assertThat(last(plot, "ν = 0.5")).isCloseTo(1, within(1e-12));
  }

  @Test
  void theStabilityMapIsRedOnlyPastTheLimit() {
    Plot map = Plots.stabilityMap(Scheme.heat(), 0, 1);
    assertThat(Arrays.stream(series(map, "proved stable").getXData()).distinct())
        .containsExactly(0.0, 0.5);
    BufferedImage image = Pixels.of(map);
    Rectangle proved =
        Pixels.bounds(image.getSubimage(150, 0, 900, image.getHeight()), new Color(0x67001f));
    int row = proved.y + 2; // Just under θ = π, where |g| = |1 - 4ν|.
    int[] coloured = IntStream.range(0, 1150).filter(x -> image.getRGB(x, row) != -1).toArray();
    int firstRed =
        Arrays.stream(coloured)
            .filter(
                x ->
                    new Color(image.getRGB(x, row)).getRed()
                        > new Color(image.getRGB(x, row)).getBlue() + 60)
            .min()
            .orElseThrow();
    int firstDeepRed = 150 + proved.x;
    int bluest =
        Arrays.stream(coloured)
            .filter(x -> x > 150)
            .boxed()
            .min(
                (a, b) ->
                    new Color(image.getRGB(a, row)).getRed()
                        - new Color(image.getRGB(b, row)).getRed())
            .orElseThrow();
    // |g| is 0 at ν = 1/4, 1 at 1/2 and 2 at 3/4.
    assertThat((double) firstRed).isCloseTo((bluest + firstDeepRed) / 2.0, within(8.0));
  }

  @Test
  void aConvergencePlotIsLogLogAndNamesTheSlope() {
    Plot plot = Plots.of(pulse(3).convergence(1, 200, 400).labelled("third"));
    assertThat(plot.getStyler().isXAxisLogarithmic() && plot.getStyler().isYAxisLogarithmic())
        .isTrue();
    assertThat(plot.toString()).containsPattern("third: slope (3\\.0|2\\.9)");
    double[] guide = series(plot, "expected slope 3").getYData();
    assertThat(guide[0] / guide[1]).isCloseTo(8, within(1e-9));
  }

  @Test
  void aTableIsPlottedByColumnOrByGroup() {
    Table table =
        Table.create(
            IntColumn.create("n", 1, 1, 2),
            DoubleColumn.create("x", 1.0, 2, 1),
            DoubleColumn.create("e", 5, Double.NaN, 7));
    assertThat(series(Plots.of(table, "x", "n", "e"), "e").getYData())
        .containsExactly(5, Double.NaN, 7);
    assertThat(series(Plots.grouped(table, "x", "e", "n"), "n = 2").getYData()).containsExactly(7);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(table, "x", "y"))
        .withMessageContaining("[n, x, e]");
  }

  @Test
  void aChangedCopyLeavesTheChartAloneAndKeepsItsStyle() {
    Plot plot = Plots.of(pulse(1).until(1));
    plot.getStyler().setPlotBackgroundColor(Color.PINK);
    series(plot, "upwind").setLineColor(Color.GREEN);
    Plot copy = plot.titled("other").yRange(0, 2).with("line", x -> 1);
    assertThat(plot.getTitle()).isEqualTo("u_t + u_x = 0,  t = 1");
    assertThat(plot.getStyler().getYAxisMax()).isNull();
    assertThat(plot.getSeriesMap()).doesNotContainKey("line");
    BufferedImage image = Pixels.of(copy);
    assertThat(Pixels.bounds(image, Color.PINK).isEmpty()).isFalse();
    assertThat(Pixels.bounds(image, Color.GREEN).isEmpty()).isFalse();
  }

  @Test
  void whatUsersAddThroughXChartLandsOnTheSameAxes() {
    Plot plot = Plots.of(x -> x, 0, 4);
    plot.getStyler().setAnnotationLineColor(Color.RED);
    plot.addAnnotation(new AnnotationLine(1, true, false));
    BufferedImage image = Pixels.of(plot);
    Rectangle curve = Pixels.bounds(image, Pixels.FIRST_CURVE);
    assertThat((Pixels.bounds(image, Color.RED).getCenterX() - curve.x) / curve.width)
        .isCloseTo(0.25, within(0.01));
    plot.addSeries("second axis", new double[] {0, 1, 4}, new double[] {9, 7, 8})
        .setLineColor(Color.MAGENTA)
        .setYAxisGroup(1);
    assertThat(Pixels.bounds(Pixels.of(plot), Color.MAGENTA).height).isGreaterThan(500);
  }

  @Test
  void theLegendKeepsClearOfTheData() {
    Plot plot = Plots.of(x -> Math.sin(40 * x), 0, 4).with("label", x -> 0);
    plot.getSeriesMap().get("label").setLineColor(Color.RED);
    BufferedImage image = Pixels.of(plot);
    assertThat(Pixels.bounds(image, Color.RED).getMaxX())
        .isGreaterThan(Pixels.bounds(image, Pixels.FIRST_CURVE).getMaxX() + 20);
  }

  @Test
  void badRequestsAreRefusedWithTheWayOut() {
    Plot plot = Plots.of(x -> x, 0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plot.xRange(2, 1))
        .withMessageContaining("smaller number first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plot.sized(10, 400))
        .withMessageContaining("150 to 10,000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(List.of()))
        .withMessageContaining("at least one run");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(Profile.sine(1)))
        .withMessageContaining("from, to");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.spaceTime(pulse(1).steps(1)))
        .withMessageContaining("frames(50)");
  }
}
