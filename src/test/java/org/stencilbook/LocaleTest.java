package org.stencilbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIllegalArgumentException;

import java.util.List;
import java.util.Locale;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.stencilbook.equation.Equation;
import org.stencilbook.equation.Term;
import org.stencilbook.grid.Field;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

/** Messages take their numbers as {@code %s}, since {@code %d} writes the locale's own digits. */
class LocaleTest {
  private static final Grid GRID = Grid.interval(0, 1, 10);

  private static final List<ThrowingCallable> REFUSED =
      List.of(
          () -> Equation.parse("u_t = (u_x]"),
          () -> Equation.parse("u_t = x u_" + "x".repeat(13)),
          () -> Equation.parse(" ".repeat(3_000)),
          () -> Term.of(101, 1),
          () -> Scheme.upwind().order(2),
          () -> Grid.interval(0, 1, 0),
          () -> GRID.axis(1),
          () -> GRID.coordinate(11),
          () -> Field.of(GRID, (x, y) -> 0),
          () -> Field.of(GRID, x -> 1 / x),
          () -> Field.of(GRID, x -> x).value(11),
          () -> Field.of(GRID, x -> x).value(1, 1),
          () -> Profile.through(new double[2], new double[3]),
          () -> Profile.through(new double[] {Double.NaN}, new double[1]));

  @Test
  void refusalsAreTheSameInALocaleWithDigitsOfItsOwn() {
    assertThat(messages("ar-EG")).isEqualTo(messages("en-US"));
  }

  private static List<String> messages(String locale) {
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag(locale));
    try {
      return REFUSED.stream()
          .map(call -> catchIllegalArgumentException(call).getMessage())
          .toList();
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
  }
}
