package org.stencilbook.loops.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Applies stages to a field, in place, step after step. For use by one thread at a time.
 *
 * <p>Steps go in blocks, so that a piece of the field takes many while it is in cache. Stencils
 * along different axes commute, so a block is one {@link Pass} per axis: all its steps along x,
 * then all along y. That does every multiply-add of every step, in another order. Boundary data
 * break the commuting, and {@link WallResponse} deals with them.
 *
 * <p>The result is the same to the bit for any number of threads, and for the vector and the plain
 * loop. In two and three dimensions, its rounding depends on how the steps are split into calls.
 */
public final class Sweep {
  /** Multiply-adds between reports of progress, at least: about a millisecond. */
  private static final double REPORT_WORK = 1e7;

  /** Multiply-adds in a block, about a second's worth, past which it is made shallower. */
  private static final double BLOCK_WORK = 3e10;

  private final List<AxisPlan> axes;
  private final List<Pass> passes = new ArrayList<>();
  private final List<Wall> forced = new ArrayList<>();
  private final @Nullable WallResponse response;
  private final int workers;
  private final boolean vector;
  private final double workPerStep;
  private final int depth;

  private Sweep(int[] shape, List<Stage> stages, int threads, boolean vector) {
    this.workers = ThreadTeam.limit(threads);
    this.vector = vector && Cpu.hasVectors();
    boolean oneAxis = true;
    boolean data = false;
    for (Stage stage : stages) {
      oneAxis &= stage.axis() == stages.get(0).axis();
      data |= stage.isForced();
    }
    this.response = data && !oneAxis ? new WallResponse(shape, stages) : null;
    this.axes =
        AxisPlan.of(
            shape,
            response == null ? stages : stages.stream().map(s -> s.unforced(s.axis())).toList());
    double work = 0;
    for (AxisPlan axis : axes) {
      passes.add(Pass.of(axis, workers));
      work += (double) axis.points * axis.lines * axis.taps;
    }
    if (response != null) {
      forced.addAll(response.walls());
    } else if (data) {
      forced.addAll(List.of(axes.get(0).low, axes.get(0).high));
    }
    this.workPerStep = work;
    int deepest = response == null ? Pass.DEEPEST : response.depth();
    this.depth = (int) Math.min(deepest, Math.max(16, BLOCK_WORK / work));
  }

  /**
   * Plans the work.
   *
   * @param stages one step is all of these in turn; the weights of a periodic one sum to 1
   * @param threads the most threads to use, or 0 for as many as there are processors
   * @param vector false forces the plain loop
   */
  public static Sweep of(int[] shape, List<Stage> stages, int threads, boolean vector) {
    return new Sweep(shape, stages, threads, vector);
  }

  /**
   * Whether the work goes to the Vector API. Even so a JVM's first tenth of a second of work may go
   * to the plain loop, for the reason given in {@link Kernels}.
   */
  public boolean isVector() {
    return vector;
  }

  /**
   * Takes steps {@code firstStep} to {@code firstStep + steps - 1}. If this throws, {@code u} may
   * be left between steps.
   *
   * @param done told on the caller's thread, now and then, how many of these steps are finished;
   *     {@code u} then holds the field after that many
   */
  public void advance(double[] u, long firstStep, long steps, LongConsumer done) {
    if (axes.isEmpty()) {
      return;
    }
    for (AxisPlan axis : axes) {
      axis.prepare(vector, steps);
    }
    try (ThreadTeam team = ThreadTeam.of(workers, workPerStep * steps)) {
      for (long taken = 0, reported = 0; taken < steps; ) {
        int block = (int) Math.min(depth, steps - taken);
        advanceBlock(u, firstStep + taken, block, team);
        taken += block;
        // Even a tiny grid's step costs some bookkeeping.
        if ((taken - reported) * (workPerStep + 500) >= REPORT_WORK) {
          reported = taken;
          done.accept(taken);
        }
      }
    }
  }

  private void advanceBlock(double[] u, long firstStep, int steps, ThreadTeam team) {
    for (int s = 0; s < steps && !forced.isEmpty(); s++) {
      team.check();
      for (int w = 0; w < forced.size(); w++) {
        forced.get(w).fetch(firstStep + s, s);
      }
    }
    for (Pass pass : passes) {
      pass.advance(u, steps, team);
    }
    if (response != null) {
      response.add(u, steps, team);
    }
  }
}
