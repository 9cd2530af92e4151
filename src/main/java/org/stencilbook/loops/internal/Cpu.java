package org.stencilbook.loops.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the loops may use on this machine and in this JVM. */
public final class Cpu {
  private static final boolean FMA = option("UseFMA", "false").equals("true");

  private static final int VECTOR_BYTES = Integer.parseInt(option("MaxVectorSize", "0"));

  /** Without the optimising compiler, each vector is an object on the heap. */
  private static final boolean VECTORS =
      FMA
          && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && VECTOR_BYTES >= 2 * Double.BYTES
          && option("UseCompiler", "false").equals("true")
          && option("TieredStopAtLevel", "4").equals("4");

  /**
   * Doubles per vector: 2, 4 or 8. The compiler needs that spacing to vectorise the plain loop,
   * too. The property lets tests run the widths of other processors, which the JVM then emulates.
   */
  public static final int LANES =
      Integer.getInteger(
          "stencilbook.lanes",
          VECTOR_BYTES >= 2 * Double.BYTES
              ? Integer.highestOneBit(Math.min(8, VECTOR_BYTES / Double.BYTES))
              : 4);

  private Cpu() {}

  /** Whether {@link Math#fma} is one instruction. If not, it is hundreds of times slower. */
  public static boolean hasFma() {
    return FMA;
  }

  /** Whether the Vector API is there, and fast. Implies {@link #hasFma()}. */
  public static boolean hasVectors() {
    return VECTORS;
  }

  /** a·b + c, rounded once where the processor can do that, else twice. */
  public static double fma(double a, double b, double c) {
    return FMA ? Math.fma(a, b, c) : a * b + c;
  }

  private static String option(String name, String otherwise) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError e) {
      return otherwise; // Not HotSpot, or a runtime without the management modules.
    }
  }
}
