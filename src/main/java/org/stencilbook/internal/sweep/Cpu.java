package org.stencilbook.internal.sweep;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the loops may use on this machine and in this JVM. */
public final class Cpu {
  private static final boolean FMA = Boolean.parseBoolean(option("UseFMA"));

  private static final boolean VECTORS =
      FMA && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private Cpu() {}

  /** Whether {@link Math#fma} is one instruction. If not, it is hundreds of times slower. */
  public static boolean hasFma() {
    return FMA;
  }

  /** Whether the Vector API is there, and fast. Implies {@link #hasFma()}. */
  public static boolean hasVectors() {
    return VECTORS;
  }

  private static String option(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError e) {
      return "";
    }
  }
}
