package org.stencilbook.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BoundaryEqualityTest {
  @Test
  void gridsWithTheSameConstantEndsAreEqual() {
    Grid one = Grid.interval(0, 1, 10).ends(Boundary.dirichlet(1));
    Grid other = Grid.interval(0, 1, 10).left(Boundary.inflow(1)).right(Boundary.robin(1, 0, 1));
    assertThat(one)
        .isEqualTo(other)
        .hasSameHashCodeAs(other)
        .isNotEqualTo(one.right(Boundary.dirichlet(2)));
  }

  @Test
  void eachKindIsEqualToItsCopyAndToNoOther() {
    assertThat(kinds()).isEqualTo(kinds()).hasSameHashCodeAs(kinds()).doesNotHaveDuplicates();
  }

  @Test
  void zeroHasNoSign() {
    assertThat(Boundary.robin(-0.0, 1, -0.0)).isEqualTo(Boundary.neumann(0));
  }

  @Test
  void aFunctionOfTimeIsEqualOnlyToItself() {
    DoubleUnaryOperator sine = Math::sin;
    assertThat(Boundary.dirichlet(sine))
        .isEqualTo(Boundary.dirichlet(sine))
        .isNotEqualTo(Boundary.dirichlet(Math::tan))
        .isNotEqualTo(Boundary.dirichlet(0));
  }

  private static List<Boundary> kinds() {
    return List.of(
        Boundary.outflow(),
        Boundary.dirichlet(0),
        Boundary.dirichlet(1),
        Boundary.neumann(1),
        Boundary.robin(1, 1, 1),
        Boundary.robin(1, 2, 1),
        Boundary.derivative(2, 1),
        Boundary.dirichlet(0).and(Boundary.neumann(1)));
  }
}
