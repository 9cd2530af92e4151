package org.stencilbook.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stencilbook.Reference;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;

class PaperFiguresTest {
  @ParameterizedTest
  @CsvSource({"-1,0", "-2,1", "-3,2", "-15,14", "-1,1", "-2,2", "-15,15", "-2,0", "-3,1", "-16,14"})
  void everyEngineMatchesTheFiftyDigitRuns(int first, int last) {
    for (String shape : List.of("triangle", "rectangle")) {
      double[] expected =
          Reference.column("figures-1-3.csv", shape + "[" + first + ".." + last + "]");
      Run run =
          Scheme.advection()
              .stencil(first, last)
              .on(Grid.periodic(-5, 5, 100))
              .from(shape.equals("triangle") ? Profile.triangle(0, 1) : Profile.rectangle(0, 1))
              .dt(0.08);
      for (Run variant : List.of(run, run.stepByStep(), run.plainLoop())) {
        Result result = variant.until(500);
        assertThat(result.steps()).isEqualTo(6250);
        assertThat(result.values()).as("%s", result).containsExactly(expected, within(1e-10));
      }
    }
  }
}
