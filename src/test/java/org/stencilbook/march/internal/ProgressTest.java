package org.stencilbook.march.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream terminal = new ByteArrayOutputStream();
  private final AtomicLong millis = new AtomicLong();
  private final Progress progress =
      new Progress(
          () -> new TerminalProgress(new PrintStream(terminal, true, UTF_8)),
          () -> millis.get() * 1_000_000);

  @Test
  void aShortRunShowsNothing() {
    millis.set(999);
    progress.reached(0.5);
    progress.close();
    assertThat(terminal.size()).isZero();
  }

  @Test
  void aLongRunShowsTheTimeLeftInPlaceAndThenClearsIt() {
    millis.set(2_000);
    progress.reached(0.25);
    millis.set(2_100);
    progress.reached(0.3);
    millis.set(100_000);
    progress.reached(0.5);
    progress.close();
    assertThat(terminal.toString(UTF_8))
        .contains("25%, 6 s left", "50%, 1 min 40 s left")
        .doesNotContain("30%", "\n")
        .endsWith("\r" + " ".repeat(60) + "\r");
  }

  @Test
  void hoursAreNotGivenInSeconds() {
    assertThat(Progress.words(Duration.ofMinutes(125))).isEqualTo("2 h 5 min");
  }
}
