package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Boundary;
import org.stencilbook.grid.Grid;
import org.stencilbook.march.Run;

/** The text of exported code. {@link CodeRunsTest} compiles and runs it. */
class CodeTest {
  private static final Grid LINE = Grid.periodic(0, 1, 64);

  private static List<String> sources(Code code) {
    return List.of(code.c(), code.fortran(), code.python(), code.julia(), code.java());
  }

  private static double[] literals(String source) {
    return Pattern.compile("-?\\d\\.\\d+(e-?\\d+)?")
        .matcher(source.replaceAll("(?m)^(//|!|#).*", ""))
        .results()
        .map(MatchResult::group)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void weightsReadBackBitForBitInEveryLanguage() {
    Scheme scheme = Scheme.advection().order(29);
    for (String source : sources(Code.of(scheme, -0.8))) {
      assertThat(literals(source)).containsExactly(scheme.weights(-0.8));
    }
  }

  @Test
  void laxWendroffAtOneHalfHasTheTextbookWeights() {
    assertThat(Code.of(Scheme.laxWendroff(), -0.5).julia())
        .contains("0.375, 0.75, -0.125", "circshift(u, (-k,)) for (k, w) in zip(-1:1, wx)");
  }

  @Test
  void juliaShiftsEachAxisByItsOwnStencil() {
    Run run = Scheme.of("u_t + u_x - u_y = 0").on(LINE.by(LINE)).cfl(0.25);
    assertThat(Code.of(run).julia())
        .contains("(-k,)) for (k, w) in zip(-1:0, wx)", "(0, -k,)) for (k, w) in zip(0:1, wy)");
  }

  @Test
  void sourceIsAsciiAndTheSameInEveryLocale() {
    Run run =
        Scheme.of("u_t + u_x = 0.00001 u_xxxxxxx - u").order(1).on(LINE).dt(1e-9).allowUnstable();
    List<String> usual = sources(Code.of(run));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(sources(Code.of(run))).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
    assertThat(sources(Code.of(Scheme.laxWendroff(), -0.5)))
        .allMatch(source -> source.matches("[ -~\\n]*") && source.contains("Lax-Wendroff"));
  }

  @Test
  void anUnstableStepIsNeverExportedSilently() {
    assertThat(sources(Code.of(Scheme.heat(), 0.6)))
        .allMatch(source -> source.contains("unstable"));
    assertThat(Code.of(Scheme.heat(), 0.5).c()).doesNotContain("unstable");
    Run run = Scheme.heat().on(LINE).cfl(0.6);
    assertThatThrownBy(() -> Code.of(run)).hasMessageContaining("allowUnstable()");
    assertThat(Code.of(run.allowUnstable()).devito()).contains("WARNING", "unstable");
  }

  @Test
  void theDevitoScriptHoldsThisProblemWithXLast() {
    Run run = Scheme.of("u_t + u_x = -2 u").on(LINE.by(Grid.periodic(0, 1, 10))).dt(1.0 / 256);
    assertThat(Code.of(run).devito())
        .contains("SHAPE = [10, 64]", "GROWTH = -0.0078125", "(1, -1, [", "0.25, 0.75,")
        .containsOnlyOnce("\nSTAGES =");
  }

  @Test
  void whatCannotBeExportedIsRefusedWithTheWayOut() {
    Code upwind = Code.of(Scheme.upwind(), -0.5);
    Grid rod = Grid.interval(0, 1, 10).ends(Boundary.dirichlet(0));
    assertThatThrownBy(() -> Code.of(Scheme.upwind(), 0.5)).hasMessageContaining("Use -0.5");
    assertThatThrownBy(() -> Code.of(Scheme.upwind(), Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> Code.of(Scheme.laxWendroff(), -1e200)).hasMessageContaining("large");
    assertThatThrownBy(() -> Code.of(Scheme.burgers(), -0.5)).hasMessageContaining("linear one");
    assertThatThrownBy(() -> Code.of(Scheme.of("u_t = u_xx - u"), 0.1))
        .hasMessageContaining("scheme.on(grid)");
    assertThatThrownBy(() -> Code.of(Scheme.heat().on(rod))).hasMessageContaining("periodic grid");
    assertThatThrownBy(upwind::devito).hasMessageContaining("needs a grid");
    assertThatThrownBy(() -> upwind.named("a(); b")).hasMessageContaining("a-z");
  }
}
