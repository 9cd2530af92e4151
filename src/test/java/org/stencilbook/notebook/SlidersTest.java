package org.stencilbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.stencilbook.Scheme;

class SlidersTest {
  @Test
  void aRangeHitsItsDecimalsAndItsEnd() {
    assertThat(Sliders.range(0.1, 0.4, 0.1)).containsExactly(0.1, 0.2, 0.3, 0.4);
    assertThat(Sliders.range(0, -1, -0.4)).containsExactly(0.0, -0.4, -0.8);
    assertThat(Sliders.range(0, 1, 1.0 / 6)).hasSize(7).endsWith(1.0);
    assertThat(Sliders.range(0, 5, 5.0 / 3)).hasSize(4).endsWith(5.0);
    assertThat(Sliders.range(2, 2, 1)).containsExactly(2.0);
    assertThat(Sliders.range(3, 1)).containsExactly(3, 2, 1);
  }

  @Test
  void valuesThatMakeNoSliderAreRefusedBeforeAnyWork() {
    assertThatThrownBy(() -> Sliders.range(0, 1, 0)).hasMessageContaining("step above 0");
    assertThatThrownBy(() -> Sliders.range(1, 0, 0.1)).hasMessageContaining("step below 0");
    assertThatThrownBy(() -> Sliders.range(0, Double.NaN, 1)).hasMessageContaining("last value");
    assertThatThrownBy(() -> Sliders.range(0, 1, 1e-3)).hasMessageContaining("1001 values");
    assertThatThrownBy(() -> Sliders.range(Integer.MIN_VALUE, Integer.MAX_VALUE))
        .hasMessageContaining("Give 1 to 201");
    assertThatThrownBy(() -> Sliders.of("n", List.of(), n -> n)).hasMessageContaining("0 values");
  }

  @Test
  void anOutputThatWouldSwampTheNotebookIsRefused() {
    assertThatThrownBy(() -> Sliders.of("n", Sliders.range(1, 100), n -> "x".repeat(1_000_000)))
        .hasMessageContainingAll("value 20 of 100", "20 MB");
  }

  @Test
  void aRefusedValueShowsWhyUnlessAllAre() {
    String reason = "Give a finite number";
    assertThat(Sliders.of("v", List.of(1.0, Double.NaN), v -> Scheme.advection(v)).html())
        .containsSubsequence("v = 1", "\\displaystyle", "v = NaN", reason);
    assertThatThrownBy(() -> Sliders.of("v", List.of(Double.NaN), v -> Scheme.advection(v)))
        .hasMessageContaining(reason);
  }

  @Test
  void aFaultInTheFunctionIsNotHidden() {
    assertThatThrownBy(() -> Sliders.of("s", List.of("1", "one"), s -> Integer.parseInt(s)))
        .isInstanceOf(NumberFormatException.class);
  }

  @Test
  void anInterruptEndsTheWork() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Sliders.of("n", List.of(1), n -> n))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
