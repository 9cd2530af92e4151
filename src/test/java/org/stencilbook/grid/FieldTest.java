package org.stencilbook.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.stencilbook.equation.Axis;

class FieldTest {
  private static final Grid BOX =
      Grid.interval(0, 2, 2).by(Grid.interval(0, 3, 3)).by(Grid.periodic(0, 5, 5));
  private static final Field DIGITS = Field.of(BOX, (x, y, z) -> x + 10 * y + 100 * z);

  @Test
  void xRunsFastest() {
    assertThat(DIGITS.values()).startsWith(0, 1, 2, 10);
    assertThat(DIGITS.value(2, 3, 4)).isEqualTo(432);
  }

  @Test
  void aSliceDropsItsAxis() {
    assertThat(DIGITS.slice(Axis.X, 1).value(3, 4)).isEqualTo(431);
    assertThat(DIGITS.slice(Axis.Y, 2.2).value(1, 4)).isEqualTo(421);
    assertThat(DIGITS.slice(Axis.Z, 3).slice(Axis.X, 2).values())
        .containsExactly(302, 312, 322, 332);
  }

  @Test
  void theMassOfALinearFunctionIsExact() {
    assertThat(Field.of(BOX, (x, y, z) -> x + y).mass()).isEqualTo(2.5 * 30);
  }

  @Test
  void theNormsOfASineAreItsIntegrals() {
    Grid circle = Grid.periodic(0, 2 * Math.PI, 4000);
    Norms norms = Field.of(circle, x -> 1e200 * Math.sin(x)).distance(Field.of(circle, x -> 0));
    assertThat(norms.l1() / 1e200).isCloseTo(4, within(1e-5));
    assertThat(norms.l2() / 1e200).isCloseTo(Math.sqrt(Math.PI), within(1e-12));
    assertThat(norms.max()).isEqualTo(1e200);
  }

  @Test
  void arraysAreCopiedInAndOut() {
    double[] values = {1, 2, 3};
    Field field = Field.of(Grid.periodic(0, 1, 3), values);
    values[0] = 9;
    field.values()[1] = 9;
    assertThat(field.values()).containsExactly(1, 2, 3);
  }

  @Test
  void badValuesAreRefusedWithTheirPlace() {
    Grid line = Grid.interval(-1, 1, 4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Field.of(line, x -> Math.sin(x) / x))
        .withMessageContaining("NaN at x = 0 (index 2)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Field.of(line, new double[4]))
        .withMessageContaining("4 values, but the grid has 5 points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Field.of(line, (x, y) -> x))
        .withMessageContaining("Write x -> …");
  }

  @Test
  void thePapersRectangleHas21PointsAndItsTriangleMassOne() {
    Grid box = Grid.periodic(-5, 5, 100);
    assertThat(Arrays.stream(Field.of(box, Profile.rectangle(0, 1)).values()).sum()).isEqualTo(21);
    assertThat(Field.of(box, Profile.triangle(0, 1)).mass()).isCloseTo(1, within(1e-15));
    assertThat(Field.of(box, Profile.gaussian(0, 0.5).times(2).plus(1)).mass())
        .isCloseTo(Math.sqrt(Math.PI) + 10, within(1e-13));
  }

  @Test
  void dataAreJoinedByLinesInAnyOrder() {
    Profile data = Profile.through(new double[] {2, -0.0, 1, 1}, new double[] {0, 1, 5, 5});
    assertThat(Field.of(Grid.interval(0, 2, 4), data).values()).containsExactly(1, 3, 5, 2.5, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Field.of(Grid.interval(0, 2.5, 5), data))
        .withMessageContaining("cover x = 0 to 2, but the grid's points run from 0 to 2.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Profile.through(new double[] {0, 1, 1}, new double[] {0, 1, 2}))
        .withMessageContaining("x = 1.0 has two values");
  }
}
