package org.stencilbook.loops.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ThreadTeamTest {
  private static final double PLENTY = 1e12;

  @Test
  void everyTaskOfEveryRoundRunsOnce() {
    int[] counts = new int[11];
    try (ThreadTeam team = ThreadTeam.of(4, PLENTY)) {
      for (int round = 0; round < 1200; round++) {
        team.run(round % 12, (worker, task) -> counts[task]++);
      }
    }
    assertThat(counts).isEqualTo(IntStream.range(0, 11).map(task -> 100 * (11 - task)).toArray());
  }

  @Test
  void helpersAreDaemonsThatWakeFromSleepAndEndWithTheCrew() throws InterruptedException {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Phaser allThree = new Phaser(3);
    try (ThreadTeam team = ThreadTeam.of(3, PLENTY)) {
      for (int round = 0; round < 2; round++) {
        team.run(
            3,
            (worker, task) -> {
              threads.add(Thread.currentThread());
              allThree.arriveAndAwaitAdvance();
            });
        Thread.sleep(20);
      }
    }
    threads.remove(Thread.currentThread());
    assertThat(threads).hasSize(2).allMatch(Thread::isDaemon);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Test
  void whatATaskThrowsReachesTheCaller() {
    Error fault = new OutOfMemoryError("in a helper");
    try (ThreadTeam team = ThreadTeam.of(2, PLENTY)) {
      ThreadTeam.Task failing =
          (worker, task) -> {
            if (task == 7) {
              throw fault;
            }
          };
      assertThatThrownBy(() -> team.run(8, failing)).isSameAs(fault);
    }
  }

  @Test
  void smallRunsStartNoThreads() {
    List<Stage> stages = List.of(Stage.periodic(0, -1, 0.5, 0.5), Stage.periodic(1, -1, 0.5, 0.5));
    long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
    for (int run = 0; run < 100; run++) {
      Sweep.of(new int[] {64, 64}, stages, 8, false).advance(new double[4096], 0, 20, done -> {});
    }
    // The JVM may start a few of its own meanwhile.
    assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before)
        .isLessThan(20);
  }

  /** Left alone, each of these runs would take years. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anInterruptStopsASweep(int dimensions) throws Exception {
    int[] shape = new int[][] {{262_144}, {512, 512}, {64, 64, 64}}[dimensions - 1];
    List<Stage> stages =
        IntStream.range(0, dimensions).mapToObj(a -> Stage.periodic(a, -1, 0.5, 0.5)).toList();
    Sweep sweep = Sweep.of(shape, stages, 3, false);
    assertInterrupted(() -> sweep.advance(new double[262_144], 0, 1L << 50, done -> {}));
  }

  @Test
  void anInterruptStopsTheShortCutPartWay() throws Exception {
    int n = 1_000_003;
    double[] start = Textbook.noise(new Random(1), n);
    double[] u = start.clone();
    List<Stage> stages = List.of(Stage.periodic(0, -1, 0.5, 0.5));
    assertInterrupted(() -> Spectral.advance(new int[] {n}, stages, u, 1000, 2));
    assertThat(u).isEqualTo(start);
  }

  /** Interrupts the work once it has helpers, and waits for all its threads to end. */
  private static void assertInterrupted(Runnable work) throws Exception {
    CompletableFuture<Boolean> flagKept = new CompletableFuture<>();
    ThreadGroup group = new ThreadGroup("work");
    Thread caller =
        new Thread(
            group,
            () -> {
              try {
                work.run();
                flagKept.completeExceptionally(new AssertionError("The work ran to its end."));
              } catch (CancellationException e) {
                flagKept.complete(Thread.currentThread().isInterrupted());
              }
            });
    caller.setDaemon(true);
    caller.start();
    while (group.activeCount() < 2 && caller.isAlive()) {
      Thread.sleep(1);
    }
    caller.interrupt();
    assertThat(flagKept.get(1, TimeUnit.MINUTES)).isTrue();
    while (group.activeCount() > 0) {
      Thread.sleep(1);
    }
  }
}
