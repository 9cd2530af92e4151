package org.stencilbook.loops.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and some daemon helpers, which live until {@link #close()}.
 *
 * <p>An executor would do for long tasks, but waking its threads takes longer than a round of work
 * on a few thousand points. These helpers spin briefly between rounds, and each starts on the same
 * share of the tasks every time, which keeps its data in its own cache.
 */
public final class ThreadTeam implements AutoCloseable {
  /** One task of a round. */
  @FunctionalInterface
  public interface Task {
    /**
     * Does it.
     *
     * @param worker who does, from 0 for the caller to below {@link ThreadTeam#limit}: an index for
     *     scratch space
     */
    void run(int worker, int task);
  }

  /** A task that covers indices {@code from} to {@code to - 1}. */
  @FunctionalInterface
  interface Range {
    void run(int from, int to);
  }

  /** Multiply-adds that pay for starting a thread: about half a millisecond. */
  private static final double WORK_PER_THREAD = 1e7;

  private static final int MOST_THREADS = 256;
  private static final long SPIN_NANOS = 100_000;

  /** Ints from one worker's counter to the next, so that they share no cache line. */
  private static final int PADDING = 16;

  private final Thread caller;
  private final int size;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger sleepers = new AtomicInteger();
  private volatile @Nullable Round round;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  private ThreadTeam(Thread caller, int size) {
    this.caller = caller;
    this.size = size;
  }

  /**
   * A team for so many multiply-adds in all. Little work gets no helpers.
   *
   * @param threads the most threads to use, or 0 for as many as there are processors
   */
  public static ThreadTeam of(int threads, double work) {
    return new ThreadTeam(
        Thread.currentThread(),
        work < 2 * WORK_PER_THREAD ? 1 : (int) Math.min(limit(threads), work / WORK_PER_THREAD));
  }

  /** The most workers that {@link #of} gives for this setting. */
  public static int limit(int threads) {
    return Math.min(
        MOST_THREADS, threads > 0 ? threads : Runtime.getRuntime().availableProcessors());
  }

  /**
   * Runs tasks 0 to {@code tasks - 1} in any order, and waits for them. If one throws, the rest are
   * dropped and this throws the same.
   */
  public void run(int tasks, Task task) {
    int workers = Math.min(size, tasks);
    if (workers <= 1) {
      for (int t = 0; t < tasks; t++) {
        check();
        task.run(0, t);
      }
      return;
    }
    Round current = new Round(workers, tasks, task);
    round = current;
    if (sleepers.get() > 0) {
      helpers.forEach(LockSupport::unpark);
    }
    while (helpers.size() < workers - 1) {
      hire();
    }
    current.work(0);
    for (long start = System.nanoTime(); current.unfinished.get() > 0; ) {
      if (!spin(start)) {
        LockSupport.parkNanos(SPIN_NANOS / 2);
      }
    }
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Like {@link #run}, for indices 0 to {@code count - 1} in ranges of at most {@code chunk}. */
  void share(int count, int chunk, Range range) {
    run(
        (int) ((count + chunk - 1L) / chunk),
        (worker, t) -> range.run(t * chunk, (int) Math.min(count, (t + 1L) * chunk)));
  }

  /** A team for use inside a task: it has no helpers, and heeds the same interrupt. */
  ThreadTeam alone() {
    return new ThreadTeam(caller, 1);
  }

  /** Throws {@link CancellationException}, on any worker, if the caller has been interrupted. */
  public void check() {
    if (caller.isInterrupted()) {
      throw new CancellationException("Interrupted: the work was stopped before it ended.");
    }
  }

  /** Dismisses the helpers. They are idle by now, and end at once. */
  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void hire() {
    int worker = helpers.size() + 1;
    Thread helper = new Thread(() -> help(worker), "stencilbook-sweep");
    helper.setDaemon(true);
    helper.start();
    helpers.add(helper);
  }

  private void help(int worker) {
    Round finished = null;
    for (long idleSince = System.nanoTime(); !closed; ) {
      Round current = round;
      if (current != null && current != finished) {
        current.work(worker);
        finished = current;
        idleSince = System.nanoTime();
      } else if (!spin(idleSince)) {
        sleepers.incrementAndGet();
        if (round == finished && !closed) {
          LockSupport.park();
        }
        sleepers.decrementAndGet();
      }
    }
  }

  /** Waits a moment and says true, unless the wait has lasted so long that sleep is better. */
  private static boolean spin(long since) {
    Thread.onSpinWait();
    return System.nanoTime() - since < SPIN_NANOS;
  }

  private final class Round {
    private final int workers;
    private final int tasks;
    private final Task task;
    private final AtomicIntegerArray taken;
    private final AtomicInteger unfinished;

    Round(int workers, int tasks, Task task) {
      this.workers = workers;
      this.tasks = tasks;
      this.task = task;
      this.taken = new AtomicIntegerArray(workers * PADDING);
      this.unfinished = new AtomicInteger(tasks);
    }

    /** Does this worker's share, then what is left of the others'. */
    void work(int worker) {
      int count = 0;
      for (int w = 0; w < workers && worker < workers; w++) {
        int share = (worker + w) % workers;
        int from = (int) ((long) tasks * share / workers);
        int to = (int) ((long) tasks * (share + 1) / workers);
        for (int t; (t = from + taken.getAndIncrement(share * PADDING)) < to; count++) {
          attempt(worker, t);
        }
      }
      unfinished.addAndGet(-count);
    }

    private void attempt(int worker, int t) {
      try {
        if (failure == null) {
          check();
          task.run(worker, t);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }
  }
}
