package org.stencilbook.loops.internal.array;

import org.stencilbook.loops.internal.ThreadTeam;

/**
 * One walk over some points, in chunks whose buffers stay in the first cache. The chunks do not
 * depend on the number of threads, and so no result does.
 */
final class Pass implements ThreadTeam.Task {
  /** Chunks in a task. */
  private static final int TASK = 4;

  private final Memory memory;
  private final int points;

  /** The steps for each chunk. */
  private final Step[][] steps;

  /** Whether it calls a user's function, which need not be safe on other threads. */
  private final boolean calls;

  Pass(Memory memory, int points, Step[][] steps, boolean calls) {
    this.memory = memory;
    this.points = points;
    this.steps = steps;
    this.calls = calls;
  }

  void run(ThreadTeam team) {
    int tasks = (steps.length - 1) / TASK + 1;
    if (!calls) {
      team.run(tasks, this);
      return;
    }
    for (int task = 0; task < tasks; task++) {
      team.check();
      run(0, task);
    }
  }

  @Override
  public void run(int worker, int task) {
    Memory.Worker own = memory.worker(worker);
    for (int chunk = task * TASK; chunk < Math.min(steps.length, (task + 1) * TASK); chunk++) {
      int from = chunk * memory.chunk;
      for (Step step : steps[chunk]) {
        step.run(own, from, Math.min(memory.chunk, points - from));
      }
    }
  }
}
