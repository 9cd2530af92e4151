package org.stencilbook.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Axis;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Result;
import org.stencilbook.march.Run;
import org.stencilbook.render.internal.Views;
import org.stencilbook.render.internal.draw.Svg;

/** Pictures of results that are more than one real field, and of probes. */
class FieldPanelsTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 12);

  private static Run sound(Grid grid) {
    return Scheme.of("p_t + v_x = 0; v_t + p_x = 0").on(grid).from("p", "sin(x)").from("v", "0");
  }

  @Test
  void eachFieldHasItsOwnChartInEachDimension() {
    assertThat(Plots.fields(sound(RING).steps(1)).toString())
        .contains("panel of 2 charts", "chart of p against x", "chart of v against x");
    assertThat(Plots.fields(sound(RING.by(RING)).steps(1)).toString())
        .contains("p: heat map over y and x", "v: heat map");
    assertThat(Plots.slices(sound(RING.by(RING).by(RING)).steps(1)).toString())
        .contains("panel of 6 charts", "v,  z = ");
    Result packet = Scheme.of("i u_t + u_xx = 0").on(RING).from("exp(i x)").steps(1);
    assertThat(Plots.fields(packet).toString())
        .contains("of re(u) against", "of im(u) against", "of abs(u) against");
    assertThat(Plots.of(packet).getSeriesMap().get("abs(u)").getYData())
        .satisfies(values -> assertThat(values[3]).isCloseTo(1, within(1e-3)));
    assertThat(Views.of(packet).data()).containsKey("image/png");
  }

  @Test
  void chartsShowGreekNamesLaplaciansIndicesAndPowersAsPrinted() {
    Result run =
        Scheme.of("psi_t = D_1 laplace(psi) + laplace(psi^3) - psi^2")
            .where("D_1", 1)
            .on(RING)
            .from("1")
            .steps(1);
    Plot plot = Plots.of(run);
    assertThat(plot.getTitle()).startsWith("ψ_t = D_1 ∇²ψ + ∇²(ψ^3) - ψ^2");
    assertThat(plot.getYAxisTitle()).isEqualTo("ψ");
    assertThat(new String(Svg.of(plot), UTF_8)).contains(">1<", ">3<").doesNotContain("D_", "^");
    assertThat(new String(Svg.of(plot.titled("u^0.5 in a_1.csv")), UTF_8))
        .contains("u^0.5 in a_1.csv");
  }

  @Test
  void aLegendGivesTimeStepsOnlyWhereTheyDifferByOverAPercent() {
    Run start = Scheme.heat().on(RING).from("sin(x)");
    Result one = start.dt(0.01).until(2).labelled("one");
    assertThat(Plots.of(one, start.dt(0.00995).until(2)).toString()).doesNotContain("dt");
    assertThat(Plots.of(one, start.dt(0.0098).until(2)).toString()).contains("one, dt = 0.01");
  }

  @Test
  void anAnimationOfSeveralFieldsIsOneOfPanels() {
    Result result = sound(RING).frames(4).until(1);
    Animation animation = Plots.animation(result).restyled(plot -> plot.yRange(-2, 2)).thinnedTo(3);
    assertThat(animation.picture(1).toString())
        .contains("t = 0.50", "of p against", "of v against");
    assertThat(animation.gif(48)).startsWith('G', 'I', 'F');
    assertThat(Plots.animation(result.select("v")).frame(4).getYAxisTitle()).isEqualTo("v");
    assertThat(Views.of(sound(RING.by(RING)).frames(1).until(1)).html()).contains("image/gif");
  }

  @Test
  void everyChartOfAResultWorksOrSaysToSelect() {
    Result line = sound(RING).withExact("p", "0").withExact("v", "0").frames(2).until(1);
    Result plane = sound(RING.by(RING)).frames(2).until(1);
    assertThat(Plots.error(line).getYAxisTitle()).isEqualTo("p, v − exact");
    assertThat(Plots.slice(Axis.Y, 1, plane).getSeriesMap()).containsKeys("p", "v");
    assertThat(Plots.frames(line.select("p^2")).getYAxisTitle()).isEqualTo("p^2");
    List<Runnable> calls =
        List.of(
            () -> Plots.frames(line),
            () -> Plots.spaceTime(line),
            () -> Plots.animation(line).frame(0),
            () -> Plots.of(plane),
            () -> Plots.maps(plane),
            () -> Plots.maps(plane, plane));
    calls.forEach(call -> assertThatThrownBy(call::run).hasMessageContaining("select"));
  }

  @Test
  void fewProbesAreCurvesAndManyAHeatMap() {
    Plot few = Plots.probes(sound(RING).probe("p", 1, 2).dt(0.1).until(1));
    assertThat(few.toString()).contains("chart of p against t [x = 1, x = 2]");
    assertThat(few.getSeriesMap().get("x = 2").getYData()[10])
        .isCloseTo(Math.sin(2) * Math.cos(1), within(1e-2));
    double[] many = IntStream.range(0, 30).mapToDouble(k -> 0.2 * k).toArray();
    assertThat(Plots.probes(sound(RING).probe("p", many).until(1)).toString())
        .contains("heat map over t and x");
  }

  @Test
  void runsOfOneEquationAreToldApartByTheValuesThatDiffer() {
    Scheme growth = Scheme.of("rho_t = r rho (K - rho)").where("K", 2);
    List<Result> runs =
        IntStream.of(1, 3)
            .mapToObj(r -> growth.where("r", r).on(RING).from("1").dt(0.01).until(1))
            .toList();
    assertThat(Plots.of(runs).getSeriesMap()).containsKeys("order 4, r = 1", "order 4, r = 3");
    assertThat(Plots.of(runs.get(0)).getTitle()).startsWith("ρ_t = r ρ (K - ρ) where ");
  }

  @Test
  void aGeneralSchemeIsNotExported() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Code.of(sound(RING)))
        .withMessageContaining("cannot be exported");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Code.of(Scheme.of("u_t = x u_x"), 0.5))
        .withMessageContaining("cannot be exported");
  }
}
