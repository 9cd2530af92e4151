package org.stencilbook.loops.internal.array;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stencilbook.loops.internal.Cpu;

/**
 * Runs {@link Code} in the quickest way that is ready. All ways give the same bits.
 *
 * <p>It starts with a {@link RowLoop}, and generates a loop once that has done enough work to repay
 * it. Until the JVM has compiled a vector loop, each vector is an object and it is a hundred times
 * slower. So it gets only a few points of each call, until it does those without allocating.
 *
 * <p>Threads share the counts without locks: a lost update only delays a switch.
 */
final class Body {
  /**
   * When and what to generate.
   *
   * @param patience the instructions to do first, summed over points. At 0 there is no trial either
   */
  record Policy(boolean vectors, long patience) {
    /** A row loop does this in about as long as it takes to generate and compile another. */
    static final long USUAL = 100_000_000;
  }

  /** How many are remembered, with their compiled loops, for later programs. */
  static final int REMEMBERED = 256;

  /** A row loop takes as long to start an instruction as to do it on so many points. */
  private static final int START = 32;

  /** Points in a trial. */
  private static final int TRIAL = 16 * Cpu.LANES;

  /** Calls without points at each trial. They cost nothing, and 5,000 set off the compiler. */
  private static final int EMPTY_CALLS = 500;

  private static final Map<Code, Body> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private final Code code;
  private final RowLoop rows;
  private volatile Generator.@Nullable Compiled scalars;
  private volatile Generator.@Nullable Compiled vectors;
  private boolean vectorsAreCompiled;
  private long work;
  private long nextTrial;

  private Body(Code code) {
    this.code = code;
    this.rows = new RowLoop(code);
  }

  static Body of(Code code) {
    synchronized (RECENT) {
      Body body = RECENT.computeIfAbsent(code, Body::new);
      if (RECENT.size() > REMEMBERED) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
      return body;
    }
  }

  void run(Memory.Worker worker, int[] slots, int from, int begin, int end) {
    Policy policy = worker.policy;
    if (work < policy.patience) {
      byRows(worker, slots, from, begin, end);
      return;
    }
    int rest = begin;
    if (policy.vectors && code.step == 1 && end - begin >= Cpu.LANES) {
      rest = end - (end - begin & Cpu.LANES - 1);
      if (vectorsAreCompiled || policy.patience == 0) {
        loop(true).run(worker.arrays, slots, worker.numbers, from, begin, rest);
      } else {
        rest = trial(worker, slots, from, begin, Math.min(rest, begin + TRIAL));
        byRows(worker, slots, from, rest, end);
        return;
      }
    }
    if (rest < end) {
      loop(false).run(worker.arrays, slots, worker.numbers, from, rest, end);
    }
  }

  private void byRows(Memory.Worker worker, int[] slots, int from, int begin, int end) {
    work += (long) code.length() * ((end - begin) / code.step + START);
    rows.run(worker, slots, from, begin, end);
  }

  /** Returns how far it got. */
  private int trial(Memory.Worker worker, int[] slots, int from, int begin, int end) {
    if (work < nextTrial) {
      return begin;
    }
    nextTrial = work + Math.max(Policy.USUAL / 25, work / 100);
    Generator.Compiled loop = loop(true);
    for (int k = 0; k < EMPTY_CALLS; k++) {
      loop.run(worker.arrays, slots, worker.numbers, from, begin, begin);
    }
    long before = Allocation.THREADS.getCurrentThreadAllocatedBytes();
    loop.run(worker.arrays, slots, worker.numbers, from, begin, end);
    if (Allocation.THREADS.getCurrentThreadAllocatedBytes() == before) {
      vectorsAreCompiled = true;
    }
    return end;
  }

  private Generator.Compiled loop(boolean onVectors) {
    Generator.Compiled loop = onVectors ? vectors : scalars;
    return loop != null ? loop : generate(onVectors);
  }

  private synchronized Generator.Compiled generate(boolean onVectors) {
    Generator.Compiled loop = onVectors ? vectors : scalars;
    loop = loop != null ? loop : Generator.compile(code, onVectors);
    if (onVectors) {
      vectors = loop;
    } else {
      scalars = loop;
    }
    return loop;
  }

  /** Loaded on first use. {@link Cpu#hasVectors()} implies that the JVM has this. */
  private static final class Allocation {
    static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  }
}
