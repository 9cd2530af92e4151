package org.stencilbook.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stencilbook.grid.Boundary.absorbing;
import static org.stencilbook.grid.Boundary.dirichlet;
import static org.stencilbook.grid.Boundary.neumann;
import static org.stencilbook.grid.Boundary.outflow;
import static org.stencilbook.grid.Boundary.robin;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.internal.symbolic.Node;
import org.stencilbook.equation.internal.symbolic.Pointwise;
import org.stencilbook.grid.internal.Rule;

class BoundaryTextTest {
  private static final Grid ROD = Grid.interval(0, 2, 16);
  private static final Equation SOUND = Equation.parse("p_t + v_x = 0; v_t + p_x = 0");

  @Test
  void textAndNamesRunAsThePlainConditionsDo() {
    Scheme heat = Scheme.of("T_t = T_xx").where("A", 3);
    Grid typed = ROD.left(dirichlet("A sin(t)").on("T")).right(neumann("A x"));
    Grid plain = ROD.left(dirichlet(t -> 3 * Math.sin(t))).right(neumann(6));
    assertThat(heat.on(typed).from(x -> 0).until(0.1).values())
        .isEqualTo(Scheme.heat().on(plain).from(x -> 0).until(0.1).values());
  }

  @Test
  void aResultsGridTakesNewValuesOfItsNames() {
    Scheme heat = Scheme.heat().where("A", 3);
    Grid used = heat.on(ROD.ends(dirichlet("A"))).from(x -> 3).steps(1).grid();
    assertThat(heat.where("A", 5).on(used).from(x -> 3).steps(1).value(0)).isEqualTo(5);
  }

  @Test
  void aConditionOnAFieldReplacesThoseOnAll() {
    Boundary wall = neumann(1).and(dirichlet(2).on("v"));
    assertThat(wall.rules(SOUND))
        .containsExactly(new Rule(0, 0, 1, 1, Node.ONE), new Rule(1, 1, 0, 0, Node.of(2)));
    Boundary open = outflow().on("p").and(dirichlet(0).on("v"));
    assertThat(open.rules(SOUND)).containsExactly(new Rule(1, 1, 0, 0, Node.ZERO));
    assertThat(List.of(open.isOutflow(SOUND, 0), open.isOutflow(SOUND, 1)))
        .containsExactly(true, false);
    assertThat(dirichlet(0).on("v").isOutflow(SOUND, 0)).isFalse();
    assertThat(open).hasToString("outflow of p and v = 0");
  }

  @Test
  void eachPartOfAComplexFieldGetsItsDataAndARateGetsNone() {
    Equation wave = Equation.parse("u_tt = i u_xx");
    assertThat(robin(2, 3, "y + i t").rules(wave))
        .containsExactly(new Rule(0, 2, 3, 1, Node.coordinate(1)), new Rule(1, 2, 3, 1, Node.TIME));
    List<Rule> driven = dirichlet(t -> t * t).rules(wave);
    assertThat(new Pointwise(driven.get(0).data()).at(0, 0, 0, 3)).isEqualTo(9);
    assertThat(driven.get(1).data()).isEqualTo(Node.ZERO);
  }

  @Test
  void onlyALayerAndDataThatVaryAlongTheSideNeedTheGeneralMethod() {
    Equation heat = Equation.parse("u_t = lap u").in(2);
    Grid plane =
        ROD.left(dirichlet("x + t"))
            .right(dirichlet("y"))
            .by(ROD.ends(absorbing(0.5)))
            .resolved(heat);
    assertThat(plane.axis(0).leftBoundary().orElseThrow().needsGeneral(heat)).isFalse();
    assertThat(plane.axis(0).rightBoundary().orElseThrow().needsGeneral(heat)).isTrue();
    assertThat(plane.axis(1).leftBoundary().orElseThrow().needsGeneral(heat)).isTrue();
  }

  @Test
  void boundariesDifferByTextFieldAndLayer() {
    assertThat(dirichlet("y").on("ρ"))
        .isEqualTo(dirichlet("y").on("rho"))
        .isNotEqualTo(dirichlet("y"))
        .isNotEqualTo(dirichlet("x").on("rho"));
    assertThat(absorbing(1)).isNotEqualTo(absorbing(2)).isNotEqualTo(outflow());
  }

  @Test
  void whatCannotHoldIsRefused() {
    Scheme heat = Scheme.of("theta_t = theta_xx");
    Object[][] cases = {
      {dirichlet(0).on("thetta"), "no such field. Did you mean theta?"},
      {dirichlet("exp(i t)"), "is complex, but theta is real"},
      {neumann("-theta"), "Boundary.robin"},
      {dirichlet("y"), "1D grid lacks"},
      {dirichlet("2 g"), "At character 3 of the boundary data: g has no value"},
      {dirichlet("1/x"), "Infinity"}
    };
    for (Object[] each : cases) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> heat.on(ROD.ends((Boundary) each[0])))
          .withMessageContaining((String) each[1]);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> dirichlet(0).on("u_t"));
    assertThatIllegalArgumentException().isThrownBy(() -> dirichlet(0).on("p").on("v"));
    assertThatIllegalArgumentException().isThrownBy(() -> dirichlet("1 # 2"));
    assertThatIllegalArgumentException().isThrownBy(() -> absorbing(0));
    assertThatIllegalArgumentException().isThrownBy(() -> absorbing(1).on("p"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> outflow().on("p").and(dirichlet(0).on("p")));
  }
}
