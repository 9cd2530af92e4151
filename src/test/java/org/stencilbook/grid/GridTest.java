package org.stencilbook.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class GridTest {
  @Test
  void aPeriodicGridLeavesOutItsEnd() {
    double[] x = Grid.periodic(-5, 5, 100).coordinates();
    assertThat(x).hasSize(100).startsWith(-5, -4.9).endsWith(4.9).contains(-1, 0, 1);
  }

  @Test
  void anIntervalHasBothEnds() {
    assertThat(Grid.interval(0.1, 0.7, 50).coordinates()).hasSize(51).startsWith(0.1).endsWith(0.7);
  }

  @Test
  void resizingKeepsTheBoundariesAndTheAspect() {
    Boundary wall = Boundary.dirichlet(1);
    Grid fine = Grid.interval(0, 1, 10).ends(wall).by(Grid.periodic(0, 2, 30)).resized(20);
    assertThat(fine).isEqualTo(Grid.interval(0, 1, 20).ends(wall).by(Grid.periodic(0, 2, 60)));
    assertThat(fine.shape()).containsExactly(21, 60);
  }

  @Test
  void impossibleGridsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.periodic(1, 0, 10))
        .withMessageContaining("above its start");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.interval(0, 1, 0))
        .withMessageContaining("at least 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.periodic(0, 1, 10_000_000_000L))
        .withMessageContaining("10,000,000,000 points, or 80 GB");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.periodic(0, 1, 100_000).by(Grid.periodic(0, 1, 100_000)))
        .withMessageContaining("10,000,000,000 points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.periodic(1e16, 1e16 + 4, 100))
        .withMessageContaining("Shift or rescale");
    assertThatIllegalStateException()
        .isThrownBy(() -> Grid.periodic(0, 1, 10).left(Boundary.outflow()))
        .withMessageContaining("Grid.interval");
  }

  @Test
  void conditionsThatSayNothingOrClashAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Boundary.robin(0, 0, 1))
        .withMessageContaining("both 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Boundary.dirichlet(0).and(Boundary.dirichlet(1)))
        .withMessageContaining("same derivative");
  }
}
