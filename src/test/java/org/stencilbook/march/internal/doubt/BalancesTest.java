package org.stencilbook.march.internal.doubt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.internal.run.Driver;
import org.stencilbook.march.internal.run.Plan;
import org.stencilbook.march.internal.run.Recording;
import org.stencilbook.march.internal.run.State;
import org.stencilbook.march.internal.stepper.Stepper;

/** The schemes keep these balances, so the outcomes that break them are made up. */
class BalancesTest {
  private static final Grid LINE = Grid.interval(0, 2, 20);

  /** The warnings for a run from u = 1 at t = 0 that came to a constant at t = 1. */
  private static <T extends Warning> List<T> found(
      Class<T> kind, String equation, Grid grid, double end) {
    double[] u = new double[grid.size()];
    Arrays.fill(u, 1);
    Plan plan = Scheme.of(equation).on(grid).from(u).plan();
    Arrays.fill(u, end);
    State last = new State(List.of(Field.of(grid, u)), 1, 10, null);
    Driver.Outcome outcome =
        new Driver.Outcome(last, 0.1, List.of(), Stepper.Loops.PLAIN, 1, List.of(), Recording.NONE);
    return new Assessment(plan, outcome)
        .warnings().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private static void assertMass(String equation, Grid grid, double mass) {
    assertThat(found(Warning.MassDefect.class, equation, grid, 50))
        .singleElement()
        .satisfies(defect -> assertThat(defect.expected()).isCloseTo(mass, within(1e-3)));
    double level = mass / MassBalance.volume(grid);
    assertThat(found(Warning.MassDefect.class, equation, grid, level)).isEmpty();
  }

  @Test
  void theMassIsThatOfTheStartAndTheFluxes() {
    assertMass("u_t + u u_x = -u", Grid.periodic(0, 2, 20), 2 / Math.E);
    Grid fed = LINE.left(Boundary.robin(1, -0.1, t -> t < 0.25 ? 4 : 0));
    assertMass("u_t + u_x = 0.1 u_xx", fed.right(Boundary.robin(2, -0.2, 0)), 3);
    Grid heated = LINE.left(Boundary.neumann(0)).right(Boundary.neumann(10));
    assertMass("u_t = 0.1 u_xx - u", heated, 2 / Math.E + 1 - 1 / Math.E);
    assertMass("u_t = 0.1 (u_xx + u_yy)", heated.by(Grid.periodic(0, 3, 6)), 9);
  }

  @Test
  void noMassIsExpectedWhereAFluxIsUnknown() {
    Class<Warning.MassDefect> kind = Warning.MassDefect.class;
    assertThat(found(kind, "u_t = 0.1 u_xx", LINE.ends(Boundary.dirichlet(1)), 50)).isEmpty();
    assertThat(found(kind, "u_t + u_x = 0.1 u_xx", LINE.ends(Boundary.neumann(0)), 50)).isEmpty();
  }

  @Test
  void theBoundsAreThoseOfTheStartTheBathAndTheRate() {
    Grid cooled = LINE.left(Boundary.robin(2, -1, 6)).right(Boundary.neumann(0));
    assertThat(found(Warning.OutOfRange.class, "u_t = 0.1 u_xx + u", cooled, 50))
        .singleElement()
        .satisfies(
            out ->
                assertThat(new double[] {out.low(), out.high()})
                    .containsExactly(new double[] {1, 3 * Math.E}, within(1e-12)));
  }

  @Test
  void noBoundsAreExpectedOfAHeatedEndOrOfDispersion() {
    for (Boundary feeding : List.of(Boundary.neumann(-1), Boundary.robin(1, 1, 0))) {
      Grid grid = LINE.left(feeding).right(Boundary.neumann(0));
      assertThat(found(Warning.OutOfRange.class, "u_t = 0.1 u_xx", grid, 50)).isEmpty();
    }
    assertThat(found(Warning.OutOfRange.class, "u_t = u_xxx", Grid.periodic(0, 2, 20), 50))
        .isEmpty();
  }
}
