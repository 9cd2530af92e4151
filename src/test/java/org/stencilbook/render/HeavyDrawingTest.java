package org.stencilbook.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stencilbook.Fork;
import org.stencilbook.Scheme;
import org.stencilbook.grid.Grid;
import org.stencilbook.grid.Profile;
import org.stencilbook.march.Result;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Drawing that takes long or needs much. */
class HeavyDrawingTest {
  @TempDir Path folder;

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @Test
  void unsortedPairsFillTheirHullAndKeepTheirOutlier() throws IOException {
    Random random = new Random(4);
    double[] x = random.doubles(100_000).toArray();
    double[] y = Arrays.stream(x).map(at -> at * random.nextDouble()).toArray(); // A triangle.
    x[77_777] = 1;
    y[77_777] = 2;
    Plot plot = Plots.of(x, y).xRange(0, 1).yRange(0, 2);
    BufferedImage image = Pixels.of(plot);
    assertThat(Pixels.bounds(image, Pixels.FIRST_CURVE).height).isGreaterThan(640);
    assertThat(image.getRGB(1000, 550, 200, 100, null, 0, 200))
        .containsOnly(Pixels.FIRST_CURVE.getRGB());
    assertThat(Pixels.has(plot, new Rectangle(200, 100, 300, 250), Pixels.FIRST_CURVE)).isFalse();
    // Stroking them all would take megabytes, and minutes to show.
    assertThat(Files.size(plot.save(folder.resolve("a.svg")))).isLessThan(300_000);
    assertThat(Files.size(plot.save(folder.resolve("a.pdf")))).isLessThan(300_000);
  }

  @Test
  void aLineThroughTheFrameShowsAlthoughBothEndsAreOutside() {
    Plot plot = Plots.of(new double[] {-50, 50}, new double[] {-50, 50}).xRange(0, 1).yRange(0, 2);
    Rectangle line = Pixels.bounds(Pixels.of(plot), Pixels.FIRST_CURVE);
    assertThat(line.width).isGreaterThan(1150);
    assertThat(line.height).isBetween(320, 350); // Half of the frame.
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.pdf", "a.svg", "a.gif"})
  void anInterruptStopsASaveEvenIfThePainterSwallowsIt(String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "old");
    Thread caller = Thread.currentThread();
    AtomicInteger labels = new AtomicInteger();
    Result run =
        Scheme.upwind().on(Grid.periodic(0, 1, 9)).from(Profile.sine(1)).frames(2).steps(2);
    Animation animation =
        Plots.animation(run)
            .restyled(
                plot -> {
                  plot.setCustomXAxisTickLabelsFormatter(
                      value -> {
                        if (labels.getAndIncrement() == 0) {
                          caller.interrupt();
                          swallowAnInterrupt();
                        }
                        return "";
                      });
                  return plot;
                });
    assertThatThrownBy(
            () ->
                (name.endsWith("gif") ? animation.save(file) : animation.frame(0).save(file))
                    .toString())
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  /** As Java 2D does while it reads a font. */
  private static void swallowAnInterrupt() {
    assertThatThrownBy(new CountDownLatch(1)::await).isInstanceOf(InterruptedException.class);
  }

  @Test
  void anInterruptStopsTheSamplingOfAFunction() {
    AtomicInteger calls = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Plots.of(
                    x -> {
                      Thread.currentThread().interrupt();
                      return calls.incrementAndGet();
                    },
                    0,
                    1))
        .isInstanceOf(CancellationException.class);
    assertThat(calls).hasValue(1);
  }

  @Test
  void aSmallHeapGivesAPictureOrARefusal() throws Exception {
    assertThat(Fork.run(HeavyDrawingTest.class, "-Xmx96m", "-Dfolder=" + folder).lines())
        .hasSize(7)
        .startsWith("saved", "saved", "saved")
        .allMatch(line -> line.equals("saved") || line.contains("-Xmx"));
  }

  public static void main(String[] args) {
    Path folder = Path.of(System.getProperty("folder"));
    double[] some = new Random(1).doubles(400_000).toArray();
    double[] more = new Random(2).doubles(some.length).toArray();
    List<Runnable> tasks =
        List.of(
            () -> Plots.of(some, more).save(folder.resolve("a.png"), 96),
            () -> Plots.of(some, more).save(folder.resolve("a.svg")),
            () -> Plots.of(some, more).save(folder.resolve("a.pdf")),
            () -> Plots.of(some, more).asPoints().sized(3000, 3000).save(folder.resolve("a.svg")),
            () ->
                Plots.stabilityMap(Scheme.heat())
                    .sized(10_000, 10_000)
                    .save(folder.resolve("a.pdf")),
            () -> {
              double[] many = new double[4_000_000];
              Plots.of(many, many).save(folder.resolve("a.png"));
            },
            () -> {
              Table table = Table.create(DoubleColumn.create("x", new double[3_000_000]));
              Plots.grouped(table, "x", "x", "x").save(folder.resolve("a.png"));
            });
    for (Runnable task : tasks) {
      try {
        task.run();
        System.out.println("saved");
      } catch (IllegalArgumentException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
