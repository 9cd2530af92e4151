package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;

class LatexTest {
  @Test
  void aConstantVelocityBesideANonlinearOneShowsAsTheSweepThatRuns() {
    Scheme scheme = Scheme.of("u_t + u u_x + u_y = 0").order(3).unlimited();
    assertThat(Latex.of(scheme))
        .contains("\\text{Along } x", "\\text{Along } y")
        .doesNotContain("Half of this step", "Then along");
    assertThat(scheme.terms()).isEmpty();
  }

  @Test
  void onlyWhatIsSplitOffIsAmongTheTerms() {
    Scheme scheme = Scheme.of("u_t + u u_x + u_y = 0.1 u_yy").order(3).unlimited();
    assertThat(Latex.of(scheme)).contains("Half of this step", "Then along");
    assertThat(scheme.terms()).singleElement().hasToString("order 3 on -3..3 for u_t = 0.1 u_yy");
  }
}
