package org.stencilbook.loops.internal;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;

/**
 * Chooses the inner loop.
 *
 * <p>Until the JVM has compiled a vector kernel, which takes a tenth of a second or more, it is a
 * hundred times slower than the plain one. So the plain one, which gives the same bits, stands in
 * until this JVM has been asked for enough work at that width to repay the wait.
 */
final class Kernels {
  /** Multiply-adds that the plain kernel does in about the time that the wait would take. */
  static final long WARM_UP = 1_000_000_000;

  /** By width, with all the wide ones last. */
  private static final AtomicLongArray ASKED = new AtomicLongArray(Kernel.NARROW + 2);

  private Kernels() {}

  /** The kernel for so many weights, which is about to do so many multiply-adds. */
  static Kernel choose(int width, boolean vector, double work) {
    if (vector && width > 1) {
      int kind = Math.min(width, Kernel.NARROW + 1);
      if (ASKED.get(kind) >= WARM_UP
          || ASKED.addAndGet(kind, (long) Math.min(work, WARM_UP)) >= WARM_UP) {
        return Vectors.BY_WIDTH.apply(width);
      }
    }
    return PlainKernel.INSTANCE;
  }

  /**
   * Loaded by name and on first use: the class links only where the incubator module is present.
   */
  private static final class Vectors {
    static final IntFunction<Kernel> BY_WIDTH = load();

    @SuppressWarnings("unchecked")
    private static IntFunction<Kernel> load() {
      try {
        return (IntFunction<Kernel>)
            Class.forName("org.stencilbook.loops.internal.vector.VectorKernels")
                .asSubclass(IntFunction.class)
                .getConstructor()
                .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The vector loops are missing from this build of Stencilbook.", e);
      }
    }
  }
}
